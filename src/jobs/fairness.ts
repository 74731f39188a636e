// Workers and the history are shared, so that one role or one frequent schedule cannot take them from the others.

import { isFinished } from '../metastore/jobs/jobs.ts';
import type { Job } from '../metastore/jobs/shapes.ts';

/** Scheduled and submitted jobs each have `workers` of their own. The role that runs the fewest goes first. */
export function jobsToStart(queued: readonly Job[], running: readonly Job[], workers: number): Job[] {
  return [true, false].flatMap((isScheduled) => {
    const isOfPool = (job: Job): boolean => (job.schedule !== undefined) === isScheduled;
    const waiting = queued.filter(isOfPool);
    const busy = running.filter(isOfPool);
    const loadOf = (job: Job): number => busy.filter(({ task }) => task.role === job.task.role).length;
    const chosen: Job[] = [];
    while (busy.length < workers && waiting.length > 0) {
      const next = waiting.reduce((best, job) => (loadOf(job) < loadOf(best) ? job : best));
      waiting.splice(waiting.indexOf(next), 1);
      busy.push(next);
      chosen.push(next);
    }
    return chosen;
  });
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
