// Sluice's own functions that filters and groupings over stored rows use.
import { MONTHS_PER_YEAR } from '../../../types/datetime/units.ts';
import {
  END_OF_KEYED_MOMENTS,
  EPOCH_YEAR,
  FIRST_KEYED_MOMENT,
  HASHED_DIGITS,
  isKeyType,
  KEY_TYPES,
} from '../../../types/partition-key.ts';
import { OID, type Oid, TYPE } from '../../../types/sql-type.ts';
import { literal } from './literals.ts';
import { repeatable } from './printed.ts';
import { floorQuotient, floorRemainder, microsOf, type Rendering, type Renderings } from './rendering.ts';

const MOMENT_TYPES: readonly Oid[] = [OID.date, OID.timestamp, OID.timestamptz];
const BITS_PER_DIGIT = 4;

const timeKey: Rendering = ([value, keyType]) => {
  const name = keyType.constant?.value;
  if (typeof name !== 'string' || !isKeyType(name)) return undefined;
  const { unit } = KEY_TYPES[name];
  const { oid } = value.type;
  const sql = repeatable(value);
  const moment = oid === OID.timestamptz ? `(${sql} AT TIME ZONE 'UTC')` : sql;
  const months = `(extract(year FROM ${moment}) - ${EPOCH_YEAR}) * ${MONTHS_PER_YEAR} + extract(month FROM ${moment}) - 1`;
  const key = unit ? floorQuotient(`${microsOf(moment)}::int8`, unit) : months;
  if (!MOMENT_TYPES.includes(oid)) return oid === OID.time && unit ? key : undefined;
  const [first, end] = [FIRST_KEYED_MOMENT, END_OF_KEYED_MOMENTS].map((bound) => literal(bound, TYPE.timestamp));
  return `CASE WHEN ${moment} >= ${first} AND ${moment} < ${end} THEN ${key} END`;
};

function bucketBy(number: (value: string) => string): Rendering {
  return ([value, count]) => {
    const buckets = count.constant?.value;
    return typeof buckets === 'number' && buckets > 0 ? floorRemainder(number(value.sql), buckets) : undefined;
  };
}

export const OWN_RENDERINGS: Renderings = {
  'sluice_time_key(anyelement,text)': timeKey,
  'hashbucket(int8,int4)': bucketBy((value) => value),
  'hashbucket(date,int4)': bucketBy((date) => `(${date} - DATE '1970-01-01')::int8`),
  'hashbucket(text,int4)': bucketBy(
    (text) => `('x' || left(md5(${text}), ${HASHED_DIGITS}))::bit(${HASHED_DIGITS * BITS_PER_DIGIT})::int8`,
  ),
};
