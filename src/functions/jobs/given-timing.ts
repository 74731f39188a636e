// From the arguments of scheduleJob to a timing.

import { SqlError } from '../../errors/sql-error.ts';
import type { CalendarTiming } from '../../metastore/jobs/shapes.ts';
import type { TypeContext } from '../../types/codec.ts';
import { parseValue } from '../../types/convert.ts';
import { daysFromCivil } from '../../types/datetime/calendar.ts';
import { SECOND, SECONDS_PER_DAY } from '../../types/datetime/units.ts';
import { type SqlType, TYPE } from '../../types/sql-type.ts';
import { type ArrayValue, DATE_INFINITY, type Value } from '../../types/value.ts';

const MAX_TIMES_A_DAY = 1440;
const LAST_START_DATE = daysFromCivil(9999, 12, 31);
const DAY_RANGES = { W: { first: 0, last: 6, of: 'week' }, M: { first: 1, last: 31, of: 'month' } } as const;

export type GivenCalendar = [
  times: Value,
  start: number | null,
  end: number | null,
  frequency: string | null,
  days: Value,
];

export function readCalendar([times, start, end, given, days]: GivenCalendar, context: TypeContext): CalendarTiming {
  const frequency = given?.toUpperCase();
  if (frequency !== 'D' && frequency !== 'W' && frequency !== 'M') throw invalid(`frequency must be 'D', 'W' or 'M'`);
  if (start !== null && end !== null && start > end) throw invalid('startDate must not be after endDate');
  if (start !== null && start > LAST_START_DATE) throw invalid('startDate must not be after the year 9999');
  return {
    frequency,
    times: readTimes(times, context),
    days: readDays(days, frequency, context),
    startDate: start === null || start === -DATE_INFINITY ? undefined : start,
    endDate: end === null || end === DATE_INFINITY ? undefined : end,
  };
}

function readTimes(given: Value, context: TypeContext): number[] {
  const micros = listOf(given, TYPE.time, 'scheduleTime', context) as bigint[];
  if (micros.length === 0) throw invalid('scheduleTime must be given');
  if (micros.length > MAX_TIMES_A_DAY) throw invalid(`scheduleTime can hold at most ${MAX_TIMES_A_DAY} times`);
  if (micros.some((time) => time / SECOND >= SECONDS_PER_DAY)) throw invalid('scheduleTime must be before 24:00');
  return ordered(micros.map((time) => Number(time / SECOND)));
}

function readDays(given: Value, frequency: CalendarTiming['frequency'], context: TypeContext): number[] {
  const days = listOf(given, TYPE.int4, 'days', context) as number[];
  if (frequency === 'D') {
    if (days.length > 0) throw invalid(`days cannot be given with the frequency 'D'`);
    return [];
  }
  const { first, last, of } = DAY_RANGES[frequency];
  if (days.length === 0) throw invalid(`days must be given with the frequency '${frequency}'`);
  if (days.some((day) => day < first || day > last)) throw invalid(`days of the ${of} go from ${first} to ${last}`);
  return ordered(days);
}

/** One value, an array, or a text that lists them. */
function listOf(given: Value, type: SqlType, argument: string, context: TypeContext): Value[] {
  if (given === null) return [];
  const items = typeof given === 'object' ? (given as ArrayValue).elements : [given];
  if (items.includes(null)) throw new SqlError('null_value_not_allowed', `${argument} must not contain nulls`);
  // A time can end in the m of a minute literal, or have a space before AM or PM.
  const split = (text: string): string[] => text.split(/[{}[\]",]|\s+(?=\d)/).filter((item) => item.trim() !== '');
  const parse = (text: string): Value => parseValue(text.replace(/(?<=:\d\d)m\s*$/, ''), type, context);
  return items.flatMap((item) => (typeof item === 'string' ? split(item).map(parse) : [item]));
}

function ordered(numbers: readonly number[]): number[] {
  return [...new Set(numbers)].sort((left, right) => left - right);
}

function invalid(message: string): SqlError {
  return new SqlError('invalid_parameter_value', message);
}
