// Where a stored form does not sort or compare as its type does, a key derived from it takes its place.
import type { Ordering } from '../../../sql/plan/query.ts';
import type { SqlType } from '../../../types/sql-type.ts';
import { isRecord } from '../stored-type.ts';
import { textLiteral } from './literals.ts';
import { NeedsGateway, type Printed } from './printed.ts';
import { printFields, unlessAbsent } from './records.ts';
import type { Scope } from './scope.ts';

export type Purpose = 'equality' | 'order';

export function isOwnKey(type: SqlType, purpose: Purpose): boolean {
  const { element } = type;
  if (element) return !element.element && isOwnKey(element, purpose);
  return !isRecord(type) && (purpose === 'equality' || !type.isEnum);
}

export function requireOwnKeys(values: readonly Pick<Printed, 'type'>[], purpose: Purpose): void {
  if (!values.every(({ type }) => isOwnKey(type, purpose))) throw new NeedsGateway('this use of records or enums');
}

/** The OIDs of an enum's labels, in their order. */
export function enumMembers(type: SqlType, scope: Scope): string {
  const oids = scope.context.functions.types.enumLabels(type.oid).map(({ oid }) => oid);
  return `${textLiteral(`{${oids.join(',')}}`)}::oid[]`;
}

export function keyOf(value: Printed, purpose: Purpose, scope: Scope): string {
  const { sql, type } = value;
  if (isOwnKey(type, purpose)) return sql;
  if (type.isEnum) return `array_position(${enumMembers(type, scope)}, ${sql})`;
  if (!type.fields) throw new NeedsGateway('comparing arrays of records or enums');
  const keys = printFields(value, scope.printer).map((field) => keyOf(field, purpose, scope));
  // A bare ROW would be compared field by field, with other rules for NULL.
  return unlessAbsent(value, `COALESCE(ROW(${keys.join(', ')}))`);
}

export function directionOf({ descending, nullsFirst }: Ordering): string {
  const nulls = nullsFirst === descending ? '' : ` NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
  return `${descending ? ' DESC' : ''}${nulls}`;
}

export interface PrintedSortKey extends Ordering {
  readonly value: Printed;
}

export function orderClause(keys: readonly PrintedSortKey[], scope: Scope): string {
  const items = keys.map((key) => `${keyOf(key.value, 'order', scope)}${directionOf(key)}`);
  return items.length > 0 ? ` ORDER BY ${items.join(', ')}` : '';
}
