import { badOption, type SluiceError, wholeNumber } from '../errors.ts';
import type { WriteMode } from './row-format.ts';

const MEBIBYTE = 1024 * 1024;

export interface ReplicaWait {
  /** How long the end waits for replicas to hold every row. */
  readonly replicaWaitMs?: number;
}

export interface WriterOptions<Row> extends WriteMode, ReplicaWait {
  readonly connections?: number;
  /** A connection sends a batch when it has this many rows, or when the first has waited `flushMs`. */
  readonly batchRows?: number;
  readonly flushMs?: number;
  /** With this many rows or bytes waiting, `write` makes its caller wait. */
  readonly maxPendingRows?: number;
  readonly maxPendingBytes?: number;
  /** Past this many rows that `takeUnwritten` has not been asked for, the writer stops. */
  readonly maxUnwrittenRows?: number;
  /** For written rows that a failover could still lose. */
  readonly resendBufferBytes?: number;
  /** Under this name the server keeps how many rows it has been given, which a later writer finds as `nextRow`. */
  readonly resumeAs?: string;
  /** Makes the object whose properties are the table's columns. */
  readonly toColumns?: (row: Row) => object;
  /** Called when a row has been committed, or with the reason when it will not be. */
  readonly onRow?: (row: Row, error: SluiceError | undefined) => void;
}

export interface WriterLimits {
  readonly connections: number;
  readonly batchRows: number;
  readonly batchBytes: number;
  readonly flushMs: number;
  readonly maxPendingRows: number;
  readonly maxPendingBytes: number;
  readonly maxUnwrittenRows: number;
  readonly resendBufferBytes: number;
  readonly replicaWaitMs: number;
}

export function limitsOf<Row>(options: WriterOptions<Row>): WriterLimits {
  const connections = wholeNumber('connections', options.connections ?? 1, 1, 64);
  if (options.resumeAs !== undefined && connections > 1) throw badOption('a writer with resumeAs has one connection');
  return {
    connections,
    // Only a heavy load fills a batch, and a large one costs the server a third as much for each row.
    batchRows: wholeNumber('batchRows', options.batchRows ?? 32_768, 1),
    batchBytes: 16 * MEBIBYTE,
    flushMs: wholeNumber('flushMs', options.flushMs ?? 10, 0),
    maxPendingRows: wholeNumber('maxPendingRows', options.maxPendingRows ?? 131_072, 1),
    maxPendingBytes: wholeNumber('maxPendingBytes', options.maxPendingBytes ?? 64 * MEBIBYTE, 1),
    maxUnwrittenRows: wholeNumber('maxUnwrittenRows', options.maxUnwrittenRows ?? 100_000, 0),
    resendBufferBytes: wholeNumber('resendBufferBytes', options.resendBufferBytes ?? 256 * MEBIBYTE, 0),
    replicaWaitMs: replicaWaitOf(options),
  };
}

export function replicaWaitOf({ replicaWaitMs = 5000 }: ReplicaWait): number {
  return wholeNumber('replicaWaitMs', replicaWaitMs, 0);
}
