import duckdb from '@duckdb/node-bindings';
import { TWO_TO_THE_32 } from './cell-bytes.ts';
import { dataOf, isValid, type Validity, WIDE_BYTES } from './layout.ts';

export const MAX_INLINE_BYTES = 12;
export const INLINE_OFFSET = 4;
export const POINTER_OFFSET = 8;

/** Finds the bytes of each string of a vector. After `seek`, they are `buffer` from `start` to `end`. */
export class StringCells {
  buffer: Buffer;
  start = 0;
  end = 0;

  readonly headers: DataView;
  private readonly inline: Buffer;
  private run: Buffer = Buffer.alloc(0);
  private runAddress = 0;

  constructor(
    vector: duckdb.Vector,
    private readonly rowCount: number,
    private readonly validity: Validity,
  ) {
    this.headers = dataOf(vector, rowCount, WIDE_BYTES);
    this.inline = Buffer.from(this.headers.buffer, this.headers.byteOffset, this.headers.byteLength);
    this.buffer = this.inline;
  }

  seek(row: number): void {
    const length = this.lengthOf(row);
    if (length <= MAX_INLINE_BYTES) {
      this.buffer = this.inline;
      this.start = row * WIDE_BYTES + INLINE_OFFSET;
    } else {
      const address = this.addressOf(row);
      if (address < this.runAddress || address + length > this.runAddress + this.run.length) this.loadRun(row);
      this.buffer = this.run;
      this.start = address - this.runAddress;
    }
    this.end = this.start + length;
  }

  /** A call into the engine is dear, so one call fetches all the following strings that lie end to end. */
  private loadRun(firstRow: number): void {
    const address = this.addressOf(firstRow);
    let length = this.lengthOf(firstRow);
    for (let row = firstRow + 1; row < this.rowCount; row++) {
      if (!isValid(this.validity, row) || this.lengthOf(row) <= MAX_INLINE_BYTES) continue;
      if (this.addressOf(row) !== address + length) break;
      length += this.lengthOf(row);
    }
    const pointerOffset = this.headers.byteOffset + firstRow * WIDE_BYTES + POINTER_OFFSET;
    const bytes = duckdb.get_data_from_pointer(this.headers.buffer as ArrayBuffer, pointerOffset, length);
    this.run = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.runAddress = address;
  }

  lengthOf(row: number): number {
    return this.headers.getUint32(row * WIDE_BYTES, true);
  }

  private addressOf(row: number): number {
    const offset = row * WIDE_BYTES + POINTER_OFFSET;
    return this.headers.getUint32(offset + 4, true) * TWO_TO_THE_32 + this.headers.getUint32(offset, true);
  }
}
