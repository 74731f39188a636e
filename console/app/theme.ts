import { readSaved, save } from '../state/saved.ts';
import { Store } from '../state/store.ts';

const system = matchMedia('(prefers-color-scheme: dark)');

export const isDark = new Store(false);

/** Going back to the system's theme forgets the choice, so that the console follows the system again. */
export function switchTheme(): void {
  const wantsDark = !isDark.value;
  save('dark', wantsDark === system.matches ? null : wantsDark);
  apply(wantsDark);
}

export function followTheme(): void {
  const applySaved = (): void => apply(Boolean(readSaved('dark') ?? system.matches));
  system.addEventListener('change', applySaved);
  applySaved();
}

function apply(dark: boolean): void {
  document.documentElement.style.colorScheme = dark ? 'dark' : 'light';
  isDark.set(dark);
}
