// How this gateway shares an engine with others. See docs/gateways.md.

import type { LoggedCommit } from '../../engine/engine.ts';
import type { Roll, Sharing } from '../../engine/sharing.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { Oid } from '../../types/sql-type.ts';
import type { Background } from '../background.ts';
import { NO_CHANGES } from '../change-set.ts';
import type { Committer } from '../committer.ts';
import { storageOf } from '../counters.ts';
import { forgetSizes } from '../dictionary-sizes.ts';
import { localDependentDrops } from '../local-dependents.ts';
import type { Party } from '../locks/wait-graph.ts';
import type { LockSet, SessionLocks } from '../transaction.ts';
import type { Writers } from '../writers.ts';
import { ClaimedSessionLocks } from './claimed-locks.ts';
import { Claims } from './claims.ts';
import { PrivateOids } from './oids.ts';
import { type SharedParts, SharedTransaction } from './shared-transaction.ts';
import { StatementHolds } from './statement-holds.ts';
import { Turn } from './turn.ts';

/** How soon the others hear of a claim that has ended while the turn was away. */
const REDECLARE_INTERVAL_MS = 20;
/** The answer to the connection that has ended it waits for that, but no longer than this. */
const RELEASE_PATIENCE_MS = 5000;

export class Gateways {
  readonly turn: Turn;
  readonly oids = new PrivateOids();
  private readonly listeners = new Map<string, (body: never) => void>();
  private readonly parts: SharedParts;
  private redeclareTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly sharing: Sharing,
    private readonly committer: Committer,
    writers: Writers,
    private readonly background: Background,
  ) {
    const claims = new Claims(writers.graph);
    const turn = this.makeTurn(claims);
    const holds = new StatementHolds(turn);
    this.turn = turn;
    this.parts = { turn, claims, holds, committer, oids: this.oids };
    committer.turn = turn;
    writers.graph.around = (party, wait, signal) => holds.suspendedFor(party, wait, signal);
    sharing.watchers.add((storage) => {
      writers.filters.forget(storage);
      forgetSizes();
    });
    sharing.attach({
      adopt: (commits) => this.adopt(commits),
      oldestPosition: () => committer.oldestNeeded,
      onTurnWanted: () => turn.onWanted(),
      onTurnFree: () => turn.fetchQuietly(),
      hear: (message) => {
        const { topic, body } = JSON.parse(message) as { topic: string; body: never };
        this.listeners.get(topic)?.(body);
      },
    });
  }

  get foundOthers(): boolean {
    return this.sharing.foundOthers;
  }

  get isEngineInReach(): boolean {
    return this.sharing.isInReach;
  }

  get roll(): Roll {
    return this.sharing.roll;
  }

  /** Before anything that a client asks for. Undefined if there is nothing to wait for. */
  catchUp(): Promise<void> | undefined {
    return this.sharing.catchUp();
  }

  /** When a connection has been answered. */
  endCall(party: Party): void {
    this.parts.holds.drop(party);
  }

  /** Once the turn has been here, no other gateway refuses a lock for one that the connection has given up. */
  tellOfReleases(party: Party): Promise<unknown> | undefined {
    if (!this.parts.claims.noteReleases(party.processId)) return undefined;
    return Promise.allSettled([this.turn.hold(AbortSignal.timeout(RELEASE_PATIENCE_MS)).then((letGo) => letGo())]);
  }

  /** To the topic's listener on every gateway that is connected, this one included. `body` goes as JSON. */
  broadcast(topic: string, body: unknown): Promise<void> {
    return this.sharing.broadcast(JSON.stringify({ topic, body }));
  }

  listen(topic: string, listener: (body: never) => void): void {
    this.listeners.set(topic, listener);
  }

  allocateOid(): Oid {
    return this.turn.isHere ? this.committer.allocateOid() : this.oids.provisional();
  }

  requireTurn(command: string): void {
    if (this.turn.isHere) return;
    throw new SqlError('feature_not_supported', `${command} cannot be called here while another gateway writes`);
  }

  join(locks: LockSet, party: Party): SharedTransaction {
    return new SharedTransaction(locks, party, this.parts);
  }

  sessionLocks(locks: SessionLocks, party: Party): SessionLocks {
    return new ClaimedSessionLocks(locks, party, this.parts);
  }

  close(): void {
    this.turn.close();
    clearInterval(this.redeclareTimer);
  }

  private makeTurn(claims: Claims): Turn {
    const { committer } = this;
    return new Turn(this.sharing, {
      unpack: (handover) => {
        clearInterval(this.redeclareTimer);
        claims.learn(handover.claims);
        committer.skipOidsBelow(handover.nextOid);
      },
      wantsDelay: (waitedMs) => claims.wantsDelay(waitedMs),
      save: () => (committer.counters.unsaved(committer.snapshot).length > 0 ? committer.saveCounters() : undefined),
      pack: () => {
        const declaration = claims.declare();
        const redeclare = (): void => void (claims.hasOutdatedDeclaration && this.turn.fetchQuietly());
        if (claims.hasDeclared) this.redeclareTimer = setInterval(redeclare, REDECLARE_INTERVAL_MS).unref();
        return { claims: declaration, nextOid: committer.oidBound };
      },
    });
  }

  private adopt(commits: readonly LoggedCommit[]): void {
    const { committer } = this;
    const before = committer.snapshot;
    const metadata = commits.flatMap((commit) => commit.metadata);
    const drops = localDependentDrops(metadata, before);
    for (const change of metadata) {
      if (change.kind !== 'put' || change.object.kind !== 'table') continue;
      // To a snapshot from before, new storage would look empty, and no lock has kept its reader safe from that.
      const { oid, storage } = change.object;
      const isReplaced = (storageOf(oid, before) ?? storage) !== storage;
      if (isReplaced) committer.standby.copiedAt.set(storage, commits.at(-1)?.position ?? 0n);
    }
    committer.adopt(commits, [...drops, ...metadata]);
    const retiredStorage = drops.flatMap((drop) => (drop.kind === 'remove' && storageOf(drop.oid, before)) || []);
    if (retiredStorage.length > 0) this.background.run(committer.commit({ ...NO_CHANGES, retiredStorage }));
  }
}
