import { badValue } from '../errors.ts';
import type { LineBuffer } from './line-buffer.ts';

const NANOSECONDS_PER_MS = 1_000_000n;
const NANOSECONDS_PER_DAY = 86_400_000n * NANOSECONDS_PER_MS;
const TIMESTAMP_FORM =
  /^(\d{4,})-(\d\d)-(\d\d) (\d\d):(\d\d):(\d\d)(?:\.(\d+))?(?:([+-])(\d\d)(?::(\d\d))?(?::(\d\d))?)?( BC)?$/;

const FRACTIONS = Array.from({ length: 1000 }, (_, milliseconds) => `.${padded(milliseconds, 3)}`);

/** Neighbouring rows mostly share their second. */
let lastSecond = { since1970: Number.NaN, day: '', clock: '', era: '' };

/** A `Date` that also has the nanoseconds within its millisecond. */
export class PreciseDate extends Date {
  /** From 0 to 999,999. */
  readonly extraNanoseconds: number;

  constructor(epochNanoseconds: bigint) {
    const extra = ((epochNanoseconds % NANOSECONDS_PER_MS) + NANOSECONDS_PER_MS) % NANOSECONDS_PER_MS;
    super(Number((epochNanoseconds - extra) / NANOSECONDS_PER_MS));
    this.extraNanoseconds = Number(extra);
  }

  override toISOString(): string {
    return `${super.toISOString().slice(0, -1)}${extraDigits(this)}Z`;
  }
}

/** The nanoseconds since 1970. */
export function epochNanoseconds(date: Date): bigint {
  return BigInt(date.getTime()) * NANOSECONDS_PER_MS + BigInt(date instanceof PreciseDate ? date.extraNanoseconds : 0);
}

/** In UTC. Only a type that has a zone is given one, since the server reads the others faster without. */
export function formatTimestamp(date: Date, zone: '' | '+00'): string {
  const { day, clock, era } = secondOf(date);
  return `${day} ${clock}${fractionOf(date)}${zone}${era}`;
}

/** The same text, with no string made for it. */
export function writeTimestamp(date: Date, zone: '' | '+00', line: LineBuffer): void {
  const { day, clock, era } = secondOf(date);
  line.text(day);
  line.text(' ');
  line.text(clock);
  line.text(fractionOf(date));
  line.text(zone);
  line.text(era);
}

export function formatDate(date: Date): string {
  const { day, era } = secondOf(date);
  return `${day}${era}`;
}

export function formatTime(date: Date): string {
  return `${secondOf(date).clock}${fractionOf(date)}`;
}

export function formatTimeOfDay(nanoseconds: bigint): string {
  if (nanoseconds < 0n || nanoseconds >= NANOSECONDS_PER_DAY) throw badValue(`${nanoseconds} ns is not within a day`);
  return formatTime(new PreciseDate(nanoseconds));
}

/** One without a zone is taken as UTC. An infinity, and a year that no `Date` holds, stay text. */
export function parseTimestamp(text: string): Date | string {
  const parts = TIMESTAMP_FORM.exec(text);
  if (!parts) return text;
  const [, year, month, day, hour, minute, second, fraction = '', sign, zoneHour, zoneMinute, zoneSecond, era] = parts;
  const zoneSeconds = Number(zoneHour ?? 0) * 3600 + Number(zoneMinute ?? 0) * 60 + Number(zoneSecond ?? 0);
  const nanoseconds = Number(fraction.padEnd(9, '0'));
  const date = new Date(0);
  date.setUTCFullYear(era ? 1 - Number(year) : Number(year), Number(month) - 1, Number(day));
  const utcSecond = Number(second) + (sign === '-' ? zoneSeconds : -zoneSeconds);
  date.setUTCHours(Number(hour), Number(minute), utcSecond, Math.floor(nanoseconds / 1e6));
  if (Number.isNaN(date.getTime())) return text;
  return nanoseconds % 1e6 === 0 ? date : new PreciseDate(epochNanoseconds(date) + BigInt(nanoseconds % 1e6));
}

function secondOf(date: Date): typeof lastSecond {
  const since1970 = Math.floor(date.getTime() / 1000);
  if (since1970 === lastSecond.since1970) return lastSecond;
  if (Number.isNaN(since1970)) throw badValue('the date is invalid');
  const year = date.getUTCFullYear();
  const two = (value: number): string => padded(value, 2);
  lastSecond = {
    since1970,
    day: [padded(year > 0 ? year : 1 - year, 4), two(date.getUTCMonth() + 1), two(date.getUTCDate())].join('-'),
    clock: [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()].map(two).join(':'),
    era: year > 0 ? '' : ' BC',
  };
  return lastSecond;
}

function fractionOf(date: Date): string {
  const milliseconds = date.getTime();
  return `${FRACTIONS[milliseconds - Math.floor(milliseconds / 1000) * 1000]}${extraDigits(date)}`;
}

function extraDigits(date: Date): string {
  return date instanceof PreciseDate ? padded(date.extraNanoseconds, 6) : '';
}

function padded(value: number, digits: number): string {
  return String(value).padStart(digits, '0');
}
