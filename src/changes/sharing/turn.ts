import { setTimeout as sleep } from 'node:timers/promises';
import type { Handover, Sharing } from '../../engine/sharing.ts';
import type { Oid } from '../../types/sql-type.ts';
import { unlessAborted } from './unless-aborted.ts';

/** While another gateway waits, new work stands back for at most this long, so that the turn can go. */
const MAX_STANDING_BACK_MS = 1000;
/** The looks at whether the turn can go begin this close together, and end this far apart. */
const FIRST_LOOK_MS = 1;
const LAST_LOOK_MS = 20;

/** What comes and goes with the turn. */
export interface Baggage {
  unpack(handover: Handover): void;
  /** Whether work that does not hold the turn would gain by its staying a little. */
  wantsDelay(waitedMs: number): boolean;
  /** Undefined if nothing must be stored before the turn goes. */
  save(): Promise<void> | undefined;
  pack(): { readonly claims: string; readonly nextOid: Oid };
}

/**
 * The right to commit, to claim, and to give out OIDs and sequence values. It stays until another gateway wants it, and
 * goes when nothing here holds it. So a gateway that writes alone pays nothing for it.
 */
export class Turn {
  isHere = false;
  private holdCount = 0;
  private wantedSince: number | undefined;
  private arriving: Promise<void> | undefined;
  /** It never rejects, and is set from when another gateway wants the turn until that has gone. */
  private leaving: Promise<void> | undefined;
  private isClosed = false;

  constructor(
    private readonly sharing: Sharing,
    private readonly baggage: Baggage,
  ) {}

  /** Gives the function that lets go. Whoever holds the turn must not wait for another transaction. */
  async hold(signal?: AbortSignal): Promise<() => void> {
    while (!this.isHere) await unlessAborted(this.fetch(), signal);
    this.holdCount++;
    return () => void this.holdCount--;
  }

  async during<Result>(work: () => Promise<Result>): Promise<Result> {
    const letGo = await this.hold();
    try {
      return await work();
    } finally {
      letGo();
    }
  }

  /** For work that nothing waits for yet. */
  async standBack(signal: AbortSignal): Promise<void> {
    if (!this.leaving) return;
    await unlessAborted(Promise.race([this.leaving, sleep(MAX_STANDING_BACK_MS, undefined, { ref: false })]), signal);
  }

  /** Whoever needs the turn meets any failure again. */
  fetchQuietly(): void {
    if (!this.isHere && !this.isClosed) void Promise.allSettled([this.fetch()]);
  }

  onWanted(): void {
    this.wantedSince ??= performance.now();
    if (!this.isHere) return;
    this.leaving ??= this.leave(this.wantedSince).finally(() => {
      this.leaving = undefined;
    });
  }

  close(): void {
    this.isClosed = true;
  }

  private fetch(): Promise<void> {
    this.arriving ??= this.arrive().finally(() => {
      this.arriving = undefined;
    });
    return this.arriving;
  }

  private async arrive(): Promise<void> {
    await this.leaving;
    this.wantedSince = undefined;
    this.baggage.unpack(await this.sharing.takeTurn());
    this.isHere = true;
    if (this.wantedSince !== undefined) this.onWanted();
  }

  /** It sleeps first, so all who waited for the turn get to hold it. */
  private async leave(wantedSince: number): Promise<void> {
    for (let delay = FIRST_LOOK_MS; !this.isClosed; delay = Math.min(delay + 1, LAST_LOOK_MS)) {
      await sleep(delay);
      if (this.holdCount > 0 || this.baggage.wantsDelay(performance.now() - wantedSince)) continue;
      const saving = this.baggage.save();
      if (saving) {
        await Promise.allSettled([saving]);
        continue;
      }
      this.isHere = false;
      const { claims, nextOid } = this.baggage.pack();
      // If that fails, the engine offers the turn back.
      await Promise.allSettled([this.sharing.passTurn(claims, nextOid)]);
      return;
    }
  }
}
