// Indexes in the cluster only make look-ups quick. None is unique, and none can refuse a row.
import type { Table, TableColumn } from '../../../metastore/objects.ts';
import type { Snapshot } from '../../../metastore/snapshot.ts';
import { OID, type Oid } from '../../../types/sql-type.ts';
import { columnName, REMOVED_AT, ROW_ID, tableName } from '../names.ts';
import { storedTypeOf } from '../stored-type.ts';

/** Stands for the index on a table's sort columns. */
const SORT_INDEX = 0;

/** A B-tree refuses long values, which these never are. */
const SHORT_TYPES: ReadonlySet<Oid> = new Set([
  ...[OID.bool, OID.char, OID.int2, OID.int4, OID.int8, OID.oid, OID.float4, OID.float8, OID.uuid, OID.inet, OID.cidr],
  ...[OID.date, OID.time, OID.timetz, OID.timestamp, OID.timestamptz, OID.interval],
]);

export function printOwnIndexes(storage: Oid): string[] {
  const name = tableName(storage);
  return [
    `CREATE INDEX ${name}_rows ON ${name} (${ROW_ID})`,
    `CREATE INDEX ${name}_removed ON ${name} (${REMOVED_AT}) WHERE ${REMOVED_AT} IS NOT NULL`,
  ];
}

/** By the OID of each index that the cluster can help with, what follows the table's name in CREATE INDEX. */
export function wantedIndexes(table: Table, snapshot: Snapshot): Map<Oid, string> {
  const keyed = snapshot.indexesOf(table.oid).map(({ oid, keys }) => ({
    oid,
    numbers: keys.flatMap(({ expression }) => (expression.kind === 'column' ? [expression.id] : [])),
  }));
  const wanted = new Map<Oid, string>();
  for (const { oid, numbers } of [...keyed, { oid: SORT_INDEX, numbers: table.layout?.sortColumns ?? [] }]) {
    const method = printMethod(numbers.flatMap((key) => table.columns.filter(({ number }) => number === key)));
    if (method) wanted.set(oid, method);
  }
  return wanted;
}

function printMethod(columns: readonly TableColumn[]): string | undefined {
  const short = columns.filter(({ type }) => SHORT_TYPES.has(storedTypeOf(type).oid));
  if (short.length > 0) return `(${short.map(({ number }) => columnName(number)).join(', ')})`;
  const text = columns.find(({ type }) => storedTypeOf(type).oid === OID.text);
  return text && `USING spgist (${columnName(text.number)})`;
}
