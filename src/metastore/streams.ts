import { SqlError } from '../errors/sql-error.ts';
import { TYPE } from '../types/sql-type.ts';
import type { MetastoreObject, Relation, Table, TableColumn } from './objects.ts';
import type { Snapshot } from './snapshot.ts';
import type { Stream } from './stream-shapes.ts';

export type StreamTable = Table & { readonly stream: Stream };

// A stream table's storage has these two beside the declared columns. Rows are stored under the numbers, which never
// change. Both are NULL until the row is committed.
export const STREAM_OFFSET: TableColumn = { number: 32001, name: 'stream_offset', type: TYPE.int8, notNull: false };
/** When the row entered this storage. Only retention reads it. */
export const STREAM_TIME: TableColumn = { number: 32002, name: 'stream_time', type: TYPE.timestamptz, notNull: false };

const storedForms = new WeakMap<Table, Table>();

export function isStreamTable(object: MetastoreObject | undefined): object is StreamTable {
  return object?.kind === 'table' && object.stream !== undefined;
}

/** In every catalog, oldest first. */
export function streamTablesOf(snapshot: Snapshot): readonly StreamTable[] {
  return snapshot.streamTables().filter(isStreamTable);
}

export function requireStreamTable(relation: Relation, location?: number): StreamTable {
  if (isStreamTable(relation)) return relation;
  throw new SqlError('wrong_object_type', `"${relation.name}" is not a stream table`, { location });
}

export function storedColumnsOf({ columns, stream }: Table): readonly TableColumn[] {
  return stream ? [...columns, STREAM_OFFSET, STREAM_TIME] : columns;
}

/** The table with all the columns of its storage. It is the same object each time. */
export function asStored(table: Table): Table {
  if (!table.stream) return table;
  const stored = storedForms.get(table) ?? { ...table, columns: storedColumnsOf(table) };
  storedForms.set(table, stored);
  return stored;
}

export function hasSameOffsets(one: StreamTable, other: MetastoreObject | undefined): other is StreamTable {
  return isStreamTable(other) && other.stream.origin.storage === one.stream.origin.storage;
}

/** `verb` is such as `delete from`. */
export function appendOnly(verb: string, { name }: Table): SqlError {
  return new SqlError('wrong_object_type', `cannot ${verb} stream table "${name}"`, {
    detail: 'A stream table is append-only.',
  });
}

export function offsetPassed({ name }: Table, offset: bigint, first: bigint): SqlError {
  return new SqlError('snapshot_too_old', `offset ${offset} of stream table "${name}" is no longer retained`, {
    detail: `The first offset that is retained is ${first}.`,
  });
}
