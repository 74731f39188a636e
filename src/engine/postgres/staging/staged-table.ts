import { type SqlType, TYPE } from '../../../types/sql-type.ts';
import type { RowBatch } from '../../engine.ts';
import { batchOfColumns } from '../../streams.ts';
import { encodeBatch } from '../binary-rows.ts';
import type { Connection } from '../connections/connection.ts';
import { ORDINAL, stagedColumnName } from '../names.ts';
import { MIN_ANALYZED_ROWS } from '../store/statistics.ts';
import { columnSql } from '../stored-type.ts';

/**
 * The table in the cluster that holds one set of staged rows. It is logged like any other, since an unlogged one would
 * come back empty from a crash, and a transaction that outlives that would commit without its rows.
 */
export class StagedTable {
  /** How many of its rows are known to be right. */
  rightCount = 0;
  /** Whether it has been made, for certain. */
  exists = false;
  /** How many rows have stayed the same since the running change began. */
  private unchanged = 0;
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(
    readonly name: string,
    private readonly types: readonly SqlType[],
  ) {}

  get columns(): string {
    return this.types.map((_, index) => `, ${stagedColumnName(index)}`).join('');
  }

  /** Other transactions read these rows too, so changes take turns. */
  inTurn<Result>(change: () => Promise<Result>): Promise<Result> {
    const turn = this.lastTurn.then(change);
    this.lastTurn = Promise.allSettled([turn]);
    return turn;
  }

  /** After a rollback to a savepoint. */
  cutBack(rowCount: number): void {
    this.rightCount = Math.min(this.rightCount, rowCount);
    this.unchanged = Math.min(this.unchanged, rowCount);
  }

  printCreate(): string {
    const columns = this.types.map((type, index) => `, ${stagedColumnName(index)} ${columnSql(type)}`);
    return `CREATE TABLE IF NOT EXISTS ${this.name} (${ORDINAL} int8${columns.join('')})`;
  }

  printAnalyze(addedCount: number, rowCount: number): string {
    return addedCount >= Math.max(MIN_ANALYZED_ROWS, rowCount / 2) ? `ANALYZE ${this.name};` : '';
  }

  /** Makes it hold `rowCount` rows. `add` gets the number of those that are right, and adds the rest. */
  async extend(
    connection: Connection,
    rowCount: number,
    add: (kept: number) => Promise<unknown>,
    signal?: AbortSignal,
  ): Promise<void> {
    const kept = this.rightCount;
    this.unchanged = rowCount;
    await connection.run(`BEGIN; ${this.printCreate()}; DELETE FROM ${this.name} WHERE ${ORDINAL} > ${kept}`, signal);
    await add(kept);
    await connection.run(`${this.printAnalyze(rowCount - kept, rowCount)} COMMIT`, signal);
    this.exists = true;
    this.rightCount = this.unchanged;
  }

  copy(connection: Connection, batches: AsyncIterable<RowBatch>, after: number, signal?: AbortSignal): Promise<void> {
    return connection.copyInto(this.name, this.encode(batches, after), signal);
  }

  private async *encode(batches: AsyncIterable<RowBatch>, after: number): AsyncIterable<Buffer> {
    let last = BigInt(after);
    for await (const batch of batches) {
      const ordinals = Array.from({ length: batch.rowCount }, () => ++last);
      const columns = [ordinals, ...this.types.map((_, column) => batch.values(column))];
      yield encodeBatch([TYPE.int8, ...this.types], batchOfColumns(batch.rowCount, columns));
    }
  }
}
