import type { Interval, Value } from '../../../types/value.ts';
import { formatUnscaled, toShortUnscaled, toUnscaled } from '../../columns/unscaled.ts';
import type { DecimalShape, PlainTypeName } from '../storage-type.ts';
import { TWO_TO_THE_32 } from './cell-bytes.ts';
import { decimalBytes, readInt128, UUID_FLIP, WIDE_BYTES, writeInt128 } from './layout.ts';
import { formatUuid, uuidBits } from './stored-forms.ts';

/** A type whose every value takes the same number of bytes in a vector. */
export interface FixedWidth<Form extends Value = Value> {
  readonly bytes: number;
  read(data: DataView, offset: number): Form;
  write(data: DataView, offset: number, value: Form): void;
}

const BOOLEAN: FixedWidth<boolean> = {
  bytes: 1,
  read: (data, offset) => data.getUint8(offset) !== 0,
  write: (data, offset, value) => data.setUint8(offset, value ? 1 : 0),
};

const INT16: FixedWidth<number> = {
  bytes: 2,
  read: (data, offset) => data.getInt16(offset, true),
  write: (data, offset, value) => data.setInt16(offset, value, true),
};

const INT32: FixedWidth<number> = {
  bytes: 4,
  read: (data, offset) => data.getInt32(offset, true),
  write: (data, offset, value) => data.setInt32(offset, value, true),
};

const UINT32: FixedWidth<number> = {
  bytes: 4,
  read: (data, offset) => data.getUint32(offset, true),
  write: (data, offset, value) => data.setUint32(offset, value, true),
};

const INT64: FixedWidth<bigint> = {
  bytes: 8,
  read: (data, offset) => data.getBigInt64(offset, true),
  write: (data, offset, value) => data.setBigInt64(offset, value, true),
};

const INT128: FixedWidth<bigint> = { bytes: WIDE_BYTES, read: readInt128, write: writeInt128 };

const FLOAT32: FixedWidth<number> = {
  bytes: 4,
  read: (data, offset) => data.getFloat32(offset, true),
  write: (data, offset, value) => data.setFloat32(offset, value, true),
};

const FLOAT64: FixedWidth<number> = {
  bytes: 8,
  read: (data, offset) => data.getFloat64(offset, true),
  write: (data, offset, value) => data.setFloat64(offset, value, true),
};

const UUID: FixedWidth<string> = {
  bytes: WIDE_BYTES,
  read: (data, offset) => formatUuid(BigInt.asUintN(128, readInt128(data, offset)) ^ UUID_FLIP),
  write: (data, offset, value) => writeInt128(data, offset, uuidBits(value) ^ UUID_FLIP),
};

const INTERVAL: FixedWidth<Interval> = {
  bytes: WIDE_BYTES,
  read: (data, offset) => ({
    months: data.getInt32(offset, true),
    days: data.getInt32(offset + 4, true),
    micros: data.getBigInt64(offset + 8, true),
  }),
  write(data, offset, { months, days, micros }): void {
    data.setInt32(offset, months, true);
    data.setInt32(offset + 4, days, true);
    data.setBigInt64(offset + 8, micros, true);
  },
};

export const FIXED_WIDTH: Readonly<Record<Exclude<PlainTypeName, 'VARCHAR' | 'BLOB'>, FixedWidth>> = {
  BOOLEAN,
  SMALLINT: INT16,
  INTEGER: INT32,
  BIGINT: INT64,
  UINTEGER: UINT32,
  FLOAT: FLOAT32,
  DOUBLE: FLOAT64,
  UUID,
  DATE: INT32,
  TIME: INT64,
  TIMESTAMP: INT64,
  TIMESTAMPTZ: INT64,
  INTERVAL,
};

export function decimalWidth(shape: DecimalShape): FixedWidth<string> {
  const bytes = decimalBytes(shape);
  const integer: FixedWidth<number | bigint> = { 2: INT16, 4: INT32, 8: INT64, 16: INT128 }[bytes];
  return {
    bytes,
    read: (data, offset) => formatUnscaled(integer.read(data, offset), shape.scale),
    write(data, offset, value): void {
      const units = bytes === 8 ? toShortUnscaled(value, shape.scale) : Number.NaN;
      if (!Number.isNaN(units)) {
        data.setInt32(offset, units | 0, true);
        data.setInt32(offset + 4, Math.floor(units / TWO_TO_THE_32), true);
        return;
      }
      const unscaled = toUnscaled(value, shape.scale);
      integer.write(data, offset, bytes <= 4 ? Number(unscaled) : unscaled);
    },
  };
}
