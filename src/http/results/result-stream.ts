import { ByteWriter } from '../../bytes/byte-writer.ts';
import { required } from '../../errors/assert.ts';
import { type Notice, unsupported } from '../../errors/sql-error.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { EncodedRows, FieldDescription } from '../../session/gateway.ts';
import type { LocalSession } from '../../session/local/local-session.ts';
import type { ResultHandler } from '../../session/local/result-handler.ts';
import { NULL_LENGTH } from '../../session/rows/fields.ts';
import { MAX_NOTICES } from '../limits.ts';
import { writeAscii } from './cell-bytes.ts';
import { columnOf } from './column-types.ts';
import type { CellWriter, ResultFormat, RowLayout } from './result-format.ts';

const COMMA = 0x2c;
const LENGTH_BYTES = 4;

const TOO_MANY_NOTICES: Notice = {
  severity: 'WARNING',
  condition: 'warning',
  message: `the notices after the first ${MAX_NOTICES} are left out`,
};

/** Takes what a session gives to a format, at the pace of the client. */
export class ResultStream {
  readonly handler: ResultHandler = {
    describe: (fields) => this.describe(fields),
    encodedRows: (rows, signal) => this.send(rows, signal),
    complete: (tag) => this.complete(tag),
  };
  /** One row, as the wire would carry it. */
  private readonly fields = new ByteWriter();
  private layout: RowLayout | undefined;
  private rowCount = 0;
  private noticeCount = 0;

  constructor(
    private readonly format: ResultFormat,
    private readonly maxRows = Number.POSITIVE_INFINITY,
    private readonly session: LocalSession,
    private readonly snapshot: () => Snapshot,
  ) {}

  notice(notice: Notice): void {
    if (++this.noticeCount <= MAX_NOTICES) this.format.notice(notice);
    else if (this.noticeCount === MAX_NOTICES + 1) this.format.notice(TOO_MANY_NOTICES);
  }

  private describe(fields: readonly FieldDescription[]): void {
    if (fields.some(({ format }) => format === 'binary')) throw unsupported('a binary cursor over HTTP');
    this.layout = this.format.columns(fields.map((field) => columnOf(field, this.snapshot())));
  }

  private async send(rows: EncodedRows, signal: AbortSignal): Promise<void> {
    if (this.session.session.encoding) throw unsupported('a client_encoding other than UTF8 over HTTP');
    const { body } = this.format;
    const wanted = Math.min(rows.rowCount, this.maxRows - this.rowCount);
    this.rowCount += rows.rowCount;
    let row = 0;
    do {
      row = this.writeRows(rows, row, wanted);
      if (body.isFull) body.send();
      await body.waitForRoom(signal);
    } while (row < wanted);
  }

  /** Stops early when a piece is full, and gives the next row. */
  private writeRows(rows: EncodedRows, first: number, end: number): number {
    const { format, fields } = this;
    const layout = required(this.layout, 'the columns of a result');
    let row = first;
    try {
      while (row < end && !format.body.isFull) {
        fields.length = 0;
        rows.writeRow(row++, fields);
        format.beginRow();
        writeRow(fields, layout, format.body.writer);
      }
    } finally {
      format.endRows();
    }
    return row;
  }

  private complete(tag: string): void {
    const counted = this.layout ? this.rowCount : Number(/ (\d+)$/.exec(tag)?.[1]);
    const truncated = this.rowCount > this.maxRows || undefined;
    this.format.complete({ tag, rowCount: Number.isNaN(counted) ? null : counted, truncated });
    this.layout = undefined;
    this.rowCount = 0;
  }
}

function writeRow({ buffer, view }: ByteWriter, layout: RowLayout, out: ByteWriter): void {
  const { cells } = layout;
  let offset = 0;
  writeAscii(layout.rowStart, out);
  for (let column = 0; column < cells.length; column++) {
    if (column > 0) out.uint8(COMMA);
    const length = view.getInt32(offset);
    offset += LENGTH_BYTES;
    if (length === NULL_LENGTH) {
      writeAscii(layout.nullText, out);
    } else {
      (cells[column] as CellWriter)(buffer, offset, offset + length, out);
      offset += length;
    }
  }
  writeAscii(layout.rowEnd, out);
}
