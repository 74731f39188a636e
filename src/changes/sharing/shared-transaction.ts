import type { Snapshot } from '../../metastore/snapshot.ts';
import type { DataStatement } from '../../sql/statement/statement.ts';
import type { Committer, Pin } from '../committer.ts';
import type { Party } from '../locks/wait-graph.ts';
import type { Lock, LockSet, WaitLimits } from '../transaction.ts';
import { ClaimedLocks, type ClaimParts } from './claimed-locks.ts';
import type { PrivateOids } from './oids.ts';
import { turnNeedsOf } from './turn-needs.ts';

export interface SharedParts extends ClaimParts {
  readonly committer: Committer;
  readonly oids: PrivateOids;
}

/** What a transaction does besides, where other gateways have transactions too. */
export class SharedTransaction {
  readonly locks: ClaimedLocks;
  /** A reader claims nothing, so another gateway can drop its table. This keeps the rows until the statement is over. */
  private pin: Pin | undefined;

  constructor(
    private readonly local: LockSet,
    private readonly party: Party,
    private readonly parts: SharedParts,
  ) {
    this.locks = new ClaimedLocks(local, party, parts);
  }

  /** Takes the statement's locks. False if it must be bound again first. */
  async lock(
    statement: DataStatement,
    locks: readonly Lock[],
    boundAgainst: Snapshot,
    limits: WaitLimits,
  ): Promise<boolean> {
    const { committer, holds, oids } = this.parts;
    this.pin?.release();
    this.pin = committer.pinAt(committer.position);
    if (statement.kind === 'define' && !holds.has(this.party) && oids.areProvisionalIn(statement.definition)) {
      await this.locks.holdTurn(limits.signal);
      return false;
    }
    const { holdsTurn, refusesToWait } = turnNeedsOf(statement, boundAgainst);
    const onlyReads = statement.kind === 'read' && locks.every(({ mode }) => mode === 'accessShare');
    if (onlyReads) await this.local.acquire(locks, limits);
    else await this.locks.claimAndTake(locks, refusesToWait ? withoutWaiting(limits) : limits, limits);
    if (holdsTurn) await this.locks.holdTurn(limits.signal);
    else holds.drop(this.party);
    return true;
  }

  /** It waits only for the turn. */
  async lockWithoutWaiting(lock: Lock, limits: WaitLimits): Promise<boolean> {
    await this.locks.holdTurn(limits.signal);
    return this.locks.tryAcquire(lock);
  }

  /** For the input of a load, which comes as slowly as its sender likes. */
  withoutTurn<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
    return this.parts.holds.suspendedFor(this.party, work, signal);
  }

  end(): void {
    this.pin?.release();
    this.parts.holds.drop(this.party);
  }
}

function withoutWaiting({ signal }: WaitLimits): WaitLimits {
  return { signal, lockTimeoutMs: 1 };
}
