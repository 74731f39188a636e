import type { Oid } from '../../types/sql-type.ts';
import type { StoredTable } from './layout/stored-table.ts';
import { partitionName, tableName } from './names.ts';

/** The query for the bytes that a storage takes on all nodes, without its indexes. */
export function printTableSize(storage: Oid, { spread, partitions }: StoredTable): string {
  const names = [tableName(storage), ...partitions.map((_, index) => partitionName(storage, index + 1))];
  const measure = spread ? 'citus_table_size' : 'pg_table_size';
  return `SELECT sum(${measure}(part)) FROM unnest('{${names}}'::regclass[]) AS part`;
}
