// The nanosecond types are stored as int8, with a timestamp's infinities at its two ends.
import { SqlError } from '../../../errors/sql-error.ts';
import { DAY } from '../../../types/datetime/units.ts';
import {
  checkedNanotime,
  checkedNanotimestamp,
  LAST_NANOTIMESTAMP,
  NANOS_PER_DAY,
  NANOS_PER_MICRO,
} from '../../../types/market/nanoseconds.ts';
import { TYPE } from '../../../types/sql-type.ts';
import { TIMESTAMP_INFINITY } from '../../../types/value.ts';
import { repeatable } from './printed.ts';
import { floorQuotient, floorRemainder, microsOf, type Rendering, type Renderings } from './rendering.ts';
import type { Scope } from './scope.ts';

const MICROSECOND = "INTERVAL '1 microsecond'";

/** The error that the gateway's own check gives for a value out of range. */
function failureOf(check: (nanos: bigint) => bigint): SqlError {
  try {
    check(TIMESTAMP_INFINITY);
  } catch (error) {
    if (error instanceof SqlError) return error;
  }
  throw new Error('infinity passed a check of range');
}

function isFiniteCount(nanos: string): string {
  return `${nanos} BETWEEN ${-LAST_NANOTIMESTAMP} AND ${LAST_NANOTIMESTAMP}`;
}

function checkedMoment(nanos: string, { printer }: Scope): string {
  const failure = printer.raise(failureOf(checkedNanotimestamp), TYPE.int8, nanos);
  return `(CASE WHEN NOT ${isFiniteCount(nanos)} THEN ${failure} ELSE ${nanos}::int8 END)`;
}

function checkedClock(nanos: string, { printer }: Scope): string {
  const failure = printer.raise(failureOf(checkedNanotime), TYPE.int8, nanos);
  return `(CASE WHEN ${nanos} NOT BETWEEN 0 AND ${NANOS_PER_DAY - 1n} THEN ${failure} ELSE ${nanos}::int8 END)`;
}

function timeOf(nanos: string): string {
  return `(TIME '00:00' + ${nanos} / ${NANOS_PER_MICRO} * ${MICROSECOND})`;
}

/** The days are added apart, since an interval is multiplied as a double. */
function timestampOf(nanos: string): string {
  const date = `DATE '1970-01-01' + ${floorQuotient(nanos, NANOS_PER_DAY)}::int4`;
  return `(CASE WHEN ${isFiniteCount(nanos)} THEN ${date} + ${timeOf(floorRemainder(nanos, NANOS_PER_DAY))}
    WHEN ${nanos} > 0 THEN TIMESTAMP 'infinity' WHEN ${nanos} < 0 THEN TIMESTAMP '-infinity' END)`;
}

function fromTimestamp(moment: string, scope: Scope, odd = '0'): string {
  const finite = checkedMoment(`(${microsOf(moment)} * ${NANOS_PER_MICRO} + ${odd})`, scope);
  return `CASE WHEN isfinite(${moment}) THEN ${finite}
    WHEN ${moment} = 'infinity' THEN ${TIMESTAMP_INFINITY} WHEN ${moment} = '-infinity' THEN ${-TIMESTAMP_INFINITY} END`;
}

function fromTime(time: string, scope: Scope, odd = '0'): string {
  return checkedClock(`(${microsOf(time)} * ${NANOS_PER_MICRO} + ${odd})`, scope);
}

function unary(render: (value: string, scope: Scope) => string): Rendering {
  return ([value], scope) => render(repeatable(value), scope);
}

const toMoment = unary((value, scope) => fromTimestamp(`${value}::timestamp`, scope));
const toClock = unary((value, scope) => fromTime(`${value}::time`, scope));

/** Each is then cast to its target's stored type. */
export const NANOSECOND_CASTS: Renderings = {
  'date>nanotimestamp': toMoment,
  'timestamp>nanotimestamp': toMoment,
  'timestamptz>nanotimestamp': toMoment,
  'int8>nanotimestamp': unary(checkedMoment),
  'nanotimestamp>timestamp': unary(timestampOf),
  'nanotimestamp>timestamptz': unary(timestampOf),
  'nanotimestamp>date': unary(timestampOf),
  'nanotimestamp>time': unary(timestampOf),
  'nanotimestamp>nanotime': unary(
    (nanos) => `CASE WHEN ${isFiniteCount(nanos)} THEN ${floorRemainder(nanos, NANOS_PER_DAY)} END`,
  ),
  'nanotimestamp>int8': unary((nanos) => `CASE WHEN ${isFiniteCount(nanos)} THEN ${nanos} END`),
  'time>nanotime': toClock,
  'timestamp>nanotime': toClock,
  'timestamptz>nanotime': toClock,
  'int8>nanotime': unary(checkedClock),
  'nanotime>time': unary(timeOf),
  'nanotime>int8': ([nanos]) => nanos.sql,
};

function binary(render: (left: string, right: string, scope: Scope) => string): Rendering {
  return ([left, right], scope) => render(repeatable(left), repeatable(right), scope);
}

function swapped(render: Rendering): Rendering {
  return ([left, right], scope) => render([right, left], scope);
}

function moveMoment(sign: '+' | '-'): Rendering {
  return binary((nanos, interval, scope) =>
    fromTimestamp(`(${timestampOf(nanos)} ${sign} ${interval})`, scope, floorRemainder(nanos, NANOS_PER_MICRO)),
  );
}

function moveClock(sign: '+' | '-'): Rendering {
  return binary(
    (nanos, interval) =>
      `${microsOf(`${timeOf(nanos)} ${sign} ${interval}`)} * ${NANOS_PER_MICRO} + ${nanos} % ${NANOS_PER_MICRO}`,
  );
}

/** The difference is cut towards zero. Subtracting the timestamps gives the error for an infinite one. */
const subtract = binary((left, right) => {
  const micros = `div(${left}::numeric - ${right}, ${NANOS_PER_MICRO})::int8`;
  return `CASE WHEN ${isFiniteCount(left)} AND ${isFiniteCount(right)}
    THEN make_interval(days => (${micros} / ${DAY})::int4) + ${micros} % ${DAY} * ${MICROSECOND}
    ELSE ${timestampOf(left)} - ${timestampOf(right)} END`;
});

const addToDate = binary((date, nanos, scope) => {
  const sum = fromTimestamp(`${date}::timestamp`, scope, nanos);
  return `CASE WHEN ${nanos} IS NOT NULL THEN ${sum} END`;
});

export const NANOSECOND_RENDERINGS: Renderings = {
  '+(nanotimestamp,interval)': moveMoment('+'),
  '+(interval,nanotimestamp)': swapped(moveMoment('+')),
  '-(nanotimestamp,interval)': moveMoment('-'),
  '+(nanotime,interval)': moveClock('+'),
  '+(interval,nanotime)': swapped(moveClock('+')),
  '-(nanotime,interval)': moveClock('-'),
  '-(nanotimestamp,nanotimestamp)': subtract,
  '-(nanotime,nanotime)': subtract,
  '+(date,nanotime)': addToDate,
  '+(nanotime,date)': swapped(addToDate),
};
