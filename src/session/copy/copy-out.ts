import { ByteWriter } from '../../bytes/byte-writer.ts';
import type { RowStream } from '../../engine/engine.ts';
import { batchOfRows } from '../../engine/streams.ts';
import type { TypeCatalog, TypeContext } from '../../types/codec.ts';
import { TYPE } from '../../types/sql-type.ts';
import type { EncodedRows, ResultSink } from '../gateway.ts';
import { drain } from '../rows/batches.ts';
import { encodeRows, type ResultColumn } from '../rows/fields.ts';
import { isLive } from '../rows/live-rows.ts';
import { BINARY_SIGNATURE, BINARY_TRAILER } from './characters.ts';
import { type CopyOptions, flagColumns } from './copy-options.ts';
import { LineWriter } from './line-writer.ts';

type RowWriter = (rows: EncodedRows, row: number, output: ByteWriter) => void;

/** No flags and no extension. */
const BINARY_HEADER = Buffer.concat([BINARY_SIGNATURE, Buffer.alloc(8)]);

/** Sends a result as COPY data, with one message for each row. */
export class CopyOut {
  private readonly forcesQuotes: readonly boolean[];
  private readonly context: TypeContext;

  constructor(
    private readonly columns: readonly ResultColumn[],
    private readonly options: CopyOptions,
    context: TypeContext,
    private readonly currentTypes: () => TypeCatalog = () => context.types,
  ) {
    // Lines are put together in UTF-8, and converted whole.
    const inUtf8 = { ...context, format: { ...context.format, encoding: undefined } };
    this.context = options.format === 'binary' ? context : inUtf8;
    const names = columns.map(({ name }) => name);
    this.forcesQuotes = flagColumns('FORCE_QUOTE', options.forceQuote, names);
  }

  /** Returns the number of rows. */
  async send(stream: RowStream, sink: ResultSink, signal: AbortSignal): Promise<number> {
    const isBinary = this.options.format === 'binary';
    const format = isBinary ? 'binary' : 'text';
    const writeRow = isBinary ? writeBinaryRow : this.lineWriter(this.forcesQuotes);
    sink.beginCopyOut(format, this.columns.length);

    // As from PostgreSQL, the binary header shares the first message: some clients count on that.
    const output = new ByteWriter();
    if (isBinary) output.bytes(BINARY_HEADER);
    let leading = this.options.header ? this.headerLines() : [];
    if (isLive(stream)) await sink.copyOut(this.convert(leading.splice(0)), signal);
    const rowCount = await drain(stream, (batch) => {
      signal.throwIfAborted();
      const context = { ...this.context, types: this.currentTypes() };
      const lines = leading.concat(writeLines(encodeRows(batch, this.columns, [format], context), writeRow, output));
      leading = [];
      return sink.copyOut(isBinary ? lines : this.convert(lines), signal);
    });
    if (isBinary) output.int16(BINARY_TRAILER);
    await sink.copyOut(isBinary ? [output.take()] : this.convert(leading), signal);
    sink.endCopyOut();
    return rowCount;
  }

  private convert(lines: readonly Buffer[]): readonly Buffer[] {
    const { encoding } = this.options;
    return encoding ? lines.map((line) => encoding.encode(line.toString())) : lines;
  }

  private lineWriter(forcesQuotes: readonly boolean[]): RowWriter {
    const writer = new LineWriter(this.options, this.columns.length);
    return (rows, row, output) => writer.write(rows, row, forcesQuotes, output);
  }

  private headerLines(): Buffer[] {
    const names = batchOfRows([this.columns.map(({ name }) => name)]);
    const textColumns = this.columns.map(({ name }) => ({ name, type: TYPE.text }));
    return writeLines(encodeRows(names, textColumns, [], this.context), this.lineWriter([]), new ByteWriter());
  }
}

function writeBinaryRow(rows: EncodedRows, row: number, output: ByteWriter): void {
  output.int16(rows.fieldCount);
  rows.writeRow(row, output);
}

function writeLines(rows: EncodedRows, writeRow: RowWriter, output: ByteWriter): Buffer[] {
  const ends: number[] = [];
  for (let row = 0; row < rows.rowCount; row++) {
    writeRow(rows, row, output);
    ends.push(output.length);
  }
  const bytes = output.take();
  return ends.map((end, row) => bytes.subarray(row === 0 ? 0 : ends[row - 1], end));
}
