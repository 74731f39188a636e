/** The SQLSTATEs that the library gives by itself. Any other comes from the server. */
export const ERROR_CODES = {
  cannotConnect: '08001',
  closed: '08003',
  connectionLost: '08006',
  /** The row may or may not have been written. */
  inDoubt: '08007',
  badValue: '22000',
  badOption: '22023',
  tooManyFailures: '54000',
  writerInUse: '55006',
  /** A failover lost rows that had been acknowledged or delivered. */
  rowsLost: 'XX001',
  /** What a callback threw is the `cause`. */
  callbackFailed: '38000',
} as const;

export class SluiceError extends Error {
  override readonly name = 'SluiceError';

  constructor(
    /** A SQLSTATE. */
    readonly code: string,
    message: string,
    options?: { readonly cause?: unknown },
  ) {
    super(message, options);
  }
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

export function badOption(message: string): SluiceError {
  return new SluiceError(ERROR_CODES.badOption, message);
}

export function badValue(message: string): SluiceError {
  return new SluiceError(ERROR_CODES.badValue, message);
}

export function clientClosed(): SluiceError {
  return new SluiceError(ERROR_CODES.closed, 'the client is closed');
}

export function toSluiceError(thrown: unknown, code = 'XX000'): SluiceError {
  return thrown instanceof SluiceError ? thrown : new SluiceError(code, messageOf(thrown), { cause: thrown });
}

/** A lost connection, a server that stops, starts, is full or is a replica, or a clash with another transaction. */
export function isPassing({ code }: SluiceError): boolean {
  return /^(08|40|57P0[1235]|25006|25P03|53300|55P03)/.test(code) && code !== ERROR_CODES.closed;
}

/** Some row's values are to blame, so the others can be written without it. 0A000 is for such as a NaN in a decimal. */
export function isAboutRow({ code }: SluiceError): boolean {
  return /^(0A000|21|22|23|44|428C9|54)/.test(code);
}

/** A jsonpath, a regclass or a function refuses a value with a code that a bad statement can have too. */
export function mayBeAboutRow({ code }: SluiceError): boolean {
  return /^(2F|38|39|3D|3F|42|P0)/.test(code) && code !== '42501';
}

export function wholeNumber(name: string, value: number, least: number, most = 2 ** 31 - 1): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw badOption(`${name} must be a whole number from ${least} to ${most}`);
}
