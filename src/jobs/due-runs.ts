import { nameLock } from '../changes/locks/definition-locks.ts';
import type { Database } from '../changes/transaction.ts';
import { nextRunAfter } from '../functions/jobs/timing.ts';
import { allJobs, candidateIds, firstFreeId, isFinished } from '../metastore/jobs/jobs.ts';
import { JOBS_PARENT, type Job, type Schedule } from '../metastore/jobs/shapes.ts';
import { MINUTE } from '../types/datetime/units.ts';
import { changeJobs } from './job-store.ts';

/** A run that a restart or a failover has made later than this is left out. */
const MAX_LATENESS = 5n * MINUTE;

export type DueOutcome = 'queued' | 'overlapping' | 'missed';

/** Moves a schedule on and queues its run, in one commit. Undefined if it is held, or another gateway came first. */
export async function claimDueRun(database: Database, due: Schedule, now: bigint): Promise<DueOutcome | undefined> {
  let outcome: DueOutcome | undefined;
  const isClaimed = await changeJobs(database, (snapshot, locks) => {
    const schedule = snapshot.find(due.oid);
    if (schedule?.kind !== 'schedule' || schedule.nextRunAt === undefined || schedule.nextRunAt > now) return [];
    const { oid, name, task, skippedRuns } = schedule;
    const jobs = allJobs(snapshot);
    const isBusy = jobs.some((job) => job.schedule?.oid === oid && !isFinished(job));
    outcome = isBusy ? 'overlapping' : isRecent(schedule, schedule.nextRunAt, now) ? 'queued' : 'missed';
    const moved = { ...schedule, nextRunAt: nextRunAfter(schedule, now) };
    if (outcome !== 'queued') return [{ kind: 'put', object: { ...moved, skippedRuns: skippedRuns + 1 } }];

    const used = jobs.map((job) => job.name);
    const job: Job = {
      kind: 'job',
      oid: database.allocateOid(),
      name: firstFreeId(candidateIds(name, used, now), (id) => locks.tryAcquire(nameLock(JOBS_PARENT, id))),
      parent: JOBS_PARENT,
      task,
      status: 'queued',
      schedule: { oid, name },
      receivedAt: now,
    };
    return [moved, job].map((object) => ({ kind: 'put', object }));
  });
  return isClaimed ? outcome : undefined;
}

/** However many of its times have passed, one run stands for them if any was a moment ago. */
function isRecent(schedule: Schedule, firstDue: bigint, now: bigint): boolean {
  if (now - firstDue <= MAX_LATENESS) return true;
  const recent = nextRunAfter(schedule, now - MAX_LATENESS);
  return recent !== undefined && recent <= now;
}
