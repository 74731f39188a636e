/** The monotonic clock can stand still while a machine is suspended, and the wall clock can be set back. */
export interface Moment {
  readonly monotonic: number;
  readonly wall: number;
}

export function now(): Moment {
  return { monotonic: performance.now(), wall: Date.now() };
}

/** The end of a primary's right to acknowledge writes. It can be put off, but not once it has passed. */
export class Deadline {
  private timer: NodeJS.Timeout | undefined;
  private isEnded = false;

  /** `renewedAt` is when the request that renewed the lease was sent, which is before etcd began to count. */
  constructor(
    private renewedAt: Moment,
    private readonly lengthMs: number,
    private readonly onEnd: (reason: string) => void,
  ) {
    this.watch();
  }

  /** It reads the clocks, since no timer runs while the process is paused. */
  get isAhead(): boolean {
    return !this.isEnded && this.remainingMs() > 0;
  }

  extend(renewedAt: Moment): void {
    if (this.isAhead && renewedAt.monotonic > this.renewedAt.monotonic) this.renewedAt = renewedAt;
  }

  endIfPassed(): void {
    if (!this.isAhead) this.end('its lease could not be renewed in time');
  }

  end(reason: string): void {
    if (this.isEnded) return;
    this.isEnded = true;
    clearTimeout(this.timer);
    this.onEnd(reason);
  }

  private remainingMs(): number {
    const { monotonic, wall } = now();
    return this.lengthMs - Math.max(monotonic - this.renewedAt.monotonic, wall - this.renewedAt.wall);
  }

  private watch(): void {
    const check = (): void => {
      this.endIfPassed();
      if (!this.isEnded) this.watch();
    };
    this.timer = setTimeout(check, Math.max(0, this.remainingMs())).unref();
  }
}
