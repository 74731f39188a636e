import { setTimeout as sleep } from 'node:timers/promises';
import { SqlError } from '../../errors/sql-error.ts';
import { lockIdentity, lockModeName } from '../locks/lock-modes.ts';
import { lockTimeout, type Party } from '../locks/wait-graph.ts';
import type { Lock, LockSet, SessionLocks, WaitLimits } from '../transaction.ts';
import type { Claim } from './claim-rules.ts';
import type { Claims, OwnClaim } from './claims.ts';
import type { StatementHolds } from './statement-holds.ts';
import type { Turn } from './turn.ts';
import { unlessAborted } from './unless-aborted.ts';

const FIRST_RETRY_MS = 5;
const LAST_RETRY_MS = 100;
/** After this long a waiter passes those who only wait too, and looks for a deadlock. */
const PATIENCE_MS = 1000;

/** As tickets: the first gives way to no waiter, and the second to all. */
const AHEAD_OF_ALL = 0;
const BEHIND_ALL = Number.POSITIVE_INFINITY;

export interface ClaimParts {
  readonly turn: Turn;
  readonly claims: Claims;
  readonly holds: StatementHolds;
}

/** Locks that hold on all gateways: each is claimed among those, and then taken here. */
export class ClaimedLocks<Local extends LockSet = LockSet> implements LockSet {
  protected readonly claimed = new Map<string, OwnClaim>();
  /** Claimed, and not yet taken. */
  private pending: ReadonlySet<Lock> = new Set();

  constructor(
    protected readonly local: Local,
    protected readonly party: Party,
    protected readonly parts: ClaimParts,
  ) {}

  get count(): number {
    return this.local.count;
  }

  holds(lock: Lock): boolean {
    return this.local.holds(lock);
  }

  /** It also fails while the turn is away. */
  tryAcquire(lock: Lock): boolean {
    const { turn, claims } = this.parts;
    if (this.isClaimed(lock)) return this.local.tryAcquire(lock);
    if (!turn.isHere || claims.obstacleTo([lock], AHEAD_OF_ALL) || !this.local.tryAcquire(lock)) return false;
    this.grant([lock]);
    return true;
  }

  /** The turn then stays until the statement ends, so that `tryAcquire` can follow. */
  async acquire(locks: readonly Lock[], limits: WaitLimits): Promise<void> {
    await this.claimAndTake(locks, limits);
    await this.holdTurn(limits.signal);
  }

  async holdTurn(signal: AbortSignal): Promise<void> {
    const { turn, holds } = this.parts;
    if (this.isNewWork()) await turn.standBack(signal);
    await holds.take(this.party, signal);
  }

  /** All are claimed at once, so a transaction of one statement meets no deadlock among gateways. */
  async claimAndTake(locks: readonly Lock[], limits: WaitLimits, localLimits = limits): Promise<void> {
    const missing = locks.filter((lock) => !this.isClaimed(lock));
    this.pending = new Set(missing);
    try {
      if (missing.length > 0) await this.claim(missing, limits);
      await this.local.acquire(locks, localLimits);
    } finally {
      this.pending = new Set();
    }
  }

  private isClaimed(lock: Lock): boolean {
    return this.parts.claims.has(this.claimed.get(lockIdentity(lock)));
  }

  private isNewWork(): boolean {
    return this.claimed.size === 0 && !this.parts.holds.has(this.party);
  }

  private async claim(locks: readonly Lock[], limits: WaitLimits): Promise<void> {
    const { turn, claims, holds } = this.parts;
    if (this.isNewWork()) await turn.standBack(limits.signal);
    const letGo = await turn.hold(limits.signal);
    const isFree = !claims.obstacleTo(locks, this.claimed.size > 0 ? AHEAD_OF_ALL : BEHIND_ALL);
    if (isFree) this.grant(locks);
    // The wait begins while the turn is still held, so that its ticket is in order.
    const waiting = isFree ? undefined : this.waitInLine(locks, limits);
    letGo();
    if (waiting) await holds.suspendedFor(this.party, waiting, limits.signal);
  }

  private async waitInLine(locks: readonly Lock[], { signal, lockTimeoutMs }: WaitLimits): Promise<void> {
    const { turn, claims } = this.parts;
    const { processId } = this.party;
    const [ticket, madeAt] = [claims.nextTicket(), performance.now()];
    const wanted = locks.map(({ resource, mode }) => ({
      resource,
      mode,
      processId,
      ticket,
      madeAt,
      isLive: () => true,
    }));
    for (const claim of wanted) claims.add(claim);
    try {
      for (let delay = FIRST_RETRY_MS; ; delay = Math.min(2 * delay, LAST_RETRY_MS)) {
        await unlessAborted(sleep(delay), signal);
        const letGo = await turn.hold(signal);
        try {
          const waitedMs = performance.now() - madeAt;
          const obstacle = claims.obstacleTo(locks, waitedMs > PATIENCE_MS ? AHEAD_OF_ALL : ticket);
          if (!obstacle) return this.grant(locks);
          if (lockTimeoutMs > 0 && waitedMs >= lockTimeoutMs) throw lockTimeout();
          if (waitedMs > PATIENCE_MS && claims.isDeadlocked(processId)) throw deadlock(processId, obstacle);
        } finally {
          letGo();
        }
      }
    } finally {
      for (const claim of wanted) claims.remove(claim);
    }
  }

  private grant(locks: readonly Lock[]): void {
    const { processId } = this.party;
    for (const lock of locks) {
      const isLive = (): boolean => this.pending.has(lock) || this.local.holds(lock);
      const claim = { resource: lock.resource, mode: lock.mode, processId, madeAt: performance.now(), isLive };
      this.claimed.set(lockIdentity(lock), claim);
      this.parts.claims.add(claim);
    }
  }
}

export class ClaimedSessionLocks extends ClaimedLocks<SessionLocks> implements SessionLocks {
  list(): Lock[] {
    return this.local.list();
  }

  timesHeld(lock: Lock): number {
    return this.local.timesHeld(lock);
  }

  release(lock: Lock, times: number): void {
    this.local.release(lock, times);
    if (!this.holds(lock)) this.claimed.delete(lockIdentity(lock));
  }
}

function deadlock(processId: number, { resource, mode, processId: blocker }: Claim): SqlError {
  const target = typeof resource === 'number' ? `object ${resource}` : resource;
  const detail = `Process ${processId} waits for process ${blocker} of another gateway, which has ${lockModeName(mode)} on ${target}.`;
  return new SqlError('deadlock_detected', 'deadlock detected', { detail });
}
