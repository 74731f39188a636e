// Writes wire fields straight from the cluster's bytes, with no object for each cell.
import type { FormatSettings } from '../../../types/codec.ts';
import { daysFromCivil } from '../../../types/datetime/calendar.ts';
import { findZone } from '../../../types/datetime/zones/find-zone.ts';
import { OID, type Oid, type SqlType } from '../../../types/sql-type.ts';
import { booleanTextWriter, doubleTextWriter, scaledTextWriter } from '../../duckdb/vectors/number-writers.ts';
import { dateTextWriter, timestampTextWriter, WIRE_EPOCH_MICROS } from '../../duckdb/vectors/time-writers.ts';
import type { FieldWriter, Format } from '../../engine.ts';

export const LENGTH_BYTES = 4;
/** Below this, a loop is quicker than a call of `copy`. */
const SHORT_COPY_BYTES = 48;
const WIRE_EPOCH_DAYS = daysFromCivil(2000, 1, 1);
const TWO_TO_32 = 2 ** 32;

/** One column of a block. Each field starts with its length, as on the wire. */
export interface Fields {
  readonly bytes: Buffer;
  readonly starts: Int32Array;
  readonly type: SqlType;
}

const TEXTS: readonly Oid[] = [OID.text, OID.varchar, OID.bpchar, OID.name, OID.json];
const SAME_IN_BINARY: readonly Oid[] = (
  'bool bytea int2 int4 int8 oid float4 float8 numeric uuid date time timetz timestamp timestamptz interval'.split(
    ' ',
  ) as (keyof typeof OID)[]
).map((name) => OID[name]);

export function fieldWriterFor(fields: Fields, format: Format, settings: FormatSettings): FieldWriter | undefined {
  const { oid } = fields.type;
  if (TEXTS.includes(oid)) return settings.encoding ? undefined : copyingWriter(fields);
  if (format === 'binary') return SAME_IN_BINARY.includes(oid) ? copyingWriter(fields) : undefined;
  const write = textWriter(fields, settings);
  const { bytes, starts } = fields;
  // The codec writes the NULLs, whose length starts with a byte that no other has.
  return write && ((row, writer) => bytes[starts[row] as number] !== 0xff && write(row, writer));
}

function copyingWriter({ bytes, starts }: Fields): FieldWriter {
  return (row, writer) => {
    const start = starts[row] as number;
    const end = start + LENGTH_BYTES + Math.max(bytes.readInt32BE(start), 0);
    writer.reserve(end - start);
    const { buffer } = writer;
    let at = writer.length;
    if (end - start > SHORT_COPY_BYTES) at += bytes.copy(buffer, at, start, end);
    else for (let index = start; index < end; index++) buffer[at++] = bytes[index] as number;
    writer.length = at;
    return true;
  };
}

function textWriter(fields: Fields, settings: FormatSettings): FieldWriter | undefined {
  switch (fields.type.oid) {
    case OID.bool:
      return booleanTextWriter(vectorOf(fields, 1));
    case OID.int2:
      return scaledTextWriter(vectorOf(fields, 2), 2, 0);
    case OID.int4:
      return scaledTextWriter(vectorOf(fields, 4), 4, 0);
    case OID.int8:
      return scaledTextWriter(vectorOf(fields, 8), 8, 0);
    case OID.float8:
      return settings.extraFloatDigits > 0 ? doubleTextWriter(vectorOf(fields, 8)) : undefined;
    case OID.date:
      return dateWriter(fields, settings);
    case OID.timestamp:
    case OID.timestamptz:
      return timestampWriter(fields, settings);
    default:
      return undefined;
  }
}

/** The values side by side and little-endian, which is how the writers take them. */
function vectorOf({ bytes, starts }: Fields, width: number): DataView {
  const vector = new Uint8Array(starts.length * width);
  for (let row = 0; row < starts.length; row++) {
    const last = (starts[row] as number) + LENGTH_BYTES + width - 1;
    for (let index = 0; index < width; index++) vector[row * width + index] = bytes[last - index] ?? 0;
  }
  return new DataView(vector.buffer);
}

function dateWriter(fields: Fields, settings: FormatSettings): FieldWriter {
  const data = vectorOf(fields, 4);
  const write = dateTextWriter(data, settings);
  const days = new Int32Array(data.buffer);
  const areInfinite = days.map((day) => Number(Math.abs(day) >= 2 ** 31 - 1));
  days.set(days.map((day) => day + WIRE_EPOCH_DAYS));
  return (row, writer) => !areInfinite[row] && write(row, writer);
}

/** A moment too far away for a double stays so, and is left to the codec. */
function timestampWriter(fields: Fields, settings: FormatSettings): FieldWriter | undefined {
  const hasZone = fields.type.oid === OID.timestamptz;
  const zone = hasZone ? findZone(settings.timeZone) : undefined;
  if (settings.dateStyle !== 'ISO' || (hasZone && !zone)) return undefined;
  const data = vectorOf(fields, 8);
  for (let at = 0; at < data.byteLength; at += 8) {
    const given = data.getInt32(at + 4, true) * TWO_TO_32 + data.getUint32(at, true);
    const micros = given + WIRE_EPOCH_MICROS;
    const isExact = Number.isSafeInteger(given) && Number.isSafeInteger(micros);
    data.setUint32(at, micros >>> 0, true);
    data.setInt32(at + 4, isExact ? Math.floor(micros / TWO_TO_32) : 2 ** 31 - 1, true);
  }
  return timestampTextWriter(data, settings, zone);
}
