import { BLOCK_ROWS, type ColumnBlock } from '../../engine/columns/column-block.ts';
import { itemAt } from '../../errors/assert.ts';
import { parseValue } from '../../types/convert.ts';
import { isFiniteNumeric } from '../../types/numeric/numeric.ts';
import { OID } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import { NEWLINE } from './characters.ts';
import { atPlace, badFormat } from './copy-errors.ts';
import { type CopyOptions, flagColumns } from './copy-options.ts';
import { LineSplitter } from './line-splitter.ts';
import { hasPlainBytes, PlainLines } from './plain-lines.ts';
import type { CopyTarget, RowReader } from './row-reader.ts';
import { type LeadingLines, type SegmentFormat, segmentFormatOf } from './segments/segment-reader.ts';
import { type Field, splitCsvFields, splitTextFields } from './split-fields.ts';

/** After this many rows with line breaks, a constraint's error no longer says on which line it is. */
const MAX_LINE_SHIFTS = 100_000;

/** Reads the text and CSV formats. */
export class LineReader implements RowReader {
  readonly rows: Row[] = [];
  private readonly splitter: LineSplitter;
  private readonly plainLines: PlainLines | undefined;
  private readonly forcesNull: readonly boolean[];
  private readonly forcesNotNull: readonly boolean[];
  private awaitsHeader: boolean;
  private rowCount = 0;
  /** From each of these rows on, lines are ahead of rows by `lead`, through a header or line breaks in quotes. */
  private readonly shifts = [{ rowNumber: 0, lead: 0 }];

  constructor(
    private readonly target: CopyTarget,
    private readonly options: CopyOptions,
  ) {
    const names = target.columns.map(({ name }) => name);
    this.forcesNotNull = flagColumns('FORCE_NOT_NULL', options.forceNotNull, names);
    this.forcesNull = flagColumns('FORCE_NULL', options.forceNull, names);
    this.awaitsHeader = options.header !== false;
    this.splitter = new LineSplitter(options, (line) => this.readLine(line));
    const types = target.columns.map(({ type }) => type);
    this.plainLines = PlainLines.canRead(options) ? new PlainLines(types, target.context, options) : undefined;
  }

  segmentFormat(): SegmentFormat | undefined {
    return this.plainLines && segmentFormatOf(this.target, this.options);
  }

  accept({ lineEnd, rows }: LeadingLines): boolean {
    if (this.splitter.lineEndAtRest !== lineEnd) return false;
    this.countPlainRows(rows.rowCount);
    return true;
  }

  /** Lines that are not plain, and the two ends of the chunk, are read as `push` reads them. */
  pushInto(block: ColumnBlock, chunk: Buffer): number {
    const lines = chunk.subarray(0, chunk.lastIndexOf(NEWLINE) + 1);
    const isReadable = hasPlainBytes(lines, !this.options.encoding);
    let index = 0;
    while (this.plainLines && isReadable && index < lines.length) {
      const lineEnd = this.splitter.lineEndAtRest;
      if (lineEnd === '\r') break;
      if (lineEnd) index = this.readPlain(this.plainLines, lines, index, block, lineEnd === '\r\n');
      if (block.rowCount === BLOCK_ROWS) return index;
      if (index === lines.length) break;
      const end = lines.indexOf(NEWLINE, index) + 1;
      this.push(lines.subarray(index, end));
      index = end;
      if (!this.moveRowsInto(block)) return index;
    }
    this.push(chunk.subarray(index));
    return chunk.length;
  }

  push(chunk: Buffer): void {
    try {
      this.splitter.push(chunk);
    } catch (error) {
      throw this.located(error);
    }
  }

  finish(): void {
    try {
      this.splitter.finish();
    } catch (error) {
      throw this.located(error);
    }
    if (this.awaitsHeader) this.readLine('');
  }

  lineOf(rowNumber: number): number | undefined {
    const index = this.shifts.findLastIndex((shift) => shift.rowNumber <= rowNumber);
    return index === MAX_LINE_SHIFTS - 1 ? undefined : rowNumber + itemAt(this.shifts, index).lead;
  }

  private readPlain(plain: PlainLines, lines: Buffer, start: number, block: ColumnBlock, hasReturns: boolean): number {
    const { rowCount } = block;
    const end = plain.read(lines, start, block, hasReturns);
    this.countPlainRows(block.rowCount - rowCount);
    return end;
  }

  private countPlainRows(count: number): void {
    this.rowCount += count;
    this.splitter.lineNumber += count;
  }

  /** False if they must go the way of rows, where numbers that are not finite are checked. */
  private moveRowsInto(block: ColumnBlock): boolean {
    const [row, another] = this.rows;
    if (!row) return true;
    const isOdd = (value: Value, index: number): boolean =>
      value !== null && block.columns[index]?.type.oid === OID.numeric && !isFiniteNumeric(value as string);
    if (another || row.some(isOdd)) return false;
    block.add(row);
    this.rows.length = 0;
    return true;
  }

  private addRow(row: Row): void {
    this.rows.push(row);
    const lead = this.splitter.lineNumber - ++this.rowCount;
    if (lead !== this.shifts.at(-1)?.lead && this.shifts.length < MAX_LINE_SHIFTS) {
      this.shifts.push({ rowNumber: this.rowCount, lead });
    }
  }

  private readLine(line: string): void {
    try {
      if (!this.awaitsHeader) this.addRow(this.toRow(this.split(line)));
      else if (this.options.header === 'match') this.matchHeader(this.split(line));
      this.awaitsHeader = false;
    } catch (error) {
      throw this.located(error, line);
    }
  }

  private split(line: string): Field[] {
    if (line === '' && this.target.columns.length === 0) return [];
    return this.options.format === 'csv' ? splitCsvFields(line, this.options) : splitTextFields(line, this.options);
  }

  private toRow(fields: readonly Field[]): Row {
    const { columns, context } = this.target;
    if (fields.length > columns.length) throw badFormat('extra data after last expected column');
    const row = new Array<Value>(columns.length);
    for (let index = 0; index < columns.length; index++) {
      const { name, type } = itemAt(columns, index);
      const field = fields[index];
      if (field === undefined) throw badFormat(`missing data for column "${name}"`);
      const text = this.applyForcing(field, index);
      try {
        row[index] = text === null ? null : parseValue(text, type, context);
      } catch (error) {
        throw this.located(error, text ?? undefined, name);
      }
    }
    return row;
  }

  private applyForcing(field: Field, index: number): Field {
    const { nullText } = this.options;
    if (field === null) return this.forcesNotNull[index] ? nullText : null;
    return this.forcesNull[index] && field === nullText ? null : field;
  }

  private matchHeader(fields: readonly Field[]): void {
    const { columns } = this.target;
    if (fields.length !== columns.length) {
      throw badFormat(`wrong number of fields in header line: got ${fields.length}, expected ${columns.length}`);
    }
    for (const [index, { name }] of columns.entries()) {
      const field = fields[index];
      if (field === name) continue;
      const found = field === null ? `null value ("${this.options.nullText}")` : `"${field}"`;
      throw badFormat(`column name mismatch in header line field ${index + 1}: got ${found}, expected "${name}"`);
    }
  }

  private located(error: unknown, text?: string, column?: string): unknown {
    return atPlace(error, { table: this.target.table, line: this.splitter.lineNumber, column, text });
  }
}
