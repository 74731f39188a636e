import type { Table, TableColumn } from '../../metastore/objects.ts';
import { OID, type Oid } from '../../types/sql-type.ts';
import { ROW_ID_BYTES, valueWidthOf } from '../common/value-width.ts';
import type { ConnectionPool } from './connections/connection-pool.ts';
import type { StoredTable } from './layout/stored-table.ts';
import { columnName, partitionName, REMOVED_AT, tableName } from './names.ts';

/** Tools ask for sizes as they connect, and a scan of more would keep them waiting. */
const MAX_SCANNED_BYTES = 64n * 2n ** 20n;

/** The bytes of a small table's values, as on the embedded engine. For a large one, its room on all nodes. */
export async function measureTable(
  { storage, columns }: Table,
  stored: StoredTable | undefined,
  pool: ConnectionPool,
  signal: AbortSignal,
): Promise<bigint> {
  if (!stored) return 0n;
  const sumOf = async (sql: string): Promise<bigint> =>
    (await pool.run(sql, signal)).flat().reduce((sum, bytes) => sum + BigInt(bytes ?? 0), 0n);
  const room = await sumOf(printRoom(storage, stored));
  if (room > MAX_SCANNED_BYTES) return room;
  const parts = [
    `count(*) * ${ROW_ID_BYTES}`,
    ...columns.filter(({ number }) => stored.columns.has(number)).map(printBytes),
  ];
  return sumOf(`SELECT ${parts.join(', ')} FROM ${tableName(storage)} WHERE ${REMOVED_AT} IS NULL`);
}

function printRoom(storage: Oid, { spread, partitions }: StoredTable): string {
  const names = [tableName(storage), ...partitions.map((_, index) => partitionName(storage, index + 1))];
  return `SELECT ${spread ? 'citus_table_size' : 'pg_table_size'}(part) FROM unnest('{${names}}'::regclass[]) AS part`;
}

function printBytes({ number, type }: TableColumn): string {
  const [column, width] = [columnName(number), valueWidthOf(type)];
  if (width) return `count(${column}) * ${width}`;
  return `sum(octet_length(${column}${type.oid === OID.bytea ? '' : '::text'}))`;
}
