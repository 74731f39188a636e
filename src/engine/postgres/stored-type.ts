// How values lie in the cluster. This is part of the data format.
import { builtinType } from '../../../catalog/types.ts';
import { required } from '../../errors/assert.ts';
import { mapElements } from '../../types/array/shape.ts';
import { PORTABLE_FORMAT, type TypeContext } from '../../types/codec.ts';
import { codecFor, isVectorType } from '../../types/codecs.ts';
import { builtinSqlType, OID, type Oid, type SqlType, TYPE } from '../../types/sql-type.ts';
import { type ArrayValue, arrayOf, type RecordValue, type Value } from '../../types/value.ts';

/** The cluster has these with the same meaning. */
const NATIVE_TYPES: ReadonlySet<Oid> = new Set(
  (
    `bool bytea char name int2 int4 int8 text oid json jsonb jsonpath cidr inet float4 float8 bpchar date time timetz
    timestamp timestamptz interval bit varbit numeric uuid`.split(/\s+/) as (keyof typeof OID)[]
  ).map((name) => OID[name]),
);
const KEPT_AS_INT8: readonly Oid[] = [OID.nanotime, OID.nanotimestamp, OID.tid, OID.xid8, OID.pg_lsn];
const KEPT_AS_OID: readonly Oid[] = [OID.xid, OID.cid];
const COLLATABLE: readonly Oid[] = [OID.text, OID.bpchar, OID.name];
/** Unquoted, `char` and `bit` would have a length of one. */
const QUOTED: readonly Oid[] = [OID.char, OID.bit];

export const TEXT_ARRAY = arrayTypeOf(TYPE.text);

function noUserTypes(): never {
  throw new Error('a stored form names no object');
}

/** For the codecs of stored forms. */
export const STORED_CONTEXT: TypeContext = {
  format: PORTABLE_FORMAT,
  types: { enumLabels: noUserTypes, objectName: noUserTypes, objectOid: noUserTypes },
  transactionStart: 0n,
};

function arrayTypeOf(element: SqlType): SqlType {
  return builtinSqlType(required(builtinType(element.oid), `type ${element.oid}`).array);
}

export function isRecord(type: SqlType): boolean {
  return type.fields !== undefined || type.oid === OID.record;
}

/** regclass and its kin. */
export function isObjectName({ oid }: SqlType): boolean {
  return builtinType(oid)?.name.startsWith('reg') ?? false;
}

/** Whether the cluster's own functions and operators give the right answers for the stored form. */
export function isNative(type: SqlType): boolean {
  if (type.element) return !isVectorType(type) && isNative(type.element);
  return NATIVE_TYPES.has(type.oid) || type.oid === OID.varchar;
}

const scalarForms = new Map<Oid, SqlType>();
const arrayForms = new Map<Oid, SqlType>();

/** The built-in type that holds a type's values. It has no modifier, since values are fitted before they are stored. */
export function storedTypeOf(type: SqlType): SqlType {
  const oid = storedOidOf(type.element ?? type);
  const forms = type.element ? arrayForms : scalarForms;
  const form = forms.get(oid) ?? (type.element ? arrayTypeOf(builtinSqlType(oid)) : builtinSqlType(oid));
  forms.set(oid, form);
  return form;
}

function storedOidOf(type: SqlType): Oid {
  if (NATIVE_TYPES.has(type.oid)) return type.oid;
  if (type.isEnum || isObjectName(type) || KEPT_AS_OID.includes(type.oid)) return OID.oid;
  return KEPT_AS_INT8.includes(type.oid) ? OID.int8 : OID.text;
}

export function typeSql(type: SqlType): string {
  const oid = storedOidOf(type.element ?? type);
  const { name } = required(builtinType(oid), `type ${oid}`);
  return `${QUOTED.includes(oid) ? `"${name}"` : name}${type.element ? '[]' : ''}`;
}

export function isCollatable(type: SqlType): boolean {
  return COLLATABLE.includes(storedOidOf(type.element ?? type));
}

/** A column's type in CREATE TABLE. Text sorts by its bytes, whatever the database's own collation is. */
export function columnSql(type: SqlType): string {
  return isCollatable(type) ? `${typeSql(type)} COLLATE "C"` : typeSql(type);
}

/** Whether `toStored` and `fromStored` change anything. */
export function needsConversion({ element, ...type }: SqlType): boolean {
  return element ? element.element !== undefined || isRecord(element) : isRecord(type);
}

/**
 * A record has no type of its own in the cluster. It is the text of a text[] that holds its fields. An array inside an
 * array, such as an int2vector, is its text too.
 */
export function toStored(value: Value, type: SqlType): Value {
  if (value === null || !needsConversion(type)) return value;
  const { element, fields = [] } = type;
  if (element) return mapElements(value as ArrayValue, (item) => storedText(item, element));
  const texts = fields.map((field, index) => storedText((value as RecordValue)[index] ?? null, field.type));
  return codecFor(TEXT_ARRAY).formatText(arrayOf(texts), STORED_CONTEXT);
}

export function fromStored(value: Value, type: SqlType): Value {
  if (value === null || !needsConversion(type)) return value;
  const { element, fields = [] } = type;
  if (element) return mapElements(value as ArrayValue, (item) => fromStoredText(item, element));
  const { elements } = codecFor(TEXT_ARRAY).parseText(value as string, STORED_CONTEXT) as ArrayValue;
  return fields.map((field, index) => fromStoredText(elements[index] ?? null, field.type));
}

/** What the cluster reads as this value, under any settings. */
export function storedText(value: Value, type: SqlType): string | null {
  return value === null ? null : codecFor(storedTypeOf(type)).formatText(toStored(value, type), STORED_CONTEXT);
}

export function fromStoredText(text: Value, type: SqlType): Value {
  if (text === null) return null;
  return fromStored(codecFor(storedTypeOf(type)).parseText(text as string, STORED_CONTEXT), type);
}
