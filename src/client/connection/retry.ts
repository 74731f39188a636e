import { setTimeout as sleep } from 'node:timers/promises';
import { isPassing, type SluiceError, toSluiceError } from '../errors.ts';

const FIRST_DELAY_MS = 20;
const MAX_DELAY_MS = 1000;

/** Paces the attempts after a break, and ends them when they have gone on for too long. */
export class Retry {
  private failingSince: number | undefined;
  private delayMs = 0;

  constructor(
    private readonly forMs: () => number,
    private readonly signal?: AbortSignal,
  ) {}

  succeeded(): void {
    this.failingSince = undefined;
    this.delayMs = 0;
  }

  /** Resolves when it is time for another attempt, and throws the error if there is to be none. */
  async after(error: SluiceError, mayPass = isPassing(error)): Promise<void> {
    this.failingSince ??= performance.now();
    if (!mayPass || performance.now() - this.failingSince >= this.forMs()) throw error;
    // Clients that broke together should not come back together.
    await sleep(this.delayMs * (0.5 + Math.random() / 2), undefined, { signal: this.signal }).catch(() => {
      throw error;
    });
    this.delayMs = Math.min(MAX_DELAY_MS, Math.max(FIRST_DELAY_MS, this.delayMs * 2));
  }

  /** For a task that is safe to repeat. */
  async run<Result>(attempt: () => Promise<Result>): Promise<Result> {
    for (;;) {
      try {
        return await attempt();
      } catch (thrown) {
        await this.after(toSluiceError(thrown));
      }
    }
  }
}
