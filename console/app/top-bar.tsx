import { useState } from 'preact/hooks';
import { signOut } from '../api/session.ts';
import { useStore } from '../state/store.ts';
import { Button } from '../ui/button.tsx';
import { askFirst, reportFailure } from '../ui/dialog.tsx';
import { Badge } from '../ui/states.tsx';
import { linkTo, PAGES, type PageName } from './router.ts';
import { ShortcutsDialog } from './shortcuts.tsx';
import { isDark, switchTheme } from './theme.ts';
import { useWorkspace } from './workspace.ts';

export function TopBar({ page, onDrawer }: { page: PageName; onDrawer?: () => void }) {
  const workspace = useWorkspace();
  const { user, isSuperuser, server } = workspace.who;
  const dark = useStore(isDark);
  const [showsShortcuts, setShowsShortcuts] = useState(false);
  const leave = (): void => {
    const text = 'Your running statements will be cancelled, and your open transactions rolled back.';
    if (workspace.hasWork) askFirst({ title: 'Sign out?', text, verb: 'Sign out', act: signOut });
    else void reportFailure(signOut());
  };
  return (
    <header class="top-bar">
      <span class="brand" title={`Sluice ${server.version}`}>
        <img src="console/icon.svg" alt="" /> Sluice
      </span>
      {server.role === 'replica' && <Badge tone="info">Replica</Badge>}
      <nav aria-label="Pages">
        {(Object.keys(PAGES) as PageName[]).map((name) => (
          <a key={name} href={linkTo({ page: name })} aria-current={name === page ? 'page' : undefined}>
            {PAGES[name]}
          </a>
        ))}
      </nav>
      <span class="grow" />
      <span class="user" title={isSuperuser ? 'Signed in as a superuser' : 'Signed in'}>
        {user}
      </span>
      <span class="only-narrow">
        {onDrawer && <Button icon="sidebar" hint="Show the catalog" onClick={onDrawer} />}
      </span>
      <Button icon="keyboard" hint="Keyboard shortcuts" onClick={() => setShowsShortcuts(true)} />
      <Button icon={dark ? 'light' : 'dark'} hint={dark ? 'Light theme' : 'Dark theme'} onClick={switchTheme} />
      <Button icon="leave" hint="Sign out" onClick={leave} />
      {showsShortcuts && <ShortcutsDialog onClose={() => setShowsShortcuts(false)} />}
    </header>
  );
}
