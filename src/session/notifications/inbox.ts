import { SqlError } from '../../errors/sql-error.ts';
import type { Oid } from '../../types/sql-type.ts';
import type { SessionListener } from '../gateway.ts';
import type { Notification, NotificationBus } from './bus.ts';
import { MAX_QUEUED_NOTIFICATION_BYTES, sizeOf } from './limits.ts';
import { type Channel, channelKey, type ListenAction } from './pending-actions.ts';

/** A gateway's bus, and those of its connections that listen. */
export class Listeners {
  readonly inboxes = new Set<Inbox>();

  constructor(readonly bus: NotificationBus) {}

  /** How full the fullest queue is, from 0 to 1. */
  get usage(): number {
    return [...this.inboxes].reduce((most, { bytes }) => Math.max(most, bytes), 0) / MAX_QUEUED_NOTIFICATION_BYTES;
  }
}

/** The channels that one connection listens on, and the notifications that it has not been sent yet. */
export class Inbox {
  bytes = 0;
  private readonly channels = new Map<string, Channel>();
  private queue: Notification[] = [];
  private unsubscribe: (() => void) | undefined;

  constructor(
    private readonly listeners: Listeners,
    private readonly door: SessionListener,
  ) {}

  get channelCount(): number {
    return this.channels.size;
  }

  channelsIn(catalog: Oid): string[] {
    return [...this.channels.values()].filter((each) => each.catalog === catalog).map(({ channel }) => channel);
  }

  apply(actions: readonly ListenAction[]): void {
    for (const action of actions) {
      if (action.kind === 'unlistenAll') this.channels.clear();
      else if (action.kind === 'listen') this.channels.set(channelKey(action), action);
      else this.channels.delete(channelKey(action));
    }
    if (this.channels.size > 0) this.open();
    else this.close();
  }

  /** What arrived during a transaction that ended with an UNLISTEN is not sent. */
  take(): Notification[] {
    const taken = this.queue.filter((notification) => this.channels.has(channelKey(notification)));
    this.queue = [];
    this.bytes = 0;
    return taken;
  }

  close(): void {
    this.unsubscribe?.();
    this.unsubscribe = undefined;
    this.listeners.inboxes.delete(this);
    this.channels.clear();
    this.take();
  }

  private open(): void {
    this.unsubscribe ??= this.listeners.bus.subscribe((notifications) => this.receive(notifications));
    this.listeners.inboxes.add(this);
  }

  private receive(notifications: readonly Notification[]): void {
    for (const notification of notifications) {
      if (!this.channels.has(channelKey(notification))) continue;
      this.queue.push(notification);
      this.bytes += sizeOf(notification);
    }
    if (this.bytes > MAX_QUEUED_NOTIFICATION_BYTES) this.overflow();
    else if (this.bytes > 0) this.door.notified?.();
  }

  /** PostgreSQL fails the senders instead, which lets one stuck listener stop everybody's writes. */
  private overflow(): void {
    this.close();
    this.door.terminate(
      new SqlError('program_limit_exceeded', 'terminating connection because too many notifications wait for it', {
        hint: 'A listener must read from its connection, and is sent nothing while it is in a transaction.',
      }),
    );
  }
}
