import { ByteReader } from '../../bytes/byte-reader.ts';
import { itemAt } from '../../errors/assert.ts';
import { readValue } from '../../types/convert.ts';
import type { Row, Value } from '../../types/value.ts';
import { MAX_COPY_ROW_BYTES } from '../limits.ts';
import { NULL_LENGTH } from '../rows/fields.ts';
import { BINARY_SIGNATURE, BINARY_TRAILER } from './characters.ts';
import { atPlace, badFormat, rowTooLong } from './copy-errors.ts';
import type { CopyTarget, RowReader } from './row-reader.ts';

/** The part of the data that comes next. */
type Part =
  'signature' | 'flags' | 'extensionLength' | 'extension' | 'fieldCount' | 'fieldLength' | 'field' | 'nothing';

const OIDS_FLAG = 1 << 16;
const CRITICAL_FLAGS_SHIFT = 16;
const MESSAGES_WHEN_CUT: Partial<Record<Part, string>> = {
  signature: 'COPY file signature not recognized',
  flags: 'invalid COPY file header (missing flags)',
  extensionLength: 'invalid COPY file header (missing length)',
  extension: 'invalid COPY file header (wrong length)',
};

/** Reads the binary format. It waits until it has all of the next part, whose size is always known. */
export class BinaryReader implements RowReader {
  readonly rows: Row[] = [];
  private part: Part = 'signature';
  private partBytes = BINARY_SIGNATURE.length;
  private unread: Buffer[] = [];
  private unreadBytes = 0;
  private row: Value[] = [];
  private rowBytes = 0;
  private rowNumber = 0;

  constructor(private readonly target: CopyTarget) {}

  push(chunk: Buffer): void {
    this.unread.push(chunk);
    this.unreadBytes += chunk.length;
    if (this.unreadBytes < this.partBytes) return;
    const reader = new ByteReader(Buffer.concat(this.unread));
    try {
      while (reader.remaining >= this.partBytes) this.readPart(reader);
    } catch (error) {
      throw this.located(error);
    }
    this.unreadBytes = reader.remaining;
    this.unread = [reader.rest()];
  }

  /** As in PostgreSQL, the data may end between rows without the trailer. */
  lineOf(rowNumber: number): number {
    return rowNumber;
  }

  finish(): void {
    if (this.part === 'nothing' || (this.part === 'fieldCount' && this.unreadBytes === 0)) return;
    throw this.located(badFormat(MESSAGES_WHEN_CUT[this.part] ?? 'unexpected EOF in COPY data'));
  }

  private readPart(reader: ByteReader): void {
    switch (this.part) {
      case 'signature':
        if (!reader.bytes(this.partBytes).equals(BINARY_SIGNATURE))
          throw badFormat('COPY file signature not recognized');
        this.expect('flags', 4);
        break;
      case 'flags':
        checkFlags(reader.int32());
        this.expect('extensionLength', 4);
        break;
      case 'extensionLength':
        this.expectCounted('extension', reader.int32(), 'invalid COPY file header (missing length)');
        break;
      case 'extension':
        reader.bytes(this.partBytes);
        this.expectRow();
        break;
      case 'fieldCount':
        this.beginRow(reader.int16());
        break;
      case 'fieldLength':
        this.beginField(reader.int32());
        break;
      case 'field':
        this.readField(reader.bytes(this.partBytes));
        break;
      case 'nothing':
        throw badFormat('received copy data after EOF marker');
    }
  }

  private beginRow(fieldCount: number): void {
    const { length } = this.target.columns;
    if (fieldCount === BINARY_TRAILER) this.expect('nothing', 1);
    else if (fieldCount === length) this.expectFieldOrRow();
    else throw badFormat(`row field count is ${fieldCount}, expected ${length}`);
  }

  private beginField(length: number): void {
    if (length !== NULL_LENGTH) {
      this.expectCounted('field', length, 'invalid field size');
      return;
    }
    this.row.push(null);
    this.expectFieldOrRow();
  }

  private readField(bytes: Buffer): void {
    const { columns, context } = this.target;
    this.row.push(readValue(new ByteReader(bytes), itemAt(columns, this.row.length).type, context));
    this.expectFieldOrRow();
  }

  private expectFieldOrRow(): void {
    if (this.row.length < this.target.columns.length) {
      this.expect('fieldLength', 4);
      return;
    }
    this.rows.push(this.row);
    this.expectRow();
  }

  private expectRow(): void {
    this.row = [];
    this.rowBytes = 0;
    this.rowNumber++;
    this.expect('fieldCount', 2);
  }

  private expectCounted(part: Part, byteCount: number, messageIfNegative: string): void {
    if (byteCount < 0) throw badFormat(messageIfNegative);
    this.rowBytes += byteCount;
    if (this.rowBytes > MAX_COPY_ROW_BYTES) throw rowTooLong();
    this.expect(part, byteCount);
  }

  private expect(part: Part, byteCount: number): void {
    this.part = part;
    this.partBytes = byteCount;
  }

  private located(error: unknown): unknown {
    if (this.rowNumber === 0) return error;
    const { table, columns } = this.target;
    const isInField = this.part === 'field' || this.part === 'fieldLength';
    return atPlace(error, {
      table,
      line: this.rowNumber,
      column: isInField ? columns[this.row.length]?.name : undefined,
    });
  }
}

function checkFlags(flags: number): void {
  if (flags & OIDS_FLAG) throw badFormat('invalid COPY file header (WITH OIDS)');
  if (flags >> CRITICAL_FLAGS_SHIFT !== 0) throw badFormat('unrecognized critical flags in COPY file header');
}
