import type pg from 'pg';
import type { Table } from '../../../metastore/objects.ts';
import type { StagedRows } from '../../../sql/plan/query.ts';
import type { Oid } from '../../../types/sql-type.ts';

/** What each connection has from its start. A statement changes only the time zone, and only for its transaction. */
export const SESSION_SETTINGS: Readonly<Record<string, string>> = {
  TimeZone: 'UTC',
  DateStyle: 'ISO, MDY',
  IntervalStyle: 'postgres',
  extra_float_digits: '1',
  bytea_output: 'hex',
  client_encoding: 'UTF8',
  lc_monetary: 'C',
  lc_numeric: 'C',
  lc_time: 'C',
};

export interface Lease {
  readonly client: pg.ClientBase;
  /** Asks the server to stop the running statement. It never fails. */
  cancel(): Promise<void>;
  /** One that is not reusable may be in the middle of a statement, and must be closed. */
  release(isReusable: boolean): void;
}

/** Where staged rows lie. Those that are in memory are found through the helper's `held`. */
export interface StagedPlaces {
  /** Whether the helper can read them. If not, they are in the cluster. */
  isInHelper(rows: StagedRows): boolean;
  /** Their table in the cluster, with `ORDINAL` and the staged columns. It can have more rows after theirs. */
  tableOf(rows: StagedRows): string;
  /** Makes that table hold them, if it does not yet. */
  upload(rows: StagedRows, signal: AbortSignal): Promise<void>;
}

/** What reading needs of the engine. */
export interface Cluster {
  readonly isCitus: boolean;
  /** Whether the database's own collation and character classes are those of the C locale. */
  readonly hasCLocale: boolean;
  /** A private folder for the rest of a result that has to give up its connection. */
  readonly spoolDirectory: string;
  readonly staged: StagedPlaces;
  /** The numbers of the columns that a storage has. Undefined if it has not been made. */
  storedColumns(storage: Oid): ReadonlySet<number> | undefined;
  /** For pg_table_size and its kin. */
  sizeOf(table: Table, signal: AbortSignal): Promise<bigint>;
  lease(signal: AbortSignal): Promise<Lease>;
  /** To the server's log. */
  warn(message: string): void;
}
