/** Lets one task sleep until it is woken, or for a time. */
export class Alarm {
  private ring: (() => void) | undefined;

  /** True if the time ran out. */
  sleep(milliseconds?: number): Promise<boolean> {
    return new Promise((resolve) => {
      const end = (hasRunOut: boolean): void => {
        clearTimeout(timer);
        this.ring = undefined;
        resolve(hasRunOut);
      };
      const timer = milliseconds === undefined ? undefined : setTimeout(end, milliseconds, true);
      this.ring = () => end(false);
    });
  }

  wake(): void {
    this.ring?.();
  }
}
