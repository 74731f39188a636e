// The types of key that a look-up takes, and how each reaches the engine as a parameter.
import duckdb from '@duckdb/node-bindings';
import { required } from '../../errors/assert.ts';
import { OID, type Oid } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';

interface KeyFamily {
  readonly types: readonly Oid[];
  bind(prepared: duckdb.PreparedStatement, number: number, value: Value): void;
}

const bindText: KeyFamily['bind'] = (prepared, number, value) => duckdb.bind_varchar(prepared, number, value as string);

/** Within each of these, `==` and the engine both tell equal values from others as PostgreSQL does. */
const KEY_FAMILIES: readonly KeyFamily[] = [
  {
    types: [OID.int2, OID.int4, OID.int8],
    bind: (prepared, number, value) => duckdb.bind_int64(prepared, number, BigInt(value as number | bigint)),
  },
  { types: [OID.text, OID.varchar], bind: bindText },
  { types: [OID.uuid], bind: bindText },
  {
    types: [OID.date],
    bind: (prepared, number, value) => duckdb.bind_date(prepared, number, { days: value as number }),
  },
  {
    types: [OID.timestamp],
    bind: (prepared, number, value) => duckdb.bind_timestamp(prepared, number, { micros: value as bigint }),
  },
  {
    types: [OID.timestamptz],
    bind: (prepared, number, value) => duckdb.bind_timestamp_tz(prepared, number, { micros: value as bigint }),
  },
];

export function areKeysAlike(column: Oid, given: Oid): boolean {
  return familyOf(column)?.types.includes(given) ?? false;
}

/** Parameters count from 1. */
export function bindKey(prepared: duckdb.PreparedStatement, number: number, type: Oid, value: Value): void {
  if (value === null) duckdb.bind_null(prepared, number);
  else required(familyOf(type), `a key of type ${type}`).bind(prepared, number, value);
}

function familyOf(type: Oid): KeyFamily | undefined {
  return KEY_FAMILIES.find(({ types }) => types.includes(type));
}
