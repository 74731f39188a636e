import { builtinFunction } from '../../../../catalog/functions.ts';
import { itemAt } from '../../../errors/assert.ts';
import { isPositional } from '../../../sql/bind/series/order-dependence.ts';
import { routineName } from '../../../sql/plan/build.ts';
import type { Frame, FrameBound, WindowCall } from '../../../sql/plan/query.ts';
import { DAY } from '../../../types/datetime/units.ts';
import { isNanosecondType } from '../../../types/market/market-types.ts';
import { NANOS_PER_MICRO } from '../../../types/market/nanoseconds.ts';
import { OID, TYPE } from '../../../types/sql-type.ts';
import type { Interval } from '../../../types/value.ts';
import { printAggregate } from './aggregate.ts';
import { isAllowed } from './allowed.ts';
import { keyOf, orderClause, type PrintedSortKey } from './keys.ts';
import { literal } from './literals.ts';
import { NeedsGateway, type Printed, sqlList } from './printed.ts';
import type { Scope } from './scope.ts';
import { hasZone } from './settings.ts';
import { nested, type Stage, scopeOf } from './stage.ts';

const EXCLUSIONS = { currentRow: 'CURRENT ROW', group: 'GROUP', ties: 'TIES' };
const INT8_LIMIT = 2n ** 63n;

export function printWindows(calls: readonly WindowCall[], input: Stage): Stage {
  if (calls.some(({ traversal }) => traversal)) throw new NeedsGateway('accumulate down a column');
  const placed = calls.filter(needsPlace);
  const { stage, added } =
    placed.length > 0 ? nested(input, placesOf(placed, scopeOf(input))) : { stage: input, added: [] };
  const scope = scopeOf(stage);
  const columns = calls.map((call) => {
    const printed = scope.printer.withTraits(() => printCall(call, added[placed.indexOf(call)], scope));
    // The cluster computes it once, however often it is written.
    return [call.id, { ...printed, isVolatile: false }] as const;
  });
  return { ...stage, isBoundToLevel: true, columns: [...stage.columns, ...columns] };
}

/** The cluster's first_value and last_value can skip no rows. */
function needsPlace(call: WindowCall): boolean {
  return isPositional(call) && (call.filter !== undefined || routineName(call.routine.signature).endsWith('not'));
}

function placesOf(calls: readonly WindowCall[], scope: Scope): Printed[] {
  return calls.map((call) => ({
    sql: `row_number() OVER (${printWindow({ ...call, frame: undefined }, scope)})`,
    type: TYPE.int8,
  }));
}

function printCall(call: WindowCall, place: Printed | undefined, scope: Scope): Printed {
  const { routine, type } = call;
  const name = routineName(routine.signature);
  const operands = scope.printAll(call.arguments);
  const orderBy = place ? [{ value: place, descending: false, nullsFirst: false }] : [];
  // Counting rows, the frame must see ties in the order in which they were numbered.
  const over = printWindow(call, scope, call.frame?.unit === 'rows' && !call.frame.exclude ? orderBy : []);
  if (builtinFunction(routine.oid)?.kind === 'w') {
    if (!isAllowed(routine)) throw new NeedsGateway(routine.signature);
    return { sql: `(${name}(${sqlList(operands)}) OVER (${over}))`, type };
  }
  if (isPositional(call) && !place) return { sql: `(${name}_value(${sqlList(operands)}) OVER (${over}))`, type };
  return printAggregate(
    routine,
    type,
    { operands, orderBy, filter: call.filter && scope.print(call.filter).sql, over },
    scope,
  );
}

function printWindow(
  { partitionBy, orderBy, frame }: WindowCall,
  scope: Scope,
  ties: readonly PrintedSortKey[] = [],
): string {
  const partition = scope.printAll(partitionBy).map((value) => keyOf(value, 'equality', scope));
  const keys = orderBy.map((key) => ({ ...key, value: scope.print(key.expression) }));
  const clauses = [
    partition.length > 0 ? `PARTITION BY ${partition.join(', ')}` : '',
    orderClause([...keys, ...ties], scope),
    frame ? printFrame(frame, keys, scope) : '',
  ];
  return clauses.join('').trim();
}

function printFrame({ unit, start, end, exclude }: Frame, keys: readonly PrintedSortKey[], scope: Scope): string {
  const printBound = (bound: FrameBound): string => {
    if (!('offset' in bound)) return bound.kind.replace(/[A-Z]/, ' $&').toUpperCase();
    const offset = scope.print(bound.offset);
    const distance = unit === 'range' ? distanceOf(offset, itemAt(keys, 0).value, scope) : offset.sql;
    return `${distance} ${bound.kind.toUpperCase()}`;
  };
  const exclusion = exclude ? ` EXCLUDE ${EXCLUSIONS[exclude]}` : '';
  return ` ${unit.toUpperCase()} BETWEEN ${printBound(start)} AND ${printBound(end)}${exclusion}`;
}

function distanceOf(offset: Printed, { type }: Printed, { printer }: Scope): string {
  printer.usesSettings ||= hasZone(type);
  if (!isNanosecondType(type)) return offset.sql;
  const interval =
    offset.type.oid === OID.interval ? (offset.constant?.value as Interval | null | undefined) : undefined;
  const nanos = interval?.months === 0 ? (BigInt(interval.days) * DAY + interval.micros) * NANOS_PER_MICRO : INT8_LIMIT;
  if (nanos < 0n || nanos >= INT8_LIMIT) throw new NeedsGateway('this range of nanoseconds');
  return literal(nanos, TYPE.int8);
}
