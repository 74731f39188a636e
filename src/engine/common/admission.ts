/** Lets a bounded number of calls run, and the others wait in order. Each connection has at most a few waiting. */
export class Admission {
  private readonly waiting = new Set<() => void>();

  constructor(private freeSlots: number) {}

  async run<Result>(call: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    const turn = this.enter(signal);
    if (turn) await turn;
    try {
      return await call();
    } finally {
      this.leave();
    }
  }

  /** Undefined if there is no need to wait. */
  enter(signal?: AbortSignal): Promise<void> | undefined {
    signal?.throwIfAborted();
    if (this.freeSlots === 0) return this.waitForSlot(signal);
    this.freeSlots--;
    return undefined;
  }

  private waitForSlot(signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const admit = (): void => {
        signal?.removeEventListener('abort', giveUp);
        resolve();
      };
      const giveUp = (): void => {
        this.waiting.delete(admit);
        reject(signal?.reason);
      };
      this.waiting.add(admit);
      signal?.addEventListener('abort', giveUp, { once: true });
    });
  }

  leave(): void {
    const [next] = this.waiting;
    if (!next) {
      this.freeSlots++;
      return;
    }
    this.waiting.delete(next);
    next();
  }
}
