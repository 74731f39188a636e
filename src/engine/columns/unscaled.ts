import { SqlError } from '../../errors/sql-error.ts';
import { isFiniteNumeric } from '../../types/numeric/numeric.ts';

const ZERO = 0x30;
/** A double holds any 15 digits. */
const MAX_SHORT_CHARACTERS = 15;

export function unstorableNumeric(numeric: string): SqlError {
  return new SqlError('feature_not_supported', `${numeric} is not supported in a numeric with a declared precision`, {
    hint: 'Use numeric without a precision, or double precision.',
  });
}

/** For a numeric that has no more digits after its point than the scale. */
export function toUnscaled(numeric: string, scale: number): bigint {
  if (!isFiniteNumeric(numeric)) throw unstorableNumeric(numeric);
  const point = numeric.indexOf('.');
  const fraction = point < 0 ? '' : numeric.slice(point + 1);
  if (fraction.length > scale) throw new Error(`${numeric} does not have the scale ${scale}`);
  return BigInt((point < 0 ? numeric : numeric.slice(0, point)) + fraction.padEnd(scale, '0'));
}

/** The same as a double, with no string made on the way. NaN if it is long, or not at exactly this scale. */
export function toShortUnscaled(numeric: string, scale: number): number {
  const point = scale > 0 ? numeric.length - scale - 1 : -1;
  if (numeric.length > MAX_SHORT_CHARACTERS || (scale > 0 && numeric[point] !== '.')) return Number.NaN;
  const isNegative = numeric[0] === '-';
  let units = 0;
  for (let index = isNegative ? 1 : 0; index < numeric.length; index++) {
    if (index === point) continue;
    const digit = numeric.charCodeAt(index) - ZERO;
    if (digit < 0 || digit > 9) return Number.NaN;
    units = units * 10 + digit;
  }
  return isNegative ? -units : units;
}

export function formatUnscaled(unscaled: bigint | number, scale: number): string {
  if (scale === 0) return unscaled.toString();
  const isNegative = unscaled < 0;
  const digits = (isNegative ? -unscaled : unscaled).toString().padStart(scale + 1, '0');
  return `${isNegative ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}
