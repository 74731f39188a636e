import { bytesOfRows } from '../engine/row-bytes.ts';
import type { Row } from '../types/value.ts';

/** Rows with consecutive offsets, as one commit staged them. */
export interface Run {
  readonly firstOffset: bigint;
  readonly rows: readonly Row[];
  /** The table's column behind each value of a row. */
  readonly columnNumbers: readonly number[];
}

interface KeptRun extends Run {
  readonly nextOffset: bigint;
  readonly bytes: number;
}

/** The newest rows of one stream table. It can have holes, where a commit's rows were not in memory. */
export class Tail {
  bytes = 0;
  private readonly runs: KeptRun[] = [];

  add(run: Run): void {
    const bytes = bytesOfRows(run.rows);
    this.runs.push({ ...run, nextOffset: run.firstOffset + BigInt(run.rows.length), bytes });
    this.bytes += bytes;
  }

  /** Forgets the runs before an offset, and then the oldest until it fits. */
  trim(neededFrom: bigint, maxBytes: number): void {
    let count = 0;
    for (const { nextOffset, bytes } of this.runs) {
      if (nextOffset > neededFrom && this.bytes <= maxBytes) break;
      this.bytes -= bytes;
      count++;
    }
    this.runs.splice(0, count);
  }

  clear(): void {
    this.runs.length = 0;
    this.bytes = 0;
  }

  /** Up to `count` rows from an offset on, as far as it has them without a hole. */
  read(from: bigint, count: number): Run[] {
    const found: Run[] = [];
    let [offset, wanted] = [from, count];
    for (let index = this.indexAfter(from); wanted > 0; index++) {
      const run = this.runs[index];
      if (!run || run.firstOffset > offset) break;
      const start = Number(offset - run.firstOffset);
      const rows = run.rows.slice(start, start + wanted);
      found.push({ firstOffset: offset, rows, columnNumbers: run.columnNumbers });
      offset += BigInt(rows.length);
      wanted -= rows.length;
    }
    return found;
  }

  /** That of the first run which ends after the offset. */
  private indexAfter(offset: bigint): number {
    let [low, high] = [0, this.runs.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.runs[middle]?.nextOffset ?? 0n) > offset) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
