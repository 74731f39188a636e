// Numbers as ASCII digits, put straight into memory. Each function gives the offset after them, and can write up to three
// bytes beyond that, since digits go four at a time.
const ZERO = 0x30;
const POINT = 0x2e;
const MINUS = 0x2d;
const GROUP = 10_000;
const GROUP_DIGITS = 4;
const MAX_INT32 = 2 ** 31 - 1;

export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** The four digits of each group, as a little-endian word. */
const GROUP_WORDS = Int32Array.from({ length: GROUP }, (_, group) => {
  const digit = (place: number): number => ZERO + (Math.floor(group / 10 ** place) % 10);
  return digit(3) | (digit(2) << 8) | (digit(1) << 16) | (digit(0) << 24);
});

/** The last `width` digits, from one to four, of a group. */
export function putGroup(out: DataView, at: number, group: number, width: number): number {
  out.setInt32(at, (GROUP_WORDS[group] as number) >> (8 * (GROUP_DIGITS - width)), true);
  return at + width;
}

/** An integer of 32 bits divides many times faster than a double. */
function withoutLastGroup(value: number): number {
  return value <= MAX_INT32 ? ((value | 0) / GROUP) | 0 : Math.floor(value / GROUP);
}

/** Exactly `width` digits of a safe integer that has no more. */
export function putPadded(out: DataView, at: number, value: number, width: number): number {
  if (width <= GROUP_DIGITS) return putGroup(out, at, value | 0, width);
  const high = withoutLastGroup(value);
  return putGroup(out, putPadded(out, at, high, width - GROUP_DIGITS), (value - high * GROUP) | 0, GROUP_DIGITS);
}

function putDigits(out: DataView, at: number, value: number): number {
  if (value < 100) return putGroup(out, at, value | 0, value < 10 ? 1 : 2);
  if (value < GROUP) return putGroup(out, at, value | 0, value < 1000 ? 3 : 4);
  const high = withoutLastGroup(value);
  return putGroup(out, putDigits(out, at, high), (value - high * GROUP) | 0, GROUP_DIGITS);
}

/** A safe integer with a point before its last `scale` digits. */
export function putScaled(out: DataView, start: number, units: number, scale: number): number {
  let at = start;
  if (units < 0) out.setUint8(at++, MINUS);
  const size = Math.abs(units);
  if (scale === 0) return putDigits(out, at, size);
  const one = POWERS_OF_TEN[scale] as number;
  const whole = Math.floor(size / one);
  return putFraction(out, putDigits(out, at, whole), size - whole * one, scale);
}

export function putFraction(out: DataView, at: number, digits: number, width: number): number {
  out.setUint8(at, POINT);
  return putPadded(out, at + 1, digits, width);
}

/** Goes back over the zeros at the end of a fraction, and over its point if nothing else is left. */
export function trimFraction(out: DataView, end: number): number {
  let at = end;
  while (out.getUint8(at - 1) === ZERO) at--;
  return out.getUint8(at - 1) === POINT ? at - 1 : at;
}

export function putAscii(out: DataView, at: number, text: string): number {
  for (let index = 0; index < text.length; index++) out.setUint8(at + index, text.charCodeAt(index));
  return at + text.length;
}
