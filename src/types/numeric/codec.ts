import type { ByteReader } from '../../bytes/byte-reader.ts';
import type { ByteWriter } from '../../bytes/byte-writer.ts';
import type { Codec } from '../codec.ts';
import { invalidBinary } from '../input.ts';
import { numericModifier } from '../sql-type.ts';
import { decimalOf, rescale } from './decimal.ts';
import {
  compareNumerics,
  fitNumeric,
  MAX_SCALE,
  NUMERIC_INFINITY,
  NUMERIC_MINUS_INFINITY,
  NUMERIC_NAN,
  parseNumeric,
  toNumeric,
} from './numeric.ts';
import { GROUP_DIGITS } from './quotient.ts';

/** The binary form counts in groups of digits. */
const GROUP_BASE = 10 ** GROUP_DIGITS;

const POSITIVE = 0;
const NEGATIVE = 0x4000;
/** PostgreSQL sends a scale of 32 with the infinities. */
const SPECIALS = [
  { value: NUMERIC_NAN, sign: 0xc000, scale: 0 },
  { value: NUMERIC_INFINITY, sign: 0xd000, scale: 32 },
  { value: NUMERIC_MINUS_INFINITY, sign: 0xf000, scale: 32 },
];

function readBinary(reader: ByteReader): string {
  const groupCount = reader.uint16();
  const weight = reader.int16();
  const sign = reader.uint16();
  const isNumber = sign === POSITIVE || sign === NEGATIVE;
  const special = isNumber ? undefined : SPECIALS.find((candidate) => candidate.sign === sign);
  if (!special && !isNumber) throw invalidPart('sign');
  const scale = reader.uint16();
  if (scale > MAX_SCALE) throw invalidPart('scale');
  const groups: number[] = [];
  for (let index = 0; index < groupCount; index++) {
    const group = reader.uint16();
    if (group >= GROUP_BASE) throw invalidPart('digit');
    groups.push(group);
  }
  if (special) return special.value;
  const minus = sign === NEGATIVE ? '-' : '';
  const isPlain = weight >= 0 && (groups[0] ?? 0) > 0;
  if (isPlain) return minus + plainDigits(groups, weight, scale);
  const digits = groups.map((group) => paddedGroup(group)).join('');
  const exact = decimalOf(BigInt(`${minus}0${digits}`), (groupCount - weight - 1) * GROUP_DIGITS);
  return toNumeric(rescale(exact, scale, 'towardZero'));
}

/** For a number whose first group is before the point, and is not zero. Digits beyond the scale are cut off. */
function plainDigits(groups: readonly number[], weight: number, scale: number): string {
  let whole = String(groups[0]);
  for (let index = 1; index <= weight; index++) whole += paddedGroup(groups[index]);
  if (scale === 0) return whole;
  let fraction = '';
  for (let index = weight + 1; fraction.length < scale; index++) fraction += paddedGroup(groups[index]);
  return `${whole}.${fraction.slice(0, scale)}`;
}

/** Zero groups at the end are not sent. */
function paddedGroup(group = 0): string {
  return String(group + GROUP_BASE).slice(1);
}

function invalidPart(part: string): Error {
  return invalidBinary(`invalid ${part} in external "numeric" value`);
}

function writeBinary(value: string, writer: ByteWriter): void {
  const special = SPECIALS.find((candidate) => candidate.value === value);
  if (special) {
    writer.int32(0);
    writer.uint16(special.sign);
    writer.uint16(special.scale);
    return;
  }
  const isNegative = value.startsWith('-');
  const [whole = '', fraction = ''] = (isNegative ? value.slice(1) : value).split('.');
  const wholeGroups = Math.ceil(whole.length / GROUP_DIGITS);
  const groups = splitIntoGroups(whole.padStart(wholeGroups * GROUP_DIGITS, '0') + fraction);
  const first = groups.findIndex((group) => group !== 0);
  const kept = first < 0 ? [] : groups.slice(first, groups.findLastIndex((group) => group !== 0) + 1);
  writer.uint16(kept.length);
  writer.int16(first < 0 ? 0 : wholeGroups - 1 - first);
  writer.uint16(isNegative ? NEGATIVE : POSITIVE);
  writer.uint16(fraction.length);
  for (const group of kept) writer.uint16(group);
}

function splitIntoGroups(digits: string): number[] {
  const groups: number[] = [];
  for (let start = 0; start < digits.length; start += GROUP_DIGITS) {
    groups.push(Number(digits.slice(start, start + GROUP_DIGITS).padEnd(GROUP_DIGITS, '0')));
  }
  return groups;
}

export const numericCodec: Codec<string> = {
  parseText: parseNumeric,
  formatText: (value) => value,
  readBinary,
  writeBinary,
  compare: compareNumerics,
  applyTypmod(value, typmod): string {
    const modifier = numericModifier(typmod);
    return modifier ? fitNumeric(value, modifier) : value;
  },
};
