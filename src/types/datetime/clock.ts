import { MILLISECOND } from './units.ts';

const MICROS_PER_MILLISECOND = Number(MILLISECOND);
const MAX_DRIFT_MILLISECONDS = 2;

let origin = performance.timeOrigin;

export function currentTimestamp(): bigint {
  return timestampOf(performance.now());
}

/**
 * For a reading of `performance.now()` that was just taken. The system clock has only milliseconds, so the monotonic one
 * is used, and set again whenever the two part.
 */
export function timestampOf(elapsed: number): bigint {
  const system = Date.now();
  if (Math.abs(origin + elapsed - system) > MAX_DRIFT_MILLISECONDS) origin = system - elapsed;
  return BigInt(Math.floor((origin + elapsed) * MICROS_PER_MILLISECOND));
}
