import { badValue } from '../errors.ts';

const NANOSECONDS_PER_MS = 1_000_000n;
const NANOSECONDS_PER_DAY = 86_400_000n * NANOSECONDS_PER_MS;
const TIMESTAMP_FORM =
  /^(\d{4,})-(\d\d)-(\d\d) (\d\d):(\d\d):(\d\d)(?:\.(\d+))?(?:([+-])(\d\d)(?::(\d\d))?(?::(\d\d))?)?( BC)?$/;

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

/** In UTC, with a zone that the types without one ignore. */
export function formatTimestamp(date: Date): string {
  const day = dayOf(date);
  return `${day.text} ${formatTime(date)}${day.era}`;
}

export function formatTime(date: Date): string {
  const milliseconds = date.getTime();
  if (Number.isNaN(milliseconds)) throw badValue('the date is invalid');
  const second = `${padded(date.getUTCHours(), 2)}:${padded(date.getUTCMinutes(), 2)}:${padded(date.getUTCSeconds(), 2)}`;
  return `${second}.${padded(date.getUTCMilliseconds(), 3)}${extraDigits(date)}+00`;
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

function dayOf(date: Date): { readonly text: string; readonly era: string } {
  const year = date.getUTCFullYear();
  const text = `${padded(year > 0 ? year : 1 - year, 4)}-${padded(date.getUTCMonth() + 1, 2)}-${padded(date.getUTCDate(), 2)}`;
  return { text, era: year > 0 ? '' : ' BC' };
}

function extraDigits(date: Date): string {
  return date instanceof PreciseDate ? padded(date.extraNanoseconds, 6) : '';
}

function padded(value: number, digits: number): string {
  return String(value).padStart(digits, '0');
}
