// Numbers as ASCII digits, put straight into memory. Each function gives the offset after them, and can write up to three
// bytes beyond that, since digits go four at a time.
const ZERO = 0x30;
const POINT = 0x2e;
const MINUS = 0x2d;
const GROUP = 10_000;
const GROUP_DIGITS = 4;
const TWO_GROUPS = 100_000_000;
export const SMALL_BOUND = TWO_GROUPS;
export const MAX_SMALL_SCALE = GROUP_DIGITS;
const SMALL_POWERS = Int32Array.of(1, 10, 100, 1000, GROUP);

export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** The four digits of each group, as a little-endian word. */
const GROUP_WORDS = Int32Array.from({ length: GROUP }, (_, group) => {
  const digit = (place: number): number => ZERO + (Math.floor(group / 10 ** place) % 10);
  return digit(3) | (digit(2) << 8) | (digit(1) << 16) | (digit(0) << 24);
});

const GROUP_WIDTHS = Uint8Array.from({ length: GROUP }, (_, group) => String(group).length);

/** The last `width` digits, from one to four, of a group. */
export function putGroup(out: DataView, at: number, group: number, width: number): number {
  out.setInt32(at, (GROUP_WORDS[group] as number) >> (8 * (GROUP_DIGITS - width)), true);
  return at + width;
}

/** Exactly `width` digits of a safe integer that has no more. */
export function putPadded(out: DataView, at: number, value: number, width: number): number {
  if (width <= GROUP_DIGITS) return putGroup(out, at, value | 0, width);
  if (width <= 2 * GROUP_DIGITS) return putTwoGroups(out, at, value | 0, width);
  const high = Math.floor(value / TWO_GROUPS);
  return putTwoGroups(
    out,
    putPadded(out, at, high, width - 2 * GROUP_DIGITS),
    (value - high * TWO_GROUPS) | 0,
    2 * GROUP_DIGITS,
  );
}

/** The last `width` digits, from five to eight. */
function putTwoGroups(out: DataView, at: number, value: number, width: number): number {
  const high = (value / GROUP) | 0;
  return putGroup(out, putGroup(out, at, high, width - GROUP_DIGITS), value - high * GROUP, GROUP_DIGITS);
}

/** For a value below `SMALL_BOUND`. It does not call itself, so the compiler keeps to integers and inlines it. */
export function putSmall(out: DataView, at: number, value: number): number {
  if (value < GROUP) return putGroup(out, at, value, GROUP_WIDTHS[value] as number);
  return putTwoGroups(out, at, value, GROUP_DIGITS + (GROUP_WIDTHS[(value / GROUP) | 0] as number));
}

function putDigits(out: DataView, at: number, value: number): number {
  if (value < SMALL_BOUND) return putSmall(out, at, value | 0);
  const high = Math.floor(value / TWO_GROUPS);
  return putTwoGroups(out, putSmall(out, at, high | 0), (value - high * TWO_GROUPS) | 0, 2 * GROUP_DIGITS);
}

/** For a value below `SMALL_BOUND`, and a scale from one to four. */
export function putSmallScaled(out: DataView, start: number, units: number, scale: number): number {
  const one = SMALL_POWERS[scale] as number;
  const whole = (units / one) | 0;
  const at = putSmall(out, start, whole);
  out.setUint8(at, POINT);
  return putGroup(out, at + 1, units - whole * one, scale);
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
