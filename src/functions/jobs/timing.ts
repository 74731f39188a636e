// When a schedule is next due. All times here are whole seconds since 1970. A wall time is what a zone's clocks show.

import { createRequire } from 'node:module';
import type { Cron } from 'croner';
import { SqlError } from '../../errors/sql-error.ts';
import type { CalendarTiming, Schedule, Timing } from '../../metastore/jobs/shapes.ts';
import { civilFromDays, weekdayOf } from '../../types/datetime/calendar.ts';
import { SECOND, SECONDS_PER_DAY } from '../../types/datetime/units.ts';
import { zoneNamed } from '../../types/datetime/zones/find-zone.ts';
import type { TimeZone } from '../../types/datetime/zones/zone.ts';

const MILLISECONDS_PER_SECOND = 1000;
const CRON_CHARACTERS = /^[\w\s*,/?#+@-]+$/;
const MAX_CRON_CHARACTERS = 512;
const CRON_FIELDS_WITHOUT_SECONDS = 5;

interface WallTimes {
  next(after: number): number | undefined;
  /** It keeps its rhythm when the clocks change, where a set time of day runs exactly once. */
  readonly isHourly: boolean;
}

/** The first run after the given timestamp, if there is one. */
export function nextRunAfter(
  { timing, timeZone }: Pick<Schedule, 'timing' | 'timeZone'>,
  timestamp: bigint,
): bigint | undefined {
  const after = Number(timestamp / SECOND);
  const zone = zoneNamed(timeZone);
  const times = wallTimesOf(timing);
  // Near a change of the clocks, wall times are not in the order of their instants, so each offset is tried.
  const offsets = new Set([after - SECONDS_PER_DAY, after + SECONDS_PER_DAY].map((at) => zone.periodAt(at).offset));
  const candidates = [...offsets].flatMap((offset) => {
    for (let wall = times.next(after + offset); wall !== undefined; wall = times.next(wall)) {
      const instant = instantsOf(wall, zone, times.isHourly).find((each) => each > after);
      if (instant !== undefined) return instant;
    }
    return [];
  });
  return candidates.length > 0 ? BigInt(Math.min(...candidates)) * SECOND : undefined;
}

function instantsOf(wall: number, zone: TimeZone, isHourly: boolean): number[] {
  const before = zone.periodAt(wall - SECONDS_PER_DAY).offset;
  const after = zone.periodAt(wall + SECONDS_PER_DAY).offset;
  const shown = [...new Set([before, after])].filter((offset) => zone.periodAt(wall - offset).offset === offset);
  const instants = shown.map((offset) => wall - offset);
  if (isHourly) return instants;
  return [instants[0] ?? changeBetween(wall - after, wall - before, zone)];
}

function changeBetween(earlier: number, later: number, zone: TimeZone): number {
  if (later - earlier <= 1) return later;
  const middle = Math.floor((earlier + later) / 2);
  const hasChanged = zone.periodAt(middle).offset !== zone.periodAt(earlier).offset;
  return hasChanged ? changeBetween(earlier, middle, zone) : changeBetween(middle, later, zone);
}

function wallTimesOf(timing: Timing): WallTimes {
  if (timing.frequency !== 'cron') return { next: (after) => nextInCalendar(timing, after), isHourly: false };
  const cron = parseCron(timing.expression);
  const fields = timing.expression.split(/\s+/);
  const hours = fields[fields.length > CRON_FIELDS_WITHOUT_SECONDS ? 2 : 1];
  return {
    next(after): number | undefined {
      const date = cron.nextRun(new Date(after * MILLISECONDS_PER_SECOND));
      return date ? date.getTime() / MILLISECONDS_PER_SECOND : undefined;
    },
    isHourly: hours?.startsWith('*') || timing.expression.toLowerCase() === '@hourly',
  };
}

function nextInCalendar(timing: CalendarTiming, after: number): number | undefined {
  const { frequency, times, days, startDate = Number.NEGATIVE_INFINITY, endDate = Number.POSITIVE_INFINITY } = timing;
  for (let day = Math.max(startDate, Math.floor(after / SECONDS_PER_DAY)); day <= endDate; day++) {
    if (frequency === 'W' && !days.includes(weekdayOf(day))) continue;
    if (frequency === 'M' && !days.includes(civilFromDays(day).day)) continue;
    const wall = times.map((time) => day * SECONDS_PER_DAY + time).find((each) => each > after);
    if (wall !== undefined) return wall;
  }
  return undefined;
}

/** The library is given wall times as if they were UTC, so that zones mean here what they mean in SQL. */
function parseCron(expression: string): Cron {
  const invalid = (detail?: string): SqlError =>
    new SqlError('invalid_parameter_value', `invalid cron expression "${expression.slice(0, MAX_CRON_CHARACTERS)}"`, {
      detail,
      hint: 'Give minute, hour, day of month, month and day of week, as in "30 17 * * 1-5".',
    });
  // The library would take a date for a single run.
  if (expression.length > MAX_CRON_CHARACTERS || !CRON_CHARACTERS.test(expression)) throw invalid();
  const croner: typeof import('croner') = createRequire(import.meta.url)('croner');
  try {
    return new croner.Cron(expression, { utcOffset: 0, sloppyRanges: true });
  } catch (error) {
    throw invalid(error instanceof Error ? error.message.replace(/^CronPattern: /, '') : undefined);
  }
}
