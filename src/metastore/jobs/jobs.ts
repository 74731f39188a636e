import { MILLISECOND } from '../../types/datetime/units.ts';
import type { Snapshot } from '../snapshot.ts';
import { JOBS_PARENT, type Job, SCHEDULES_PARENT, type Schedule } from './shapes.ts';

const COUNTER_DIGITS = 3;
const COUNTER = /^\d{3,9}$/;

/** Oldest first. */
export function allJobs(snapshot: Snapshot): Job[] {
  return snapshot.children(JOBS_PARENT, 'job');
}

export function allSchedules(snapshot: Snapshot): Schedule[] {
  return snapshot.children(SCHEDULES_PARENT, 'schedule');
}

export function isFinished({ status }: Job): boolean {
  return status !== 'queued' && status !== 'running';
}

/**
 * The ids to try in turn: the wanted one, then with the date in UTC, and then with a counter too. They go on after the
 * last that is in use, so an id does not come again as soon as its job has left the history.
 */
export function* candidateIds(wanted: string, used: readonly string[], now: bigint): Generator<string, never> {
  const [day = ''] = new Date(Number(now / MILLISECOND)).toISOString().split('T');
  const dated = wanted + day.replaceAll('-', '');
  const suffixes = used.filter((id) => id.startsWith(dated)).map((id) => id.slice(dated.length));
  const counters = suffixes.filter((suffix) => COUNTER.test(suffix)).map(Number);
  if (counters.length === 0 && !suffixes.includes('')) {
    if (!used.includes(wanted)) yield wanted;
    yield dated;
  }
  for (let counter = Math.max(-1, ...counters) + 1; ; counter++) {
    const id = dated + String(counter).padStart(COUNTER_DIGITS, '0');
    if (!used.includes(id)) yield id;
  }
}

export function firstFreeId(candidates: Generator<string, never>, isFree: (id: string) => boolean): string {
  for (;;) {
    const { value: id } = candidates.next();
    if (isFree(id)) return id;
  }
}
