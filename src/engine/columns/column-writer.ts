import { required } from '../../errors/assert.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { type ColumnForm, columnFormOf, scaleOf } from './column-form.ts';
import { toUnscaled } from './unscaled.ts';

const FIRST_CAPACITY = 16 * 1024;
const MAX_UTF8_BYTES_PER_UNIT = 3;
const TWO_TO_THE_32 = 2 ** 32;
export const LENGTH_BYTES = 4;

/** One column of a block: the values that are not NULL end to end, and a bit for each row that has one. */
export class ColumnWriter {
  readonly form: ColumnForm;
  buffer = Buffer.allocUnsafeSlow(FIRST_CAPACITY);
  view = new DataView(this.buffer.buffer);
  length = 0;
  /** Where the last row began, for those who may have to take it back. */
  mark = 0;
  hasNulls = false;
  readonly validity: Uint8Array;
  /** That of `buffer`, which is slower to ask. */
  private capacity = FIRST_CAPACITY;
  private readonly scale: number | undefined;

  constructor(
    readonly type: SqlType,
    maxRows: number,
  ) {
    this.form = required(columnFormOf(type), 'a form for a column');
    this.scale = scaleOf(type);
    this.validity = new Uint8Array(Math.ceil(maxRows / 8)).fill(0xff);
  }

  reserve(byteCount: number): void {
    if (this.length + byteCount > this.capacity) this.grow(byteCount);
  }

  int32(value: number): void {
    this.reserve(4);
    this.view.setInt32(this.length, value, true);
    this.length += 4;
  }

  /** For a safe integer. */
  int64(value: number): void {
    this.halves(Math.floor(value / TWO_TO_THE_32), value | 0);
  }

  halves(high: number, low: number): void {
    this.reserve(8);
    this.view.setInt32(this.length, low | 0, true);
    this.view.setInt32(this.length + 4, high | 0, true);
    this.length += 8;
  }

  float(value: number): void {
    this.reserve(8);
    if (this.form === 'float32') this.view.setFloat32(this.length, value, true);
    else this.view.setFloat64(this.length, value, true);
    this.length += this.form === 'float32' ? 4 : 8;
  }

  bytes(source: Uint8Array, start: number, end: number): void {
    this.int32(end - start);
    this.reserve(end - start);
    const { buffer } = this;
    let at = this.length;
    // A call costs more than a short loop.
    if (end - start > 48) buffer.set(source.subarray(start, end), at);
    else for (let index = start; index < end; index++) buffer[at++] = source[index] as number;
    this.length += end - start;
  }

  /** For values that are already in the column's form. */
  addStored(values: Uint8Array): void {
    this.reserve(values.length);
    this.buffer.set(values, this.length);
    this.length += values.length;
  }

  setNull(row: number): void {
    this.hasNulls = true;
    this.validity[row >> 3] = (this.validity[row >> 3] as number) & ~(1 << (row & 7));
  }

  value(row: number, value: Value): void {
    if (value === null) this.setNull(row);
    else if (this.form === 'int32') this.int32(Number(value));
    else if (this.form === 'int64') this.wholeNumber(value);
    else if (this.form !== 'bytes') this.float(value as number);
    else if (typeof value === 'string') this.text(value);
    else this.bytes(value as Buffer, 0, (value as Buffer).length);
  }

  takeBack(row: number): void {
    this.length = this.mark;
    this.validity[row >> 3] = (this.validity[row >> 3] as number) | (1 << (row & 7));
  }

  clear(): void {
    this.length = 0;
    this.hasNulls = false;
    this.validity.fill(0xff);
  }

  private wholeNumber(value: Value): void {
    const whole = this.scale === undefined ? BigInt(value as bigint | number) : toUnscaled(value as string, this.scale);
    this.reserve(8);
    this.view.setBigInt64(this.length, whole, true);
    this.length += 8;
  }

  private text(value: string): void {
    this.reserve(LENGTH_BYTES + value.length * MAX_UTF8_BYTES_PER_UNIT);
    const byteCount = this.buffer.write(value, this.length + LENGTH_BYTES);
    this.int32(byteCount);
    this.length += byteCount;
  }

  private grow(byteCount: number): void {
    const grown = Buffer.allocUnsafeSlow(Math.max(this.length + byteCount, 2 * this.buffer.length));
    this.buffer.copy(grown, 0, 0, this.length);
    this.buffer = grown;
    this.capacity = grown.length;
    this.view = new DataView(grown.buffer);
  }
}
