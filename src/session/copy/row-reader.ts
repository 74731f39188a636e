import { setImmediate as yieldTurn } from 'node:timers/promises';
import type { ColumnBlock, RowSink } from '../../engine/columns/column-block.ts';
import { Unpacker } from '../../engine/columns/packed-rows.ts';
import { required } from '../../errors/assert.ts';
import type { TypeContext } from '../../types/codec.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import {
  COPY_BATCH_BYTES,
  COPY_BATCH_ROWS,
  COPY_BLOCK_BYTES_PER_TURN,
  COPY_BYTES_FOR_BLOCK,
  COPY_BYTES_PER_TURN,
} from '../limits.ts';
import { type ReadAheadSizes, readAhead } from './segments/read-ahead.ts';
import type { LeadingLines, SegmentFormat } from './segments/segment-reader.ts';

/** What COPY FROM reads its rows for. */
export interface CopyTarget {
  readonly table: string;
  readonly columns: readonly { readonly name: string; readonly type: SqlType }[];
  readonly context: TypeContext;
}

/** Turns one format's bytes into rows, which gather in `rows` until they are taken from there. */
export interface RowReader {
  readonly rows: Row[];
  push(chunk: Buffer): void;
  /** Writes what it can straight into the block, before any rows that it leaves in `rows`. Returns the bytes taken. */
  pushInto?(block: ColumnBlock, chunk: Buffer): number;
  /** Present if lines can be read ahead of their turn, into blocks. */
  segmentFormat?(): SegmentFormat | undefined;
  /** Counts them as read. False if they turn out not to begin where a line does, or not to end as lines do. */
  accept?(lines: LeadingLines): boolean;
  finish(): void;
  /** The line on which a row ended, by its number from 1, if that is known. */
  lineOf(rowNumber: number): number | undefined;
}

/** Asks for a chunk only when the sink has taken the rows before it, so a slow load slows its client. */
export async function readInto(
  sink: RowSink,
  chunks: AsyncIterable<Buffer>,
  reader: RowReader,
  sizes?: ReadAheadSizes,
): Promise<void> {
  const { rows } = reader;
  let byteCount = 0;
  let totalBytes = 0;
  let hasAskedForBlock = false;
  for await (const { bytes, leading } of readAhead(chunks, () => sink.block && reader.segmentFormat?.(), sizes)) {
    const isAccepted = leading && reader.accept?.(leading);
    if (isAccepted) await addToBlocks(sink, new Unpacker(leading.rows));
    const chunk = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).subarray(
      isAccepted ? leading.byteCount : 0,
    );
    totalBytes += chunk.length;
    if (!hasAskedForBlock && reader.pushInto && totalBytes >= COPY_BYTES_FOR_BLOCK) {
      hasAskedForBlock = true;
      // The rows so far go before any that are written straight into the block.
      await sink.add(rows.splice(0));
      await sink.preferBlock?.();
    }
    // One message can be large, and its rows take many times its size.
    for (let start = 0; start < chunk.length; ) {
      if (start > 0) await yieldTurn();
      const { block } = sink;
      const piece = chunk.subarray(start, start + (block ? COPY_BLOCK_BYTES_PER_TURN : COPY_BYTES_PER_TURN));
      const taken = push(reader, piece, block);
      start += taken;
      byteCount += taken;
      if (rows.length >= COPY_BATCH_ROWS || (rows.length > 0 && (block || byteCount >= COPY_BATCH_BYTES))) {
        byteCount = 0;
        await sink.add(rows.splice(0));
      }
      if (sink.block?.isFull) await sink.makeRoom();
    }
  }
  reader.finish();
  await sink.add(rows.splice(0));
}

async function addToBlocks(sink: RowSink, rows: Unpacker): Promise<void> {
  while (!rows.isDone) {
    rows.fill(required(sink.block, 'a block for rows that were read ahead'));
    await sink.makeRoom();
  }
}

function push(reader: RowReader, piece: Buffer, block: ColumnBlock | undefined): number {
  if (block && reader.pushInto) return reader.pushInto(block, piece);
  reader.push(piece);
  return piece.length;
}
