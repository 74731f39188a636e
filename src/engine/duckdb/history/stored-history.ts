import { itemAt } from '../../../errors/assert.ts';
import { type Oid, TYPE } from '../../../types/sql-type.ts';
import type { StorageVersions } from '../../cache/storage-versions.ts';
import type { Position } from '../../engine.ts';
import { type Checksum, type History, type Inbox, type Replay, replayedStorage } from '../../history.ts';
import type { ConnectionPool } from '../connection-pool.ts';
import { translated, translateEngineError } from '../engine-errors.ts';
import type { KeyZones } from '../key-zones.ts';
import { columnName, REMOVED_AT, ROW_ID, removedRowsName, tableName } from '../names.ts';
import type { Store } from '../store/store.ts';
import type { TableSizes } from '../table-sizes.ts';
import { TableInbox } from './inbox.ts';
import { retainedBytes } from './retained-bytes.ts';
import { readBlocks } from './row-blocks.ts';

export class StoredHistory implements History {
  readonly isAvailable = true;

  private lastIncomingId = 0;

  constructor(
    private readonly pool: ConnectionPool,
    private readonly store: Store,
    private readonly sizes: TableSizes,
    private readonly zones: KeyZones,
    private readonly versions: StorageVersions,
  ) {}

  async *readRows(
    storage: Oid,
    after: Position | undefined,
    upTo: Position,
    signal: AbortSignal,
  ): AsyncIterable<Buffer> {
    const numbers = this.store.storedColumns.get(storage);
    if (!numbers) return;
    const columns = [ROW_ID, ...[...numbers].map(columnName)].join(', ');
    const sql =
      after === undefined ? printRowsAsOf(storage, columns, upTo) : printChanges(storage, columns, after, upTo);
    try {
      await this.store.backlog.catchUp([storage]);
      yield* readBlocks(this.pool, sql, signal);
    } catch (error) {
      throw signal.aborted ? signal.reason : translateEngineError(error);
    }
  }

  openInbox(maxMemoryBytes: number): Inbox {
    return new TableInbox(this.pool, () => ++this.lastIncomingId, maxMemoryBytes);
  }

  replay(replay: Replay): Promise<void> {
    const { received } = replay.inbox as TableInbox;
    const storage = [...replayedStorage(replay), ...replay.emptied, ...received.keys()];
    const apply = (): Promise<void> => translated(this.store.replay(replay, received));
    const replacesRows =
      Boolean(replay.base) || replay.emptied.size > 0 || [...received.values()].some(({ isWhole }) => isWhole);
    return this.versions
      .whileChanging(replay.base ? 'all' : storage, replacesRows ? () => this.zones.whileReplacingRows(apply) : apply)
      .finally(() => this.sizes.forget(storage));
  }

  async checksum(storage: Oid, numbers: readonly number[], asOf: Position, signal: AbortSignal): Promise<Checksum> {
    if (!this.store.storedColumns.has(storage)) return { rowCount: 0n, digest: '0' };
    const columns = [ROW_ID, ...numbers.map(columnName)].join(', ');
    // The engine's own hash takes values that compare equal for the same, such as '1 day' and '24 hours'.
    const sum = `coalesce(sum(md5_number_lower(CAST(row(${columns}) AS VARCHAR))), 0)`;
    const sql = `SELECT count(*), lower(hex(${sum})) FROM (${printRowsAsOf(storage, columns, asOf)})`;
    await translated(this.store.backlog.catchUp([storage]));
    const read = this.pool.use((connection) => connection.readAll(sql, [TYPE.int8, TYPE.text], signal), signal);
    const [rowCount, digest] = itemAt(await translated(read), 0);
    return { rowCount: rowCount as bigint, digest: digest as string };
  }

  async retainedBytes(after: Position, live: ReadonlySet<Oid>): Promise<number> {
    await translated(this.store.backlog.catchUp());
    return translated(this.pool.use((connection) => retainedBytes(connection, after, live)));
  }
}

function printRowsAsOf(storage: Oid, columns: string, asOf: Position): string {
  return `SELECT ${columns} FROM ${tableName(storage)} WHERE ${ROW_ID} <= ${asOf}
    UNION ALL SELECT ${columns} FROM ${removedRowsName(storage)} WHERE ${ROW_ID} <= ${asOf} AND ${REMOVED_AT} > ${asOf}`;
}

/** A row that was removed later than `upTo` goes as one that is still there. */
function printChanges(storage: Oid, columns: string, after: Position, upTo: Position): string {
  const isAdded = `${ROW_ID} > ${after} AND ${ROW_ID} <= ${upTo}`;
  const isRemoved = `${REMOVED_AT} <= ${upTo}`;
  return `SELECT CAST(NULL AS BIGINT) AS ${REMOVED_AT}, ${columns} FROM ${tableName(storage)} WHERE ${isAdded}
    UNION ALL SELECT CASE WHEN ${isRemoved} THEN ${REMOVED_AT} END, ${columns} FROM ${removedRowsName(storage)}
    WHERE ${REMOVED_AT} > ${after} AND (${isRemoved} OR ${isAdded})`;
}
