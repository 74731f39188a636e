import type { Backend } from '../functions/server-activity.ts';

/** A simple query is one step. With parameters a statement takes the other four. */
export type Step = 'query' | 'parse' | 'bind' | 'execute' | 'commit';

export interface SlowStep {
  readonly step: Step;
  readonly elapsedMs: number;
  readonly backend: Backend;
  /** The SQLSTATE, if it failed. */
  readonly code?: string;
}

export interface SlowStepWatch {
  readonly thresholdMs: number;
  report(slow: SlowStep): void;
}

export const DURATION_BOUNDS_MS: readonly number[] = [1, 5, 25, 100, 250, 1000, 5000, 30_000, 300_000];

const SQLSTATE_CLASS_LENGTH = 2;

/** What all sessions have run since the start. It is on every statement's path, so it only adds to numbers. */
export class StatementStatistics {
  /** For each bound, the runs above the one before it. The last counts those above all. */
  readonly runsByDuration = new Float64Array(DURATION_BOUNDS_MS.length + 1);
  readonly errorsByClass = new Map<string, number>();
  totalMs = 0;
  failedLogins = 0;

  constructor(private readonly slow?: SlowStepWatch) {}

  /** A call that is no step of a statement counts only if it fails. */
  record(step: Step | undefined, elapsedMs: number, code: string | undefined, session: { report(): Backend }): void {
    if (step === 'query' || step === 'execute') this.countRun(elapsedMs);
    if (code !== undefined) this.countError(code.slice(0, SQLSTATE_CLASS_LENGTH));
    if (this.slow && step && elapsedMs >= this.slow.thresholdMs) {
      this.slow.report({ step, elapsedMs, code, backend: session.report() });
    }
  }

  private countRun(elapsedMs: number): void {
    let bucket = 0;
    while (elapsedMs > (DURATION_BOUNDS_MS[bucket] ?? Number.POSITIVE_INFINITY)) bucket++;
    this.runsByDuration[bucket] = (this.runsByDuration[bucket] ?? 0) + 1;
    this.totalMs += elapsedMs;
  }

  private countError(errorClass: string): void {
    this.errorsByClass.set(errorClass, (this.errorsByClass.get(errorClass) ?? 0) + 1);
  }
}
