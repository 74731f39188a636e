import { setImmediate as yieldTurn } from 'node:timers/promises';
import { ByteWriter } from '../../bytes/byte-writer.ts';
import type { ClientEncoding } from '../../bytes/client-text.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { EncodedRows, FieldDescription, ResultSink } from '../gateway.ts';
import { NULL_LENGTH } from '../rows/fields.ts';

/** Each value as PostgreSQL prints it. */
export type TextRow = readonly (string | null)[];

/**
 * Takes what a run gives. The statement waits for a promise from here, until it is cancelled or timed out. To stop it,
 * throw a `SqlError`: anything else counts as a bug.
 */
export interface ResultHandler {
  readonly foresee?: ResultSink['foresee'];
  /** Begins the result of a statement that returns rows, even none. */
  describe?(fields: readonly FieldDescription[]): void;
  /** Without this, rows are computed and dropped. */
  rows?(rows: readonly TextRow[]): void | Promise<void>;
  /** In place of `rows`, for a handler that reads the bytes itself. It must stop when `signal` aborts. */
  encodedRows?(rows: EncodedRows, signal: AbortSignal): Promise<void>;
  /** Ends each statement. The last one's comes after the commit. */
  complete?(tag: string): void;
  /** The data of COPY FROM STDIN, which is refused without this. */
  copyIn?(signal: AbortSignal): AsyncIterable<Buffer>;
  /** The data of COPY TO STDOUT, which is refused without this. */
  copyOut?(lines: readonly (string | Buffer)[]): void | Promise<void>;
}

/** The rows of one call of `rows` stop after this much text. */
const HANDED_BYTES = 256 * 1024;
const LENGTH_BYTES = 4;

export function handlerSink(handler: ResultHandler, encoding: () => ClientEncoding): ResultSink {
  const ignore = (): void => {};
  return {
    foresee: handler.foresee,
    describe: (fields) => handler.describe?.(fields),
    complete: (tag) => handler.complete?.(tag),
    suspended: ignore,
    emptyQuery: ignore,
    endCopyOut: ignore,

    async rows(rows, signal) {
      if (handler.encodedRows) return handler.encodedRows(rows, signal);
      for (let next = 0; handler.rows && next < rows.rowCount; ) {
        const texts = readRows(rows, next, encoding());
        next += texts.length;
        await untilAborted(handler.rows(texts), signal);
      }
      // Cached rows and a handler that never waits would keep the thread from other connections.
      if (rows.rowCount > 1) await yieldTurn();
    },

    copyIn(_format, _columnCount, signal) {
      if (!handler.copyIn) throw noCopy('COPY FROM STDIN');
      return handler.copyIn(signal);
    },

    beginCopyOut() {
      if (!handler.copyOut) throw noCopy('COPY TO STDOUT');
    },

    copyOut: (lines, signal) => untilAborted(handler.copyOut?.(lines), signal),
  };
}

function noCopy(form: string): SqlError {
  return new SqlError('feature_not_supported', `${form} is not supported without a PostgreSQL client`);
}

function readRows(rows: EncodedRows, first: number, encoding: ClientEncoding): TextRow[] {
  const writer = new ByteWriter();
  let end = first;
  while (end < rows.rowCount && writer.length < HANDED_BYTES) rows.writeRow(end++, writer);

  const { buffer } = writer;
  let offset = 0;
  const readField = (): string | null => {
    const length = buffer.readInt32BE(offset);
    offset += LENGTH_BYTES;
    if (length === NULL_LENGTH) return null;
    const start = offset;
    offset += length;
    return encoding ? encoding.decode(buffer.subarray(start, offset)) : buffer.toString('utf8', start, offset);
  };
  const texts: TextRow[] = [];
  for (let row = first; row < end; row++) {
    const fields: (string | null)[] = [];
    while (fields.length < rows.fieldCount) fields.push(readField());
    texts.push(fields);
  }
  return texts;
}

async function untilAborted(work: void | Promise<void>, signal: AbortSignal): Promise<void> {
  if (!work) return signal.throwIfAborted();
  let onAbort = (): void => {};
  const aborted = new Promise<never>((_resolve, reject) => {
    onAbort = () => reject(signal.reason);
  });
  if (signal.aborted) onAbort();
  signal.addEventListener('abort', onAbort);
  await Promise.race([work, aborted]).finally(() => signal.removeEventListener('abort', onAbort));
}
