import { setImmediate as yieldTurn } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Committer } from '../../changes/committer.ts';
import { nextOffsetOf, offsetsOf } from '../../changes/streams/offsets.ts';
import { toSqlError } from '../../errors/sql-error.ts';
import type { HandlerFailure } from '../../functions/streams/stream-access.ts';
import type { Handler, Subscription } from '../../metastore/stream-shapes.ts';
import { isStreamTable } from '../../metastore/streams.ts';
import { currentTimestamp } from '../../types/datetime/clock.ts';
import { Alarm } from '../alarm.ts';
import { DEFAULT_BATCH_ROWS, FIRST_RETRY_MS, LAST_RETRY_MS } from '../limits.ts';
import type { HandlerSession } from './handler-session.ts';

/** Decides when one handler's next batch is due. Its place is the committed offset alone, so a crash loses nothing. */
export class HandlerWorker {
  isHandling = false;
  failure: HandlerFailure | undefined;
  /** Never rejects. */
  readonly stopped: Promise<void>;
  private readonly controller = new AbortController();
  private readonly alarm = new Alarm();
  /** When it first saw the oldest of the rows that wait. */
  private waitingSince: number | undefined;
  private lastWaiting = 0;
  private retryAt = 0;

  constructor(
    readonly subscription: Subscription,
    private readonly handler: Handler,
    private readonly session: HandlerSession,
    private readonly committer: Committer,
    private readonly log: Logger,
  ) {
    this.stopped = this.work().finally(() => session.close());
  }

  /** A change of the metadata may have mended what made it fail. */
  wake(isRedefined: boolean): void {
    if (isRedefined) this.retryAt = 0;
    if (isRedefined || this.backlog().waiting !== this.lastWaiting) this.alarm.wake();
  }

  stop(): void {
    this.controller.abort();
    this.alarm.wake();
  }

  private async work(): Promise<void> {
    // It is made while a commit is being published.
    await yieldTurn();
    while (!this.controller.signal.aborted) {
      const { from, waiting } = this.backlog();
      this.lastWaiting = waiting;
      const delay = this.delayFor(waiting);
      if (delay === undefined || delay > 0) await this.alarm.sleep(delay);
      else await this.handle(from, waiting);
    }
  }

  private backlog(): { from: bigint; waiting: number } {
    const { snapshot, counters } = this.committer;
    const table = snapshot.find(this.subscription.parent);
    const from = nextOffsetOf(this.subscription, counters.find);
    return { from, waiting: isStreamTable(table) ? Number(offsetsOf(table, snapshot, counters.find).next - from) : 0 };
  }

  /** Undefined while there are no rows. */
  private delayFor(waiting: number): number | undefined {
    if (waiting <= 0) {
      this.waitingSince = undefined;
      this.failure = undefined;
      return undefined;
    }
    const now = performance.now();
    const { batchSize, throttleMs } = this.handler;
    this.waitingSince ??= now;
    return Math.max(waiting >= batchSize ? now : this.waitingSince + throttleMs, this.retryAt) - now;
  }

  private async handle(from: bigint, waiting: number): Promise<void> {
    const { signal } = this.controller;
    const count = Math.min(waiting, this.handler.batchSize || DEFAULT_BATCH_ROWS);
    const startedAt = performance.now();
    this.isHandling = true;
    try {
      await this.session.handle(from, from + BigInt(count), this.committer.snapshot, signal);
      this.failure = undefined;
      this.waitingSince = startedAt;
    } catch (error) {
      // If the offset has moved, another gateway has had this batch.
      if (!signal.aborted && this.backlog().from === from) this.noteFailure(error);
    } finally {
      this.isHandling = false;
    }
  }

  private noteFailure(thrown: unknown): void {
    const error = toSqlError(thrown);
    const { count = 0, since = currentTimestamp(), error: last } = this.failure ?? {};
    if (error.message !== last?.message) {
      this.log.warn({ subscription: this.subscription.name, code: error.code }, `handler failed: ${error.message}`);
    }
    this.failure = { count: count + 1, since, error };
    this.retryAt = performance.now() + Math.min(FIRST_RETRY_MS * 2 ** count, LAST_RETRY_MS);
  }
}
