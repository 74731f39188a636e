import type { Database } from '../changes/transaction.ts';
import { allJobs, allSchedules } from '../metastore/jobs/jobs.ts';
import type { Job, Schedule } from '../metastore/jobs/shapes.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { LocalClient } from '../session/local/local-client.ts';
import { currentTimestamp } from '../types/datetime/clock.ts';
import { MILLISECOND } from '../types/datetime/units.ts';
import { claimDueRun } from './due-runs.ts';
import { jobsToForget } from './fairness.ts';
import { changeJobs } from './job-store.ts';
import { type WorkerOptions, Workers } from './workers.ts';

export interface SchedulerOptions extends WorkerOptions {
  /** The longest that it sleeps. No commit tells of a change of the clock, a rollback, or a replica's own job. */
  readonly pollMs: number;
  readonly historySize: number;
}

/**
 * Runs what the committed jobs and schedules ask for. It keeps no queue of its own and asks for the server's role at
 * each pass, so a restart or a promotion needs nothing special.
 */
export class JobScheduler {
  private readonly workers: Workers;
  private timer: NodeJS.Timeout | undefined;
  /** It never rejects. */
  private passing: Promise<void> | undefined;
  private isWanted = false;
  private isStopped = false;
  private seen: Snapshot | undefined;

  constructor(
    private readonly database: Database,
    client: LocalClient,
    private readonly options: SchedulerOptions,
  ) {
    this.workers = new Workers(database, client, options, () => this.wake());
  }

  /** Resolves once the jobs that a crash left running are marked. */
  async start(): Promise<void> {
    this.database.committer.listeners.add(this.onCommit);
    this.wake();
    await this.passing;
  }

  /** Running jobs are interrupted, and queued ones wait for the next start. */
  async stop(): Promise<void> {
    this.isStopped = true;
    clearTimeout(this.timer);
    this.database.committer.listeners.delete(this.onCommit);
    await this.passing;
    await this.workers.interruptAll();
    await this.workers.report().catch((error: unknown) => this.logFailure(error));
  }

  private readonly onCommit = (): void => {
    if (this.database.snapshot() !== this.seen) this.wake();
  };

  private wake(): void {
    this.isWanted = true;
    if (this.passing || this.isStopped) return;
    clearTimeout(this.timer);
    this.passing = this.pass().finally(() => this.rest());
  }

  private rest(): void {
    this.passing = undefined;
    if (this.isStopped) return;
    this.timer = setTimeout(() => this.wake(), this.isWanted ? 0 : this.sleepMs()).unref();
  }

  private async pass(): Promise<void> {
    this.isWanted = false;
    this.seen = this.database.snapshot();
    try {
      await this.workers.report();
      await this.workers.markLost(this.jobs());
      await Promise.all(this.schedules().map((schedule) => this.queueIfDue(schedule)));
      if (!this.isStopped) await this.workers.startQueued(this.jobs());
      await this.trimHistory();
    } catch (error) {
      this.logFailure(error);
    }
  }

  private async queueIfDue(schedule: Schedule): Promise<void> {
    const now = currentTimestamp();
    if (schedule.nextRunAt === undefined || schedule.nextRunAt > now) return;
    const outcome = await claimDueRun(this.database, schedule, now).catch((error: unknown) => this.logFailure(error));
    const { log } = this.options;
    if (outcome === 'overlapping') log.info({ schedule: schedule.name }, 'run skipped: the last one has not ended');
    if (outcome === 'missed') log.warn({ schedule: schedule.name }, 'run skipped: no primary was up at its time');
  }

  private async trimHistory(): Promise<void> {
    const surplus = (): Job[] => jobsToForget(this.jobs(), this.options.historySize);
    if (surplus().length === 0) return;
    await changeJobs(this.database, () => surplus().map(({ oid }) => ({ kind: 'remove', oid })));
  }

  /** A replica has only those that were submitted to it. */
  private jobs(): Job[] {
    return allJobs(this.database.snapshot()).filter(({ isLocal }) => isLocal || this.isPrimary);
  }

  private schedules(): Schedule[] {
    return this.isPrimary ? allSchedules(this.database.snapshot()) : [];
  }

  private get isPrimary(): boolean {
    return !this.database.committer.standby.isActive;
  }

  /** One that is overdue is held by a transaction, and waits for the poll. */
  private sleepMs(): number {
    const now = currentTimestamp();
    const waits = this.schedules().map(({ nextRunAt = 0n }) => nextRunAt - now);
    const ahead = waits.filter((wait) => wait > 0n).map((wait) => Number(wait / MILLISECOND) + 1);
    return Math.min(this.options.pollMs, ...ahead);
  }

  private logFailure(error: unknown): undefined {
    this.options.log.error({ err: error }, 'the job scheduler failed, and will try again');
  }
}
