import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Database } from '../../changes/transaction.ts';
import type { Position } from '../../engine/engine.ts';
import { SqlError, toSqlError } from '../../errors/sql-error.ts';
import type { KnownReplicas } from '../known-replicas.ts';
import {
  FIRST_RECONNECT_DELAY_MS,
  MAX_COMMITS_IN_STRETCH,
  MAX_RECONNECT_DELAY_MS,
  MAX_TASK_FAILURES,
  PROGRESS_INTERVAL_MS,
} from '../limits.ts';
import type { Lineage } from '../lineage.ts';
import type { NodeState } from '../node-state.ts';
import type { Skip } from '../notes.ts';
import { endOf, isSkipped, type Pull, type Stretch, type Welcome } from '../protocol.ts';
import type { Applier } from './applier.ts';
import { type Link, LinkError, Refusal } from './link.ts';
import { wantedStorage } from './replay-plan.ts';
import { TaskLog } from './task-log.ts';
import type { UpstreamLinks } from './upstream-links.ts';

export interface FollowerParts {
  readonly database: Database;
  readonly state: NodeState;
  readonly replicas: KnownReplicas;
  readonly applier: Applier;
  readonly links: UpstreamLinks;
  readonly log: Logger;
  readonly taskRetryMs: number;
}

/** Pulls stretches from the primary and applies them, through any number of lost connections. */
export class Follower {
  readonly tasks = new TaskLog();
  /** Set in the state STOPPED, which only an administrator or a restart ends. */
  stoppedBecause: string | undefined;
  contact: 'none' | 'connected' | 'lost' | 'refused' = 'none';
  /** Set while the primary cannot be reached. */
  linkProblem: string | undefined;
  lastHeard: { readonly head: Position; readonly isPaused: boolean; readonly at: number } | undefined;
  /** When the primary last had nothing that this server does not have now. */
  levelAt: number | undefined;
  private failed: { readonly stretch: Stretch; readonly lineage: Lineage } | undefined;
  /** After a failure commits are taken one at a time, to find the one at fault. */
  private maxCommits = MAX_COMMITS_IN_STRETCH;
  private reconnectDelayMs = FIRST_RECONNECT_DELAY_MS;
  private run: { readonly stop: AbortController; readonly ended: Promise<void> } | undefined;

  constructor(private readonly parts: FollowerParts) {}

  start(): void {
    const stop = new AbortController();
    this.run ??= { stop, ended: this.keepFollowing(stop.signal) };
  }

  /** A stretch that is not yet being stored is given up, and will be pulled again. */
  async halt(): Promise<void> {
    this.run?.stop.abort(new LinkError('replication was halted'));
    await this.run?.ended;
    this.run = undefined;
  }

  /** While halted. */
  forgiveFailures(): void {
    this.stoppedBecause = undefined;
    this.tasks.resetFailures();
  }

  /** While halted, before it follows another primary. */
  forgetPrimary(): void {
    this.forgiveFailures();
    this.contact = 'none';
    this.linkProblem = undefined;
    this.lastHeard = undefined;
    this.failed = undefined;
    this.reconnectDelayMs = FIRST_RECONNECT_DELAY_MS;
  }

  /** While halted. False unless that is the task that has failed. */
  async skipFailed(taskId: Position, signal: AbortSignal): Promise<boolean> {
    const { failed } = this;
    const task = this.tasks.current;
    if (!failed || task?.id !== taskId || endOf(failed.stretch) !== taskId) return false;
    if (failed.stretch.commits.length === 0) {
      throw new SqlError(
        'object_not_in_prerequisite_state',
        `replication task ${taskId} is a copy, and cannot be skipped`,
      );
    }
    await this.parts.applier.skip(failed.stretch, failed.lineage, signal);
    this.failed = undefined;
    this.tasks.finish(task, `skipped after: ${task.details}`);
    return true;
  }

  private async keepFollowing(signal: AbortSignal): Promise<void> {
    const progressTimer = setInterval(() => this.logProgress(), PROGRESS_INTERVAL_MS);
    while (!signal.aborted) {
      const error = await this.parts.links
        .use((link, welcome) => this.follow(link, welcome, signal), signal)
        .catch((thrown: unknown) => thrown);
      if (signal.aborted) break;
      if (error instanceof Refusal) {
        this.contact = 'refused';
        this.stop(error.message);
        break;
      }
      const delayMs = error instanceof LinkError ? this.noteLostLink(error) : this.parts.taskRetryMs;
      await sleep(delayMs, undefined, { signal }).catch(() => undefined);
    }
    clearInterval(progressTimer);
  }

  private async follow(link: Link, { node: primary, lineage }: Welcome, signal: AbortSignal): Promise<never> {
    const { database, state, replicas, log } = this.parts;
    if (this.contact !== 'connected') log.info('connected to the primary');
    this.contact = 'connected';
    this.linkProblem = undefined;
    state.wake();
    for (;;) {
      link.send(this.nextPull());
      const stretch = await link.read('stretch');
      this.lastHeard = { head: stretch.head, isPaused: stretch.isPaused, at: Date.now() };
      if (endOf(stretch) === undefined && stretch.copied.length === 0) await link.read('done');
      else await this.runTask(stretch, lineage, link, signal);
      if (database.committer.position >= stretch.head) this.levelAt = this.lastHeard.at;
      this.reconnectDelayMs = FIRST_RECONNECT_DELAY_MS;
      // After a switchover the primary will follow this server, from a position no earlier than this.
      const others = stretch.replicas.filter(([node]) => node !== state.node);
      replicas.replaceWith([...others, [primary, database.committer.position]]);
    }
  }

  private nextPull(): Pull {
    const { database, state, links } = this.parts;
    const isIdle = state.isPaused || this.stoppedBecause !== undefined;
    return {
      kind: 'pull',
      after: state.usableLineage && database.committer.position,
      keepAfter: links.oldestHeld,
      maxCommits: isIdle ? 0 : this.maxCommits,
      wanted: wantedStorage(state.marks, database.snapshot()),
      skip: this.nextSkip(),
      stoppedBecause: this.stoppedBecause,
    };
  }

  private nextSkip(): Skip | undefined {
    const { database, state } = this.parts;
    return state.skips.find(({ position }) => position > database.committer.position);
  }

  private async runTask(stretch: Stretch, lineage: Lineage, link: Link, signal: AbortSignal): Promise<void> {
    const { database, applier, log } = this.parts;
    const task = this.tasks.begin(stretch, database.committer.position);
    if (stretch.base) log.info({ tables: stretch.copied.length }, "copying the primary's data");
    const skip = this.nextSkip();
    const isLeftOut = stretch.commits.some((commit) => isSkipped(commit, skip));
    try {
      if (isLeftOut) await link.read('done').then(() => applier.skip(stretch, lineage, signal));
      else await applier.apply(stretch, lineage, link, signal);
    } catch (thrown) {
      const isUnsent = thrown instanceof LinkError && thrown.isFailureToSend;
      const error = isUnsent ? new SqlError('io_error', `the primary could not send it: ${thrown.message}`) : thrown;
      if (signal.aborted || error instanceof LinkError) {
        this.tasks.interrupt(task);
        throw error;
      }
      const { message } = toSqlError(error);
      const { failures } = this.tasks.fail(task, message);
      this.failed = { stretch, lineage };
      this.maxCommits = 1;
      if (failures === 1) log.error({ err: error, task: String(task.id) }, 'a replication task failed');
      if (failures >= MAX_TASK_FAILURES) this.stop(`task ${task.id} failed ${failures} times: ${message}`);
      throw error;
    }
    this.tasks.finish(task, isLeftOut ? 'skipped' : undefined);
    this.failed = undefined;
    this.maxCommits = Math.min(2 * this.maxCommits, MAX_COMMITS_IN_STRETCH);
    if (stretch.base) log.info('the copy is complete');
  }

  private stop(reason: string): void {
    this.stoppedBecause = reason;
    this.parts.log.error(`replication has stopped: ${reason}`);
    this.parts.state.wake();
  }

  /** Gives the time to wait before the next try. */
  private noteLostLink({ message }: LinkError): number {
    if (message !== this.linkProblem)
      this.parts.log.warn(`cannot follow the primary, and will keep trying: ${message}`);
    this.linkProblem = message;
    this.contact = 'lost';
    this.parts.state.wake();
    const delayMs = this.reconnectDelayMs;
    this.reconnectDelayMs = Math.min(2 * delayMs, MAX_RECONNECT_DELAY_MS);
    return delayMs;
  }

  private logProgress(): void {
    const { progress } = this.parts.applier;
    if (progress)
      this.parts.log.info({ ...progress }, `copied ${progress.tablesDone} of ${progress.tableCount} tables`);
  }
}
