import { OID } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { scaleOf } from './column-form.ts';
import { type ColumnWriter, LENGTH_BYTES } from './column-writer.ts';
import { formatUnscaled } from './unscaled.ts';

/** Reads back what was written to a column. */
export function columnValuesOf(column: ColumnWriter, rowCount: number): Value[] {
  const { form, view, validity } = column;
  const read = readerOf(column);
  const width = form === 'int64' || form === 'float64' ? 8 : 4;
  const values = new Array<Value>(rowCount).fill(null);
  for (let row = 0, at = 0; row < rowCount; row++) {
    if (((validity[row >> 3] as number) & (1 << (row & 7))) === 0) continue;
    values[row] = read(at);
    at += form === 'bytes' ? LENGTH_BYTES + view.getInt32(at, true) : width;
  }
  return values;
}

function readerOf({ form, type, view, buffer }: ColumnWriter): (at: number) => Value {
  const scale = scaleOf(type);
  const endOf = (at: number): number => at + LENGTH_BYTES + view.getInt32(at, true);
  switch (form) {
    case 'int32':
      return type.oid === OID.bool ? (at) => view.getInt32(at, true) !== 0 : (at) => view.getInt32(at, true);
    case 'int64':
      if (scale !== undefined) return (at) => formatUnscaled(view.getBigInt64(at, true), scale);
      if (type.isEnum || type.oid === OID.oid) return (at) => view.getUint32(at, true);
      return (at) => view.getBigInt64(at, true);
    case 'float32':
      return (at) => view.getFloat32(at, true);
    case 'float64':
      return (at) => view.getFloat64(at, true);
    case 'bytes':
      if (type.oid === OID.bytea) return (at) => Buffer.from(buffer.subarray(at + LENGTH_BYTES, endOf(at)));
      return (at) => buffer.toString('utf8', at + LENGTH_BYTES, endOf(at));
  }
}
