import { itemAt } from '../errors/assert.ts';
import type { Row, Value } from '../types/value.ts';
import type { RowBatch, RowStream } from './engine.ts';
import { bytesOfRows } from './row-bytes.ts';

export function batchOfRows(rows: readonly Row[]): RowBatch {
  const batch: RowBatch = {
    rowCount: rows.length,
    values: (column) => rows.map((row): Value => row[column] ?? null),
    keep: () => ({ batch, bytes: bytesOfRows(rows) }),
  };
  return batch;
}

export function batchOfColumns(rowCount: number, columns: readonly (readonly Value[])[]): RowBatch {
  return { rowCount, values: (column) => itemAt(columns, column) };
}

export function streamOfRows(rows: readonly Row[]): RowStream {
  return streamOfBatches(rows.length > 0 ? [batchOfRows(rows)] : []);
}

export function streamOfBatches(batches: readonly RowBatch[]): RowStream {
  let position = 0;
  return {
    next: async () => batches[position++],
    async close(): Promise<void> {
      position = batches.length;
    },
  };
}

/** It closes the stream however the loop ends. */
export async function* batchesOf(stream: RowStream): AsyncIterable<RowBatch> {
  try {
    for (let batch = await stream.next(); batch; batch = await stream.next()) yield batch;
  } finally {
    await stream.close();
  }
}

export function rowsOfBatch(batch: RowBatch, columnCount: number): Row[] {
  const columns = Array.from({ length: columnCount }, (_, column) => batch.values(column));
  return Array.from({ length: batch.rowCount }, (_, row) => columns.map((values) => values[row] ?? null));
}
