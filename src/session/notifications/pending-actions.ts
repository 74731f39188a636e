import { SqlError } from '../../errors/sql-error.ts';
import type { Oid } from '../../types/sql-type.ts';
import type { Notification } from './bus.ts';
import { MAX_TRANSACTION_NOTIFICATION_BYTES, sizeOf } from './limits.ts';

export interface Channel {
  readonly catalog: Oid;
  readonly channel: string;
}

export type ListenAction = ({ readonly kind: 'listen' | 'unlisten' } & Channel) | { readonly kind: 'unlistenAll' };
export type PendingAction = ListenAction | ({ readonly kind: 'notify' } & Notification);

export function channelKey({ catalog, channel }: Channel): string {
  return `${catalog} ${channel}`;
}

/** What a transaction's LISTEN, UNLISTEN and NOTIFY will do if it commits, in their order. */
export class PendingActions {
  private readonly actions: PendingAction[] = [];
  private readonly notified = new Set<string>();
  private bytes = 0;

  get count(): number {
    return this.actions.length;
  }

  get listenActionCount(): number {
    return this.actions.length - this.notified.size;
  }

  addListenAction(action: ListenAction): void {
    this.actions.push(action);
  }

  /** One that repeats an earlier one is dropped. */
  addNotification(notification: Notification): void {
    const key = notificationKey(notification);
    if (this.notified.has(key)) return;
    if (this.bytes + sizeOf(notification) > MAX_TRANSACTION_NOTIFICATION_BYTES) {
      throw new SqlError('program_limit_exceeded', 'too many notifications in one transaction', {
        detail: `They can take at most ${MAX_TRANSACTION_NOTIFICATION_BYTES} bytes.`,
      });
    }
    this.notified.add(key);
    this.bytes += sizeOf(notification);
    this.actions.push({ kind: 'notify', ...notification });
  }

  /** Removes those that came after the first `count`. */
  takeAfter(count: number): PendingAction[] {
    const taken = this.actions.splice(count);
    for (const action of taken) {
      if (action.kind !== 'notify') continue;
      this.notified.delete(notificationKey(action));
      this.bytes -= sizeOf(action);
    }
    return taken;
  }
}

function notificationKey(notification: Notification): string {
  return `${channelKey(notification)}\0${notification.payload}`;
}
