// Writes wire fields straight from a vector's memory, with no object for each cell. Rare values are left to the codecs.

import type duckdb from '@duckdb/node-bindings';
import type { FormatSettings } from '../../../types/codec.ts';
import { findZone } from '../../../types/datetime/zones/find-zone.ts';
import { OID, type SqlType } from '../../../types/sql-type.ts';
import type { FieldWriter, Format } from '../../engine.ts';
import { storageTypeOf, storedDecimalOf } from '../storage-type.ts';
import { beginField, endField, LENGTH_BYTES, putWords } from './cell-bytes.ts';
import { dataOf, decimalBytes, isValid, validityOf, WIDE_BYTES } from './layout.ts';
import { nanosecondBinaryWriter, nanosecondTextWriter } from './nanosecond-writers.ts';
import {
  booleanTextWriter,
  decimalBinaryWriter,
  doubleTextWriter,
  reversingWriter,
  scaledTextWriter,
} from './number-writers.ts';
import { INLINE_OFFSET, MAX_INLINE_BYTES, StringCells } from './string-cells.ts';
import { dateBinaryWriter, dateTextWriter, timestampBinaryWriter, timestampTextWriter } from './time-writers.ts';

const NULL_LENGTH = -1;
/** Below this, a loop is quicker than a call of `copy`. */
const SHORT_COPY_BYTES = 48;
const MAX_QUICK_SCALE = 18;

const SAME_IN_BOTH_FORMATS = new Set<number>([OID.text, OID.varchar, OID.bpchar, OID.name, OID.json]);

export interface FixedWriters {
  readonly bytes: number;
  text?(data: DataView, settings: FormatSettings): FieldWriter | undefined;
  binary(data: DataView, bytes: number): FieldWriter;
}

function integer(bytes: number): FixedWriters {
  return { bytes, text: (data) => scaledTextWriter(data, bytes, 0), binary: reversingWriter };
}

function timestamp(hasZone: boolean): FixedWriters {
  const text: FixedWriters['text'] = (data, settings) => {
    const zone = hasZone ? findZone(settings.timeZone) : undefined;
    return settings.dateStyle === 'ISO' && (zone || !hasZone) ? timestampTextWriter(data, settings, zone) : undefined;
  };
  return { bytes: 8, text, binary: timestampBinaryWriter };
}

function nanoseconds(hasDate: boolean): FixedWriters {
  return {
    bytes: 8,
    text: (data, settings) => nanosecondTextWriter(data, settings, hasDate),
    binary: (data) => nanosecondBinaryWriter(data, hasDate),
  };
}

const shortestDouble: FixedWriters['text'] = (data, { extraFloatDigits }) =>
  extraFloatDigits > 0 ? doubleTextWriter(data) : undefined;

export const FIXED_WRITERS = new Map<number, FixedWriters>([
  [OID.bool, { bytes: 1, text: booleanTextWriter, binary: reversingWriter }],
  [OID.int2, integer(2)],
  [OID.int4, integer(4)],
  [OID.int8, integer(8)],
  [OID.oid, { bytes: 4, binary: reversingWriter }],
  [OID.float4, { bytes: 4, binary: reversingWriter }],
  [OID.float8, { bytes: 8, text: shortestDouble, binary: reversingWriter }],
  [OID.time, { bytes: 8, binary: reversingWriter }],
  [OID.date, { bytes: 4, text: dateTextWriter, binary: dateBinaryWriter }],
  [OID.timestamp, timestamp(false)],
  [OID.timestamptz, timestamp(true)],
  [OID.nanotime, nanoseconds(false)],
  [OID.nanotimestamp, nanoseconds(true)],
]);

export function fieldWriterFor(
  vector: duckdb.Vector,
  type: SqlType,
  rowCount: number,
  format: Format,
  settings: FormatSettings,
): FieldWriter | undefined {
  const validity = validityOf(vector, rowCount);
  const write = isStoredAsSent(type, format)
    ? stringWriter(new StringCells(vector, rowCount, validity))
    : fixedWriter(vector, type, rowCount, format, settings);
  if (!write || validity === null) return write;
  return (row, writer) => {
    if (isValid(validity, row)) return write(row, writer);
    writer.int32(NULL_LENGTH);
    return true;
  };
}

function fixedWriter(
  vector: duckdb.Vector,
  type: SqlType,
  rowCount: number,
  format: Format,
  settings: FormatSettings,
): FieldWriter | undefined {
  const writers = FIXED_WRITERS.get(type.oid) ?? decimalWriters(type);
  if (!writers) return undefined;
  const data = dataOf(vector, rowCount, writers.bytes);
  return format === 'binary' ? writers.binary(data, writers.bytes) : writers.text?.(data, settings);
}

function decimalWriters(type: SqlType): FixedWriters | undefined {
  const shape = type.oid === OID.numeric ? storedDecimalOf(type) : undefined;
  if (!shape || shape.scale > MAX_QUICK_SCALE) return undefined;
  const bytes = decimalBytes(shape);
  return {
    bytes,
    text: (data) => scaledTextWriter(data, bytes, shape.scale),
    binary: (data) => decimalBinaryWriter(data, bytes, shape.scale),
  };
}

function isStoredAsSent(type: SqlType, format: Format): boolean {
  if (SAME_IN_BOTH_FORMATS.has(type.oid)) return true;
  if (format === 'binary') return type.oid === OID.bytea;
  return (type.oid === OID.numeric || type.oid === OID.jsonb) && storageTypeOf(type).kind === 'VARCHAR';
}

function stringWriter(cells: StringCells): FieldWriter {
  const { headers } = cells;
  return (row, writer) => {
    const length = cells.lengthOf(row);
    if (length <= MAX_INLINE_BYTES) {
      const at = beginField(writer);
      return endField(writer, putWords(writer.view, at, headers, row * WIDE_BYTES + INLINE_OFFSET, length));
    }
    cells.seek(row);
    const { buffer: source, start, end } = cells;
    writer.reserve(LENGTH_BYTES + end - start);
    const { buffer } = writer;
    let at = writer.length + LENGTH_BYTES;
    if (end - start > SHORT_COPY_BYTES) return endField(writer, at + source.copy(buffer, at, start, end));
    for (let index = start; index < end; index++) buffer[at++] = source[index] as number;
    return endField(writer, at);
  };
}
