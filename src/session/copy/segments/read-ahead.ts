import { availableParallelism } from 'node:os';
import { setImmediate as yieldTurn } from 'node:timers/promises';
import { COPY_BYTES_FOR_THREADS, COPY_SEGMENT_BYTES, MAX_THREADS_PER_COPY } from '../../limits.ts';
import { NEWLINE } from '../characters.ts';
import { type Segment, type SegmentFormat, SegmentReader } from './segment-reader.ts';
import { SegmentThread } from './segment-thread.ts';

export interface ReadAheadSizes {
  /** A load gets threads after this many bytes. */
  readonly firstBytes: number;
  readonly segmentBytes: number;
  readonly threads: number;
}

const DEFAULT_SIZES: ReadAheadSizes = {
  firstBytes: COPY_BYTES_FOR_THREADS,
  segmentBytes: COPY_SEGMENT_BYTES,
  threads: Math.min(availableParallelism() - 1, MAX_THREADS_PER_COPY),
};
const SEGMENTS_AHEAD_PER_READER = 3;

/** Gives the same bytes in the same order. Those of a large load come in segments, which several threads have read. */
export async function* readAhead(
  chunks: AsyncIterable<Buffer>,
  format: () => SegmentFormat | undefined,
  sizes: ReadAheadSizes = DEFAULT_SIZES,
): AsyncIterable<Segment> {
  let readers: SegmentReaders | undefined;
  let bytesLeft = sizes.threads > 0 ? sizes.firstBytes : Number.POSITIVE_INFINITY;
  try {
    for await (const chunk of chunks) {
      if (readers) {
        yield* readers.add(chunk);
        continue;
      }
      yield { bytes: chunk };
      bytesLeft -= chunk.length;
      if (bytesLeft > 0) continue;
      bytesLeft = Number.POSITIVE_INFINITY;
      const known = format();
      readers = known && new SegmentReaders(known, sizes);
    }
    if (readers) yield* readers.finish();
  } finally {
    await readers?.close();
  }
}

interface Reading {
  readonly segment: Promise<Segment>;
  isDone: boolean;
}

/** A segment goes to a thread that is free, and is else read on this one. */
class SegmentReaders {
  private readonly threads: readonly SegmentThread[];
  private readonly own: SegmentReader;
  private readonly readings: Reading[] = [];
  private gathered: Buffer<ArrayBuffer>;
  private length = 0;

  constructor(format: SegmentFormat, sizes: ReadAheadSizes) {
    this.own = new SegmentReader(format);
    this.gathered = Buffer.allocUnsafeSlow(sizes.segmentBytes);
    this.threads = SegmentThread.startSome(sizes.threads, format);
  }

  async *add(chunk: Buffer): AsyncIterable<Segment> {
    for (let start = 0; start < chunk.length; ) {
      const count = chunk.copy(this.gathered, this.length, start);
      start += count;
      this.length += count;
      if (this.length < this.gathered.length) return;
      this.begin(this.cutSegment());
      // The threads' answers come in a turn of their own, as do the calls of other connections.
      await yieldTurn();
      yield* this.take(SEGMENTS_AHEAD_PER_READER * (this.threads.length + 1));
    }
  }

  async *finish(): AsyncIterable<Segment> {
    yield* this.take(0);
    yield { bytes: this.gathered.subarray(0, this.length) };
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.close()));
  }

  /** Up to the last newline, or all of it inside a longer line. */
  private cutSegment(): Buffer<ArrayBuffer> {
    const full = this.gathered;
    const end = full.lastIndexOf(NEWLINE) + 1 || full.length;
    this.gathered = Buffer.allocUnsafeSlow(full.length);
    this.length = full.copy(this.gathered, 0, end);
    return full.subarray(0, end);
  }

  private begin(bytes: Buffer<ArrayBuffer>): void {
    const hasLines = bytes.at(-1) === NEWLINE;
    const thread = hasLines ? this.threads.find(({ isFree }) => isFree) : undefined;
    if (!thread) {
      this.readings.push({ segment: Promise.resolve(hasLines ? this.own.read(bytes) : { bytes }), isDone: true });
      return;
    }
    const reading = { segment: thread.read(bytes), isDone: false };
    const markDone = (): void => {
      reading.isDone = true;
    };
    reading.segment.then(markDone, markDone);
    this.readings.push(reading);
  }

  /** Gives those that have been read, and waits while more than `most` are left. */
  private async *take(most: number): AsyncIterable<Segment> {
    for (let first = this.readings[0]; first; first = this.readings[0]) {
      if (!first.isDone && this.readings.length <= most) return;
      this.readings.shift();
      yield await first.segment;
    }
  }
}
