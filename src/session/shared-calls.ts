import type { Gateways } from '../changes/sharing/gateways.ts';
import { unlessAborted } from '../changes/sharing/unless-aborted.ts';
import type { TransactionOwner } from '../changes/transaction.ts';
import type { Interrupts } from './interrupts.ts';
import type { Settings } from './settings/settings.ts';

/** What begins and ends each call of a connection, where other gateways use the engine too. */
export class SharedCalls {
  constructor(
    private readonly gateways: Gateways,
    private readonly owner: TransactionOwner,
    private readonly interrupts: Interrupts,
    private readonly settings: Settings,
  ) {}

  /** Waits for the others' commits, and can be cancelled or time out as a statement can. */
  begin(): Promise<void> | undefined {
    const following = this.gateways.catchUp();
    if (!following) return undefined;
    const timeoutMs = Number(this.settings.value('statement_timeout'));
    return this.interrupts.duringStatement(timeoutMs, () => unlessAborted(following, this.interrupts.watch()));
  }

  /** Also after each statement, since the next one of a call may wait for as long as it likes. */
  end(): void {
    this.gateways.endCall(this.owner);
  }
}
