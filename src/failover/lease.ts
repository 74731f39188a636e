import { setTimeout as sleep } from 'node:timers/promises';
import type { ClusterStore } from './cluster-store.ts';
import { type Deadline, type Moment, now } from './deadline.ts';
import type { Etcd, LeaseId } from './etcd/etcd.ts';
import { RENEWALS_PER_LEASE } from './limits.ts';

/** A gateway's lease. It is renewed apart from all other work, so that no slow step costs a primary its place. */
export class Lease {
  /** Set on the primary. */
  deadline: Deadline | undefined;
  private id: LeaseId | undefined;

  constructor(
    private readonly etcd: Etcd,
    private readonly store: ClusterStore,
    private readonly seconds: number,
  ) {}

  /** Takes a new one if the last has ended. One call at a time. */
  async hold(): Promise<LeaseId> {
    this.id ??= await this.etcd.grant(this.seconds);
    return this.id;
  }

  /** etcd has said that it has ended. */
  forget(): void {
    this.id = undefined;
  }

  /** Gives a moment from which the lease runs for its whole length, or undefined if it has ended. */
  async renew(id: LeaseId): Promise<Moment | undefined> {
    const sentAt = now();
    if (await this.etcd.renew(id)) return sentAt;
    if (this.id === id) this.id = undefined;
    return undefined;
  }

  async keepAlive(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const due = sleep((this.seconds * 1000) / RENEWALS_PER_LEASE, undefined, { signal });
      // The gateway's other requests meet the same failures, and report them.
      await Promise.allSettled([this.renewAndExtend(), due]);
    }
  }

  async revoke(): Promise<void> {
    if (this.id) await this.etcd.revoke(this.id);
  }

  private async renewAndExtend(): Promise<void> {
    const { id, deadline } = this;
    if (!id) return;
    const renewedAt = await this.renew(id);
    if (!deadline?.isAhead) return;
    // A member of etcd that is cut off from the others can still renew a lease, but it cannot answer a read.
    if (renewedAt && (await this.store.isLedUnder(id))) deadline.extend(renewedAt);
    else deadline.end('its lease has ended');
  }
}
