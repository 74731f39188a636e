/** Lets any number of tasks sleep until something may have changed. */
export class Wakeup {
  private pending: { readonly promise: Promise<void>; readonly resolve: () => void } | undefined;

  wait(): Promise<void> {
    if (!this.pending) {
      let resolve = (): void => {};
      const promise = new Promise<void>((onWake) => {
        resolve = onWake;
      });
      this.pending = { promise, resolve };
    }
    return this.pending.promise;
  }

  /** When the time runs out, it wakes the other sleepers too. */
  async waitAtMost(milliseconds: number): Promise<void> {
    const timer = setTimeout(() => this.wake(), milliseconds);
    await this.wait();
    clearTimeout(timer);
  }

  async until(isDone: () => boolean): Promise<void> {
    while (!isDone()) await this.wait();
  }

  wake(): void {
    this.pending?.resolve();
    this.pending = undefined;
  }
}
