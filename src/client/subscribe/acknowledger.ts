import type { Pool } from '../connection/pool.ts';
import { isPassing, type SluiceError, toSluiceError } from '../errors.ts';
import { Wakeup } from '../wakeup.ts';

/** Each acknowledgement is a commit, so those that nobody waits for go together. */
const INTERVAL_MS = 100;
/** A promoted replica may lack the offset until a writer has resent it, and the name until the reader is back. */
const MAY_PASS_AFTER_FAILOVER = ['22003', '42704'];

/** Tells the primary how far a named subscription has come. */
export class Acknowledger {
  /** The last offset that the server has confirmed. */
  confirmed: number;
  private wanted: number;
  private sending: Promise<void> | undefined;
  private waiterCount = 0;
  private readonly hurried = new Wakeup();

  constructor(
    private readonly pool: Pool,
    private readonly names: readonly [table: string, subscription: string],
    private readonly start: number,
    /** Aborted when the subscription has failed, after which nothing is tried twice. */
    private readonly failed: AbortSignal,
    private readonly onFailure: (error: SluiceError) => void,
  ) {
    this.confirmed = start - 1;
    this.wanted = start - 1;
  }

  note(offset: number): void {
    this.wanted = Math.max(this.wanted, offset);
    if (this.wanted <= this.confirmed || this.sending) return;
    this.sending = this.sendAll();
    this.sending.catch(this.onFailure);
  }

  /** A failover can lose acknowledgements like any other commit. */
  repeat(): void {
    this.confirmed = this.start - 1;
    this.note(this.wanted);
  }

  /** Resolves when all that has been noted is committed. */
  async flush(): Promise<void> {
    const { wanted } = this;
    this.waiterCount++;
    try {
      this.hurried.wake();
      while (this.confirmed < wanted && this.sending) await Promise.race([this.sending, this.hurried.wait()]);
    } finally {
      this.waiterCount--;
    }
  }

  /** After a failure `sending` stays, so that each later flush fails too. */
  private async sendAll(): Promise<void> {
    const retry = this.pool.hosts.retry(this.failed);
    while (this.wanted > this.confirmed) {
      if (this.waiterCount === 0) await this.hurried.waitAtMost(INTERVAL_MS);
      const offset = this.wanted;
      try {
        await this.pool.use((link) =>
          link.query('SELECT ackSubscription($1, $2, $3)', [...this.names, String(offset)]),
        );
        this.confirmed = offset;
        retry.succeeded();
        this.hurried.wake();
      } catch (thrown) {
        const error = toSluiceError(thrown);
        await retry.after(error, isPassing(error) || MAY_PASS_AFTER_FAILOVER.includes(error.code));
      }
    }
    this.sending = undefined;
  }
}
