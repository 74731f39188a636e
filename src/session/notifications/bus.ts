import type { Oid } from '../../types/sql-type.ts';

export interface Notification {
  /** A channel belongs to a catalog, as in PostgreSQL it belongs to a database. */
  readonly catalog: Oid;
  readonly channel: string;
  readonly payload: string;
  /** The sender's. */
  readonly processId: number;
}

export type NotificationReceiver = (notifications: readonly Notification[]) => void;

/** Carries each committed transaction's notifications, whole and in one order, to every connection that listens. */
export interface NotificationBus {
  /** Called after the commit, which it can no longer fail. The receivers of this gateway have them when it resolves. */
  publish(notifications: readonly Notification[]): Promise<void>;
  /** Gives the function that ends the subscription. */
  subscribe(receiver: NotificationReceiver): () => void;
}

/** For a gateway that has its engine to itself. */
export class LocalNotificationBus implements NotificationBus {
  private readonly receivers = new Set<NotificationReceiver>();

  async publish(notifications: readonly Notification[]): Promise<void> {
    for (const receiver of this.receivers) receiver(notifications);
  }

  subscribe(receiver: NotificationReceiver): () => void {
    this.receivers.add(receiver);
    return () => this.receivers.delete(receiver);
  }
}
