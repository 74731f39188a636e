import type { ByteWriter } from '../../../bytes/byte-writer.ts';
import type { FieldWriter } from '../../engine.ts';
import { beginField, endField, integerAt, smallIntegerAt, writeWords } from './cell-bytes.ts';
import {
  MAX_SMALL_SCALE,
  POWERS_OF_TEN,
  putAscii,
  putScaled,
  putSmall,
  putSmallScaled,
  SMALL_BOUND,
  trimFraction,
} from './digits.ts';

/** PostgreSQL and JavaScript both print the doubles in this range without an exponent. */
const [LEAST_PLAIN, PLAIN_BOUND] = [1e-4, 1e15];
/** Prices have few digits. A number of up to 15 that reads back as the same double is the shortest that does. */
const SHORT_SCALE = 4;
const SHORT_FACTOR = 10 ** SHORT_SCALE;

const GROUP_DIGITS = 4;
const GROUP = 10_000;
const TWO_GROUPS = 100_000_000;
const NUMERIC_HEADER_BYTES = 8;
const NUMERIC_NEGATIVE = 0x4000;

/** For integers and decimals. */
export function scaledTextWriter(data: DataView, bytes: number, scale: number): FieldWriter {
  const writeAny: FieldWriter = (row, writer) => {
    const units = integerAt(data, row, bytes);
    if (Number.isNaN(units)) return false;
    const at = beginField(writer);
    return endField(writer, putScaled(writer.view, at, units, scale));
  };
  if (scale > MAX_SMALL_SCALE) return writeAny;
  return (row, writer) => {
    const units = smallIntegerAt(data, row, bytes);
    if (units < 0 || units >= SMALL_BOUND) return writeAny(row, writer);
    const at = beginField(writer);
    const { view } = writer;
    return endField(writer, scale === 0 ? putSmall(view, at, units) : putSmallScaled(view, at, units, scale));
  };
}

export function doubleTextWriter(data: DataView): FieldWriter {
  return (row, writer) => {
    const value = data.getFloat64(row * 8, true);
    const size = Math.abs(value);
    if (!(size >= LEAST_PLAIN && size < PLAIN_BOUND) && !Object.is(value, 0)) return false;
    const at = beginField(writer);
    const { view } = writer;
    const units = Math.floor(value * SHORT_FACTOR + 0.5);
    const isShort = Math.abs(units) < PLAIN_BOUND && units / SHORT_FACTOR === value;
    if (!isShort) return endField(writer, putAscii(view, at, String(value)));
    const isSmall = units >= 0 && units < SMALL_BOUND;
    const end = isSmall ? putSmallScaled(view, at, units | 0, SHORT_SCALE) : putScaled(view, at, units, SHORT_SCALE);
    return endField(writer, trimFraction(view, end));
  };
}

export function booleanTextWriter(data: DataView): FieldWriter {
  return (row, writer) => {
    const at = beginField(writer);
    return endField(writer, putAscii(writer.view, at, data.getUint8(row) ? 't' : 'f'));
  };
}

/** For the types whose binary form is their stored bytes, reversed. */
export function reversingWriter(data: DataView, bytes: number): FieldWriter {
  if (bytes === 8) {
    return (row, writer) => writeWords(writer, data.getInt32(row * 8 + 4, true), data.getInt32(row * 8, true));
  }
  return (row, writer) => {
    const at = beginField(writer);
    const { view } = writer;
    if (bytes === 4) view.setInt32(at, data.getInt32(row * 4, true));
    else if (bytes === 2) view.setInt16(at, data.getInt16(row * 2, true));
    else view.setUint8(at, data.getUint8(row));
    return endField(writer, at + bytes);
  };
}

/** A numeric is sent as groups of four digits around its point, without the zero groups at either end. */
export function decimalBinaryWriter(data: DataView, bytes: number, scale: number): FieldWriter {
  const fractionGroups = Math.ceil(scale / GROUP_DIGITS);
  const padding = POWERS_OF_TEN[fractionGroups * GROUP_DIGITS - scale] as number;
  const smallBound = (TWO_GROUPS / padding) | 0;
  const smallPadding = padding | 0;
  return (row, writer) => {
    const small = smallIntegerAt(data, row, bytes);
    if (small > 0 && small < smallBound)
      return writeTwoGroups(writer, Math.imul(small, smallPadding), fractionGroups, scale);
    const units = integerAt(data, row, bytes);
    const size = Math.abs(units) * padding;
    if (!(size <= Number.MAX_SAFE_INTEGER)) return false;
    // Integers of 32 bits divide many times faster than doubles.
    const upper = size < TWO_GROUPS ? 0 : Math.floor(size / TWO_GROUPS) | 0;
    const lower = (size - upper * TWO_GROUPS) | 0;

    const start = beginField(writer);
    const { view } = writer;
    const first = start + NUMERIC_HEADER_BYTES;
    const groupsEnd =
      upper > 0 ? putBothGroups(view, putGroups(view, first, upper), lower) : putGroups(view, first, lower);
    let end = groupsEnd;
    while (end > first && view.getInt16(end - 2) === 0) end -= 2;
    const weight = end === first ? 0 : ((groupsEnd - first) >> 1) - 1 - fractionGroups;
    view.setInt32(start, halves((end - first) >> 1, weight));
    view.setInt32(start + 4, halves(units < 0 ? NUMERIC_NEGATIVE : 0, scale));
    return endField(writer, end);
  };
}

/** For a positive number of up to eight digits, as a price is. */
function writeTwoGroups(writer: ByteWriter, digits: number, fractionGroups: number, scale: number): true {
  const high = (digits / GROUP) | 0;
  const low = digits - high * GROUP;
  const count = high > 0 && low > 0 ? 2 : 1;
  const at = beginField(writer);
  const { view } = writer;
  view.setInt32(at, halves(count, (high > 0 ? 1 : 0) - fractionGroups));
  view.setInt32(at + 4, scale);
  view.setInt32(at + NUMERIC_HEADER_BYTES, high > 0 ? halves(high, low) : halves(low, 0));
  return endField(writer, at + NUMERIC_HEADER_BYTES + 2 * count);
}

function halves(high: number, low: number): number {
  return (high << 16) | (low & 0xffff);
}

function putBothGroups(out: DataView, at: number, digits: number): number {
  out.setInt32(at, halves((digits / GROUP) | 0, digits % GROUP));
  return at + 4;
}

/** Up to eight digits, without a leading zero group. */
function putGroups(out: DataView, at: number, digits: number): number {
  if (digits >= GROUP) return putBothGroups(out, at, digits);
  out.setInt16(at, digits);
  return at + 2;
}
