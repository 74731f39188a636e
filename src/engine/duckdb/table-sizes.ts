import type { Table, TableColumn } from '../../metastore/objects.ts';
import { type Oid, type SqlType, TYPE } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { ROW_ID_BYTES, valueWidthOf } from '../common/value-width.ts';
import type { ConnectionPool } from './connection-pool.ts';
import { columnName, tableName } from './names.ts';
import { storageTypeOf } from './storage-type.ts';
import type { StoredColumns } from './store/store.ts';

interface Measurement {
  readonly columns: readonly TableColumn[];
  bytes?: bigint;
}

/**
 * The bytes that a table's committed values take before compression. The engine's blocks are shared among tables, and
 * hold nothing that was written since its last checkpoint, so they are no measure.
 */
export class TableSizes {
  /** At most one for each stored table, kept until that is written. */
  private readonly measurements = new Map<Oid, Measurement>();
  private readonly rowCounts = new Map<Oid, number>();

  constructor(
    private readonly pool: ConnectionPool,
    private readonly storedColumns: StoredColumns,
  ) {}

  async measure({ storage, columns }: Table, signal: AbortSignal): Promise<bigint> {
    const stored = this.storedColumns.get(storage);
    if (!stored) return 0n;
    const known = this.measurements.get(storage);
    if (known?.columns === columns && known.bytes !== undefined) return known.bytes;
    // It is entered first, so that a commit during the scan discards it.
    const measurement: Measurement = { columns };
    this.measurements.set(storage, measurement);
    const parts = [`count(*) * ${ROW_ID_BYTES}`, ...columns.filter(({ number }) => stored.has(number)).map(bytesOf)];
    const sql = `SELECT CAST(list_sum([${parts.join(', ')}]) AS BIGINT) FROM ${tableName(storage)}`;
    const rows = await this.pool.use((connection) => connection.readAll(sql, [TYPE.int8], signal), signal);
    measurement.bytes = rows[0]?.[0] as bigint;
    return measurement.bytes;
  }

  /** For planning, so undefined if the query fails. That is for the statement which reads its rows to report. */
  async survey(sql: string, types: readonly SqlType[], signal: AbortSignal): Promise<Row | undefined> {
    try {
      return (await this.pool.use((connection) => connection.readAll(sql, types, signal), signal))[0];
    } catch (error) {
      if (signal.aborted) throw error;
      return undefined;
    }
  }

  async countRows(fromClause: string, signal: AbortSignal): Promise<number> {
    return Number((await this.survey(`SELECT count(*) ${fromClause}`, [TYPE.int8], signal))?.[0] ?? 0);
  }

  /** For planning too: a commit during the count can leave it behind until the next one. */
  async countStoredRows(storage: Oid, signal: AbortSignal): Promise<number> {
    if (!this.storedColumns.has(storage)) return 0;
    const count = this.rowCounts.get(storage) ?? (await this.countRows(`FROM ${tableName(storage)}`, signal));
    this.rowCounts.set(storage, count);
    return count;
  }

  forget(changed: readonly Oid[]): void {
    for (const storage of changed) {
      this.measurements.delete(storage);
      this.rowCounts.delete(storage);
    }
  }
}

function bytesOf({ number, type }: TableColumn): string {
  const column = columnName(number);
  const storage = storageTypeOf(type);
  if (storage.kind === 'BLOB') return `sum(octet_length(${column}))`;
  const width = valueWidthOf(type);
  if (width) return `count(${column}) * ${width}`;
  return `sum(strlen(CAST(${column}${storage.kind === 'array' ? '.e' : ''} AS VARCHAR)))`;
}
