import { fileFailure } from '../../duckdb/engine-errors.ts';
import type { RowBatch, RowStream } from '../../engine.ts';
import type { Statement } from '../print/statement.ts';
import { BlockBatch } from './block-batch.ts';
import type { Cluster } from './cluster.ts';
import { type Block, CopyOut } from './copy-out.ts';
import { inTransaction, needsSettings, withClient } from './run.ts';
import { Spool } from './spool.ts';

/** Past this, the socket is left unread, and so the cluster waits. */
export const MAX_READ_AHEAD_BYTES = 1024 * 1024;

/** The rows of one statement, as the cluster sends them. It holds a connection until the last has arrived. */
export class ResultStream implements RowStream {
  /** Resolves once it has given its connection back. It never fails. */
  readonly released: Promise<void>;
  private readonly copy: CopyOut;
  private readonly stop = new AbortController();
  private readonly blocks: Block[] = [];
  private queuedBytes = 0;
  private spools = false;
  /** Its blocks follow those in memory. */
  private spool?: Spool;
  private outcome?: { readonly error?: unknown };
  private wake?: () => void;

  constructor(
    private readonly cluster: Cluster,
    readonly statement: Statement,
    signal: AbortSignal,
  ) {
    this.copy = new CopyOut(`COPY (${statement.sql}) TO STDOUT (FORMAT binary)`, (block) => this.receive(block));
    const run = needsSettings(statement, cluster) ? inTransaction : withClient;
    const abort = (): void => this.abort(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort, { once: true });
    this.released = run(cluster, statement, this.stop.signal, (client) => client.query(this.copy).ended)
      .then(
        () => this.finish({}),
        (error: unknown) => this.finish({ error }),
      )
      .finally(() => signal.removeEventListener('abort', abort));
  }

  /** Resolves once the statement has its snapshot, and fails if it has ended in an error with no rows before it. */
  async started(): Promise<void> {
    while (this.blocks.length === 0 && !this.outcome) await this.change();
    if (this.blocks.length === 0 && this.outcome?.error) throw this.outcome.error;
  }

  async next(): Promise<RowBatch | undefined> {
    for (;;) {
      const block = this.shift();
      if (block) return new BlockBatch(block, this.statement.types);
      if (this.outcome) break;
      await this.change();
    }
    this.dropRows();
    if (this.outcome.error) throw this.outcome.error;
    return undefined;
  }

  async close(): Promise<void> {
    if (!this.outcome) this.abort(new Error('the result was closed'));
    this.dropRows();
    await this.released;
  }

  /** Takes the rest as fast as it comes, and keeps on disk what does not fit in memory. */
  letGo(): void {
    this.spools = true;
    this.copy.resume();
  }

  private receive(block: Block): void {
    if (this.stop.signal.aborted) return;
    if (this.spool || (this.spools && this.queuedBytes >= MAX_READ_AHEAD_BYTES)) {
      this.putAside(block);
    } else {
      this.blocks.push(block);
      this.queuedBytes += block.bytes.length;
      if (this.queuedBytes >= MAX_READ_AHEAD_BYTES && !this.spools) this.copy.pause();
    }
    this.wake?.();
  }

  private putAside(block: Block): void {
    try {
      this.spool ??= new Spool(this.cluster.spoolDirectory);
      this.spool.push(block);
    } catch (error) {
      this.abort(fileFailure(error));
    }
  }

  private shift(): Block | undefined {
    const block = this.blocks.shift();
    this.queuedBytes -= block?.bytes.length ?? 0;
    if (this.queuedBytes < MAX_READ_AHEAD_BYTES / 2) this.copy.resume();
    return block ?? this.spool?.shift();
  }

  private abort(reason: unknown): void {
    this.stop.abort(reason);
    this.dropRows();
    this.copy.resume();
  }

  private dropRows(): void {
    this.blocks.length = 0;
    this.queuedBytes = 0;
    this.spool?.close();
    this.spool = undefined;
  }

  /** Rows were dropped if it was stopped, even where the statement ran to its end. */
  private finish(outcome: { readonly error?: unknown }): void {
    this.outcome = this.stop.signal.aborted ? { error: this.stop.signal.reason } : outcome;
    this.wake?.();
  }

  private change(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
    });
  }
}
