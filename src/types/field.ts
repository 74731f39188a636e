import type { ByteReader } from '../bytes/byte-reader.ts';
import type { ByteWriter } from '../bytes/byte-writer.ts';
import type { Codec, TypeContext } from './codec.ts';
import { invalidBinary } from './input.ts';
import { nearestOid } from './market/market-types.ts';
import { NO_TYPMOD, type Oid, type SqlType } from './sql-type.ts';
import type { Value } from './value.ts';

const NULL_LENGTH = -1;

/** What an array or a record holds. */
export interface Member {
  readonly type: SqlType;
  readonly codec: Codec;
}

export function declaredOid(type: SqlType): Oid {
  return type.domain ?? type.oid;
}

/** The OID by which clients know a parameter's type, or that of a member of an array or a record. */
export function clientOid(type: SqlType): Oid {
  return nearestOid(declaredOid(type));
}

export function fitTypmod(codec: Codec, value: Value, typmod: number, isExplicit: boolean): Value {
  if (value === null || typmod === NO_TYPMOD || !codec.applyTypmod) return value;
  return codec.applyTypmod(value, typmod, isExplicit);
}

/** Reads a value that must use up its bytes. */
export function readWhole(codec: Codec, reader: ByteReader, context: TypeContext): Value {
  const value = codec.readBinary(reader, context);
  if (reader.remaining > 0) throw invalidBinary('incorrect binary data format');
  return value;
}

/** Reads a value that is led by its length. */
export function readField(codec: Codec, reader: ByteReader, context: TypeContext): Value {
  const length = reader.int32();
  if (length === NULL_LENGTH) return null;
  if (length < 0 || length > reader.remaining) throw invalidBinary('insufficient data left in message');
  return readWhole(codec, reader.part(length), context);
}

export function writeField(codec: Codec, value: Value, writer: ByteWriter, context: TypeContext): void {
  if (value === null) {
    writer.int32(NULL_LENGTH);
    return;
  }
  const mark = writer.beginLength();
  codec.writeBinary(value, writer, context);
  writer.endLength(mark);
}
