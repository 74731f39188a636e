import { quoteIdentifier } from '../../catalog/keywords.ts';
import { Connection } from '../api/connection.ts';
import { type QueryEvent, readEvents, type TransactionState } from '../api/events.ts';
import { Failure, failureOf } from '../api/failure.ts';
import type { Catalog } from '../catalog/catalog.ts';
import { Completer } from '../editor/completion.ts';
import { type Excerpt, placeOf, SqlEditor } from '../editor/sql-editor.ts';
import { mentionedTables } from '../sql/mentions.ts';
import { tokenize } from '../sql/tokens.ts';
import { Store } from '../state/store.ts';
import { saveResponse } from '../ui/download.ts';
import type { History } from './history.ts';
import { MAX_ROWS, Run } from './run.ts';

const REDRAW_MS = 100;
const TITLE_SOURCE_LENGTH = 2000;
const SETTINGS = { application_name: 'sluice console' };

const RECONNECTED: QueryEvent = {
  type: 'notice',
  notice: {
    severity: 'WARNING',
    message: 'the connection had closed, so this ran on a new one, without its settings and temporary tables',
  },
};

export interface TabState {
  readonly catalog: string;
  readonly transaction: TransactionState;
  readonly run?: Run;
  readonly isDownloading?: boolean;
}

export interface TabSurroundings {
  readonly catalog: Catalog;
  readonly history: History;
  onChange(): void;
}

/** An editor with its own connection, so that transactions, settings and temporary tables last from run to run. */
export class QueryTab {
  readonly state: Store<TabState>;
  readonly editor: SqlEditor;
  readonly connection = new Connection(() => ({ catalog: this.state.value.catalog, settings: SETTINGS }));

  constructor(
    readonly id: number,
    { sql, catalog }: { sql: string; catalog: string },
    private readonly surroundings: TabSurroundings,
  ) {
    this.state = new Store<TabState>({ catalog, transaction: 'idle' });
    const completer = new Completer(surroundings.catalog, () => this.state.value.catalog);
    this.editor = new SqlEditor(sql, completer, {
      run: (excerpt) => this.run(excerpt),
      onChange: surroundings.onChange,
    });
  }

  /** The first table that it names. */
  get title(): string {
    const [first] = mentionedTables(tokenize(this.editor.text.slice(0, TITLE_SOURCE_LENGTH)));
    return first?.path.at(-1) ?? `Query ${this.id}`;
  }

  get isBusy(): boolean {
    return Boolean(this.state.value.run?.isRunning || this.state.value.isDownloading);
  }

  /** Whether closing it would end a statement or a transaction. */
  get hasWork(): boolean {
    return this.isBusy || this.state.value.transaction !== 'idle';
  }

  async run(excerpt: Excerpt): Promise<void> {
    const run = new Run(excerpt);
    if (this.isBusy || run.statements.length === 0) return;
    this.editor.unmark();
    this.update({ run });
    const redraw = setInterval(() => this.update({}), REDRAW_MS);
    try {
      await this.stream(run);
    } catch (error) {
      run.failure = failureOf(error);
    }
    clearInterval(redraw);
    run.finish();
    this.update({});
    this.afterRun(run);
  }

  /** Runs a statement of the console's own, and leaves the results as they are. */
  async command(sql: string): Promise<void> {
    this.outdateRun();
    const response = await this.connection.query({ sql, format: 'ndjson' }, () => this.requireNoTransaction());
    for await (const event of readEvents(response)) {
      this.follow(event);
      if (event.type === 'error') throw new Failure(event.error);
    }
    this.surroundings.catalog.refresh();
  }

  /** The catalog that it was in may be gone, and then no connection could open to leave it. */
  async useCatalog(catalog: string): Promise<void> {
    this.outdateRun();
    if (this.connection.isOpen) await this.command(`USE CATALOG ${quoteIdentifier(catalog)}`);
    else this.update({ catalog });
    this.surroundings.onChange();
  }

  async download(sql: string): Promise<void> {
    this.update({ isDownloading: true });
    try {
      // What it calls may have been redefined since it ran.
      const request = { sql, format: 'spreadsheet', repeatable: 'require' } as const;
      const response = await this.connection.query(request, () => {
        this.outdateRun();
        this.requireNoTransaction();
        throw new Failure({
          code: '08003',
          message: 'the connection has closed, and its settings and temporary tables are gone',
          hint: 'Run the query again, and then download it.',
        });
      });
      await saveResponse(response, 'result');
    } catch (error) {
      if (this.state.value.transaction === 'open') this.update({ transaction: 'failed' });
      throw error;
    } finally {
      this.update({ isDownloading: false });
    }
  }

  close(): void {
    this.connection.close();
    this.editor.destroy();
  }

  private async stream(run: Run): Promise<void> {
    const isAlone = run.statements.length === 1 && this.state.value.transaction === 'idle';
    const response = await this.connection.query(
      { sql: run.excerpt.sql, format: 'ndjson', maxRows: MAX_ROWS + 1, repeatable: 'report' },
      () => {
        this.requireNoTransaction();
        run.take(RECONNECTED);
      },
    );
    let stopping: Promise<unknown> | undefined;
    for await (const event of readEvents(response)) {
      run.take(event);
      this.follow(event);
      // Stopping anything else would undo work, so it runs to its end while the server holds back the further rows.
      if (isAlone && run.onlyReads && run.results[0]?.isOverLimit)
        stopping ??= this.connection.cancel().catch(failureOf);
    }
    await stopping;
    if (stopping && run.failure?.isCancel) run.failure = undefined;
  }

  private follow(event: QueryEvent): void {
    if (event.type !== 'end' && event.type !== 'error') return;
    this.update({ catalog: event.catalog ?? this.state.value.catalog, transaction: event.transaction ?? 'idle' });
  }

  private outdateRun(): void {
    const { run } = this.state.value;
    if (run) run.isOutdated = true;
  }

  private requireNoTransaction(): void {
    if (this.state.value.transaction === 'idle') return;
    this.update({ transaction: 'idle' });
    throw new Failure({
      code: '08003',
      message: 'the connection has closed, and its open transaction was rolled back',
      detail: 'This statement has not run.',
    });
  }

  private afterRun(run: Run): void {
    const { catalog, history, onChange } = this.surroundings;
    const { position, message = '' } = run.failure?.report ?? {};
    const place = position === undefined ? undefined : placeOf(run.excerpt, position);
    if (place) this.editor.mark(run.excerpt, place, message);
    history.add(run, this.state.value.catalog);
    if (!run.onlyReads) catalog.refresh();
    onChange();
  }

  private update(change: Partial<TabState>): void {
    this.state.set({ ...this.state.value, ...change });
  }
}
