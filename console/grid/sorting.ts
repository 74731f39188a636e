import type { Row } from '../api/events.ts';
import { positionOf, scaleOf } from '../sql/values.ts';

export interface Sort {
  readonly column: number;
  readonly isDescending: boolean;
}

interface Keyed {
  readonly row: Row;
  readonly text: string;
  readonly position: number;
}

const DECIMAL = /^-?\d+(?:\.\d+)?$/;

/** NULLs come last either way. Numbers and times go by their value, and the rest by their text. */
export function sortRows(rows: readonly Row[], type: string, { column, isDescending }: Sort): Row[] {
  const scale = scaleOf(type);
  const keyed = rows.flatMap((row): Keyed[] => {
    const text = row[column];
    if (typeof text !== 'string') return [];
    const position = scale ? positionOf(text, scale) : 0;
    return [{ row, text, position: Number.isNaN(position) ? Infinity : position }];
  });
  keyed.sort(isDescending ? (left, right) => compare(right, left) : compare);
  return [...keyed.map(({ row }) => row), ...rows.filter((row) => row[column] === null)];

  /** Values that are the same as floats can still differ in their last digits. */
  function compare(left: Keyed, right: Keyed): number {
    if (left.position !== right.position) return left.position - right.position;
    if (left.text === right.text) return 0;
    if (scale === 'number' && DECIMAL.test(left.text) && DECIMAL.test(right.text)) {
      return compareDecimals(left.text, right.text);
    }
    return left.text < right.text ? -1 : 1;
  }
}

function compareDecimals(left: string, right: string): number {
  const digits = Math.max(left.length, right.length);
  const scaled = (text: string): bigint => {
    const [whole, fraction = ''] = text.split('.');
    return BigInt(whole + fraction.padEnd(digits, '0'));
  };
  return Number(scaled(left) - scaled(right));
}
