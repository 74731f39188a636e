// Workers and the history are shared, so that one role or one frequent schedule cannot take them from the others.

import { isSuperuser } from '../access/membership.ts';
import { isFinished } from '../metastore/jobs/jobs.ts';
import type { Job } from '../metastore/jobs/shapes.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Oid } from '../types/sql-type.ts';

/**
 * Scheduled and submitted jobs each have `workers` of their own. The user who runs the fewest goes first, and the last
 * worker is kept for superusers and for those who run none.
 */
export function jobsToStart(
  queued: readonly Job[],
  running: readonly Job[],
  workers: number,
  snapshot: Snapshot,
): Job[] {
  return [true, false].flatMap((isScheduled) => {
    const isOfPool = (job: Job): boolean => (job.schedule !== undefined) === isScheduled;
    const waiting = queued.filter(isOfPool);
    const busy = running.filter(isOfPool);
    const loadOf = (job: Job): number => busy.filter((other) => userOf(other) === userOf(job)).length;
    const mayTakeLast = (job: Job): boolean => loadOf(job) === 0 || isSuperuser(snapshot, job.task.role);
    const chosen: Job[] = [];
    while (busy.length < workers) {
      const candidates = busy.length === workers - 1 ? waiting.filter(mayTakeLast) : waiting;
      if (candidates.length === 0) break;
      const next = candidates.reduce((best, job) => (loadOf(job) < loadOf(best) ? job : best));
      waiting.splice(waiting.indexOf(next), 1);
      busy.push(next);
      chosen.push(next);
    }
    return chosen;
  });
}

/** Taking other roles gives a user no more workers. */
function userOf({ task }: Job): Oid {
  return task.submitter?.role ?? task.role;
}

/** Each is the one that ended first, of the schedule or the submitting role that has the most. */
export function jobsToForget(jobs: readonly Job[], kept: number): Job[] {
  const finished = jobs.filter(isFinished);
  if (finished.length <= kept) return [];
  const groups = new Map<number, Job[]>();
  for (const job of finished.sort((left, right) => Number((left.endedAt ?? 0n) - (right.endedAt ?? 0n)))) {
    const key = job.schedule?.oid ?? job.task.role;
    const group = groups.get(key) ?? [];
    group.push(job);
    groups.set(key, group);
  }
  const largest = (): Job[] =>
    [...groups.values()].reduce((best, group) => (group.length > best.length ? group : best));
  return Array.from({ length: finished.length - kept }, () => largest().splice(0, 1)).flat();
}
