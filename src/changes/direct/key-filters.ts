import { builtinType } from '../../../catalog/types.ts';
import type { Engine, PendingRows, QueryContext } from '../../engine/engine.ts';
import type { Table } from '../../metastore/objects.ts';
import { columnOf, constant } from '../../sql/plan/build.ts';
import type { Oid } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import type { Background } from '../background.ts';
import { aggregate, project } from '../plans/compose.ts';
import { scanTable } from '../plans/table-rows.ts';
import type { StatementContext } from '../transaction.ts';
import type { Work } from '../work.ts';
import { COMMITTED_ROWS, queryContext } from '../workspace.ts';
import { isCountable, KeyFilter, type PlainKey } from './key-filter.ts';

/** For all filters together. Past it they start afresh. */
const MAX_FILTER_BYTES = 96 * 1024 * 1024;
const MAX_FILTERED_TABLES = 1024;
const MAX_LOADED_KEYS = 12_000_000;
/** About how many keys can be loaded in the time that a check by the engine takes. */
const KEYS_PER_DOUBT = 10_000;

/** The filters of all tables. Each is told of every row that any transaction adds, or is dropped. */
export class KeyFilters {
  private readonly byStorage = new Map<Oid, Map<string, KeyFilter>>();
  private readonly closing = new AbortController();
  private bytes = 0;

  constructor(
    private readonly engine: Engine,
    private readonly background: Background,
    private readonly openWork: () => readonly Work[],
  ) {}

  has({ storage }: Table, keys: readonly PlainKey[]): boolean {
    const filters = this.byStorage.get(storage);
    return keys.every(({ name }) => filters?.get(name)?.isReady);
  }

  /** True if the keys of these whole rows are all known to be new. It adds them, whatever the answer. */
  admit({ storage }: Table, keys: readonly PlainKey[], rows: readonly Row[]): boolean {
    const filters = this.byStorage.get(storage);
    let areNew = true;
    for (const key of keys) {
      const filter = filters?.get(key.name);
      if (!filter?.isReady) return false;
      if (this.addAll(filter, rows, key.places)) continue;
      filter.doubts++;
      areNew = false;
    }
    return areNew;
  }

  /** Returns a test of whether the filter is still there, and has been given no key twice since now. */
  watch({ storage }: Table, key: PlainKey): () => boolean {
    const filter = this.byStorage.get(storage)?.get(key.name);
    const repeats = filter?.repeats;
    return () => filter !== undefined && filter.repeats === repeats && this.isCurrent(storage, filter);
  }

  /** Hears of a change of a transaction's work. The filters of `admitted` have its new rows already. */
  note(before: Work, after: Work, admitted: readonly PlainKey[] = []): void {
    if (this.byStorage.size === 0 || before.claims === after.claims) return;
    for (const [storage, { added }] of after.claims) {
      const filters = this.byStorage.get(storage);
      const earlier = before.claims.get(storage)?.added;
      if (!filters || !added || added === earlier) continue;
      const skipped = earlier?.rows.id === added.rows.id ? earlier.rows.rowCount : 0;
      for (const [name, filter] of filters) {
        if (!admitted.some((key) => key.name === name) && !this.addPending(filter, added, skipped)) {
          this.drop(storage, filter);
        }
      }
    }
  }

  /** Makes the filters that are missing, unless a transaction has added rows that are not at hand. */
  async prepare(table: Table, keys: readonly PlainKey[], context: StatementContext): Promise<void> {
    for (const key of keys) {
      const filter = this.byStorage.get(table.storage)?.get(key.name);
      if (!filter) await this.create(table, key, queryContext(context, COMMITTED_ROWS));
    }
  }

  /** Loading the older keys is worth it once doubts have cost as much as it would. */
  reconsider(table: Table, keys: readonly PlainKey[], context: StatementContext): void {
    for (const { name } of keys) {
      const filter = this.byStorage.get(table.storage)?.get(name);
      if (filter) this.loadIfWorthIt(table, filter, context);
    }
  }

  /** For storage that has gained rows of which the filters were not told. */
  forget(changed: readonly Oid[]): void {
    for (const storage of changed) {
      for (const filter of this.byStorage.get(storage)?.values() ?? []) this.drop(storage, filter);
    }
  }

  close(): void {
    this.closing.abort();
  }

  /** It is entered before the table is read, so a row is either in the table by then, or pending, or still to come. */
  private async create(table: Table, key: PlainKey, context: QueryContext): Promise<void> {
    const filter = new KeyFilter(key);
    const pending = this.openWork().flatMap(({ claims }) => claims.get(table.storage)?.added ?? []);
    if (!pending.every(({ rows }) => this.engine.held.find(rows))) return;
    if (this.byStorage.size >= MAX_FILTERED_TABLES) this.dropAll();
    this.byStorage.set(table.storage, (this.byStorage.get(table.storage) ?? new Map()).set(key.name, filter));
    for (const added of pending) this.addPending(filter, added, 0);
    try {
      await this.measure(table, filter, context);
      if (filter.olderCount <= KEYS_PER_DOUBT) await this.load(table, filter, context);
      filter.isReady = true;
    } catch (error) {
      this.drop(table.storage, filter);
      throw error;
    }
  }

  private async measure(table: Table, filter: KeyFilter, context: QueryContext): Promise<void> {
    const scan = scanTable(table);
    const count = aggregate('count()');
    const greatest = filter.key.columns.map(({ number, type }) =>
      isCountable(type) ? aggregate(`max(${builtinType(type.oid)?.name})`, scan.column(number)) : undefined,
    );
    const grouping = { keys: [], aggregates: [count, ...greatest.filter((call) => call !== undefined)] };
    const bounds = greatest.map((call) => (call ? columnOf(call) : constant(null, count.type)));
    const stream = await this.engine.read(
      project([columnOf(count), ...bounds], { from: scan.from, grouping }),
      context,
    );
    for (let batch = await stream.next(); batch; batch = await stream.next()) {
      filter.olderCount = Number(batch.values(0)[0]);
      filter.bounds = bounds.map((_, index) => batch.values(index + 1)[0] ?? null);
    }
  }

  private loadIfWorthIt(table: Table, filter: KeyFilter, context: StatementContext): void {
    const { isReady, isLoading, olderCount, doubts } = filter;
    if (!isReady || isLoading || olderCount > Math.min(MAX_LOADED_KEYS, doubts * KEYS_PER_DOUBT)) return;
    const loading = this.load(table, filter, { ...queryContext(context, COMMITTED_ROWS), signal: this.closing.signal });
    // It holds no lock, so the table may be gone. The engine goes on checking the keys then.
    this.background.run(loading.catch(() => this.drop(table.storage, filter)));
  }

  private async load(table: Table, filter: KeyFilter, context: QueryContext): Promise<void> {
    filter.isLoading = true;
    const scan = scanTable(table);
    const columns = filter.key.columns.map(({ number }) => scan.column(number));
    const places = columns.map((_, index) => index);
    const stream = await this.engine.read(project(columns, { from: scan.from }), context);
    for (let batch = await stream.next(); batch; batch = await stream.next()) {
      if (!this.isCurrent(table.storage, filter)) return stream.close();
      const values = places.map((place) => batch.values(place));
      const rows = Array.from({ length: batch.rowCount }, (_, row) => values.map((column) => column[row] ?? null));
      this.addAll(filter, rows, places);
    }
    filter.hasOlderKeys = true;
  }

  /** False if the rows are not at hand. */
  private addPending(filter: KeyFilter, added: NonNullable<PendingRows['added']>, skipped: number): boolean {
    if (added.rows.rowCount <= skipped) return true;
    const rows = this.engine.held.find(added.rows, skipped);
    const places = filter.key.columns.map(({ number }) => added.columnNumbers.indexOf(number));
    if (rows) this.addAll(filter, rows, places);
    return rows !== undefined;
  }

  private addAll(filter: KeyFilter, rows: readonly Row[], places: readonly number[]): boolean {
    const { bytes } = filter;
    let areNew = true;
    for (const row of rows) areNew = filter.add(row, places) && areNew;
    this.bytes += filter.bytes - bytes;
    if (this.bytes > MAX_FILTER_BYTES) this.dropAll();
    return areNew;
  }

  private isCurrent(storage: Oid, filter: KeyFilter): boolean {
    return this.byStorage.get(storage)?.get(filter.key.name) === filter;
  }

  private drop(storage: Oid, filter: KeyFilter): void {
    if (!this.isCurrent(storage, filter)) return;
    this.bytes -= filter.bytes;
    this.byStorage.get(storage)?.delete(filter.key.name);
  }

  dropAll(): void {
    this.byStorage.clear();
    this.bytes = 0;
  }
}
