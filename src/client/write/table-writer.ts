import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { setImmediate as yieldTurn } from 'node:timers/promises';
import type { Hosts } from '../connection/hosts.ts';
import { Pool } from '../connection/pool.ts';
import { ERROR_CODES, messageOf, SluiceError, toSluiceError } from '../errors.ts';
import { Wakeup } from '../wakeup.ts';
import { Lane, type LaneOwner } from './lane.ts';
import { Ledger } from './ledger.ts';
import { type EncodedRow, RowFormat } from './row-format.ts';
import { bytesOf, type Run, rowCountOf } from './row-queue.ts';
import { settleLanes } from './settle-lanes.ts';
import { describeTarget } from './target.ts';
import { limitsOf, type WriterLimits, type WriterOptions } from './writer-options.ts';
import { statusOf, type WriterStatus } from './writer-status.ts';

const HAS_ROOM = Promise.resolve();
/** A caller that awaits nothing but `write` would else keep all replies and timers waiting until the writer is full. */
const ROWS_PER_TURN = 512;

export interface UnwrittenRow<Row> {
  readonly row: Row;
  readonly error: SluiceError;
}

/** Takes rows one at a time, and writes each once. Every row that it takes ends as written or as unwritten. */
export class TableWriter<Row = Record<string, unknown>> {
  /** @internal Woken when it has been closed or aborted. One that merely stops has yet to tell its owner why. */
  readonly released = new Wakeup();
  private readonly ended: Promise<void>;
  private readonly lanes: readonly Lane<Row>[];
  private readonly stopper = new AbortController();
  private readonly settled = new Wakeup();
  private readonly opened = new Wakeup();
  private readonly counts = { pendingRows: 0, writtenRows: 0, failedRows: 0, resentRows: 0 };
  private pendingBytes = 0;
  private takenCount = 0;
  private unwritten: UnwrittenRow<Row>[] = [];
  private closing: Promise<void> | undefined;

  private constructor(
    pool: Pool,
    private readonly format: RowFormat,
    private readonly limits: WriterLimits,
    private readonly options: WriterOptions<Row>,
  ) {
    const { connections, batchRows: rows, batchBytes: bytes, flushMs } = limits;
    setMaxListeners(0, this.stopper.signal);
    const owner: LaneOwner<Row> = {
      stopped: this.stopper.signal,
      written: (runs) => this.settle(runs, undefined),
      failed: (runs, error) => this.settle(runs, error),
      requeued: (runs) => this.requeue(runs),
      progressed: () => this.settled.wake(),
      stop: (error) => this.stop(error),
    };
    this.lanes = Array.from({ length: connections }, () => {
      const ledger = new Ledger<Row>(options.resumeAs ?? randomUUID(), format, limits.resendBufferBytes / connections);
      return new Lane(pool, ledger, { rows, bytes, flushMs, isAllOrNothing: false }, owner);
    });
    this.ended = this.opened.wait().then(async () => {
      await Promise.all(this.lanes.map((lane) => lane.run(options.resumeAs === undefined)));
      pool.close();
    });
  }

  /** @internal `SluiceClient.writer` makes one. */
  static async open<Row>(hosts: Hosts, table: string, options: WriterOptions<Row>): Promise<TableWriter<Row>> {
    const limits = limitsOf(options);
    const pool = new Pool(hosts, limits.connections);
    let writer: TableWriter<Row> | undefined;
    try {
      const describe = () => pool.use((link) => describeTarget(link, table, options.mode === 'upsert'));
      writer = new TableWriter(pool, new RowFormat(await hosts.retry().run(describe), options), limits, options);
      for (const lane of writer.lanes) await lane.open();
      writer.takenCount = writer.lanes[0]?.lastNumber ?? 0;
      return writer;
    } catch (thrown) {
      writer?.stop(toSluiceError(thrown));
      pool.close();
      throw thrown;
    } finally {
      writer?.opened.wake();
    }
  }

  /** How many rows it has been given. With `resumeAs` that includes those that earlier writers got to the server. */
  get nextRow(): number {
    return this.takenCount;
  }

  get status(): WriterStatus {
    const isEnded = this.closing !== undefined || this.stopper.signal.aborted;
    return statusOf(this.lanes, this.counts, isEnded, this.stopper.signal.reason);
  }

  /** Takes the row, and resolves when there is room for the next. It rejects only if the row was not taken. */
  write(row: Row): Promise<void> {
    const refusal = this.refusal();
    if (refusal) return Promise.reject(refusal);
    this.take(row);
    if (this.isFull) return this.settled.until(() => !this.isFull);
    return this.takenCount % ROWS_PER_TURN === 0 ? yieldTurn() : HAS_ROOM;
  }

  /** For a source that cannot wait. False means that there is no room, and the row was not taken. */
  tryWrite(row: Row): boolean {
    const refusal = this.refusal();
    if (refusal) throw refusal;
    if (this.isFull) return false;
    this.take(row);
    return true;
  }

  /** Resolves when each row taken so far is written or has been reported. */
  async flush(): Promise<void> {
    const ends = this.lanes.map(({ lastNumber }) => lastNumber);
    const waits = (lane: Lane<Row>, index: number): boolean =>
      (lane.queue.firstNumber ?? Number.NaN) <= (ends[index] ?? 0);
    for (const lane of this.lanes) lane.hurry();
    await this.settled.until(() => !this.lanes.some(waits));
    this.requireNoFailure();
  }

  /** The rows that will not be written, each with its reason. The writer then forgets them. */
  takeUnwritten(): UnwrittenRow<Row>[] {
    return this.unwritten.splice(0);
  }

  /** Writes what waits, gives the replicas time to get it, and disconnects. */
  async close(): Promise<WriterStatus> {
    this.closing ??= settleLanes(this.lanes, this.settled, this.stopper.signal, this.limits.replicaWaitMs);
    await this.closing;
    await this.ended;
    this.released.wake();
    this.requireNoFailure();
    return this.status;
  }

  /** Sends nothing more. The rows that wait become unwritten. */
  async abort(): Promise<void> {
    this.stop(new SluiceError(ERROR_CODES.closed, 'the writer was aborted'));
    await this.ended;
    this.released.wake();
  }

  private get isFull(): boolean {
    return this.counts.pendingRows >= this.limits.maxPendingRows || this.pendingBytes >= this.limits.maxPendingBytes;
  }

  private refusal(): SluiceError | undefined {
    if (this.closing) return new SluiceError(ERROR_CODES.closed, 'the writer is closed');
    return this.stopper.signal.reason;
  }

  private take(row: Row): void {
    const { toColumns } = this.options;
    let encoded: EncodedRow;
    try {
      encoded = this.format.encode(toColumns ? toColumns(row) : (row as object));
    } catch (thrown) {
      // It has its number all the same, so that `nextRow` stays a place in the caller's input.
      this.laneFor(0).lastNumber++;
      this.takenCount++;
      this.report(row, toSluiceError(thrown, ERROR_CODES.badValue));
      return;
    }
    const turn = this.format.key.length > 0 ? encoded.keyHash : Math.floor(this.takenCount / this.limits.batchRows);
    const lane = this.laneFor(turn);
    const bytesBefore = lane.queue.bytes;
    lane.add(row, encoded);
    this.takenCount++;
    this.counts.pendingRows++;
    this.pendingBytes += lane.queue.bytes - bytesBefore;
    // No batch could fill up any more.
    if (this.isFull) for (const each of this.lanes) each.hurry();
  }

  private laneFor(turn: number): Lane<Row> {
    return this.lanes[turn % this.lanes.length] as Lane<Row>;
  }

  private settle(runs: readonly Run<Row>[], error: SluiceError | undefined): void {
    this.counts.pendingRows -= rowCountOf(runs);
    this.pendingBytes -= bytesOf(runs);
    if (!error) this.counts.writtenRows += rowCountOf(runs);
    for (const { rows, isResent } of runs) {
      if (error || (this.options.onRow && !isResent)) for (const row of rows) this.report(row, error);
    }
    this.settled.wake();
  }

  private requeue(runs: readonly Run<Row>[]): void {
    const count = rowCountOf(runs);
    this.counts.pendingRows += count;
    this.counts.writtenRows -= count;
    this.counts.resentRows += count;
    this.pendingBytes += bytesOf(runs);
  }

  private report(row: Row, error: SluiceError | undefined): void {
    if (error) this.keepUnwritten(row, error);
    try {
      this.options.onRow?.(row, error);
    } catch (cause) {
      this.stop(new SluiceError(ERROR_CODES.callbackFailed, `onRow failed: ${messageOf(cause)}`, { cause }));
    }
  }

  private keepUnwritten(row: Row, error: SluiceError): void {
    this.counts.failedRows++;
    const { maxUnwrittenRows } = this.limits;
    if (this.unwritten.push({ row, error }) <= maxUnwrittenRows || this.stopper.signal.aborted) return;
    const message = `more than ${maxUnwrittenRows} rows could not be written, the last because ${error.message}`;
    this.stop(new SluiceError(ERROR_CODES.tooManyFailures, message, { cause: error }));
  }

  private stop(error: SluiceError): void {
    this.stopper.abort(error);
    this.settled.wake();
  }

  /** A failure that nobody has been told of must not pass for success. */
  private requireNoFailure(): void {
    const stop: SluiceError | undefined = this.stopper.signal.reason;
    if (stop && stop.code !== ERROR_CODES.closed) throw stop;
    const [first] = this.unwritten;
    if (!first || this.options.onRow) return;
    const count = this.unwritten.length === 1 ? '1 row was' : `${this.unwritten.length} rows were`;
    const message = `${count} not written to ${this.format.target.name}: ${first.error.message}`;
    throw new SluiceError(first.error.code, message, { cause: first.error });
  }
}
