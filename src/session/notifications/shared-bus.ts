import { warnOfFailure } from '../../changes/background.ts';
import type { Gateways } from '../../changes/sharing/gateways.ts';
import { LocalNotificationBus, type Notification } from './bus.ts';

/** For gateways that share an engine. Each hears its own notifications by way of that too, so all hear one order. */
export class SharedNotificationBus extends LocalNotificationBus {
  constructor(private readonly gateways: Gateways) {
    super();
    gateways.listen('notifications', (notifications: Notification[]) => void super.publish(notifications));
  }

  /** If the engine is away, at least this gateway's listeners hear. */
  override async publish(notifications: readonly Notification[]): Promise<void> {
    try {
      await this.gateways.broadcast('notifications', notifications);
    } catch (error) {
      warnOfFailure(error);
      await super.publish(notifications);
    }
  }
}
