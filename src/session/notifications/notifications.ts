import { SqlError } from '../../errors/sql-error.ts';
import type { NotificationAccess } from '../../functions/server-activity.ts';
import type { SessionListener } from '../gateway.ts';
import type { Settings } from '../settings/settings.ts';
import type { Notification } from './bus.ts';
import { Inbox, type Listeners } from './inbox.ts';
import { MAX_CHANNEL_BYTES, MAX_CHANNELS, MAX_PAYLOAD_BYTES } from './limits.ts';
import { PendingActions } from './pending-actions.ts';

/** One connection's LISTEN, UNLISTEN and NOTIFY. Each names a channel of the current catalog, and acts at the commit. */
export class Notifications implements NotificationAccess {
  readonly inbox: Inbox;
  private readonly pending = new PendingActions();

  constructor(
    private readonly processId: number,
    private readonly settings: Settings,
    private readonly listeners: Listeners,
    door: SessionListener,
  ) {
    this.inbox = new Inbox(listeners, door);
  }

  /** A moment of the transaction, for `rollBackTo`. Its start is 0. */
  get mark(): number {
    return this.pending.count;
  }

  get queueUsage(): number {
    return this.listeners.usage;
  }

  channels(): string[] {
    return this.inbox.channelsIn(this.settings.state.catalog);
  }

  listen(channel: string): void {
    this.requirePrimary('LISTEN');
    this.requireRoom(this.inbox.channelCount);
    this.pending.addListenAction({ kind: 'listen', catalog: this.settings.state.catalog, channel });
  }

  /** Without a channel, it stops listening in every catalog. */
  unlisten(channel?: string): void {
    if (this.inbox.channelCount === 0 && this.pending.listenActionCount === 0) return;
    this.requireRoom(0);
    const { catalog } = this.settings.state;
    this.pending.addListenAction(
      channel === undefined ? { kind: 'unlistenAll' } : { kind: 'unlisten', catalog, channel },
    );
  }

  send(channel: string, payload: string): void {
    this.requirePrimary('NOTIFY');
    if (channel === '') throw invalid('channel name cannot be empty');
    if (Buffer.byteLength(channel) > MAX_CHANNEL_BYTES) throw invalid('channel name too long');
    if (Buffer.byteLength(payload) > MAX_PAYLOAD_BYTES) throw invalid('payload string too long');
    this.pending.addNotification({ catalog: this.settings.state.catalog, channel, payload, processId: this.processId });
  }

  rollBackTo(mark: number): void {
    if (this.pending.count > mark) this.pending.takeAfter(mark);
  }

  /** The channels change first, so a transaction hears itself on one that it began to listen on, even afterwards. */
  async commit(): Promise<void> {
    const actions = this.pending.takeAfter(0);
    this.inbox.apply(actions.filter((action) => action.kind !== 'notify'));
    const notifications: Notification[] = actions.filter((action) => action.kind === 'notify');
    if (notifications.length > 0) await this.listeners.bus.publish(notifications);
  }

  /** Notifications are not in the log, so a replica would never hear any. */
  private requirePrimary(command: string): void {
    if (this.settings.value('in_hot_standby') === 'off') return;
    throw new SqlError('read_only_sql_transaction', `cannot execute ${command} during recovery`);
  }

  private requireRoom(channelCount: number): void {
    if (channelCount + this.pending.listenActionCount < MAX_CHANNELS) return;
    throw new SqlError('program_limit_exceeded', `a connection can listen on at most ${MAX_CHANNELS} channels`);
  }
}

function invalid(message: string): SqlError {
  return new SqlError('invalid_parameter_value', message);
}
