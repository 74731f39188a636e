import type { ByteWriter } from '../../bytes/byte-writer.ts';
import type { Notice, SqlError } from '../../errors/sql-error.ts';
import type { Column } from './column-types.ts';
import type { ResponseBody } from './response-body.ts';

/** Writes one value, given as the UTF-8 of its text between `start` and `end`. */
export type CellWriter = (source: Buffer, start: number, end: number, out: ByteWriter) => void;

/** How the rows of one result are written. Commas stand between cells. */
export interface RowLayout {
  readonly cells: readonly CellWriter[];
  readonly nullText: string;
  readonly rowStart: string;
  readonly rowEnd: string;
}

export interface Completion {
  readonly tag: string;
  /** Null if the statement counts no rows. */
  readonly rowCount: number | null;
  /** Set if `maxRows` kept some back. */
  readonly truncated?: true;
}

export interface ConnectionState {
  readonly transaction: 'idle' | 'open' | 'failed';
  readonly catalog: string | null;
}

/** One response. It starts, has any number of statements and notices, and then ends or fails. */
export interface ResultFormat {
  readonly body: ResponseBody;
  start(processId: number): void;
  /** Comes before a statement runs, if the client has asked. */
  statement?(isRepeatable: boolean): void;
  columns(columns: readonly Column[]): RowLayout;
  /** Comes before each row. */
  beginRow(): void;
  /** Comes after each run of rows, before anything else is written or sent. */
  endRows(): void;
  complete(completion: Completion): void;
  notice(notice: Notice): void;
  end(state: ConnectionState): void;
  fail(error: SqlError, state: ConnectionState): void;
}
