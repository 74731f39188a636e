/** Runs tasks one at a time, in the order in which they came. */
export class Turns {
  /** The one that runs, and those that wait. */
  count = 0;
  private last: Promise<unknown> = Promise.resolve();

  take<Result>(task: () => Promise<Result>): Promise<Result> {
    this.count++;
    const turn = this.last.then(task).finally(() => this.count--);
    this.last = turn.then(ignore, ignore);
    return turn;
  }
}

function ignore(): void {}
