import { expect, test } from 'vitest';
import { nextRunAfter } from '../../src/functions/jobs/timing.ts';
import { candidateIds } from '../../src/metastore/jobs/jobs.ts';
import type { Timing } from '../../src/metastore/jobs/shapes.ts';

const micros = (time: string) => BigInt(Date.parse(`${time}Z`)) * 1000n;
const day = (date: string) => Date.parse(date) / 86_400_000;
const cron = (expression: string): Timing => ({ frequency: 'cron', expression });
const daily = (...hours: number[]) => ({ frequency: 'D', times: hours.map((hour) => hour * 3600), days: [] }) as const;

/** In UTC, and at most four. */
function runsAfter(time: string, timing: Timing, timeZone = 'UTC') {
  const runs: string[] = [];
  let next = nextRunAfter({ timing, timeZone }, micros(time));
  for (; next !== undefined && runs.length < 4; next = nextRunAfter({ timing, timeZone }, next)) {
    runs.push(new Date(Number(next / 1000n)).toISOString().slice(5, 16));
  }
  return runs.join(' ');
}

test('daily, weekly and monthly runs keep within their dates', () => {
  const bounded = { ...daily(9, 17.5), startDate: day('2027-03-01'), endDate: day('2027-03-02') };
  expect(runsAfter('2020-01-01T00:00', bounded)).toBe('03-01T09:00 03-01T17:30 03-02T09:00 03-02T17:30');
  expect(runsAfter('2027-03-02T09:00', bounded)).toBe('03-02T17:30');
  expect(runsAfter('2027-03-01T00:00', { ...daily(1), frequency: 'W', days: [0, 6] }, 'Asia/Tokyo')).toBe(
    '03-05T16:00 03-06T16:00 03-12T16:00 03-13T16:00',
  );
  expect(runsAfter('2028-01-01T00:00', { ...daily(0), frequency: 'M', days: [31] })).toBe(
    '01-31T00:00 03-31T00:00 05-31T00:00 07-31T00:00',
  );
});

test('cron takes names, steps, the last day and either kind of day', () => {
  const after = '2027-03-05T16:50';
  expect(runsAfter(after, cron('*/30 17 * * MON-FRI'))).toBe('03-05T17:00 03-05T17:30 03-08T17:00 03-08T17:30');
  expect(runsAfter(after, cron('5/20 17 * * *'))).toBe('03-05T17:05 03-05T17:25 03-05T17:45 03-06T17:05');
  expect(runsAfter(after, cron('0 0 L * *'))).toBe('03-31T00:00 04-30T00:00 05-31T00:00 06-30T00:00');
  expect(runsAfter(after, cron('0 0 10 * 7'))).toBe('03-07T00:00 03-10T00:00 03-14T00:00 03-21T00:00');
  expect(runsAfter(after, cron('@daily'), '<+05:30>-05:30')).toMatch(/^03-05T18:30 03-06T18:30/);
  expect(runsAfter(after, cron('0 0 30 2 *'))).toBe('');
});

// New York's clocks go from 02:00 to 03:00 at 07:00 UTC on 14 March, and from 02:00 to 01:00 at 06:00 UTC on 7 November.
test.each([
  ['2027-03-13T00:00', daily(2.5), '03-13T07:30 03-14T07:00 03-15T06:30 03-16T06:30'],
  ['2027-03-14T06:00', cron('0,30 2,3 * * *'), '03-14T07:00 03-14T07:30 03-15T06:00 03-15T06:30'],
  ['2027-03-14T06:00', cron('*/30 * * * *'), '03-14T06:30 03-14T07:00 03-14T07:30 03-14T08:00'],
  ['2027-11-06T00:00', daily(1.5), '11-06T05:30 11-07T05:30 11-08T06:30 11-09T06:30'],
  ['2027-11-07T06:10', cron('30 1 * * *'), '11-08T06:30 11-09T06:30 11-10T06:30 11-11T06:30'],
  ['2027-11-07T05:10', cron('*/30 * * * *'), '11-07T05:30 11-07T06:00 11-07T06:30 11-07T07:00'],
])('when the clocks change after %s, %j', (after, timing, expected) => {
  expect(runsAfter(after, timing, 'America/New_York')).toBe(expected);
});

test('an id that is taken gets the date and then a counter, which does not go back', () => {
  const next = (...used: string[]) => candidateIds('a', used, micros('2027-03-05T10:00')).next().value;
  expect([next('b'), next('a'), next('a', 'a20270305'), next('a20270305999')]).toEqual([
    'a',
    'a20270305',
    'a20270305000',
    'a202703051000',
  ]);
});
