import type { Actor, AuditEvent } from '../../access/audit/entry.ts';
import type { Engine } from '../../engine/engine.ts';
import { warnOfFailure } from '../background.ts';
import { NO_CHANGES } from '../change-set.ts';
import type { Committer } from '../committer.ts';
import { commitWithEntries } from './audit-rows.ts';
import { Backlog } from './backlog.ts';
import type { AuditRetention } from './limits.ts';
import { removeExpired } from './retention.ts';

const BATCH_DELAY_MS = 100;
/** Each batch is a commit of the engine, so a burst of logins makes few. */
const BATCH_INTERVAL_MS = 1000;
const RETENTION_INTERVAL_MS = 60_000;

/** Writes the entries that belong to no transaction, in batches that nobody waits for, and removes the expired. */
export class AuditWriter {
  private readonly backlog = new Backlog();
  private retention: AuditRetention | undefined;
  private batchTimer: NodeJS.Timeout | undefined;
  private retentionTimer: NodeJS.Timeout | undefined;
  /** One task at a time, since two removals would find the same rows. It never rejects. */
  private lastTurn: Promise<void> = Promise.resolve();
  private lastBatchAt = Number.NEGATIVE_INFINITY;
  private isClosed = false;

  constructor(
    private readonly engine: Engine,
    private readonly committer: Committer,
  ) {}

  record(actor: Actor, event: AuditEvent): void {
    if (this.isClosed) return;
    this.backlog.add(actor, event);
    if (this.batchTimer) return;
    const delay = Math.max(BATCH_DELAY_MS, this.lastBatchAt + BATCH_INTERVAL_MS - performance.now());
    this.batchTimer = setTimeout(() => this.inTurn(() => this.writeBacklog()), delay).unref();
  }

  /** Until this is called, nothing is removed. */
  retain(retention: AuditRetention): void {
    this.retention = retention;
    this.retentionTimer ??= setInterval(() => this.catchUp(), RETENTION_INTERVAL_MS).unref();
  }

  /** Leaves the log with all that has happened so far, and nothing that has expired. */
  catchUp(): Promise<void> {
    return this.inTurn(async () => {
      await this.writeBacklog();
      if (this.retention) await removeExpired(this.engine, this.committer, this.retention);
    });
  }

  close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.retentionTimer);
    return this.inTurn(() => this.writeBacklog());
  }

  private inTurn(task: () => Promise<void>): Promise<void> {
    this.lastTurn = this.lastTurn.then(task).catch(warnOfFailure);
    return this.lastTurn;
  }

  private async writeBacklog(): Promise<void> {
    clearTimeout(this.batchTimer);
    this.batchTimer = undefined;
    const entries = this.backlog.takeAll();
    if (entries.length === 0) return;
    this.lastBatchAt = performance.now();
    try {
      await commitWithEntries(this.engine, this.committer, NO_CHANGES, entries);
    } catch (error) {
      for (const entry of entries) this.backlog.keep(entry);
      throw error;
    }
  }
}
