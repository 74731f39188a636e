import type { Who } from '../api/session.ts';
import { navigate } from '../app/router.ts';
import type { Catalog } from '../catalog/catalog.ts';
import { withoutPasswords } from '../sql/statements.ts';
import { readSavedList, save } from '../state/saved.ts';
import { Store } from '../state/store.ts';
import type { History } from './history.ts';
import { QueryTab } from './query-tab.ts';

const SAVE_DELAY_MS = 400;

/** The editors that are open. Their text is saved in the browser, apart for each user. */
export class QueryTabs {
  readonly all: Store<readonly QueryTab[]>;
  readonly current: Store<QueryTab>;
  private readonly savedAs: string;
  private lastId = 0;
  private saveTimer: number | undefined;

  constructor(
    who: Who,
    private readonly catalog: Catalog,
    private readonly history: History,
  ) {
    this.savedAs = `tabs:${who.user}`;
    const [first = { sql: '', catalog: who.catalog }, ...others] = readSavedList(this.savedAs, ['sql', 'catalog']);
    this.current = new Store(this.create(first));
    this.all = new Store<readonly QueryTab[]>([this.current.value, ...others.map((draft) => this.create(draft))]);
  }

  open(sql = '', catalog = this.current.value.state.value.catalog): QueryTab {
    const tab = this.create({ sql, catalog });
    this.all.set([...this.all.value, tab]);
    this.current.set(tab);
    this.saveSoon();
    navigate({ page: 'query' });
    return tab;
  }

  /** Uses a tab that has just this text, or none, before it opens another. */
  show(sql: string, catalog?: string): QueryTab {
    const fits = ({ editor, hasWork, state }: QueryTab, text: string): boolean =>
      editor.text === text && !hasWork && (catalog === undefined || state.value.catalog === catalog);
    const tab = this.all.value.find((other) => fits(other, sql)) ?? this.all.value.find((other) => fits(other, ''));
    if (!tab) return this.open(sql, catalog);
    if (tab.editor.text === '') tab.editor.insert(sql);
    this.current.set(tab);
    navigate({ page: 'query' });
    return tab;
  }

  close(tab: QueryTab): void {
    if (this.all.value.length === 1) this.open();
    const index = this.all.value.indexOf(tab);
    const neighbour = this.all.value[index + 1] ?? this.all.value[index - 1];
    if (tab === this.current.value && neighbour) this.current.set(neighbour);
    this.all.set(this.all.value.filter((other) => other !== tab));
    tab.close();
    this.saveSoon();
  }

  private create(draft: { sql: string; catalog: string }): QueryTab {
    const { catalog, history } = this;
    return new QueryTab(++this.lastId, draft, { catalog, history, onChange: () => this.saveSoon() });
  }

  private saveSoon(): void {
    this.saveTimer ??= setTimeout(() => this.saveChanges(), SAVE_DELAY_MS);
  }

  saveChanges(): void {
    if (this.saveTimer === undefined) return;
    clearTimeout(this.saveTimer);
    this.saveTimer = undefined;
    const draftOf = ({ editor, state }: QueryTab) => ({
      sql: withoutPasswords(editor.text),
      catalog: state.value.catalog,
    });
    save(this.savedAs, this.all.value.map(draftOf));
  }
}
