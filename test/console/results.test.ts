import { expect, test } from 'vitest';
import { readEvents } from '../../console/api/events.ts';
import { request, session } from '../../console/api/session.ts';
import { chartData, firstChoice, MAX_SERIES } from '../../console/chart/series.ts';
import { copiedText } from '../../console/grid/selection.ts';
import { sortRows } from '../../console/grid/sorting.ts';
import { Run } from '../../console/query/run.ts';
import { positionOf } from '../../console/sql/values.ts';

const COLUMNS = [
  { name: 'key', type: 'text' },
  { name: 'at', type: 'int4' },
  { name: 'value', type: 'float8' },
];

test.each([
  ['numeric', ['-Infinity', '-2', '0.10000000000000000001', '0.10000000000000000002', '9', '10', 'NaN']],
  ['int8', ['-9007199254740993', '-9007199254740992', '9007199254740992', '9007199254740993']],
  ['timestamptz', ['-infinity', '2025-10-26 02:30:00+02', '2025-10-26 02:15:00+01', '10000-01-01 00:00:00+00']],
  ['text', ['', '10', '9', 'a']],
])('%s sorts by value, with NULL last', (type, ascending) => {
  const rows = [null, ...ascending.toReversed()].map((cell) => [cell]);
  const sorted = (isDescending: boolean) => sortRows(rows, type, { column: 0, isDescending }).flat();
  expect(sorted(false)).toEqual([...ascending, null]);
  expect(sorted(true)).toEqual([...ascending.toReversed(), null]);
});

test('times take their place on the axis, whatever their zone', () => {
  expect(positionOf('2025-01-06 09:30:00.25-03:30', 'instant')).toBe(Date.parse('2025-01-06T13:00:00.250Z'));
  expect(positionOf('0099-12-31', 'instant')).toBe(Date.parse('0099-12-31T00:00:00Z'));
  expect(positionOf('01:00:02', 'clock')).toBe(3_602_000);
  expect(positionOf('0044-03-15 BC', 'instant')).toBeNaN();
});

test('a chart keeps every row of a tie, and counts what it leaves out', () => {
  const rows = [
    ['b', '2', '5'],
    ['a', '1', '1'],
    ['a', '1', '2'],
    ['b', '1', null],
    ['a', null, '9'],
  ];
  const choice = firstChoice(COLUMNS, rows);
  expect(choice).toEqual({ x: 1, values: [2], key: 0 });
  const [{ x, series }, omitted] = chartData(COLUMNS, rows, choice);
  expect(x).toEqual([1, 1, 2]);
  expect(series.map(({ label, values }) => [label, ...values])).toEqual([
    ['a', 1, 2, undefined],
    ['b', undefined, null, 5],
  ]);
  expect(omitted).toEqual({ rows: 1, keys: 0 });

  const crowded = Array.from({ length: MAX_SERIES + 3 }, (_, index) => [`k${index}`, '1', '1']);
  expect(chartData(COLUMNS, crowded, choice)[1]).toEqual({ rows: 0, keys: 3 });
});

test('one cell is copied as it is, and several are safe to paste into a spreadsheet', () => {
  const rows = [['=a\tb', '-1', null]];
  const from = { row: 0, column: 0 };
  expect(copiedText({ anchor: from, head: from }, COLUMNS, rows)).toBe('=a\tb');
  expect(copiedText({ anchor: from, head: { row: 0, column: 2 } }, COLUMNS, rows)).toBe(
    `"key"\t"at"\t"value"\n"'=a\tb"\t-1\t`,
  );
});

test.each([
  [[true, true], 'SELECT a();'],
  [[false, true], undefined],
  [[true, false], undefined],
])('where the server finds %j repeatable, the first result is got again by %s', (verdicts, sql) => {
  const run = new Run({ sql: 'SELECT a(); SELECT b()' } as never);
  for (const repeatable of verdicts) {
    run.take({ type: 'statement', repeatable });
    run.take({ type: 'columns', columns: COLUMNS });
    run.take({ type: 'complete', tag: 'SELECT 0', rowCount: 0 });
  }
  expect(run.repeatable(run.results[0])).toBe(sql);
});

test('nothing is asked of the server once the sign-in has ended', async () => {
  session.set({ kind: 'signedOut' });
  await expect(request('POST', 'v1/query', { sql: '' })).rejects.toThrow('nobody is signed in');
});

test('an answer that breaks off is a failure', async () => {
  const events = readEvents(new Response('{"type":"rows","rows":[["1"]]}\n{"type":"en'));
  expect((await events.next()).value).toEqual({ type: 'rows', rows: [['1']] });
  await expect(events.next()).rejects.toThrow('before the answer was complete');
});
