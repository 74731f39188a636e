// Puts many small commits into the tables at once, as if each had been stored by itself.
import { setTimeout as sleep } from 'node:timers/promises';
import { required } from '../../../errors/assert.ts';
import { STREAM_OFFSET, STREAM_TIME } from '../../../metastore/streams.ts';
import type { Oid } from '../../../types/sql-type.ts';
import type { Row, Value } from '../../../types/value.ts';
import type { Position } from '../../engine.ts';
import type { Connection } from '../connection.ts';
import { REMOVED_AT, ROW_ID, removedRowsName, tableName } from '../names.ts';
import type { StorageType } from '../storage-type.ts';
import { ROWS_PER_CHUNK } from '../vectors/layout.ts';
import { type ColumnValues, TableAppender } from '../vectors/table-appender.ts';
import { logColumnsOf } from './log.ts';
import type { RowChange, RowColumn, RowCommit } from './row-commit.ts';
import type { StoredColumns } from './store.ts';

const BIGINT: StorageType = { kind: 'BIGINT' };
/** Appending blocks the gateway's thread. A commit takes several turns of it, so merely yielding one would not do. */
const PAUSE_MS = 1;

interface AddedRows {
  readonly ids: bigint[];
  readonly rows: Row[];
  /** These two are empty unless it is a stream table. */
  readonly offsets: bigint[];
  readonly times: bigint[];
}

/** No definition changes while commits wait, so all changes to one storage have the same columns. */
interface StorageChanges {
  readonly columns: readonly RowColumn[];
  readonly changes: RowChange[];
  readonly removedAt: Map<bigint, Position>;
}

/** Runs inside an engine transaction. It appends the new rows, and returns the statements that remove the old ones. */
export async function applyRowCommits(
  connection: Connection,
  commits: readonly RowCommit[],
  stored: StoredColumns,
  isUrgent: () => boolean,
): Promise<string[]> {
  const statements: string[] = [];
  for (const [storage, { columns, changes, removedAt }] of byStorage(commits)) {
    const numbers = [...required(stored.get(storage), `storage ${storage}`)];
    // Each flush is a statement to the engine, and costs as much as appending a piece. So there is one, at the end.
    const appender = new TableAppender(connection, tableName(storage));
    try {
      for (const { live, gone, isLast } of splitAdded(changes, removedAt, isUrgent)) {
        appender.appendColumns(columnValuesOf(live, columns, numbers), live.ids.length);
        // A row that came and went never enters the table.
        const positions = { type: BIGINT, values: gone.ids.map((id) => removedAt.get(id) as Value) };
        const goneValues = [positions, ...columnValuesOf(gone, columns, numbers)];
        append(connection, removedRowsName(storage), goneValues, gone.ids.length);
        for (const id of gone.ids) removedAt.delete(id);
        if (!isLast) await sleep(PAUSE_MS);
      }
      appender.flush();
    } finally {
      appender.close();
    }
    statements.push(...printRemovals(storage, removedAt));
  }
  append(connection, 'log', logColumnsOf(commits.map(({ entry }) => entry)), commits.length);
  return statements;
}

function byStorage(commits: readonly RowCommit[]): Map<Oid, StorageChanges> {
  const gathered = new Map<Oid, StorageChanges>();
  for (const { entry, changes } of commits) {
    for (const change of changes) {
      const all: StorageChanges = gathered.get(change.storage) ?? {
        columns: change.columns,
        changes: [],
        removedAt: new Map(),
      };
      gathered.set(change.storage, all);
      all.changes.push(change);
      // Two commits can replace the same duplicate, and it went with the first.
      for (const id of change.removed) all.removedAt.set(id, all.removedAt.get(id) ?? entry.position);
    }
  }
  return gathered;
}

/** In pieces of a chunk, for as long as nobody waits for the rest. */
function* splitAdded(
  changes: readonly RowChange[],
  removedAt: ReadonlyMap<bigint, Position>,
  isUrgent: () => boolean,
): Generator<{ live: AddedRows; gone: AddedRows; isLast: boolean }> {
  let [live, gone] = [noRows(), noRows()];
  for (const { added, firstId, stamps } of changes) {
    let id = firstId;
    let offset = stamps?.firstOffset ?? 0n;
    for (const row of added) {
      if (live.ids.length === ROWS_PER_CHUNK && !isUrgent()) {
        yield { live, gone, isLast: false };
        [live, gone] = [noRows(), noRows()];
      }
      const place = removedAt.size > 0 && removedAt.has(id) ? gone : live;
      place.ids.push(id++);
      place.rows.push(row);
      if (!stamps) continue;
      place.offsets.push(offset++);
      place.times.push(stamps.committedAt);
    }
  }
  yield { live, gone, isLast: true };
}

function noRows(): AddedRows {
  return { ids: [], rows: [], offsets: [], times: [] };
}

/** The storage keeps the columns that were dropped, and they get no values. */
function columnValuesOf(
  { ids, rows, offsets, times }: AddedRows,
  columns: readonly RowColumn[],
  storedNumbers: readonly number[],
): (ColumnValues | undefined)[] {
  const stored = storedNumbers.map((storedNumber) => {
    const index = columns.findIndex(({ number }) => number === storedNumber);
    const column = columns[index];
    if (column?.number === STREAM_OFFSET.number) return { type: column.type, values: offsets };
    if (column?.number === STREAM_TIME.number) return { type: column.type, values: times };
    return column && { type: column.type, values: rows.map((row) => row[index] as Value) };
  });
  return [{ type: BIGINT, values: ids }, ...stored];
}

function append(
  connection: Connection,
  table: string,
  columns: readonly (ColumnValues | undefined)[],
  rowCount: number,
): void {
  if (rowCount === 0) return;
  const appender = new TableAppender(connection, table);
  try {
    appender.appendColumns(columns, rowCount);
    appender.flush();
  } finally {
    appender.close();
  }
}

function printRemovals(storage: Oid, removedAt: ReadonlyMap<bigint, Position>): string[] {
  if (removedAt.size === 0) return [];
  // One text is parsed far faster than as many constants.
  const listed = (values: Iterable<bigint>): string => `unnest(CAST('[${[...values].join(',')}]' AS BIGINT[]))`;
  const gone = `(SELECT ${listed(removedAt.values())} AS ${REMOVED_AT}, ${listed(removedAt.keys())} AS ${ROW_ID})`;
  const live = tableName(storage);
  return [
    `INSERT INTO ${removedRowsName(storage)} SELECT ${REMOVED_AT}, ${live}.* FROM ${live} JOIN ${gone} USING (${ROW_ID})`,
    `DELETE FROM ${live} WHERE ${ROW_ID} IN (SELECT ${listed(removedAt.keys())})`,
  ];
}
