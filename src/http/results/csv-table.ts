import { type SqlError, unsupported } from '../../errors/sql-error.ts';
import { byteSet, copyBytes, holdsAny } from './cell-bytes.ts';
import type { Column } from './column-types.ts';
import { quotedField, spreadsheetField } from './csv-fields.ts';
import type { ResponseBody } from './response-body.ts';
import type { CellWriter, ConnectionState, ResultFormat, RowLayout } from './result-format.ts';

export interface CsvDialect {
  readonly preamble: string;
  readonly lineEnd: string;
  cellWriter(holdsNumbers: boolean, columnCount: number): CellWriter;
}

const NEEDS_QUOTES = byteSet('",\r\n');
/** Alone on a line, it ends the data of a COPY. */
const END_MARKER = '\\.';

/** What COPY writes with `FORMAT csv, HEADER`. */
export const EXACT_CSV: CsvDialect = {
  preamble: '',
  lineEnd: '\n',
  cellWriter: (_holdsNumbers, columnCount) => (source, start, end, out) => {
    const isMarker =
      columnCount === 1 && end - start === END_MARKER.length && source.toString('utf8', start, end) === END_MARKER;
    // An empty field without quotes is NULL.
    if (start < end && !isMarker && !holdsAny(NEEDS_QUOTES, source, start, end)) copyBytes(source, start, end, out);
    else out.utf8(quotedField(source.toString('utf8', start, end)));
  },
};

/** Excel reads a file as UTF-8 only after a byte order mark. */
export const SPREADSHEET_CSV: CsvDialect = {
  preamble: '\uFEFF',
  lineEnd: '\r\n',
  cellWriter: (holdsNumbers) => (source, start, end, out) =>
    out.utf8(spreadsheetField(source.toString('utf8', start, end), holdsNumbers)),
};

/** The one result that has rows, under a line of names. There is no place for tags and notices. */
export class CsvTable implements ResultFormat {
  private hasColumns = false;

  constructor(
    readonly body: ResponseBody,
    private readonly dialect: CsvDialect,
  ) {}

  start(): void {}

  columns(columns: readonly Column[]): RowLayout {
    if (this.hasColumns) throw unsupported('more than one result in CSV');
    this.hasColumns = true;
    const { preamble, lineEnd, cellWriter } = this.dialect;
    const { writer } = this.body;
    const writeName = cellWriter(false, columns.length);
    writer.utf8(preamble);
    for (const [index, { name }] of columns.entries()) {
      if (index > 0) writer.utf8(',');
      writeName(Buffer.from(name), 0, Buffer.byteLength(name), writer);
    }
    writer.utf8(lineEnd);
    const cells = columns.map(({ kind }) => cellWriter(kind === 'number' || kind === 'exactNumber', columns.length));
    return { cells, nullText: '', rowStart: '', rowEnd: lineEnd };
  }

  beginRow(): void {}

  endRows(): void {}

  complete(): void {}

  notice(): void {}

  end(): void {
    this.body.end();
  }

  /** The last line opens a quote and never closes it, so even a saved file is not valid CSV. */
  fail(error: SqlError, state: ConnectionState): void {
    const message = error.message.replaceAll('"', "'").replace(/[\r\n]/g, ' ');
    if (this.body.isStarted) this.body.breakOff(`"ERROR ${error.code}: ${message}${this.dialect.lineEnd}`);
    else this.body.replaceWithError(error, state);
  }
}
