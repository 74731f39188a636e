import type { Table } from '../../../metastore/objects.ts';
import { STREAM_OFFSET, STREAM_TIME } from '../../../metastore/streams.ts';
import type { Oid } from '../../../types/sql-type.ts';
import type { Position, TableChange } from '../../engine.ts';
import type { Layout } from '../../history.ts';
import { columnName, REMOVED_AT, ROW_ID, removedRowsName, stagedColumnName, tableName } from '../names.ts';
import type { HeldRows } from '../staging/held-rows.ts';
import { typeSql } from '../storage-type.ts';

/** The statements that give a table's storage all of its columns. `stored` is undefined if it does not exist yet. */
export function printLayoutChange(table: Layout, stored: ReadonlySet<number> | undefined): string[] {
  const [live, removed] = [tableName(table.storage), removedRowsName(table.storage)];
  const missing = table.columns
    .filter(({ number }) => !stored?.has(number))
    .map(({ number, type }) => `${columnName(number)} ${typeSql(type)}`);
  if (stored) {
    return missing.flatMap((column) => [live, removed].map((name) => `ALTER TABLE ${name} ADD COLUMN ${column}`));
  }
  const columns = [`${ROW_ID} BIGINT`, ...missing].join(', ');
  return [`CREATE TABLE ${live} (${columns})`, `CREATE TABLE ${removed} (${REMOVED_AT} BIGINT, ${columns})`];
}

export function printDrop(storage: Oid): string[] {
  return [`DROP TABLE ${tableName(storage)}`, `DROP TABLE ${removedRowsName(storage)}`];
}

/**
 * The statements that move a change's rows. The added rows get the ids that follow `lastId`. The removed ones are kept
 * if there is a position to mark them with.
 */
export function printRowChange(
  change: TableChange,
  lastId: Position,
  position: Position | undefined,
  held: HeldRows,
): string[] {
  const removed = change.removed?.rowCount ? held.printRowIds(change.removed) : undefined;
  return [...printRemoval(change.table, removed, position), ...printAddition(change, removed, lastId, held)];
}

function printRemoval({ storage }: Table, removed: string | undefined, position: Position | undefined): string[] {
  if (!removed) return [];
  const rows = `FROM ${tableName(storage)} WHERE ${ROW_ID} IN (${removed})`;
  if (position === undefined) return [`DELETE ${rows}`];
  return [`INSERT INTO ${removedRowsName(storage)} SELECT ${position}, * ${rows}`, `DELETE ${rows}`];
}

function printAddition(
  { table, added, stamps }: TableChange,
  removed: string | undefined,
  lastId: Position,
  held: HeldRows,
): string[] {
  if (!added?.rows.rowCount) return [];
  const live = new Set(table.columns.map(({ number }) => number));
  const columns = added.columnNumbers.flatMap((number, index) =>
    live.has(number) ? [`${stagedColumnName(index)} AS ${columnName(number)}`] : [],
  );
  if (stamps) {
    columns.push(
      `CAST(${stamps.firstOffset} AS BIGINT) + rowid AS ${columnName(STREAM_OFFSET.number)}`,
      `make_timestamptz(${stamps.committedAt}) AS ${columnName(STREAM_TIME.number)}`,
    );
  }
  const values = [`${lastId + 1n} + rowid AS ${ROW_ID}`, ...columns].join(', ');
  const rows = `SELECT ${values} FROM ${held.printRows(added.rows)}`;
  const kept = removed ? `${rows} AND -1 - rowid NOT IN (${removed}) ORDER BY rowid` : rows;
  return [`INSERT INTO ${tableName(table.storage)} BY NAME ${kept}`];
}
