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

  /** Also between a call's statements. It waits for the others' commits, and can be cancelled or time out. */
  begin(): Promise<void> | undefined {
    const following = this.gateways.catchUp();
    if (!following) return undefined;
    const timeoutMs = Number(this.settings.value('statement_timeout'));
    return this.interrupts.duringStatement(timeoutMs, () => unlessAborted(following, this.interrupts.watch()));
  }

  /**
   * Also after each statement, since the next one of a call may wait for as long as it likes, and before rows are sent,
   * since a client may never read them. A query's effects are over by its first row.
   */
  end(): void {
    this.gateways.endCall(this.owner);
  }

  /** Before the client is told that the server is ready. */
  tellOfReleases(): Promise<unknown> | undefined {
    return this.gateways.tellOfReleases(this.owner);
  }
}
