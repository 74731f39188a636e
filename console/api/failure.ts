export interface Report {
  /** A SQLSTATE. A failure of the browser or the network has none. */
  readonly code?: string;
  readonly message: string;
  readonly detail?: string;
  readonly hint?: string;
  readonly context?: string;
  /** Counts code points from 1. */
  readonly position?: number;
}

export class Failure extends Error {
  constructor(
    readonly report: Report,
    readonly status?: number,
  ) {
    super(report.message);
  }

  get isRefusal(): boolean {
    return this.report.code === '42501';
  }

  get isCancel(): boolean {
    return this.report.code === '57014' && !this.message.includes('timeout');
  }
}

export function failureOf(error: unknown): Failure {
  if (error instanceof Failure) return error;
  return new Failure({ message: error instanceof Error ? error.message : String(error) });
}

export function cutShort(): Failure {
  return new Failure({
    message: 'the connection to the server was lost before the answer was complete',
    hint: 'A statement that writes may or may not have taken effect.',
  });
}
