import { discardQuietly } from '../changes/audit/audit-rows.ts';
import { warnOfFailure } from '../changes/background.ts';
import { NO_CHANGES } from '../changes/change-set.ts';
import { aggregate, int8, project } from '../changes/plans/compose.ts';
import { scanTable } from '../changes/plans/table-rows.ts';
import { type OffsetRange, offsetsOf } from '../changes/streams/offsets.ts';
import type { Database } from '../changes/transaction.ts';
import { serverContext } from '../engine/server-context.ts';
import {
  asStored,
  isStreamTable,
  STREAM_OFFSET,
  STREAM_TIME,
  type StreamTable,
  streamTablesOf,
} from '../metastore/streams.ts';
import { drain } from '../session/rows/batches.ts';
import { columnOf, comparison, constant } from '../sql/plan/build.ts';
import { currentTimestamp } from '../types/datetime/clock.ts';
import { intervalSpan } from '../types/datetime/interval.ts';
import { type Oid, TYPE } from '../types/sql-type.ts';
import { RETENTION_INTERVAL_MS, RETENTION_STEP_ROWS } from './limits.ts';

/** The first row that had not expired, when that was last looked up. */
interface Survivor {
  readonly offset: bigint;
  readonly committedAt: bigint;
}

/** Removes the oldest rows of stream tables by ordinary commits, which replicas get like any others. */
export class Retention {
  private timer: NodeJS.Timeout | undefined;
  private round: Promise<void> | undefined;
  /** It spares a query until that row expires. */
  private readonly survivors = new WeakMap<StreamTable, Survivor>();

  constructor(
    private readonly database: Database,
    /** The offsets of a table from which its handlers still need the rows. */
    private readonly heldOffsets: (table: Oid) => bigint[],
  ) {}

  start(): void {
    this.timer = setInterval(() => {
      this.round ??= this.trimAll().finally(() => {
        this.round = undefined;
      });
    }, RETENTION_INTERVAL_MS).unref();
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.timer = undefined;
    await this.round;
  }

  /** The tables take turns, so that a long backlog in one delays no other. */
  private async trimAll(): Promise<void> {
    for (let hasMore = true; hasMore; ) {
      hasMore = false;
      for (const { oid, stream } of streamTablesOf(this.database.snapshot())) {
        if (!this.timer || this.database.committer.standby.isActive) return;
        if (stream.retentionRows === undefined && stream.retentionAge === undefined) continue;
        if (await this.trimOnce(oid).catch(warnOfFailure)) hasMore = true;
      }
    }
  }

  /** True if it has removed as much as one step can. The lock keeps out a rewrite, which counts from the first row. */
  private async trimOnce(oid: Oid): Promise<boolean> {
    const { committer } = this.database;
    const transaction = this.database.begin({ processId: 0, drawnValues: { bySequence: new Map() } });
    try {
      const table = committer.snapshot.find(oid);
      if (!isStreamTable(table) || !transaction.locks.tryAcquire({ resource: oid, mode: 'accessShare' })) return false;
      const range = offsetsOf(table, committer.snapshot, committer.counters.find);
      const limit = least(range.first + RETENTION_STEP_ROWS, range.next);
      const expired = await this.expiredBefore(table, range, limit);
      const retainsFrom = least(limit, expired, ...this.heldOffsets(oid).filter((offset) => offset >= range.first));
      if (retainsFrom > range.first) await this.removeBefore(table, retainsFrom);
      return retainsFrom - range.first === RETENTION_STEP_ROWS;
    } finally {
      await transaction.rollBack();
    }
  }

  /** It need not look beyond `limit`. */
  private async expiredBefore(table: StreamTable, { first, next }: OffsetRange, limit: bigint): Promise<bigint> {
    const { retentionRows, retentionAge } = table.stream;
    const byRows = retentionRows === undefined ? first : next - retentionRows;
    if (!retentionAge || byRows >= limit) return byRows;
    const span = intervalSpan(retentionAge);
    if (span >= currentTimestamp()) return byRows;
    const cutoff = currentTimestamp() - span;
    const known = this.survivors.get(table);
    const survivor = known && known.committedAt > cutoff ? known : await this.firstAfter(table, cutoff, limit);
    if (survivor) this.survivors.set(table, survivor);
    const byAge = survivor?.offset ?? limit;
    if (byAge > byRows) return byAge;
    return byRows;
  }

  private async firstAfter(table: StreamTable, cutoff: bigint, limit: bigint): Promise<Survivor | undefined> {
    const rows = scanTable(asStored(table));
    const [offset, time] = [rows.column(STREAM_OFFSET.number), rows.column(STREAM_TIME.number)];
    const where = [comparison('<', offset, int8(limit)), comparison('>', time, constant(cutoff, TYPE.timestamptz))];
    const aggregates = [aggregate('min(int8)', offset), aggregate('min(timestamptz)', time)];
    const query = project(aggregates.map(columnOf), { from: rows.from, where, grouping: { keys: [], aggregates } });
    let survivor: Survivor | undefined;
    await drain(await this.database.rows.read(query, serverContext(this.database.snapshot())), (batch) => {
      const [[found], [committedAt]] = [batch.values(0), batch.values(1)];
      if (typeof found === 'bigint') survivor = { offset: found, committedAt: committedAt as bigint };
    });
    return survivor;
  }

  private async removeBefore(table: StreamTable, retainsFrom: bigint): Promise<void> {
    const { committer, rows: engine } = this.database;
    const rows = scanTable(asStored(table));
    const where = [comparison('<', rows.column(STREAM_OFFSET.number), int8(retainsFrom))];
    const ids = project([rows.position], { from: rows.from, where });
    const removed = await engine.stage(ids, serverContext(committer.snapshot));
    try {
      await committer.commit({ ...NO_CHANGES, tables: [{ table, removed }], retainsFrom });
    } finally {
      await discardQuietly(engine, removed);
    }
  }
}

function least(first: bigint, ...others: bigint[]): bigint {
  let found = first;
  for (const offset of others) if (offset < found) found = offset;
  return found;
}
