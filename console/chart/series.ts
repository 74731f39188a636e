// From rows to the series of a chart.
import type { Column, Row } from '../api/events.ts';
import { positionOf, type Scale, scaleOf } from '../sql/values.ts';

export const MAX_SERIES = 24;
const SAMPLED_ROWS = 5000;
/** Such a column numbers the rows, and is seldom what is to be seen. */
const COUNTER_NAME = /(?:^|_)(?:id|offset)$/;

/** Columns, by their index. */
export interface ChartChoice {
  readonly x: number;
  readonly values: readonly number[];
  readonly key?: number;
}

export interface Series {
  readonly label: string;
  /** One for each `x`. Null breaks the line, and undefined is where only another series has a point. */
  readonly values: (number | null | undefined)[];
}

export interface ChartData {
  readonly scale: Scale;
  readonly x: number[];
  /** Each `x` as the server wrote it. */
  readonly xTexts: readonly string[];
  readonly series: readonly Series[];
}

export interface Omissions {
  /** Those whose `x` is NULL or has no place on an axis. */
  readonly rows: number;
  readonly keys: number;
}

/** Time across and the first number up, split by the first text that repeats. Undefined if nothing can be drawn. */
export function firstChoice(columns: readonly Column[], rows: readonly Row[]): ChartChoice | undefined {
  const scales = columns.map(({ type }) => scaleOf(type));
  const time = scales.findIndex((scale) => scale === 'instant' || scale === 'clock');
  const x = time >= 0 ? time : scales.indexOf('number');
  const numbers = [...scales.keys()].filter((index) => scales[index] === 'number' && index !== x);
  const value = numbers.find((index) => !COUNTER_NAME.test(columns[index]?.name ?? '')) ?? numbers[0];
  if (value === undefined) return undefined;
  const sample = rows.slice(0, SAMPLED_ROWS);
  const repeats = (index: number): boolean => new Set(sample.map((row) => row[index])).size <= sample.length / 2;
  const key = scales.findIndex((scale, index) => !scale && repeats(index));
  return { x, values: [value], key: key < 0 ? undefined : key };
}

export function chartData(
  columns: readonly Column[],
  rows: readonly Row[],
  choice: ChartChoice,
): [ChartData, Omissions] {
  const scale = scaleOf(columns[choice.x]?.type ?? '') ?? 'number';
  const keyOf = (row: Row): string | null => (choice.key === undefined ? '' : (row[choice.key] ?? null));
  const points = rows
    .map((row) => ({ row, x: finiteValue(row[choice.x], scale) ?? Number.NaN }))
    .filter(({ x }) => !Number.isNaN(x))
    .sort((left, right) => left.x - right.x);
  const allKeys = [...new Set(points.map(({ row }) => keyOf(row)))].sort();
  const keys = allKeys.slice(0, Math.max(1, Math.floor(MAX_SERIES / choice.values.length)));
  const newSeries = (key: string | null, column: number): Series => ({ label: labelOf(key, column), values: [] });
  const groups = new Map(
    keys.map((key) => [key, { last: -1, series: choice.values.map((column) => newSeries(key, column)) }]),
  );

  const x: number[] = [];
  const xTexts: string[] = [];
  for (const point of points) {
    const group = groups.get(keyOf(point.row));
    if (!group) continue;
    // Keys share a place, but two rows of one key at one time each need their own.
    if (x.at(-1) !== point.x || group.last === x.length - 1) {
      x.push(point.x);
      xTexts.push(point.row[choice.x] ?? '');
    }
    group.last = x.length - 1;
    for (const [index, { values }] of group.series.entries()) {
      while (values.length < group.last) values.push(undefined);
      values.push(finiteValue(point.row[choice.values[index] ?? 0], 'number'));
    }
  }
  const series = [...groups.values()].flatMap((group) => group.series);
  for (const { values } of series) values.length = x.length;
  return [
    { scale, x, xTexts, series },
    { rows: rows.length - points.length, keys: allKeys.length - keys.length },
  ];

  function labelOf(key: string | null, column: number): string {
    const name = columns[column]?.name ?? '';
    if (choice.key === undefined) return name;
    const keyText = key === null ? '(null)' : key || '(empty)';
    return choice.values.length > 1 ? `${keyText} ${name}` : keyText;
  }
}

function finiteValue(text: string | null | undefined, scale: Scale): number | null {
  const value = typeof text === 'string' ? positionOf(text, scale) : Number.NaN;
  return Number.isFinite(value) ? value : null;
}
