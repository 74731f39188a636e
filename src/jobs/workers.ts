import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import type { Logger } from 'pino';
import type { Database } from '../changes/transaction.ts';
import type { Roll } from '../engine/sharing.ts';
import { SqlError } from '../errors/sql-error.ts';
import { finishedJob } from '../functions/jobs/finish.ts';
import { canceled } from '../functions/jobs/submitting.ts';
import type { Job } from '../metastore/jobs/shapes.ts';
import type { LocalClient } from '../session/local/local-client.ts';
import { currentTimestamp } from '../types/datetime/clock.ts';
import { SECOND } from '../types/datetime/units.ts';
import type { Oid } from '../types/sql-type.ts';
import { jobsToStart } from './fairness.ts';
import { JobRun } from './job-run.ts';
import { changeJobs } from './job-store.ts';

const PROGRESS_INTERVAL = SECOND;

export interface WorkerOptions {
  /** How many submitted jobs run at once, and how many scheduled ones. */
  readonly workers: number;
  /** Present if other gateways run the same jobs. One of theirs is lost only when its gateway is gone. */
  readonly roll?: Roll;
  readonly log: Logger;
}

/** The jobs that this gateway runs. Each call brings them and their stored states closer, and leaves what is held. */
export class Workers {
  private readonly runner: Omit<NonNullable<Job['runner']>, 'seenAt'>;
  /** Until their outcomes are stored. */
  private readonly runs = new Map<Oid, JobRun>();

  constructor(
    private readonly database: Database,
    private readonly client: LocalClient,
    private readonly options: WorkerOptions,
    private readonly onEnd: () => void,
  ) {
    this.runner = { id: randomUUID(), node: hostname(), gateway: options.roll?.ownNumber };
  }

  /** Passes on cancels, and stores messages and outcomes. */
  async report(): Promise<void> {
    await Promise.all([...this.runs.values()].map((run) => this.reportRun(run)));
  }

  /** For the jobs whose gateway has crashed. */
  async markLost(jobs: readonly Job[]): Promise<void> {
    const runsElsewhere = ({ status, runner }: Job): boolean => status === 'running' && runner?.id !== this.runner.id;
    if (!jobs.some(runsElsewhere)) return;
    const serving = await this.options.roll?.read();
    const isLost = (job: Job): boolean => runsElsewhere(job) && !serving?.has(job.runner?.gateway ?? 0);
    const endedAt = currentTimestamp();
    const mark = async ({ oid, name }: Job): Promise<void> => {
      const error = new SqlError(
        'crash_shutdown',
        'the server was lost while the job ran, and the job may have committed',
      );
      const outcome = { status: 'interrupted', endedAt, error } as const;
      const isMarked = await this.update(oid, (job) => (isLost(job) ? finishedJob(job, outcome) : undefined));
      if (isMarked) this.options.log.error({ job: name, code: error.code }, `job interrupted: ${error.message}`);
    };
    await Promise.all(jobs.filter(isLost).map(mark));
  }

  async startQueued(jobs: readonly Job[]): Promise<void> {
    let queued = jobs.filter(({ status }) => status === 'queued');
    for (;;) {
      const running = [...this.runs.values()].filter(({ outcome }) => !outcome).map(({ job }) => job);
      const chosen = jobsToStart(queued, running, this.options.workers, this.database.snapshot());
      // One that cannot be claimed must not keep its worker from those behind it.
      if ((await Promise.all(chosen.map((job) => this.start(job)))).every(Boolean)) return;
      queued = queued.filter((job) => !chosen.includes(job));
    }
  }

  async interruptAll(): Promise<void> {
    const runs = [...this.runs.values()];
    for (const run of runs)
      run.stop('interrupted', new SqlError('admin_shutdown', 'the server stopped while the job ran'));
    await Promise.all(runs.map(({ ended }) => ended));
  }

  private async start(job: Job): Promise<boolean> {
    const startedAt = currentTimestamp();
    const runner = { ...this.runner, seenAt: startedAt };
    const claim = (stored: Job): Job | undefined =>
      stored.status === 'queued' ? { ...stored, status: 'running', startedAt, runner } : undefined;
    if (!(await this.update(job.oid, claim))) return false;
    const run = new JobRun(job, this.client, this.database.snapshot());
    this.runs.set(job.oid, run);
    void run.ended.then(() => {
      const { status, error } = run.outcome ?? {};
      const fields = { job: job.name, user: job.task.roleName, code: error?.code };
      if (status === 'failed') this.options.log.error(fields, `job failed: ${error?.message}`);
      else this.options.log.info(fields, `job ${status}`);
      this.onEnd();
    });
    return true;
  }

  private async reportRun(run: JobRun): Promise<void> {
    const { outcome, output } = run;
    const { oid } = run.job;
    const stored = this.database.snapshot().find(oid);
    if (stored?.kind !== 'job' || !this.isMine(stored)) {
      run.stop('interrupted', new SqlError('admin_shutdown', 'another server has taken over the jobs'));
      if (outcome) this.runs.delete(oid);
    } else if (outcome) {
      const isStored = await this.update(oid, (job) => (this.isMine(job) ? finishedJob(job, outcome) : undefined));
      if (isStored) this.runs.delete(oid);
    } else if (stored.canceledBy !== undefined) {
      run.stop('canceled', canceled(stored.canceledBy));
    } else {
      const { messages } = output;
      const seenAt = currentTimestamp();
      const silence = seenAt - (stored.runner?.seenAt ?? 0n);
      const hasNews = messages.length > (stored.messages?.length ?? 0) && silence >= PROGRESS_INTERVAL;
      if (!hasNews) return;
      const runner = { ...this.runner, seenAt };
      await this.update(oid, (job) => (this.isMine(job) ? { ...job, messages, runner } : undefined));
    }
  }

  private isMine({ status, runner, isLocal }: Job): boolean {
    return (
      status === 'running' && runner?.id === this.runner.id && (isLocal || !this.database.committer.standby.isActive)
    );
  }

  private update(oid: Oid, change: (job: Job) => Job | undefined): Promise<boolean> {
    return changeJobs(this.database, (snapshot) => {
      const job = snapshot.find(oid);
      const object = job?.kind === 'job' ? change(job) : undefined;
      return object ? [{ kind: 'put', object }] : [];
    });
  }
}
