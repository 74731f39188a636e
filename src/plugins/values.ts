// Values as a plugin has them, to and from the gateway's. What a plugin gives is checked, and never coerced in silence.
import { SqlError } from '../errors/sql-error.ts';
import { checkDimensionCount, shapedArray } from '../types/array/shape.ts';
import type { TypeContext } from '../types/codec.ts';
import { formatValue, parseValue } from '../types/convert.ts';
import { OID, type Oid, type SqlType } from '../types/sql-type.ts';
import type { ArrayValue, Dimension, Value } from '../types/value.ts';
import { kindOf } from './thread/protocol.ts';

const NUMBERS: ReadonlySet<Oid> = new Set([OID.int2, OID.int4, OID.float4, OID.float8]);
const MOMENTS: ReadonlySet<Oid> = new Set([OID.date, OID.timestamp, OID.timestamptz, OID.nanotimestamp]);
/** The gateway holds these as plugins do. */
const UNCHANGED: ReadonlySet<Oid> = new Set([...NUMBERS, OID.int8, OID.bool, OID.text, OID.varchar, OID.numeric]);
const UNSTORABLE_CHARACTER = /[\0\p{Surrogate}]/u;

export function toPluginColumn(values: readonly Value[], type: SqlType, context: TypeContext): readonly unknown[] {
  return UNCHANGED.has(type.oid) ? values : values.map((value) => toPlugin(value, type, context));
}

function toPlugin(value: Value, type: SqlType, context: TypeContext): unknown {
  if (value === null) return null;
  if (type.element) {
    const { elements, dimensions } = value as ArrayValue;
    return dimensions.slice(1).reduceRight(grouped, toPluginColumn(elements, type.element, context));
  }
  // A buffer can be a view of a larger one, all of which would be copied to the thread.
  return type.oid === OID.bytea ? new Uint8Array(value as Buffer) : formatValue(value, type, context);
}

function grouped(items: readonly unknown[], { length }: Dimension): readonly unknown[] {
  return Array.from({ length: items.length / length }, (_unused, at) => items.slice(at * length, (at + 1) * length));
}

export function fromPlugin(value: unknown, type: SqlType, context: TypeContext): Value {
  if (value === null) return null;
  if (type.element) return arrayFromPlugin(value, type.element, context);
  switch (type.oid) {
    case OID.bool:
      if (typeof value === 'boolean') return value;
      throw mismatch(value, 'a boolean');
    case OID.bytea:
      if (value instanceof Uint8Array) return Buffer.from(value);
      throw mismatch(value, 'a Uint8Array');
    case OID.int8:
      if (typeof value === 'bigint' && BigInt.asIntN(64, value) === value) return value;
      if (typeof value === 'bigint' || Number.isSafeInteger(value)) return parseValue(String(value), type, context);
      throw mismatch(value, 'a bigint or a safe integer');
    case OID.numeric:
      return fromText(typeof value === 'number' || typeof value === 'bigint' ? String(value) : value, type, context);
  }
  if (NUMBERS.has(type.oid)) return numberFromPlugin(value, type, context);
  const isMoment = value instanceof Date && MOMENTS.has(type.oid) && !Number.isNaN(value.getTime());
  return fromText(isMoment ? value.toISOString() : value, type, context);
}

export function fromText(value: unknown, type: SqlType, context: TypeContext): Value {
  if (value === null) return null;
  if (typeof value !== 'string') throw mismatch(value, 'a string');
  if (UNSTORABLE_CHARACTER.test(value))
    throw new SqlError('character_not_in_repertoire', 'a string holds a zero character or half of a surrogate pair');
  return parseValue(value, type, context);
}

function numberFromPlugin(value: unknown, type: SqlType, context: TypeContext): Value {
  if (typeof value !== 'number') throw mismatch(value, 'a number');
  if (type.oid === OID.float8) return value;
  if (type.oid === OID.int4 && (value | 0) === value) return value | 0;
  if (type.oid !== OID.float4 && !Number.isInteger(value)) throw mismatch(value, 'a whole number');
  return parseValue(Object.is(value, -0) ? '-0' : String(value), type, context);
}

function arrayFromPlugin(value: unknown, element: SqlType, context: TypeContext): Value {
  if (!Array.isArray(value)) throw mismatch(value, 'an array');
  let items: unknown[] = Array.from(value);
  const dimensions: Dimension[] = [{ lowerBound: 1, length: items.length }];
  while (Array.isArray(items[0])) {
    const { length } = items[0];
    checkDimensionCount(dimensions.push({ lowerBound: 1, length }));
    items = items.flatMap((item) => {
      if (Array.isArray(item) && item.length === length) return Array.from(item);
      throw mismatch(item, `an array of ${length} elements`);
    });
  }
  return shapedArray(
    items.map((item) => fromPlugin(item, element, context)),
    dimensions,
  );
}

function mismatch(value: unknown, expected: string): SqlError {
  return new SqlError('datatype_mismatch', `it gave ${kindOf(value)} where ${expected} is needed`);
}
