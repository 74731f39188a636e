// Rows in the binary format of COPY, which is exact and depends on no setting.
import { ByteWriter } from '../../bytes/byte-writer.ts';
import { codecFor } from '../../types/codecs.ts';
import { writeField } from '../../types/field.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import type { RowBatch } from '../engine.ts';
import { batchOfRows } from '../streams.ts';
import { STORED_CONTEXT, storedTypeOf, toStored } from './stored-type.ts';

/** The signature, no flags and no extension. */
export const COPY_HEADER = Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1');
export const COPY_TRAILER = Buffer.from([0xff, 0xff]);

export function encodeRows(types: readonly SqlType[], rows: readonly Row[]): Buffer {
  return encodeBatch(types, batchOfRows(rows));
}

export function encodeBatch(types: readonly SqlType[], batch: RowBatch): Buffer {
  const writer = new ByteWriter();
  const columns = types.map((type, index) => ({
    codec: codecFor(storedTypeOf(type)),
    values: batch.values(index).map((value) => toStored(value, type)),
  }));
  for (let row = 0; row < batch.rowCount; row++) {
    writer.int16(columns.length);
    for (const { codec, values } of columns) writeField(codec, values[row] ?? null, writer, STORED_CONTEXT);
  }
  return writer.take();
}
