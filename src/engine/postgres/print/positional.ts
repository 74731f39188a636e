// The aggregates that pick one row's value. The cluster has none, so each row becomes a text of its sort keys and its
// value, and the least of those is taken. That needs no sort and little memory, and workers can each do their part.
import { OID, type Oid } from '../../../types/sql-type.ts';
import { isRecord, storedTypeOf, typeSql } from '../stored-type.ts';
import { type AggregateSite, type OwnAggregate, partSql } from './aggregate-site.ts';
import { orderClause, type PrintedSortKey } from './keys.ts';
import { NeedsGateway, type Printed, repeatable } from './printed.ts';
import { exactText } from './records.ts';
import type { Scope } from './scope.ts';

const ALL_BUT_SIGN = `'${2n ** 63n - 1n}'::int8`;
const SIGN = `'${-(2n ** 63n)}'::int8`;
const HEX_DIGITS = 16;

function bitsOf(bytes: string): string {
  return `('x' || encode(${bytes}, 'hex'))::bit(64)::int8`;
}

/** Adding zero turns a negative zero into the other. */
function floatPlace(sql: string): string {
  const bits = bitsOf(`float8send(${sql}::float8 + 0)`);
  return `(CASE WHEN ${sql} = 'NaN' THEN ${ALL_BUT_SIGN} WHEN ${sql} < 0 THEN ${bits} # ${ALL_BUT_SIGN} ELSE ${bits} END)`;
}

const widened = (sql: string): string => `${sql}::int8`;

/** An int8 that sorts as a value of the stored type does. */
const PLACES = new Map<Oid, (sql: string) => string>([
  [OID.int2, widened],
  [OID.int4, widened],
  [OID.int8, widened],
  [OID.bool, (sql) => `${sql}::int4::int8`],
  [OID.date, (sql) => `('x' || encode(date_send(${sql}), 'hex'))::bit(32)::int4::int8`],
  [OID.time, (sql) => bitsOf(`time_send(${sql})`)],
  [OID.timestamp, (sql) => bitsOf(`timestamp_send(${sql})`)],
  [OID.timestamptz, (sql) => bitsOf(`timestamptz_send(${sql})`)],
  [OID.float4, floatPlace],
  [OID.float8, floatPlace],
]);

/** Text of a fixed length that sorts as the key does. */
function sortableText({ value, descending, nullsFirst }: PrintedSortKey): string | undefined {
  const place = PLACES.get(storedTypeOf(value.type).oid)?.(repeatable(value));
  const digits = place && `lpad(to_hex(${place} # ${descending ? ALL_BUT_SIGN : SIGN}), ${HEX_DIGITS}, '0')`;
  return digits && `COALESCE(${digits}, '${(nullsFirst ? '-' : 'z').repeat(HEX_DIGITS)}')`;
}

function firstBy(
  keys: readonly PrintedSortKey[],
  value: Printed,
  site: AggregateSite,
  scope: Scope,
  where?: string,
): string {
  const texts = keys.map(sortableText);
  const text = exactText(value, scope.printer);
  if (texts.every((key) => key !== undefined)) {
    // A mark before the value tells an empty text from NULL.
    const row = `(${[...texts, `COALESCE('=' || ${text}, '')`].join(' || ')}) COLLATE "C"`;
    const marked = `substr(${partSql(site, 'min', row, { where })}, ${keys.length * HEX_DIGITS + 1})`;
    return `substr(NULLIF(${marked}, ''), 2)::${typeSql(value.type)}`;
  }
  if (site.over !== undefined) throw new NeedsGateway('a running choice by a key of this type');
  const item = value.type.element || isRecord(value.type) ? text : value.sql;
  return `(${partSql(site, 'array_agg', `${item}${orderClause(keys, scope)}`, { where })})[1]::${typeSql(value.type)}`;
}

function reversed(key: PrintedSortKey): PrintedSortKey {
  return { ...key, descending: !key.descending, nullsFirst: !key.nullsFirst };
}

/** Lowering has spelled out the order of the rows, so with no sort keys any row will do. */
function positional(isLast: boolean, skipsNulls: boolean): OwnAggregate {
  return (site, [value], scope) => {
    const where = skipsNulls ? `${repeatable(value)} IS NOT NULL` : undefined;
    return firstBy(isLast ? site.orderBy.map(reversed) : site.orderBy, value, site, scope, where);
  };
}

function atExtreme(descending: boolean): OwnAggregate {
  return (site, [location, value], scope) => {
    const keys = [{ value: location, descending, nullsFirst: false }, ...site.orderBy];
    return firstBy(keys, value, site, scope, `${repeatable(location)} IS NOT NULL`);
  };
}

export const POSITIONAL_AGGREGATES: Readonly<Record<string, OwnAggregate>> = {
  first: positional(false, false),
  last: positional(true, false),
  firstnot: positional(false, true),
  lastnot: positional(true, true),
  atimin: atExtreme(false),
  atimax: atExtreme(true),
};
