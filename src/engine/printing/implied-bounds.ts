// An engine skips blocks and partitions only by conditions on a bare column. So where a filter cuts a column to its day or month, as
// `at::date = '2024-01-05'` does, the bounds that this implies for the column itself are added to it. So they
// are where a column meets a limit of another type, as in `at > now()`.
import { comparison, constant } from '../../sql/plan/build.ts';
import { type Comparison, comparisonsIn } from '../../sql/plan/comparisons.ts';
import { cutOf, MOMENT_TYPES } from '../../sql/plan/cuts.ts';
import type { ColumnReference, Expression } from '../../sql/plan/expression.ts';
import { DAY, fitsInt64, SECOND } from '../../types/datetime/units.ts';
import { sessionZone } from '../../types/datetime/zones/find-zone.ts';
import { findNamedZone } from '../../types/datetime/zones/named-zone.ts';
import type { TimeZone } from '../../types/datetime/zones/zone.ts';
import { NANOS_PER_MICRO } from '../../types/market/nanoseconds.ts';
import { END_OF_KEYED_MOMENTS, FIRST_KEYED_MOMENT } from '../../types/partition-key.ts';
import { builtinSqlType, OID } from '../../types/sql-type.ts';
import { type KnownLimit, knownLimitsOf } from './known-limits.ts';
import type { PrintingScope } from './printing-scope.ts';

/** A zone that is written as an offset can be this far from Greenwich. */
const GREATEST_OFFSET = 7n * DAY;

export function printImpliedBounds(filter: Expression, scope: PrintingScope): string[] {
  return comparisonsIn(filter, (id) => scope.isConstant(id)).flatMap((found) =>
    boundsOf(found, scope).map((bound) => scope.print(bound).sql),
  );
}

function boundsOf(found: Comparison, scope: PrintingScope): Expression[] {
  const { value, operator } = found;
  const cut = cutOf(value);
  const otherTypes = found.limits.map(({ type }) => (type.element ?? type).oid).filter((oid) => oid !== value.type.oid);
  if (!cut || (value.kind === 'column' && otherTypes.length === 0)) return [];
  const moments = knownLimitsOf(found, scope)?.map(microsOf) ?? [];
  if (!moments.every((moment) => moment !== undefined)) return [];
  const sorted = moments.sort((left, right) => Number(left - right));
  const [least, greatest] = [sorted[0], sorted.at(-1)];
  if (least === undefined || greatest === undefined) return [];
  // Of two types, one can be read in the connection's zone.
  const isZoned = otherTypes.length > 0 && [value.type.oid, ...otherTypes].includes(OID.timestamptz);
  const shifts = cut.zoneShifts + Number(isZoned);
  const slack = shifts === 0 ? 0n : BigInt(shifts) * greatestShiftIn(sessionZone(scope.context.functions));
  return [
    ...(operator.startsWith('<') ? [] : compared(cut.column, '>=', least - cut.above - slack)),
    ...(operator.startsWith('>') ? [] : compared(cut.column, '<=', greatest + cut.below + slack)),
  ];
}

function greatestShiftIn({ name, fixedPeriod }: TimeZone): bigint {
  if (fixedPeriod) return BigInt(Math.abs(fixedPeriod.offset)) * SECOND;
  return findNamedZone(name) ? DAY : GREATEST_OFFSET + DAY;
}

function microsOf({ type, value }: KnownLimit): bigint | undefined {
  if (!MOMENT_TYPES.includes(type) || type === OID.nanotimestamp) return undefined;
  const micros = typeof value === 'number' ? BigInt(value) * DAY : (value as bigint);
  return micros >= FIRST_KEYED_MOMENT && micros < END_OF_KEYED_MOMENTS ? micros : undefined;
}

/** A date's bound is moved outwards by a day, since the division cuts towards zero. */
function compared(column: ColumnReference, operator: '>=' | '<=', micros: bigint): Expression[] {
  const type = builtinSqlType(column.type.oid);
  if (type.oid === OID.date) {
    return [comparison(operator, column, constant(Number(micros / DAY) + (operator === '>=' ? -1 : 1), type))];
  }
  const value = type.oid === OID.nanotimestamp ? micros * NANOS_PER_MICRO : micros;
  return fitsInt64(value) ? [comparison(operator, column, constant(value, type))] : [];
}
