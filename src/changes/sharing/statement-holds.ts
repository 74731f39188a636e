import type { Party } from '../locks/wait-graph.ts';
import type { Turn } from './turn.ts';

/** The connections that hold the turn to the end of a statement, because it does something that cannot wait for it. */
export class StatementHolds {
  private readonly letGoOf = new Map<Party, () => void>();

  constructor(private readonly turn: Turn) {}

  has(party: Party): boolean {
    return this.letGoOf.has(party);
  }

  async take(party: Party, signal?: AbortSignal): Promise<void> {
    if (this.has(party)) return;
    const letGo = await this.turn.hold(signal);
    this.drop(party);
    this.letGoOf.set(party, letGo);
  }

  drop(party: Party): void {
    this.letGoOf.get(party)?.();
    this.letGoOf.delete(party);
  }

  /** What is waited for may need another gateway to commit first, so the turn is free to go meanwhile. */
  async suspendedFor<Result>(party: Party, wait: Promise<Result>, signal: AbortSignal): Promise<Result> {
    if (!this.has(party)) return wait;
    this.drop(party);
    const result = await wait;
    // The caller has its lock by now, and must get to record it. What needs the turn checks that it is here.
    await Promise.allSettled([this.take(party, signal)]);
    return result;
  }
}
