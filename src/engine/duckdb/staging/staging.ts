import { join } from 'node:path';
import type { Query, StagedRows } from '../../../sql/plan/query.ts';
import type { SqlType } from '../../../types/sql-type.ts';
import type { Row } from '../../../types/value.ts';
import type { RowSource } from '../../columns/column-block.ts';
import { rowBoundOf, yieldsRowsEarly } from '../../common/result-size.ts';
import type { ConnectionPool } from '../connection-pool.ts';
import { KeyLookups } from '../key-lookup.ts';
import { knownRowsOf } from '../print/known-rows.ts';
import type { Printer } from '../print/printer.ts';
import { prepareStatement } from '../print/statement.ts';
import type { Store } from '../store/store.ts';
import { HeldRows, MAX_SPELLED_ROWS } from './held-rows.ts';
import { Load } from './load.ts';
import { type RowBatches, ScratchTables } from './scratch-tables.ts';

/** Puts rows aside: in the gateway's memory while they are few, and else in a scratch table. */
export class Staging {
  readonly held: HeldRows;
  readonly lookups: KeyLookups;
  private readonly tables: ScratchTables;

  constructor(
    private readonly pool: ConnectionPool,
    private readonly directory: string,
    store: Store,
  ) {
    this.tables = new ScratchTables(pool);
    this.held = new HeldRows(this.tables);
    this.lookups = new KeyLookups(pool, store, this.held);
  }

  async stageQuery(query: Query, printer: Printer): Promise<StagedRows> {
    const types = query.output.map(({ type }) => type);
    const rows = await this.compute(query, types, printer);
    if (typeof rows !== 'string') return this.stageRows(types, rows);
    return this.stageSql(types, rows, printer.context.signal);
  }

  async stageSql(types: readonly SqlType[], sql: string, signal: AbortSignal): Promise<StagedRows> {
    const id = this.held.newId();
    return { id, types, rowCount: await this.tables.createFromQuery(id, types, sql, signal) };
  }

  /** For rows that are not held. */
  async appendSql(staged: StagedRows, sql: string, signal: AbortSignal): Promise<StagedRows> {
    return { ...staged, rowCount: await this.tables.append(staged, sql, signal) };
  }

  async stageValues(types: readonly SqlType[], batches: RowBatches): Promise<StagedRows> {
    const id = this.held.newId();
    return { id, types, rowCount: await this.tables.createFromValues(id, types, batches) };
  }

  async stageLoad(types: readonly SqlType[], source: RowSource): Promise<StagedRows> {
    const staged = this.held.hold(types, []);
    try {
      return await new Load(staged, join(this.directory, `load${staged.id}`), this.held, this.tables).run(source);
    } catch (error) {
      await this.discard(staged);
      throw error;
    }
  }

  async append(staged: StagedRows, query: Query, printer: Printer): Promise<StagedRows> {
    const added = await this.compute(query, staged.types, printer);
    if (typeof added !== 'string') return this.spillIfFull(this.held.holdMore(staged, added));
    await this.held.spill(staged);
    return this.appendSql(staged, added, printer.context.signal);
  }

  discard({ id }: StagedRows): Promise<void> {
    return this.held.discard(id);
  }

  private async stageRows(types: readonly SqlType[], rows: readonly Row[]): Promise<StagedRows> {
    const staged = this.held.hold(types, rows);
    try {
      return await this.spillIfFull(staged);
    } catch (error) {
      await this.discard(staged);
      throw error;
    }
  }

  private async spillIfFull(staged: StagedRows): Promise<StagedRows> {
    if (this.held.isFull(staged)) await this.held.spill(staged);
    return staged;
  }

  /** The query's rows if they are known or few, and else its SQL, which has had no effects yet. */
  private async compute(query: Query, types: readonly SqlType[], printer: Printer): Promise<readonly Row[] | string> {
    const known = knownRowsOf(query, printer);
    if (known) return known;
    const found = await this.lookups.find(query, printer.context);
    if (found) return found;
    const sql = await prepareStatement(query, types, printer);
    const { signal } = printer.context;
    const readAll = (text: string): Promise<Row[]> =>
      this.pool.use((connection) => connection.readAll(text, types, signal), signal);
    if (rowBoundOf(query) <= MAX_SPELLED_ROWS) return readAll(sql);
    if (printer.hasEffects || !yieldsRowsEarly(query)) return sql;
    const first = await readAll(`${sql} LIMIT ${MAX_SPELLED_ROWS + 1}`);
    return first.length <= MAX_SPELLED_ROWS ? first : sql;
  }
}
