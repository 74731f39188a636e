// Reading PostgreSQL's text for a value.

const NUMBER_TYPES = ['int2', 'int4', 'int8', 'float4', 'float8', 'numeric', 'oid'];
const INSTANT_TYPES = ['date', 'timestamp', 'timestamptz', 'nanotimestamp'];
const CLOCK_TYPES = ['time', 'timetz', 'nanotime'];
const INSTANT = /^(\d{4,})-(\d\d)-(\d\d)(?: (\S+))?$/;
const CLOCK = /^(\d\d):(\d\d):(\d\d(?:\.\d+)?)(?:([+-])(\d\d)(?::(\d\d))?(?::(\d\d))?)?$/;

export type Scale = 'number' | 'instant' | 'clock';

/** How a type's values lie on an axis, if they do. */
export function scaleOf(type: string): Scale | undefined {
  if (NUMBER_TYPES.includes(type)) return 'number';
  if (INSTANT_TYPES.includes(type)) return 'instant';
  return CLOCK_TYPES.includes(type) ? 'clock' : undefined;
}

/** A time is in milliseconds, and one without a zone counts as UTC. NaN is for what has no place, such as a year BC. */
export function positionOf(text: string, scale: Scale): number {
  if (scale === 'number') return Number(text);
  if (scale === 'clock') return clockMilliseconds(text);
  if (text.endsWith('infinity')) return text.startsWith('-') ? -Infinity : Infinity;
  const [, year, month, day, clock] = INSTANT.exec(text) ?? [];
  const midnight = new Date(0).setUTCFullYear(Number(year), Number(month) - 1, Number(day));
  return midnight + (clock ? clockMilliseconds(clock) : 0);
}

function clockMilliseconds(text: string): number {
  const [, hours, minutes, seconds, sign, ...zone] = CLOCK.exec(text) ?? [];
  const offset = secondsOf(zone.map((part) => part ?? '0'));
  return (secondsOf([hours, minutes, seconds]) - (sign === '-' ? -offset : offset)) * 1000;
}

function secondsOf([hours, minutes, seconds]: readonly (string | undefined)[]): number {
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}
