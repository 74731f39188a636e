import type { Logger } from 'pino';
import type { CommitListener } from '../changes/committer.ts';
import { nextOffsetOf, type OffsetRange, offsetsOf } from '../changes/streams/offsets.ts';
import type { Database } from '../changes/transaction.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { SubscriptionStatus } from '../functions/streams/stream-access.ts';
import type { Subscription } from '../metastore/stream-shapes.ts';
import type { StreamTable } from '../metastore/streams.ts';
import type { LocalClient } from '../session/local/local-client.ts';
import type { StreamService, Subscribe } from '../session/statement-runner.ts';
import { currentTimestamp } from '../types/datetime/clock.ts';
import { MILLISECOND } from '../types/datetime/units.ts';
import type { Oid } from '../types/sql-type.ts';
import { Feeds } from './feeds.ts';
import { Handlers } from './handlers/handlers.ts';
import { RETENTION_PATIENCE_MS } from './limits.ts';
import { Retention } from './retention.ts';
import { startSubscriber } from './start-subscriber.ts';

/** One server's subscribers, handlers and retention. All three follow the committer. */
export class Streams implements StreamService {
  private readonly feeds: Feeds;
  private readonly handlers: Handlers;
  private readonly retention: Retention;

  private readonly hear: CommitListener = (changeSets) => {
    this.feeds.hear(changeSets);
    this.handlers.hear();
  };

  constructor(
    private readonly database: Database,
    log: Logger,
  ) {
    this.feeds = new Feeds(database);
    this.handlers = new Handlers(database.committer, log);
    this.retention = new Retention(database, (table) => this.offsetsOfHandlers(table));
    database.committer.listeners.add(this.hear);
  }

  /** Once it is settled whether the server is a replica. */
  start(client: LocalClient): void {
    this.handlers.start(client);
    this.retention.start();
  }

  /** Subscribers would never end by themselves, so they are not given time to. */
  async stop(): Promise<void> {
    this.database.committer.listeners.delete(this.hear);
    this.feeds.close(new SqlError('admin_shutdown', 'terminating subscriber because the server is shutting down'));
    await Promise.all([this.handlers.stop(), this.retention.stop()]);
  }

  readonly subscribe: Subscribe = (admitted, flush) => startSubscriber(this.database, this.feeds, admitted, flush);

  offsetsOf(table: StreamTable): OffsetRange {
    const { snapshot, counters } = this.database.committer;
    return offsetsOf(table, snapshot, counters.find);
  }

  countSubscribers(table: Oid): number {
    return this.feeds.readersOf(table).length;
  }

  statusOf(subscription: Subscription): SubscriptionStatus {
    const { oid, parent, handler } = subscription;
    const { counters, standby } = this.database.committer;
    const nextOffset = nextOffsetOf(subscription, counters.find);
    if (handler && standby.isActive) return { nextOffset, state: 'standby' };
    const worker = this.handlers.find(oid);
    if (worker?.failure) return { nextOffset, state: 'failing', failure: worker.failure };
    const isActive = worker?.isHandling ?? this.feeds.readersOf(parent).some((reader) => reader.subscription === oid);
    return { nextOffset, state: isActive ? 'active' : 'idle' };
  }

  private offsetsOfHandlers(table: Oid): bigint[] {
    const abandonedBefore = currentTimestamp() - BigInt(RETENTION_PATIENCE_MS) * MILLISECOND;
    const subscriptions = this.database.snapshot().children(table, 'subscription');
    return subscriptions
      .filter(({ handler }) => handler)
      .map((subscription) => this.statusOf(subscription))
      .filter(({ failure }) => !failure || failure.since > abandonedBefore)
      .map(({ nextOffset }) => nextOffset);
  }
}
