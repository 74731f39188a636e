import type { Session } from '../session/gateway.ts';
import type { Output } from './output.ts';
import type { Transport } from './transport.ts';

/** Sends a session's notifications. While the client does not read they stay with the session, which bounds them. */
export class Notifier {
  private isScheduled = false;

  constructor(
    private readonly transport: Transport,
    private readonly output: Output,
    private readonly session: Session,
  ) {}

  /** Before a ReadyForQuery. */
  write(): void {
    for (const notification of this.session.takeNotifications?.() ?? []) {
      this.output.write({ kind: 'NotificationResponse', notification });
    }
  }

  /** For those that have just arrived. If a message is being answered, they wait for its ReadyForQuery. */
  sendSoon(isAnswering: () => boolean): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    const send = (): void => {
      this.isScheduled = false;
      if (isAnswering()) return;
      this.write();
      this.output.flush();
    };
    // The wait fails only when the client has gone.
    this.transport.waitForRoom().then(send, () => {});
  }
}
