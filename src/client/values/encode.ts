// JavaScript values to PostgreSQL's text forms. What would not arrive as it was meant is refused.
import { badValue } from '../errors.ts';
import { formatJson } from './json.ts';
import { isTime, type Kind, type TimeKind, valueTypeOf } from './kinds.ts';
import { formatDate, formatTime, formatTimeOfDay, formatTimestamp, PreciseDate } from './times.ts';

const LONE_SURROGATE_OR_NUL = /[\0\p{Surrogate}]/u;

/** For a value that is neither null nor undefined. */
export type Encoder = (value: unknown) => string;

export function encoderFor(typeOid: number): Encoder {
  const type = valueTypeOf(typeOid);
  if (!type) return encodeUntyped;
  const { kind, isArray } = type;
  if (!isArray) return (value) => encodeScalar(value, kind);
  return (value) => (typeof value === 'string' ? encodeString(value) : encodeArray(value, kind));
}

/** Where the type is not known, as for a parameter, the value decides. */
export function encodeUntyped(value: unknown): string {
  if (Array.isArray(value)) return formatArray(value, encodeUntyped, true);
  const isObject = typeof value === 'object' && !(value instanceof Date) && !(value instanceof Uint8Array);
  if (isObject) return formatJson(value);
  return encodeScalar(value, value instanceof Uint8Array ? 'bytea' : 'text');
}

function encodeScalar(value: unknown, kind: Kind): string {
  if (kind === 'json') return formatJson(value);
  switch (typeof value) {
    case 'string':
      return kind === 'bytea' ? encodeBytes(Buffer.from(encodeString(value))) : encodeString(value);
    case 'number':
      return encodeNumber(value, kind);
    case 'bigint':
      return isTime(kind) ? encodeNanoseconds(value, kind) : String(value);
    case 'boolean':
      return String(value);
    default:
      if (value instanceof Date) return encodeDate(value, kind);
      if (value instanceof Uint8Array && kind === 'bytea') return encodeBytes(value);
      throw badValue(`the type takes no ${Array.isArray(value) ? 'array' : typeof value}`);
  }
}

function encodeDate(date: Date, kind: Kind): string {
  if (kind === 'date') return formatDate(date);
  if (kind === 'time') return formatTime(date);
  return kind === 'timetz' ? `${formatTime(date)}+00` : formatTimestamp(date, kind === 'timestamp' ? '' : '+00');
}

function encodeNanoseconds(count: bigint, kind: TimeKind): string {
  if (kind === 'time') return formatTimeOfDay(count);
  return kind === 'timetz' ? `${formatTimeOfDay(count)}+00` : encodeDate(new PreciseDate(count), kind);
}

function encodeString(text: string): string {
  if (LONE_SURROGATE_OR_NUL.test(text)) throw badValue('text cannot hold a NUL character or half of a surrogate pair');
  return text;
}

function encodeNumber(value: number, kind: Kind): string {
  if (isTime(kind)) {
    if (Math.abs(value) === Number.POSITIVE_INFINITY) return value > 0 ? 'infinity' : '-infinity';
    throw badValue('a number has no unit; give a Date, a string, or nanoseconds as a bigint');
  }
  if (kind === 'float' && Object.is(value, -0)) return '-0';
  if (kind === 'int8' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    throw badValue(`${value} is too large to be exact as a number; give a bigint`);
  }
  // `String` caches each result where only a full garbage collection frees it.
  return Number.isFinite(value) ? JSON.stringify(value) : String(value);
}

function encodeBytes(bytes: Uint8Array): string {
  return `\\x${Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString('hex')}`;
}

function encodeArray(value: unknown, kind: Kind): string {
  const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && Symbol.iterator in value);
  if (!isList) throw badValue(`an array type takes no ${typeof value}`);
  return formatArray(value as Iterable<unknown>, (element) => encodeScalar(element, kind), kind !== 'json');
}

function formatArray(elements: Iterable<unknown>, encode: Encoder, mayNest: boolean): string {
  const texts = Array.from(elements, (element) => {
    if (element === null || element === undefined) return 'NULL';
    if (mayNest && Array.isArray(element)) return formatArray(element, encode, mayNest);
    return `"${encode(element).replace(/["\\]/g, '\\$&')}"`;
  });
  return `{${texts.join(',')}}`;
}
