import { withoutPasswords } from '../sql/statements.ts';
import { readSavedList, save } from '../state/saved.ts';
import { Store } from '../state/store.ts';
import { countOf, formatDuration } from '../ui/format.ts';
import type { Run } from './run.ts';

const MAX_ENTRIES = 200;
/** A browser gives a site only a few megabytes. */
const MAX_CHARACTERS = 500_000;
const FIELDS = ['sql', 'catalog', 'ranAt', 'outcome'] as const;

export type HistoryEntry = Readonly<Record<(typeof FIELDS)[number], string>>;

/** What a user has run in this browser, newest first. */
export class History {
  readonly entries: Store<readonly HistoryEntry[]>;
  private readonly savedAs: string;

  constructor(user: string) {
    this.savedAs = `history:${user}`;
    this.entries = new Store<readonly HistoryEntry[]>(readSavedList(this.savedAs, FIELDS));
  }

  add(run: Run, catalog: string): void {
    const sql = withoutPasswords(run.excerpt.sql.trim());
    if (sql.length > MAX_CHARACTERS) return;
    // Another window may have added some.
    const earlier = readSavedList(this.savedAs, FIELDS).filter((entry) => entry.sql !== sql);
    const entries = [{ sql, catalog, ranAt: new Date().toISOString(), outcome: outcomeOf(run) }, ...earlier];
    let characters = 0;
    const fits = (entry: HistoryEntry): boolean => {
      characters += entry.sql.length;
      return characters <= MAX_CHARACTERS;
    };
    this.keep(entries.slice(0, MAX_ENTRIES).filter(fits));
  }

  holds(text: string): boolean {
    const sql = withoutPasswords(text.trim());
    return sql === '' || this.entries.value.some((entry) => entry.sql === sql);
  }

  clear(): void {
    this.keep([]);
  }

  private keep(entries: readonly HistoryEntry[]): void {
    this.entries.set(entries);
    save(this.savedAs, entries);
  }
}

function outcomeOf({ failure, results, milliseconds = 0 }: Run): string {
  if (failure) return failure.isCancel ? 'cancelled' : `failed ${failure.report.code ?? ''}`.trim();
  const last = results.at(-1);
  const rows = last && `${last.total === undefined ? 'over ' : ''}${countOf(last.total ?? last.rows.length, 'row')}`;
  return `${rows ?? 'done'} in ${formatDuration(milliseconds)}`;
}
