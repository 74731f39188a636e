import type { SqlType } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import { columnFormOf } from './column-form.ts';
import { columnValuesOf } from './column-values.ts';
import { ColumnWriter } from './column-writer.ts';

/** A block is full at this many rows, which the engine stores as one piece, or soon after this many bytes. */
export const BLOCK_ROWS = 122_880;
const BLOCK_BYTES = 16 * 1024 * 1024;

/** Many rows on their way into the engine, by columns and with no object for any value. */
export class ColumnBlock {
  readonly columns: readonly ColumnWriter[];
  rowCount = 0;

  constructor(types: readonly SqlType[]) {
    this.columns = types.map((type) => new ColumnWriter(type, BLOCK_ROWS));
  }

  static canHold(types: readonly SqlType[]): boolean {
    return types.length > 0 && types.every(columnFormOf);
  }

  get isFull(): boolean {
    return this.rowCount === BLOCK_ROWS || this.byteCount >= BLOCK_BYTES;
  }

  get byteCount(): number {
    return this.columns.reduce((sum, { length }) => sum + length, 0);
  }

  add(row: Row): void {
    for (let index = 0; index < row.length; index++) this.columns[index]?.value(this.rowCount, row[index] ?? null);
    this.rowCount++;
  }

  toRows(): Row[] {
    const columns = this.columns.map((column) => columnValuesOf(column, this.rowCount));
    const rows: Row[] = [];
    for (let index = 0; index < this.rowCount; index++) {
      const row = new Array<Value>(columns.length);
      for (let place = 0; place < columns.length; place++) row[place] = (columns[place] as Value[])[index] as Value;
      rows.push(row);
    }
    return rows;
  }

  clear(): void {
    for (const column of this.columns) column.clear();
    this.rowCount = 0;
  }
}

/** Where a load's rows go, in their order. */
export interface RowSink {
  add(rows: readonly Row[]): Promise<void>;
  /** Present once the load has proved large, if blocks can hold its types. Rows can then be written straight into it. */
  readonly block: ColumnBlock | undefined;
  /** For a source that writes into a block faster than it makes rows. It then has one at once, if it can. */
  preferBlock?(): Promise<void>;
  /** Puts an empty block in place of the present one, if that is full. */
  makeRoom(): Promise<void>;
}

/** Batches of rows, or something that feeds a sink itself. */
export type RowSource = AsyncIterable<readonly Row[]> | ((sink: RowSink) => Promise<void>);
