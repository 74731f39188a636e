import { builtinCast } from '../../../../catalog/casts.ts';
import { builtinType } from '../../../../catalog/types.ts';
import { itemAt } from '../../../errors/assert.ts';
import { castValue } from '../../../types/cast-value.ts';
import { NO_TYPMOD, OID, type Oid, type SqlType, TYPE, withTypmod } from '../../../types/sql-type.ts';
import { arrayOf } from '../../../types/value.ts';
import { isNative, isObjectName, isRecord, TEXT_ARRAY, typeSql } from '../stored-type.ts';
import { fold } from './fold.ts';
import { enumMembers } from './keys.ts';
import { literal } from './literals.ts';
import { applyModifier } from './modifiers.ts';
import { NANOSECOND_CASTS } from './nanoseconds.ts';
import { NeedsGateway, type Printed } from './printed.ts';
import { printFields, printRecord, unlessAbsent } from './records.ts';
import type { Scope } from './scope.ts';
import { hasZone, requireSameFormat } from './settings.ts';

const INTEGERS: readonly Oid[] = [OID.int2, OID.int4, OID.int8];
/** Their text can name the present, has the market's spellings, and follows DateStyle or IntervalStyle. */
const TEMPORAL_CATEGORIES = ['D', 'T'];

export function printCast(operand: Printed, type: SqlType, isExplicit: boolean, scope: Scope): Printed {
  const { constant, type: from } = operand;
  if (constant)
    return fold(type, scope, () => castValue(constant.value, from, type, isExplicit, scope.context.functions));
  if (from.fields && type.fields) return castRecord(operand, type, isExplicit, scope);
  if (
    from.oid === type.oid &&
    (type.typmod === NO_TYPMOD || type.typmod === from.typmod) &&
    !isRecord(type.element ?? type)
  ) {
    return { ...operand, type };
  }
  if (type.oid === OID.bit && INTEGERS.includes(from.oid) && type.typmod !== NO_TYPMOD) {
    return { sql: `${operand.sql}::bit(${type.typmod})`, type };
  }
  const plain = withTypmod(type, NO_TYPMOD);
  const converted = { ...operand, sql: convert(operand, plain, scope), type: plain };
  return type.typmod === NO_TYPMOD ? converted : { sql: applyModifier(converted, from, type, isExplicit, scope), type };
}

function castRecord(record: Printed, type: SqlType, isExplicit: boolean, scope: Scope): Printed {
  const { printer } = scope;
  const targets = type.fields ?? [];
  const fields = printFields(record, printer);
  if (fields.length !== targets.length) throw new NeedsGateway('a cast between records of two sizes');
  const converted = fields.map((field, index) => printCast(field, itemAt(targets, index).type, isExplicit, scope));
  if (converted.every(({ sql }, index) => sql === fields[index]?.sql) && !record.fields) return { ...record, type };
  const made = printRecord(converted, type, printer);
  return record.fields ? made : { sql: unlessAbsent(record, made.sql), type };
}

function categoryOf(type: SqlType): string {
  return builtinType((type.element ?? type).oid)?.category ?? '';
}

function isText(type: SqlType): boolean {
  return categoryOf(type) === 'S' || type.oid === OID.unknown;
}

/** An OID under any of its names, or a number that is cast to or from one. */
function isObjectNumber(type: SqlType): boolean {
  return isObjectName(type) || type.oid === OID.oid || INTEGERS.includes(type.oid);
}

function convert(operand: Printed, to: SqlType, scope: Scope): string {
  const { sql, type: from } = operand;
  const { printer } = scope;
  const name = `${builtinType(from.oid)?.name}>${builtinType(to.oid)?.name}`;
  const isUnderstood = (isNative(from) && isNative(to)) || (isObjectNumber(from) && isObjectNumber(to));
  if (from.oid === to.oid && !isRecord(to.element ?? to)) return sql;
  if (isUnderstood && typeSql(from) === typeSql(to)) return sql;
  if (!isWidening(from, to)) printer.note({ canFail: true });
  if (hasZone(from) || hasZone(to)) printer.usesSettings = true;

  const rendered = NANOSECOND_CASTS[name]?.([operand, operand], scope);
  if (rendered) return `(${rendered})::${typeSql(to)}`;
  if (from.isEnum && isText(to)) return `${labelOf(operand, scope)}::${typeSql(to)}`;
  if (!isUnderstood) throw new NeedsGateway(`the cast ${name}`);
  const isElementwise = from.element && to.element;
  if (isText(isElementwise ? from : withoutElements(from)) && TEMPORAL_CATEGORIES.includes(categoryOf(to))) {
    throw new NeedsGateway('reading dates and times from text');
  }
  // A time takes its offset from today's date.
  if (name === 'time>timetz') throw new NeedsGateway(`the cast ${name}`);
  if (isText(to) && !builtinCast(from.oid, to.oid)) requireSameFormat([from], scope);
  // Citus drops a bare cast between strings in a select list, and then fails on the type of the column.
  if (to.oid === OID.bpchar) return `COALESCE(${sql}::bpchar)`;
  return `${sql}::${typeSql(to)}`;
}

function withoutElements({ oid, typmod }: SqlType): SqlType {
  return { oid, typmod };
}

function isWidening(from: SqlType, to: SqlType): boolean {
  const wider: readonly Oid[] = [...INTEGERS.slice(INTEGERS.indexOf(from.oid)), OID.numeric, OID.float8];
  return (INTEGERS.includes(from.oid) && wider.includes(to.oid)) || (from.oid === OID.bpchar && to.oid === OID.text);
}

function labelOf({ sql, type }: Printed, scope: Scope): string {
  const labels = scope.context.functions.types.enumLabels(type.oid).map(({ label }) => label);
  const text = `(${literal(arrayOf(labels), TEXT_ARRAY)})[array_position(${enumMembers(type, scope)}, ${sql})]`;
  return scope.printer.collated(text, TYPE.text);
}
