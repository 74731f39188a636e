import { SqlError } from '../../errors/sql-error.ts';
import type { AwaitedLock } from '../../functions/server-activity.ts';
import { currentTimestamp } from '../../types/datetime/clock.ts';
import type { WaitLimits } from '../transaction.ts';

/** A connection, as one that waits or is waited for. It waits for one thing at a time. */
export interface Party {
  readonly processId: number;
}

export interface Obstacle {
  /** What is waited for, in a deadlock's report. */
  readonly description: string;
  readonly wanted: Pick<AwaitedLock, 'target' | 'mode'>;
  blockers(): Iterable<Party>;
  /** Lets the waiter pass those queued ahead of it. False if it already may. */
  jumpQueue?(): boolean;
  /** Called when the wait fails. */
  abandon(): void;
}

interface Wait {
  readonly party: Party;
  readonly obstacle: Obstacle;
  readonly since: bigint;
  finish(failure?: unknown): void;
}

/** Every wait of one connection for another. The wait that closes a cycle fails at once. */
export class WaitGraph {
  /** Where gateways share an engine, a wait is wrapped in this. */
  around: ((party: Party, wait: Promise<void>, signal: AbortSignal) => Promise<void>) | undefined;
  private readonly waits = new Map<Party, Wait>();

  /** Resolves at `wake`. */
  wait(party: Party, obstacle: Obstacle, { signal, lockTimeoutMs }: WaitLimits): Promise<void> {
    const woken = new Promise<void>((resolve, reject) => {
      const finish = (failure?: unknown): void => {
        this.waits.delete(party);
        clearTimeout(timer);
        signal.removeEventListener('abort', cancel);
        if (failure) {
          obstacle.abandon();
          reject(failure);
        } else {
          resolve();
        }
      };
      const cancel = (): void => finish(signal.reason);
      const timer = lockTimeoutMs > 0 ? setTimeout(() => finish(lockTimeout()), lockTimeoutMs) : undefined;
      const wait = { party, obstacle, since: currentTimestamp(), finish };
      this.waits.set(party, wait);
      signal.addEventListener('abort', cancel);
      if (signal.aborted) cancel();
      else this.breakCycles(wait);
    });
    return this.around?.(party, woken, signal) ?? woken;
  }

  wake(party: Party): void {
    this.waits.get(party)?.finish();
  }

  report(): AwaitedLock[] {
    return Array.from(this.waits.values(), ({ party, obstacle, since }) => ({
      ...obstacle.wanted,
      processId: party.processId,
      since,
      blockers: () => Array.from(new Set(obstacle.blockers()), ({ processId }) => processId),
    }));
  }

  private breakCycles(wait: Wait): void {
    for (let cycle = this.cycleThrough(wait); cycle; cycle = this.cycleThrough(wait)) {
      // A cycle that only the order of a queue makes is no deadlock.
      if (!cycle.some(({ obstacle }) => obstacle.jumpQueue?.())) wait.finish(deadlock(cycle));
    }
  }

  private cycleThrough(start: Wait): Wait[] | undefined {
    if (this.waits.get(start.party) !== start) return undefined;
    const seen = new Set<Party>();
    const pathBack = (wait: Wait): Wait[] | undefined => {
      seen.add(wait.party);
      for (const blocker of wait.obstacle.blockers()) {
        if (blocker === start.party) return [wait];
        const next = seen.has(blocker) ? undefined : this.waits.get(blocker);
        const path = next && pathBack(next);
        if (path) return [wait, ...path];
      }
      return undefined;
    };
    return pathBack(start);
  }
}

export function lockTimeout(): SqlError {
  return new SqlError('lock_not_available', 'canceling statement due to lock timeout');
}

function deadlock(cycle: readonly Wait[]): SqlError {
  const lines = cycle.map(({ party, obstacle }, index) => {
    const blocker = cycle[(index + 1) % cycle.length]?.party.processId;
    return `Process ${party.processId} waits for ${obstacle.description}; blocked by process ${blocker}.`;
  });
  return new SqlError('deadlock_detected', 'deadlock detected', { detail: lines.join('\n') });
}
