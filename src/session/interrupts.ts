import { SqlError } from '../errors/sql-error.ts';
import { ReusedController } from './reused-controller.ts';

/**
 * Carries a cancel or a timeout to the statement that runs. A stream keeps the signal that it was opened with, so each
 * portal has its own, and only those that the running statement uses are aborted.
 */
export class Interrupts {
  private readonly watched: AbortController[] = [];
  private readonly statementController = new ReusedController();
  private isBusy = false;
  private cancellation: SqlError | undefined;
  private timer: NodeJS.Timeout | undefined;
  private timeout: SqlError | undefined;

  beginCall(): void {
    this.isBusy = true;
  }

  endCall(): void {
    this.isBusy = false;
    this.cancellation = undefined;
    this.watched.length = 0;
  }

  /** Does nothing between calls, so it cannot hit a later statement. */
  cancel(reason: SqlError): void {
    if (!this.isBusy) return;
    this.cancellation ??= reason;
    this.abortWatched(reason);
  }

  /** `timeoutMs` is 0 for none. `endStatement` must follow, unless this throws. */
  beginStatement(timeoutMs: number): void {
    this.check();
    if (timeoutMs > 0) this.timer = setTimeout(() => this.timeOut(), timeoutMs);
  }

  endStatement(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.timeout = undefined;
    this.watched.length = 0;
  }

  async duringStatement<Result>(timeoutMs: number, run: () => Promise<Result>): Promise<Result> {
    this.beginStatement(timeoutMs);
    try {
      return await run();
    } finally {
      this.endStatement();
    }
  }

  /** With no controller, the signal is for the running statement alone. */
  watch(controller: AbortController = this.statementController.take()): AbortSignal {
    const reason = this.cancellation ?? this.timeout;
    if (reason) controller.abort(reason);
    if (!this.watched.includes(controller)) this.watched.push(controller);
    return controller.signal;
  }

  /** A statement that was interrupted must fail even if it got to its end. */
  check(): void {
    const reason = this.cancellation ?? this.timeout;
    if (reason) throw reason;
  }

  private timeOut(): void {
    this.timeout = new SqlError('query_canceled', 'canceling statement due to statement timeout');
    this.abortWatched(this.timeout);
  }

  private abortWatched(reason: SqlError): void {
    for (const controller of this.watched) controller.abort(reason);
  }
}
