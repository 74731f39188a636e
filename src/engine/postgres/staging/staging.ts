import { Snapshot } from '../../../metastore/snapshot.ts';
import { columnOf, comparison, constant, select } from '../../../sql/plan/build.ts';
import type { StagedRows } from '../../../sql/plan/query.ts';
import { type SqlType, TYPE } from '../../../types/sql-type.ts';
import type { Row } from '../../../types/value.ts';
import type { Engine, RowBatch, RowHolder } from '../../engine.ts';
import { serverContext } from '../../server-context.ts';
import { batchesOf, batchOfRows } from '../../streams.ts';
import type { ConnectionPool } from '../connections/connection-pool.ts';
import { ORDINAL, stagedTableName } from '../names.ts';
import type { StagedPlaces } from '../read/cluster.ts';
import type { Sweeper } from '../store/sweeper.ts';
import { StagedTable } from './staged-table.ts';

/** Staged rows whose first ones the cluster computed, and has alone. */
interface Split {
  /** How many those are. */
  start: number;
  /** The rest are in the helper, under the last of these ids. Other transactions may still read the earlier ones. */
  readonly tails: StagedRows[];
}

/**
 * Staged rows lie in the helper, and get a copy in the cluster when a query or a commit there needs one. Only the large
 * results of the cluster's own queries stay there.
 */
export class Staging implements RowHolder, StagedPlaces {
  private readonly tables = new Map<number, StagedTable>();
  private readonly splits = new Map<number, Split>();

  constructor(
    private readonly helper: Engine,
    private readonly pool: ConnectionPool,
    private readonly sweeper: Sweeper,
    private readonly gateway: number,
  ) {}

  hold(types: readonly SqlType[], rows: readonly Row[]): StagedRows {
    return this.helper.held.hold(types, rows);
  }

  holdMore(staged: StagedRows, rows: readonly Row[]): StagedRows {
    this.helper.held.holdMore(this.beginAppend(staged), rows);
    return { ...staged, rowCount: staged.rowCount + rows.length };
  }

  find(staged: StagedRows, skipped = 0): readonly Row[] | undefined {
    const start = this.startOf(staged);
    return skipped < start ? undefined : this.helper.held.find(this.partInHelper(staged), skipped - start);
  }

  isFull(staged: StagedRows): boolean {
    return this.helper.held.isFull(this.partInHelper(staged));
  }

  spill(staged: StagedRows): Promise<void> {
    return this.helper.held.spill(this.partInHelper(staged));
  }

  isInHelper({ id }: StagedRows): boolean {
    return !this.splits.has(id);
  }

  tableOf({ id }: StagedRows): string {
    return stagedTableName(this.gateway, id);
  }

  upload(staged: StagedRows, signal?: AbortSignal): Promise<void> {
    const table = this.table(staged);
    return table.inTurn(async () => {
      if (table.exists && table.rightCount >= staged.rowCount) return;
      await this.pool.use((connection) => {
        const add = (kept: number): Promise<void> =>
          table.copy(connection, this.batchesInHelper(staged, kept), kept, signal);
        return table.extend(connection, staged.rowCount, add, signal);
      }, signal);
    });
  }

  /** Those after the first `skipped`, which take in all that the cluster has alone. */
  async *batchesInHelper(staged: StagedRows, skipped = 0): AsyncIterable<RowBatch> {
    const found = this.find(staged, skipped);
    if (found) return yield batchOfRows(found);
    const rows = this.partInHelper(staged);
    const ordinal = { id: 0, type: TYPE.int8 };
    const columns = rows.types.map((type, index) => ({ id: index + 1, type }));
    const query = select(
      columns.map((column) => ({ id: columns.length + column.id, expression: columnOf(column) })),
      {
        from: { kind: 'staged', rows, columns, ordinal: ordinal.id },
        where: comparison('>', columnOf(ordinal), constant(BigInt(skipped - this.startOf(staged)), TYPE.int8)),
      },
    );
    yield* batchesOf(await this.helper.read(query, serverContext(Snapshot.EMPTY)));
  }

  /** Forgets any rows after these. Gives the part in the helper, to which more can be added. */
  beginAppend(staged: StagedRows): StagedRows {
    this.tables.get(staged.id)?.cutBack(staged.rowCount);
    const split = this.splits.get(staged.id);
    if (split) split.start = this.startOf(staged);
    return this.partInHelper(staged);
  }

  table(staged: StagedRows): StagedTable {
    const table = this.tables.get(staged.id) ?? new StagedTable(this.tableOf(staged), staged.types);
    this.tables.set(staged.id, table);
    return table;
  }

  /** Its table holds all of these rows, and the helper does not. */
  moveToCluster(staged: StagedRows): StagedRows {
    const tails = [...(this.splits.get(staged.id)?.tails ?? []), this.helper.held.hold(staged.types, [])];
    this.splits.set(staged.id, { start: staged.rowCount, tails });
    Object.assign(this.table(staged), { exists: true, rightCount: staged.rowCount });
    return staged;
  }

  /** `more` are in the cluster alone. */
  async appendInCluster(staged: StagedRows, more: StagedRows, signal: AbortSignal): Promise<StagedRows> {
    this.beginAppend(staged);
    await this.upload(staged, signal);
    const table = this.table(staged);
    const rowCount = staged.rowCount + more.rowCount;
    const insert = `INSERT INTO ${table.name} SELECT ${ORDINAL} + ${staged.rowCount}${table.columns} FROM ${this.tableOf(more)}`;
    return table.inTurn(async () => {
      table.cutBack(staged.rowCount);
      await this.pool.use(
        (connection) => table.extend(connection, rowCount, () => connection.run(insert, signal), signal),
        signal,
      );
      return this.moveToCluster({ ...staged, rowCount });
    });
  }

  async discard(staged: StagedRows): Promise<void> {
    const [table, split] = [this.tables.get(staged.id), this.splits.get(staged.id)];
    await table?.inTurn(async () => this.sweeper.drop(table.name));
    this.tables.delete(staged.id);
    this.splits.delete(staged.id);
    for (const rows of [staged, ...(split?.tails ?? [])]) await this.helper.discard(rows);
  }

  private startOf({ id, rowCount }: StagedRows): number {
    return Math.min(this.splits.get(id)?.start ?? 0, rowCount);
  }

  private partInHelper(staged: StagedRows): StagedRows {
    const tail = this.splits.get(staged.id)?.tails.at(-1);
    return tail ? { ...tail, rowCount: staged.rowCount - this.startOf(staged) } : staged;
  }
}
