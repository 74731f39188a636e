// Values to the fields of a line. The usual ones go straight to bytes, as the same text that `encode.ts` gives them.
import { escapeField } from './copy-text.ts';
import { encoderFor } from './encode.ts';
import { isTime, valueTypeOf } from './kinds.ts';
import type { LineBuffer } from './line-buffer.ts';
import { writeTimestamp } from './times.ts';

/** With ten digits before the point, no more than the fifteen that every double keeps. */
const FRACTION_DIGITS = 5;
const UNITS_IN_ONE = 10 ** FRACTION_DIGITS;
const MAX_PLAIN_NUMBER = 2 ** 31 - 1;
const [MINUS, POINT] = [0x2d, 0x2e];

/** For a value that is neither null nor undefined. */
export type FieldWriter = (value: unknown, line: LineBuffer) => void;

export function fieldWriterFor(typeOid: number): FieldWriter {
  const encode = encoderFor(typeOid);
  const writeAny: FieldWriter = (value, line) => line.text(escapeField(encode(value)));
  const { kind, isArray } = valueTypeOf(typeOid) ?? { kind: 'text', isArray: false };
  if (isArray || kind === 'json' || kind === 'bytea') return writeAny;
  const takesNumbers = !isTime(kind);
  const isTimestamp = kind === 'timestamp' || kind === 'timestamptz';
  const zone = kind === 'timestamp' ? '' : '+00';
  return (value, line) => {
    if (typeof value === 'string' && line.plainText(value)) return;
    if (typeof value === 'number' && takesNumbers && writePlainNumber(value, line)) return;
    if (isTimestamp && value instanceof Date) writeTimestamp(value, zone, line);
    else writeAny(value, line);
  };
}

/** False for one that has many digits. */
function writePlainNumber(value: number, line: LineBuffer): boolean {
  const size = Math.abs(value);
  const units = Math.round(size * UNITS_IN_ONE);
  if (size > MAX_PLAIN_NUMBER || units / UNITS_IN_ONE !== size || Object.is(value, -0)) return false;
  const whole = Math.floor(size);
  if (value < 0) line.byte(MINUS);
  line.digits(whole);
  if (whole === size) return true;
  let fraction = (units - whole * UNITS_IN_ONE) | 0;
  let width = FRACTION_DIGITS;
  for (; fraction % 10 === 0; width--) fraction = (fraction / 10) | 0;
  line.byte(POINT);
  line.digits(fraction, width);
  return true;
}
