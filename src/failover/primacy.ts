import { setImmediate as yieldTurn } from 'node:timers/promises';
import type { Position } from '../engine/engine.ts';
import { required } from '../errors/assert.ts';
import { formatLsn } from '../functions/replication/lsn.ts';
import { serializeMetadata } from '../metastore/serialize.ts';
import type { Tenure } from '../replication/primary/acknowledgements.ts';
import { type Following, withFollowers, withoutVoter } from './amendments.ts';
import { type Charter, compareRanks, isAmong, type Rank, rankAt } from './cluster-state.ts';
import type { ClusterStore, View } from './cluster-store.ts';
import { Deadline, type Moment } from './deadline.ts';
import type { LeaseId } from './etcd/etcd.ts';
import { MAX_PUBLISHED_TERMS, TRUSTED_LEASE_SHARE } from './limits.ts';
import { type FailoverParts, report } from './parts.ts';
import { createReplicationRole } from './replication-role.ts';

/** One gateway's time as the primary, from its claim until its lease ends or it gives way. */
export class Primacy implements Tenure {
  readonly deadline: Deadline;
  private readonly leaseMs: number;
  /** It is being written, and etcd may hold either this or `charter`. */
  private proposed: { readonly charter: Charter; readonly against: string | undefined } | undefined;
  private start: Position = 0n;
  private floorMovedAt = performance.now();
  private accompaniedAt = performance.now();

  constructor(
    private readonly parts: FailoverParts,
    private readonly store: ClusterStore,
    private charter: Charter,
    readonly lease: LeaseId,
    renewedAt: Moment,
  ) {
    this.leaseMs = parts.options.leaseSeconds * 1000;
    this.deadline = new Deadline(renewedAt, this.leaseMs * TRUSTED_LEASE_SHARE, (reason) => this.stepDown(reason));
  }

  isValid(): boolean {
    return this.deadline.isAhead;
  }

  counts(node: string): boolean {
    const { synchronousReplicas } = this.parts.replication.acknowledgements;
    const covers = ({ copies, voters }: Charter): boolean => copies >= synchronousReplicas && isAmong(voters, node);
    return covers(this.charter) && covers(this.proposed?.charter ?? this.charter);
  }

  /** Promotes this server and tells the others. False if it has lost the lead on the way. */
  async begin(): Promise<boolean> {
    const { parts, charter } = this;
    const { database, replication, options } = parts;
    const isFounding = charter.cluster === undefined;
    await replication.state.save({ isElected: true });
    const { marked } = await replication.requireReplica().promote(charter.epoch);
    if (isFounding) await parts.bootstrap().then(() => createReplicationRole(parts));
    this.start = database.committer.position;
    // A founder acknowledges nothing until etcd knows its data.
    if (!isFounding && this.isValid()) replication.acknowledgements.setTenure(this);
    const { cluster, terms } = required(replication.state.lineage, "a primary's lineage");
    const lineage = { cluster, terms: terms.slice(-MAX_PUBLISHED_TERMS) };
    const leader = { node: charter.primary, address: options.advertise, epoch: charter.epoch, lineage };
    const view = await this.store.read();
    const isLeading =
      view.leader?.lease === this.lease && (await this.store.lead(view, { ...charter, cluster }, leader, this.lease));
    if (!isLeading || !this.isValid()) return false;
    if (isFounding) replication.acknowledgements.setTenure(this);
    report(parts, 'info', 'promote', `elected the primary of epoch ${charter.epoch} at ${formatLsn(this.start)}`);
    const tables = marked.map(([{ name }, mark]) => `${name} (${mark})`).join(', ');
    if (tables) report(parts, 'warn', 'promote', `these tables lack rows that the last primary had: ${tables}`);
    return true;
  }

  async upkeep(view: View): Promise<void> {
    this.adopt(view);
    const amended = { ...withFollowers(this.charter, this.following(view)), floor: this.nextFloor() };
    if (serializeMetadata(amended) !== serializeMetadata(this.charter)) await this.amend(view, amended);
  }

  /** False while the others do not hold all that it may hold. */
  async removeVoter(view: View, node: string): Promise<boolean> {
    this.adopt(view);
    const amended = withoutVoter(this.charter, node, this.following(view));
    return amended !== undefined && this.amend(view, amended);
  }

  /** Waits until one of the nodes has every commit so far, and each of those can be acknowledged. */
  async waitForAny(nodes: readonly string[], timeoutMs: number, signal: AbortSignal): Promise<string | undefined> {
    const { state, acknowledgements } = this.parts.replication;
    const head = await this.parts.database.committer.settledPosition();
    const holder = (): string | undefined => {
      const holders = acknowledgements.holdersOf(head);
      const isHeld = holders.filter((node) => this.counts(node)).length >= acknowledgements.synchronousReplicas;
      return isHeld ? holders.find((node) => nodes.includes(node)) : undefined;
    };
    await state.waitUntil(() => holder() !== undefined || !this.isValid(), timeoutMs, signal);
    // The commits that the same confirmation has freed get their answers first.
    await yieldTurn();
    return this.isValid() ? holder() : undefined;
  }

  /** Ends it, and lets the others elect at once. */
  async release(reason: string, successor: string | undefined): Promise<void> {
    this.deadline.end(reason);
    const floor = this.rankAt(await this.parts.database.committer.settledPosition());
    const view = await this.store.read();
    if (view.leader?.lease !== this.lease || !view.charter) return;
    await this.store.release(view, { ...view.charter, floor, isReleased: true, successor });
  }

  private stepDown(reason: string): void {
    const { database, replication } = this.parts;
    replication.acknowledgements.setTenure(undefined);
    database.committer.setStandby(true);
    report(this.parts, 'warn', 'demote', `no longer the primary of epoch ${this.charter.epoch}: ${reason}`);
  }

  /** A write that has failed can still take effect, until the charter's revision has moved. */
  private adopt({ charter, charterRevision }: View): void {
    if (this.proposed?.against !== charterRevision) this.proposed = undefined;
    this.charter = charter ?? this.charter;
  }

  private async amend(view: View, amended: Charter): Promise<boolean> {
    const before = this.charter;
    this.proposed = { charter: amended, against: view.charterRevision };
    if (!(await this.store.amend(view, amended))) return false;
    this.charter = amended;
    this.proposed = undefined;
    this.parts.replication.state.wake();
    for (const { node, address } of amended.voters.filter(({ node }) => !isAmong(before.voters, node))) {
      report(this.parts, 'info', 'add member', `${address} (node ${node}) can now be elected`);
    }
    for (const { node, address } of before.voters.filter(({ node }) => !isAmong(amended.voters, node))) {
      report(this.parts, 'info', 'remove member', `${address} (node ${node}) is no longer a member`);
    }
    return true;
  }

  private following({ members }: View): Following {
    const { confirmed, synchronousReplicas } = this.parts.replication.acknowledgements;
    return { members, confirmed, start: this.start, synchronousReplicas };
  }

  /** What the best replica has, or all of it once no replica has followed for a lease. It moves once a lease at most. */
  private nextFloor(): Rank {
    const { database, replication } = this.parts;
    const { floor, voters } = this.charter;
    const now = performance.now();
    if (replication.senders().some(({ node, isPaused }) => !isPaused && isAmong(voters, node)))
      this.accompaniedAt = now;
    if (now - this.floorMovedAt < this.leaseMs) return floor;
    const positions =
      now - this.accompaniedAt >= this.leaseMs
        ? [database.committer.position]
        : voters.flatMap(({ node }) => replication.acknowledgements.confirmed.get(node) ?? []);
    const highest = positions
      .map((position) => this.rankAt(position))
      .sort(compareRanks)
      .at(-1);
    if (!highest || compareRanks(highest, floor) <= 0) return floor;
    this.floorMovedAt = now;
    return highest;
  }

  private rankAt(position: Position): Rank {
    return rankAt(this.parts.replication.state.lineage, position);
  }
}
