import type { Logger } from 'pino';
import { commitMetadata } from '../changes/commit-metadata.ts';
import { oneAtATime } from '../changes/sharing/one-at-a-time.ts';
import { withTurn } from '../changes/sharing/with-turn.ts';
import type { Database } from '../changes/transaction.ts';
import { DEFAULT_JOB_OPTIONS } from '../jobs/limits.ts';
import { JobScheduler, type SchedulerOptions } from '../jobs/scheduler.ts';
import { releaseInitFunctions } from '../metastore/init-functions.ts';
import type { Gateway } from '../session/gateway.ts';
import { LocalClient } from '../session/local/local-client.ts';
import { runScript } from './scripts/run-script.ts';
import type { Phase, Scripts } from './scripts/script-file.ts';

export type JobOptions = Partial<Omit<SchedulerOptions, 'log'>>;

/** What follows the loading of plugins at each start: the init and startup scripts, the scheduler, the last script. */
export class StartUp {
  private readonly stopping = new AbortController();
  private scheduler: JobScheduler | undefined;
  private running: Promise<void> | undefined;
  private isOver = false;

  constructor(
    private readonly database: Database,
    private readonly scripts: Scripts,
    private readonly jobs: JobOptions | undefined,
    private readonly log: Logger,
  ) {}

  /** Clients are kept out, so none sees what a script has only half set up. */
  get isRunningScripts(): boolean {
    return !this.isOver && Object.keys(this.scripts).length > 0;
  }

  get hasScheduler(): boolean {
    return this.scheduler !== undefined;
  }

  /**
   * Once the server has data. False if it was stopped on the way. `startWork` starts other work in the background, which
   * like jobs can need what the first two scripts load.
   */
  async run(gateway: Gateway, startWork: (client: LocalClient) => void): Promise<boolean> {
    this.running = this.runSteps(new LocalClient(gateway, () => this.database.snapshot()), startWork);
    await this.running.catch((error: unknown) => this.log.error({ err: error }, 'internal error'));
    this.isOver = !this.stopping.signal.aborted;
    return this.isOver;
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.allSettled([this.running]);
    await this.scheduler?.stop();
  }

  private async runSteps(client: LocalClient, startWork: (client: LocalClient) => void): Promise<void> {
    // After an error it is not known which functions the script still defines, so all stay protected.
    if (await this.runPhase('init', client)) await withTurn(this.database, () => this.releaseOldFunctions());
    await this.runPhase('startup', client);
    if (this.stopping.signal.aborted) return;
    startWork(client);
    this.scheduler = new JobScheduler(this.database, client, { ...DEFAULT_JOB_OPTIONS, ...this.jobs, log: this.log });
    await this.scheduler.start();
    await this.runPhase('postStart', client);
  }

  private async runPhase(phase: Phase, client: LocalClient): Promise<boolean> {
    const { database, log } = this;
    const { signal } = this.stopping;
    const script = this.scripts[phase];
    if (!script || signal.aborted) return !signal.aborted;
    const isOnReplica = database.committer.standby.isActive;
    const run = (): Promise<boolean> =>
      runScript(client, database.snapshot(), { script, isInit: phase === 'init', isOnReplica, signal, log });
    // A script looks whether a thing is there before it makes it, and gateways that start together would both find none.
    return oneAtATime(database, 'the start-up scripts', signal, run).catch((error: unknown) => {
      if (signal.aborted) return false;
      throw error;
    });
  }

  private async releaseOldFunctions(): Promise<void> {
    const { database, scripts } = this;
    const changes = releaseInitFunctions(database.snapshot(), scripts.init?.digest);
    if (changes.length > 0 && !database.committer.standby.isActive) await commitMetadata(database, changes);
  }
}
