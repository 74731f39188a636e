// A block's rows in memory of their own, which can move to another thread and be added to a block there.
import { itemAt } from '../../errors/assert.ts';
import { BLOCK_ROWS, type ColumnBlock } from './column-block.ts';
import type { ColumnForm } from './column-form.ts';
import { type ColumnWriter, LENGTH_BYTES } from './column-writer.ts';

interface PackedColumn {
  readonly start: number;
  readonly end: number;
  /** Present if a row may be NULL. */
  readonly validity?: Uint8Array;
}

export interface PackedRows {
  readonly rowCount: number;
  readonly memory: ArrayBuffer;
  readonly columns: readonly PackedColumn[];
}

const FIXED_BYTES: Partial<Record<ColumnForm, number>> = { int32: 4, int64: 8, float32: 4, float64: 8 };

export function packRows({ rowCount, columns, byteCount }: ColumnBlock): PackedRows {
  const bytes = Buffer.allocUnsafeSlow(byteCount);
  let end = 0;
  const packed = columns.map(({ buffer, length, hasNulls, validity }): PackedColumn => {
    const start = end;
    end += buffer.copy(bytes, start, 0, length);
    return { start, end, validity: hasNulls ? validity.slice(0, Math.ceil(rowCount / 8)) : undefined };
  });
  return { rowCount, memory: bytes.buffer, columns: packed };
}

/** Hands the rows out in order, to as many blocks as they fill. */
export class Unpacker {
  private readonly bytes: Buffer;
  private readonly offsets: number[];
  private nextRow = 0;

  constructor(private readonly rows: PackedRows) {
    this.bytes = Buffer.from(rows.memory);
    this.offsets = rows.columns.map(({ start }) => start);
  }

  get isDone(): boolean {
    return this.nextRow === this.rows.rowCount;
  }

  fill(block: ColumnBlock): void {
    const rowsLeft = this.rows.rowCount - this.nextRow;
    const count = Math.min(rowsLeft, BLOCK_ROWS - block.rowCount);
    for (const [index, column] of block.columns.entries()) {
      const packed = itemAt(this.rows.columns, index);
      const valueCount = packed.validity ? this.markNulls(packed.validity, count, column, block.rowCount) : count;
      const start = itemAt(this.offsets, index);
      const end = count === rowsLeft ? packed.end : this.endOfValues(start, valueCount, column.form);
      column.addStored(this.bytes.subarray(start, end));
      this.offsets[index] = end;
    }
    block.rowCount += count;
    this.nextRow += count;
  }

  /** Gives the number of rows that have a value. */
  private markNulls(validity: Uint8Array, count: number, column: ColumnWriter, firstRow: number): number {
    let valueCount = 0;
    for (let index = 0; index < count; index++) {
      const row = this.nextRow + index;
      if ((validity[row >> 3] as number) & (1 << (row & 7))) valueCount++;
      else column.setNull(firstRow + index);
    }
    return valueCount;
  }

  private endOfValues(start: number, count: number, form: ColumnForm): number {
    const width = FIXED_BYTES[form];
    if (width) return start + count * width;
    let end = start;
    for (let index = 0; index < count; index++) end += LENGTH_BYTES + this.bytes.readUInt32LE(end);
    return end;
  }
}
