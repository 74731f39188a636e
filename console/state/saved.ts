// What the browser remembers between visits. Its storage can be full, off or edited, and the console works without it.

const PREFIX = 'sluice:';

export function readSaved(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + key) ?? 'null');
  } catch {
    return null;
  }
}

/** The saved items that have text in all of these fields. */
export function readSavedList<Field extends string>(key: string, fields: readonly Field[]): Record<Field, string>[] {
  const saved = readSaved(key);
  if (!Array.isArray(saved)) return [];
  return saved.filter((item) => fields.every((field) => typeof item?.[field] === 'string'));
}

export function save(key: string, value: unknown): void {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(value));
  } catch (error) {
    console.warn(`The browser did not save "${key}".`, error);
  }
}
