import { LineBuffer } from '../values/line-buffer.ts';
import type { EncodedRow } from './row-format.ts';
import type { TargetColumn } from './target.ts';

/** About what the caller's object for a row takes. */
const ROW_OVERHEAD_BYTES = 200;
/** A run takes no further row past either of these, so that it is small beside a batch or a statement. */
const RUN_ROWS = 1024;
const RUN_BYTES = 256 * 1024;

/** Rows with the same columns and consecutive numbers. A row costs no object beside the caller's own. */
export class Run<Row> {
  /** It was written once, and a failover lost it. */
  isResent = false;

  constructor(
    readonly columns: readonly TargetColumn[],
    /** The first row's place among the rows of its connection, from 1. A batch has the number of its last row. */
    readonly firstNumber: number,
    readonly rows: Row[] = [],
    readonly lines = new LineBuffer(),
  ) {}

  get lastNumber(): number {
    return this.firstNumber + this.rows.length - 1;
  }

  /** About the memory that it takes. */
  get bytes(): number {
    return this.lines.length + this.rows.length * ROW_OVERHEAD_BYTES;
  }

  split(count: number): [Run<Row>, Run<Row>] {
    const { content } = this.lines;
    let cut = 0;
    for (let line = 0; line < count; line++) cut = content.indexOf('\n', cut) + 1;
    const part = (firstNumber: number, rows: Row[], lines: Buffer): Run<Row> => {
      const run = new Run(this.columns, firstNumber, rows, new LineBuffer(lines, lines.length));
      run.isResent = this.isResent;
      return run;
    };
    return [
      part(this.firstNumber, this.rows.slice(0, count), content.subarray(0, cut)),
      part(this.firstNumber + count, this.rows.slice(count), content.subarray(cut)),
    ];
  }
}

export function rowCountOf(runs: readonly Run<unknown>[]): number {
  return runs.reduce((sum, { rows }) => sum + rows.length, 0);
}

export function bytesOf(runs: readonly Run<unknown>[]): number {
  return runs.reduce((sum, { bytes }) => sum + bytes, 0);
}

/** The rows that wait for one connection, oldest first. */
export class RowQueue<Row> {
  length = 0;
  bytes = 0;
  private runs: Run<Row>[] = [];
  /** The last run, while no batch has had any of it. */
  private open: Run<Row> | undefined;

  get firstNumber(): number | undefined {
    return this.runs[0]?.firstNumber;
  }

  add(row: Row, number: number, { line, columns }: EncodedRow): void {
    let run = this.open;
    if (run?.columns !== columns || run.lastNumber !== number - 1) {
      run = new Run<Row>(columns, number);
      this.runs.push(run);
    }
    run.rows.push(row);
    run.lines.append(line);
    this.open = run.rows.length < RUN_ROWS && run.lines.length < RUN_BYTES ? run : undefined;
    this.length++;
    this.bytes += line.length + ROW_OVERHEAD_BYTES;
  }

  /** The first rows: at most `maxRows`, and about `maxBytes`. They stay in the queue, and their runs stay as they are. */
  peek(maxRows: number, maxBytes: number): Run<Row>[] {
    const batch: Run<Row>[] = [];
    let [count, bytes] = [0, 0];
    for (let run = this.runs[0]; run && count < maxRows && bytes < maxBytes; run = this.runs[batch.length]) {
      if (run === this.open) this.open = undefined;
      if (count + run.rows.length > maxRows) {
        const parts = run.split(maxRows - count);
        this.runs.splice(batch.length, 1, ...parts);
        [run] = parts;
      }
      batch.push(run);
      count += run.rows.length;
      bytes += run.bytes;
    }
    return batch;
  }

  take(count: number): Run<Row>[] {
    const taken = this.peek(count, Number.POSITIVE_INFINITY);
    this.runs.splice(0, taken.length);
    this.length -= rowCountOf(taken);
    this.bytes -= bytesOf(taken);
    return taken;
  }

  putFirst(runs: readonly Run<Row>[]): void {
    this.runs = [...runs, ...this.runs];
    this.length += rowCountOf(runs);
    this.bytes += bytesOf(runs);
  }
}
