import type { Logger } from 'pino';
import type { Committer } from '../../changes/committer.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { LocalClient } from '../../session/local/local-client.ts';
import type { Oid } from '../../types/sql-type.ts';
import { handledSubscriptions } from '../subscriptions.ts';
import { HandlerSession } from './handler-session.ts';
import { HandlerWorker } from './handler-worker.ts';

/** Keeps one worker for each handler in the committed metadata, while this server is the primary. */
export class Handlers {
  private readonly workers = new Map<Oid, HandlerWorker>();
  private readonly stopping = new Set<Promise<void>>();
  private client: LocalClient | undefined;
  /** Undefined while none is to run. */
  private followed: Snapshot | undefined;

  constructor(
    private readonly committer: Committer,
    private readonly log: Logger,
  ) {}

  start(client: LocalClient): void {
    this.client = client;
    this.hear();
  }

  find(subscription: Oid): HandlerWorker | undefined {
    return this.workers.get(subscription);
  }

  /** To be called after each commit. */
  hear(): void {
    const snapshot = this.client && !this.committer.standby.isActive ? this.committer.snapshot : undefined;
    const isRedefined = snapshot !== this.followed;
    if (isRedefined) this.follow(snapshot);
    for (const worker of this.workers.values()) worker.wake(isRedefined);
  }

  /** A batch under way is rolled back. */
  async stop(): Promise<void> {
    this.client = undefined;
    this.hear();
    await Promise.all(this.stopping);
  }

  private follow(snapshot: Snapshot | undefined): void {
    this.followed = snapshot;
    for (const [oid, worker] of this.workers) {
      if (snapshot?.find(oid) === worker.subscription) continue;
      this.workers.delete(oid);
      worker.stop();
      this.stopping.add(worker.stopped);
      void worker.stopped.then(() => this.stopping.delete(worker.stopped));
    }
    for (const subscription of snapshot ? handledSubscriptions(snapshot) : []) {
      const { oid, handler } = subscription;
      if (!handler || !this.client || this.workers.has(oid)) continue;
      const session = new HandlerSession(this.client, subscription, handler);
      this.workers.set(oid, new HandlerWorker(subscription, handler, session, this.committer, this.log));
    }
  }
}
