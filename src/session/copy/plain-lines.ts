import { isAscii, isUtf8 } from 'node:buffer';
import { BLOCK_ROWS, type ColumnBlock } from '../../engine/columns/column-block.ts';
import type { ColumnWriter } from '../../engine/columns/column-writer.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { TypeContext } from '../../types/codec.ts';
import { parseValue } from '../../types/convert.ts';
import { isFiniteNumeric } from '../../types/numeric/numeric.ts';
import { OID, type SqlType } from '../../types/sql-type.ts';
import { BACKSLASH, CARRIAGE_RETURN, NEWLINE } from './characters.ts';
import type { CopyOptions } from './copy-options.ts';
import { type PlainReader, plainReaderOf } from './plain-fields.ts';
import { NOT_PLAIN } from './plain-numbers.ts';

/** None of these can be part of a plain number or time. */
const PLAIN_DELIMITERS = ',;|\t\x01\x1f';
const QUOTE = 0x22;
const NO_BYTE = -1;

export type PlainFormat = Pick<CopyOptions, 'format' | 'delimiter' | 'nullText'>;

/** Whether they are valid text that needs no conversion. */
export function hasPlainBytes(lines: Buffer, isInUtf8: boolean): boolean {
  return (isInUtf8 ? isUtf8(lines) : isAscii(lines)) && !lines.includes(0);
}

/**
 * Reads ordinary lines of text or CSV straight into a block. It stops before a line that has anything else, such as an
 * escape, a quoted line break or a mistake. The `LineReader` reads that one, so only it knows the formats in full.
 */
export class PlainLines {
  private readonly readers: readonly PlainReader[];
  private readonly stops = new Uint8Array(256);
  private readonly delimiter: number;
  private readonly quote: number;
  private readonly nullBytes: Buffer;
  private readonly firstNullByte: number;

  static canRead({ delimiter, quote, escape: escaper, forceNull, forceNotNull, nullText }: CopyOptions): boolean {
    const isNullAscii = Buffer.byteLength(nullText) === nullText.length;
    const isForced = forceNull.length + forceNotNull.length > 0;
    return PLAIN_DELIMITERS.includes(delimiter) && quote === '"' && escaper === '"' && isNullAscii && !isForced;
  }

  constructor(
    types: readonly SqlType[],
    private readonly context: TypeContext,
    { format, delimiter, nullText }: PlainFormat,
  ) {
    this.delimiter = delimiter.charCodeAt(0);
    this.quote = format === 'csv' ? QUOTE : NO_BYTE;
    this.nullBytes = Buffer.from(nullText);
    this.firstNullByte = this.nullBytes[0] ?? NO_BYTE;
    for (const byte of [this.delimiter, NEWLINE, CARRIAGE_RETURN, format === 'csv' ? QUOTE : BACKSLASH]) {
      this.stops[byte] = 1;
    }
    this.readers = types.map((type) => plainReaderOf(type, context, this.stops));
  }

  /** `bytes` are valid UTF-8 and end with a newline. Returns where it stopped. */
  read(bytes: Buffer, start: number, block: ColumnBlock, hasCarriageReturns: boolean): number {
    let index = start;
    while (index < bytes.length && block.rowCount < BLOCK_ROWS) {
      // In CSV only this can begin the marker that ends the data.
      if (bytes[index] === BACKSLASH && this.quote !== NO_BYTE) break;
      const next = this.readLine(bytes, index, block, hasCarriageReturns ? CARRIAGE_RETURN : NEWLINE);
      if (next === NOT_PLAIN) break;
      index = next;
      block.rowCount++;
    }
    return index;
  }

  private readLine(bytes: Buffer, start: number, { columns, rowCount }: ColumnBlock, lineEnd: number): number {
    let index = start;
    for (let place = 0; place < columns.length; place++) {
      const column = columns[place] as ColumnWriter;
      const read = this.readers[place] as PlainReader;
      const terminator = place < columns.length - 1 ? this.delimiter : lineEnd;
      column.mark = column.length;
      let end = bytes[index] === this.firstNullByte ? NOT_PLAIN : read(bytes, index, column);
      if (end === NOT_PLAIN || bytes[end] !== terminator) {
        column.length = column.mark;
        end = this.readOtherField(bytes, index, column, read, rowCount);
        if (end === NOT_PLAIN || bytes[end] !== terminator) return takeBack(columns, place + 1, rowCount);
      }
      index = end + 1;
    }
    if (lineEnd === NEWLINE) return index;
    return bytes[index] === NEWLINE ? index + 1 : takeBack(columns, columns.length, rowCount);
  }

  private readOtherField(bytes: Buffer, start: number, column: ColumnWriter, read: PlainReader, row: number): number {
    if (bytes[start] === this.quote) return this.readQuoted(bytes, start + 1, column, read, row);
    if (this.isNull(bytes, start)) {
      column.setNull(row);
      return start + this.nullBytes.length;
    }
    let end = start;
    while (this.stops[bytes[end] as number] === 0) end++;
    return this.writeText(bytes.toString('utf8', start, end), column, row) ? end : NOT_PLAIN;
  }

  private isNull(bytes: Buffer, start: number): boolean {
    const { nullBytes } = this;
    for (let index = 0; index < nullBytes.length; index++) if (bytes[start + index] !== nullBytes[index]) return false;
    const next = bytes[start + nullBytes.length];
    return next === this.delimiter || next === NEWLINE || next === CARRIAGE_RETURN;
  }

  private readQuoted(bytes: Buffer, start: number, column: ColumnWriter, read: PlainReader, row: number): number {
    const plainEnd = read(bytes, start, column);
    if (plainEnd !== NOT_PLAIN && bytes[plainEnd] === QUOTE && bytes[plainEnd + 1] !== QUOTE) return plainEnd + 1;
    column.length = column.mark;
    for (let end = start; bytes[end] !== NEWLINE && bytes[end] !== CARRIAGE_RETURN; end++) {
      if (bytes[end] !== QUOTE || bytes[++end] === QUOTE) continue;
      const text = bytes.toString('utf8', start, end - 1).replaceAll('""', '"');
      return this.writeText(text, column, row) ? end : NOT_PLAIN;
    }
    return NOT_PLAIN;
  }

  private writeText(text: string, column: ColumnWriter, row: number): boolean {
    try {
      const value = parseValue(text, column.type, this.context);
      // Whether the engine can store such a number is for the engine to say.
      if (column.type.oid === OID.numeric && !isFiniteNumeric(value as string)) return false;
      column.value(row, value);
      return true;
    } catch (error) {
      if (error instanceof SqlError) return false;
      throw error;
    }
  }
}

function takeBack(columns: readonly ColumnWriter[], count: number, row: number): number {
  for (const column of columns.slice(0, count)) column.takeBack(row);
  return NOT_PLAIN;
}
