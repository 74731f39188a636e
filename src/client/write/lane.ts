import type { Link } from '../connection/link.ts';
import type { Address } from '../connection/options.ts';
import type { Pool } from '../connection/pool.ts';
import { ERROR_CODES, SluiceError, toSluiceError } from '../errors.ts';
import { Wakeup } from '../wakeup.ts';
import type { Ledger } from './ledger.ts';
import type { EncodedRow } from './row-format.ts';
import { RowQueue, type Run, rowCountOf } from './row-queue.ts';

const FIRST_REPLICA_CHECK_MS = 10;
const LAST_REPLICA_CHECK_MS = 1000;

export interface Batching {
  readonly rows: number;
  readonly bytes: number;
  readonly flushMs: number;
  /** A bad row then stops the lane, where otherwise the rest is written without it. */
  readonly isAllOrNothing: boolean;
}

/** Whoever gives the lane its rows. None of these may throw. */
export interface LaneOwner<Row> {
  /** Aborted with the error when no more is to be sent. */
  readonly stopped: AbortSignal;
  written(runs: readonly Run<Row>[]): void;
  failed(runs: readonly Run<Row>[], error: SluiceError): void;
  /** Written rows have gone back into the queue. */
  requeued(runs: readonly Run<Row>[]): void;
  /** It has connected, or has heard how far the replicas are. */
  progressed(): void;
  stop(error: SluiceError): void;
}

/** One connection's rows, which it writes in order, one batch at a time. A row leaves the queue only when settled. */
export class Lane<Row> {
  readonly queue = new RowQueue<Row>();
  lastNumber = 0;
  reconnectCount = 0;
  /** False from a break until a server has said which batches it has. */
  isSure = true;
  private link: Link | undefined;
  private readonly changed = new Wakeup();
  private dueAt = Number.POSITIVE_INFINITY;
  /** Halved when a batch has a bad row, until that row is alone. */
  private batchRows: number;
  private replicaCheckMs = FIRST_REPLICA_CHECK_MS;
  private isEnding = false;

  constructor(
    private readonly pool: Pool,
    readonly ledger: Ledger<Row>,
    private readonly batching: Batching,
    private readonly owner: LaneOwner<Row>,
  ) {
    this.batchRows = batching.rows;
    owner.stopped.addEventListener('abort', () => this.changed.wake());
  }

  get address(): Address | undefined {
    return this.link?.isBroken === false ? this.link.address : undefined;
  }

  /** Comes before any row, unless the writer's id is new. */
  async open(): Promise<void> {
    await this.pool.hosts.retry().run(() =>
      this.connect().catch((error: unknown) => {
        this.disconnect();
        throw error;
      }),
    );
    this.lastNumber += this.ledger.number;
  }

  add(row: Row, encoded: EncodedRow): void {
    this.queue.add(row, ++this.lastNumber, encoded);
    if (this.dueAt === Number.POSITIVE_INFINITY) this.sendBy(performance.now() + this.batching.flushMs);
    else if (this.queue.length === this.batchRows) this.changed.wake();
  }

  /** Sends what waits without regard to the batches' size and time. */
  hurry(): void {
    if (this.queue.length > 0) this.sendBy(0);
  }

  /** `run` then returns as soon as the queue is empty. */
  end(): void {
    this.isEnding = true;
    this.changed.wake();
  }

  /** It never throws. When it returns, every row has been reported. */
  async run(forgetsWriter: boolean): Promise<void> {
    const { stopped } = this.owner;
    const retry = this.pool.hosts.retry(stopped);
    while (!stopped.aborted && !(this.isEnding && this.queue.length === 0)) {
      try {
        if (await this.step()) retry.succeeded();
      } catch (thrown) {
        this.disconnect();
        await retry.after(toSluiceError(thrown)).catch((error: SluiceError) => this.owner.stop(error));
      }
    }
    if (stopped.aborted) this.giveUp(stopped.reason);
    if (this.link && forgetsWriter) await this.ledger.forget(this.link);
    if (this.link?.isBroken === false) this.pool.giveBack(this.link);
    else this.disconnect();
    this.link = undefined;
  }

  /** True if it has got somewhere, which merely connecting has not. */
  private async step(): Promise<boolean> {
    const awaitsReplicas = this.ledger.unreplicated.rowCount > 0;
    const waitMs = this.queue.length >= this.batchRows ? 0 : this.dueAt - performance.now();
    if (waitMs > 0 && !awaitsReplicas) {
      await (Number.isFinite(waitMs) ? this.changed.waitAtMost(waitMs) : this.changed.wait());
      return true;
    }
    if (!this.link) {
      await this.connect();
      this.reconnectCount++;
      return false;
    }
    await (waitMs > 0 ? this.awaitReplicas(this.link, waitMs) : this.send(this.link));
    return true;
  }

  /** This is also how a writer with nothing to send notices a failover, and resends. */
  private async awaitReplicas(link: Link, dueInMs: number): Promise<void> {
    const checkAt = performance.now() + this.replicaCheckMs;
    await this.changed.waitAtMost(Math.min(dueInMs, this.replicaCheckMs));
    if (performance.now() < checkAt - 1) return;
    this.replicaCheckMs = Math.min(LAST_REPLICA_CHECK_MS, Math.ceil(this.replicaCheckMs * 1.5));
    await this.ledger.checkReplicas(link);
    this.owner.progressed();
  }

  private async send(link: Link): Promise<void> {
    const runs = this.queue.peek(this.batchRows, this.batching.bytes);
    const rowCount = rowCountOf(runs);
    // Rows that come from now on start a new wait.
    if (rowCount === this.queue.length) this.dueAt = Number.POSITIVE_INFINITY;
    const refusal = await this.ledger.write(link, runs).catch((error: unknown) => {
      this.hurry();
      throw error;
    });
    this.replicaCheckMs = FIRST_REPLICA_CHECK_MS;
    if (!refusal) {
      this.batchRows = Math.min(this.batching.rows, this.batchRows * 2);
      this.owner.written(this.take(rowCount));
    } else if (this.batching.isAllOrNothing) {
      this.owner.stop(refusal);
    } else if (rowCount === 1) {
      this.owner.failed(this.take(1), refusal);
    } else {
      this.batchRows = Math.ceil(rowCount / 2);
      this.hurry();
    }
  }

  private async connect(): Promise<void> {
    this.link = await this.pool.take();
    const { committedCount, missing, loss } = await this.ledger.open(this.link);
    if (committedCount > 0) this.owner.written(this.take(committedCount));
    for (const run of missing) run.isResent = true;
    this.queue.putFirst(missing);
    this.owner.requeued(missing);
    this.isSure = true;
    this.hurry();
    if (loss) this.owner.stop(loss);
    this.owner.progressed();
  }

  private disconnect(): void {
    if (this.link) this.pool.discard(this.link);
    this.link = undefined;
    this.isSure = false;
  }

  private giveUp(reason: SluiceError): void {
    const doubt = `it is unknown whether the row was written: ${reason.message}`;
    const inDoubt = this.take(this.ledger.inDoubtCount);
    this.owner.failed(inDoubt, new SluiceError(ERROR_CODES.inDoubt, doubt, { cause: reason }));
    this.owner.failed(this.take(this.queue.length), reason);
  }

  private take(count: number): Run<Row>[] {
    const taken = this.queue.take(count);
    if (this.queue.length === 0) this.dueAt = Number.POSITIVE_INFINITY;
    return taken;
  }

  private sendBy(time: number): void {
    this.dueAt = time;
    this.changed.wake();
  }
}
