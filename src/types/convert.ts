import type { ByteReader } from '../bytes/byte-reader.ts';
import type { TypeContext } from './codec.ts';
import { codecFor } from './codecs.ts';
import { fitTypmod, readWhole } from './field.ts';
import { compareWith } from './order.ts';
import type { SqlType } from './sql-type.ts';
import type { Value } from './value.ts';

/** Reads a type's text form, and applies the modifier as an assignment does. */
export function parseValue(text: string, type: SqlType, context: TypeContext): Value {
  const codec = codecFor(type);
  return fitTypmod(codec, codec.parseText(text, context, type.typmod), type.typmod, false);
}

/** Reads a type's binary form, and applies the modifier as an assignment does. */
export function readValue(reader: ByteReader, type: SqlType, context: TypeContext): Value {
  const codec = codecFor(type);
  return fitTypmod(codec, readWhole(codec, reader, context), type.typmod, false);
}

/** The text form of a value that is not NULL. */
export function formatValue(value: Value, type: SqlType, context: TypeContext): string {
  return codecFor(type).formatText(value, context);
}

/** NULL is equal to NULL, and sorts last. */
export function compareValues(left: Value, right: Value, type: SqlType, context: TypeContext): number {
  return compareWith(codecFor(type), left, right, context);
}
