import { SUBSCRIBE_HEARTBEAT_SETTING } from '../../catalog/settings.ts';
import { type OffsetRange, offsetsOf } from '../changes/streams/offsets.ts';
import type { Database, StatementContext } from '../changes/transaction.ts';
import { withSnapshot } from '../changes/workspace.ts';
import type { RowBatch, RowStream } from '../engine/engine.ts';
import { type SqlError, toSqlError } from '../errors/sql-error.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import { offsetPassed, type StreamTable } from '../metastore/streams.ts';
import { streamOf } from '../session/rows/batches.ts';
import type { LiveRows } from '../session/rows/live-rows.ts';
import type { Oid } from '../types/sql-type.ts';
import { Alarm } from './alarm.ts';
import type { FeedReader, Feeds } from './feeds.ts';
import { STORED_PAGE_OFFSETS, TAIL_PAGE_ROWS } from './limits.ts';
import { offsetBeyondEnd } from './start-offsets.ts';
import { type Page, readStoredPage } from './stored-page.ts';
import type { SubscribePlan } from './subscribe-plan.ts';
import { type Admission, requireStillAdmitted } from './subscriber-checks.ts';
import type { Tail } from './tail.ts';
import { compileTailReader, type TailReader } from './tail-reader.ts';

export interface SubscriberStart {
  readonly admission: Admission;
  readonly plan: SubscribePlan;
  readonly offset: bigint;
  readonly context: StatementContext;
  flush(): void;
}

/** One running SUBSCRIBE. It is only an offset that its client pulls along, so nobody else ever waits for it. */
export class Subscriber implements LiveRows, FeedReader {
  readonly table: Oid;
  readonly subscription: Oid | undefined;
  offset: bigint;
  private current: StreamTable;
  private context: StatementContext;
  /** Read, and not yet asked for. */
  private batches: RowBatch[] = [];
  private failure: SqlError | undefined;
  private readonly tail: Tail;
  private readonly readTail: TailReader | undefined;
  private readonly alarm = new Alarm();
  private readonly heartbeatMs: number;
  private lastHeardAt = 0;
  private readonly onAbort = (): void => this.end(toSqlError(this.context.signal.reason));

  constructor(
    private readonly database: Database,
    private readonly feeds: Feeds,
    private readonly start: SubscriberStart,
  ) {
    const { admission, plan, offset, context } = start;
    context.signal.throwIfAborted();
    this.table = admission.table.oid;
    this.subscription = admission.subscription?.oid;
    this.offset = offset;
    this.current = requireStillAdmitted(admission, database.snapshot());
    this.context = withSnapshot(context, database.snapshot());
    this.readTail = compileTailReader(plan, database.rows);
    this.heartbeatMs = Number(context.functions.connection.contents.settingStatus(SUBSCRIBE_HEARTBEAT_SETTING).value);
    this.requireRetained();
    this.tail = feeds.join(this);
    context.signal.addEventListener('abort', this.onAbort);
    this.announce();
  }

  async next(): Promise<RowBatch> {
    for (;;) {
      const batch = await this.nextBefore(this.offsets.next);
      if (batch) {
        this.lastHeardAt = performance.now();
        return batch;
      }
      this.start.flush();
      this.announceIfQuiet();
      if (this.failure || this.offset < this.offsets.next) continue;
      const quietFor = performance.now() - this.lastHeardAt;
      await this.alarm.sleep(this.heartbeatMs > 0 ? Math.max(1, this.heartbeatMs - quietFor) : undefined);
    }
  }

  present(): RowStream {
    const { next } = this.offsets;
    return streamOf(() => this.nextBefore(next));
  }

  requireOpen(): void {
    if (this.failure) throw this.failure;
  }

  async close(): Promise<void> {
    this.feeds.leave(this);
    this.context.signal.removeEventListener('abort', this.onAbort);
    this.batches = [];
  }

  review(snapshot: Snapshot): void {
    try {
      this.current = requireStillAdmitted(this.start.admission, snapshot);
      this.context = withSnapshot(this.context, snapshot);
      this.requireRetained();
    } catch (error) {
      this.end(toSqlError(error));
    }
  }

  wake(): void {
    this.alarm.wake();
  }

  end(reason: SqlError): void {
    this.failure ??= reason;
    void this.close();
    this.wake();
  }

  private get offsets(): OffsetRange {
    const { snapshot, counters } = this.database.committer;
    return offsetsOf(this.current, snapshot, counters.find);
  }

  /** Undefined once every offset before `end` has been looked at. */
  private async nextBefore(end: bigint): Promise<RowBatch | undefined> {
    for (;;) {
      this.requireOpen();
      const batch = this.batches.shift();
      if (batch) return batch;
      this.requireRetained();
      if (this.offset >= end) return undefined;
      const page = this.pageFromMemory(end) ?? (await this.pageFromStorage(end));
      this.batches = page.batches;
      this.offset = page.next;
    }
  }

  private pageFromMemory(end: bigint): Page | undefined {
    const runs = this.readTail ? this.tail.read(this.offset, Math.min(TAIL_PAGE_ROWS, Number(end - this.offset))) : [];
    const last = runs.at(-1);
    if (!last) return undefined;
    const batch = this.readTail?.(runs, this.context);
    return { batches: batch ? [batch] : [], next: last.firstOffset + BigInt(last.rows.length) };
  }

  private pageFromStorage(end: bigint): Promise<Page> {
    this.start.flush();
    this.announceIfQuiet();
    const to = end < this.offset + STORED_PAGE_OFFSETS ? end : this.offset + STORED_PAGE_OFFSETS;
    return readStoredPage(this.database, this.start.plan, [this.offset, to], this.context);
  }

  /** A replica may yet get an offset that it lacks. A primary would give it to some other row. */
  private requireRetained(): void {
    const { first, next } = this.offsets;
    if (this.offset < first) throw offsetPassed(this.current, this.offset, first);
    if (this.offset > next && !this.database.committer.standby.isActive) {
      throw offsetBeyondEnd(this.current, this.offset, next);
    }
  }

  private announceIfQuiet(): void {
    if (this.heartbeatMs > 0 && performance.now() - this.lastHeardAt >= this.heartbeatMs) this.announce();
  }

  private announce(): void {
    this.lastHeardAt = performance.now();
    const message = `subscribed to "${this.current.name}" at offset ${this.offset}`;
    this.context.functions.connection.notify({ severity: 'INFO', condition: 'successful_completion', message });
  }
}
