import type { SqlType } from '../../types/sql-type.ts';
import { storageTypeOf } from '../duckdb/storage-type.ts';

export const ROW_ID_BYTES = 8;
const WIDEST_SHORT_DECIMAL = 18;
const WIDTHS: Readonly<Record<string, number>> = {
  BOOLEAN: 1,
  SMALLINT: 2,
  INTEGER: 4,
  UINTEGER: 4,
  FLOAT: 4,
  DATE: 4,
  BIGINT: 8,
  DOUBLE: 8,
  TIME: 8,
  TIMESTAMP: 8,
  TIMESTAMPTZ: 8,
  timetz: 12,
  UUID: 16,
  INTERVAL: 16,
};

/** What a value counts for in a table's size, on any engine. Undefined where that is its length. */
export function valueWidthOf(type: SqlType): number | undefined {
  const storage = storageTypeOf(type);
  if (storage.kind === 'DECIMAL') return storage.precision > WIDEST_SHORT_DECIMAL ? 16 : 8;
  return WIDTHS[storage.kind];
}
