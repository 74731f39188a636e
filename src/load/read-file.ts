// Reads a file of any format. The engine is loaded only for Parquet.
import { ByteWriter } from '../bytes/byte-writer.ts';
import { SqlError } from '../errors/sql-error.ts';
import { findLayout } from './find-layout.ts';
import { isGzipped } from './input.ts';
import type { Layout } from './layout.ts';
import { CHUNK_BYTES } from './limits.ts';
import { placed } from './places.ts';
import { CELL, Records } from './records.ts';
import { type Reading, type RecordSource, readTextRecords } from './text/read-records.ts';

const parquetReader = () => import('../engine/foreign-parquet.ts');

export async function findFileLayout(...given: Parameters<typeof findLayout>): Promise<Layout> {
  const [file] = given;
  const layout = await findLayout(...given);
  if (layout.format !== 'parquet') return layout;
  if (await isGzipped(file)) {
    const hint = 'Unpack it, or load it with "sluice load".';
    throw placed(new SqlError('feature_not_supported', 'it is gzipped Parquet', { hint }), { file: file.name });
  }
  const columns = await (await parquetReader()).parquetColumns(file.descriptor).catch(failIn(file.name));
  return {
    ...layout,
    width: columns.length,
    header: columns.map(({ name }) => name),
    typeNames: columns.map(({ typeName }) => typeName),
  };
}

export function readRecords(reading: Reading, signal: AbortSignal, notify?: (notice: string) => void): RecordSource {
  const source =
    reading.layout.format === 'parquet'
      ? { batches: parquetRecords(reading, signal) }
      : readTextRecords(reading, notify);
  async function* batches(): AsyncGenerator<Records> {
    for await (const records of source.batches) {
      signal.throwIfAborted();
      yield records;
    }
  }
  return { ...source, batches: batches() };
}

/** A row's number stands for its line. */
async function* parquetRecords(
  { file, layout: { typeNames = [] } }: Reading,
  signal: AbortSignal,
): AsyncGenerator<Records> {
  const kinds = typeNames.map((typeName) => (typeName === 'text' ? CELL.string : CELL.bare));
  let rowNumber = 0;
  try {
    for await (const columns of (await parquetReader()).parquetTexts(file.descriptor, typeNames, signal)) {
      const writer = new ByteWriter(CHUNK_BYTES);
      const records = new Records(writer.buffer);
      for (let row = 0; row < (columns[0]?.length ?? 0); row++) {
        for (const [position, values] of columns.entries()) {
          const [value, start] = [values[row] ?? null, writer.length];
          if (value !== null) writer.utf8(value);
          records.addCell(start, writer.length, value === null ? CELL.absent : (kinds[position] as number));
        }
        records.endRow(++rowNumber);
      }
      records.bytes = writer.buffer;
      yield records;
    }
  } catch (error) {
    failIn(file.name)(error);
  }
}

function failIn(file: string): (error: unknown) => never {
  return (error) => {
    throw error instanceof SqlError ? placed(error, { file }) : error;
  };
}
