import { SqlError } from '../../errors/sql-error.ts';
import type { Condition } from '../../errors/sqlstate.ts';
import { systemCodeOf } from '../../errors/system-error.ts';

const RAISED_PREFIX = 'sluice raised ';
const RAISED = new RegExp(`^Invalid Input Error: ${RAISED_PREFIX}(\\d+)`);

/** The engine carries an error as text alone, so a statement's own errors pass through it as numbers. */
export class RaisedErrors {
  private readonly errors: unknown[] = [];
  private readonly numbers = new Map<unknown, number>();

  /** The text to fail with in the engine. */
  markerFor(error: unknown): string {
    // One error keeps one number, so that equal expressions print alike and are computed once.
    const number = this.numbers.get(error) ?? this.errors.push(error) - 1;
    this.numbers.set(error, number);
    return `${RAISED_PREFIX}${number}`;
  }

  find(message: string): unknown {
    const match = RAISED.exec(message);
    return match ? this.errors[Number(match[1])] : undefined;
  }
}

type Translation = readonly [pattern: RegExp, condition: Condition, message: string];

/** The first match wins. The engine's own text is not passed on, since it can quote values. */
const TRANSLATIONS: readonly Translation[] = [
  [
    /^Conversion Error:.*["']NaN["'] to DECIMAL/,
    'feature_not_supported',
    'NaN is not supported in a numeric with a declared precision',
  ],
  [
    /^Invalid Input Error: More than one row/,
    'cardinality_violation',
    'more than one row returned by a subquery used as an expression',
  ],
  [
    /^(Out of Range|Conversion|Invalid Input) Error:.*\binterval\b/i,
    'datetime_field_overflow',
    'interval out of range',
  ],
  [/^(Out of Range|Conversion|Invalid Input) Error:.*timestamp/i, 'datetime_field_overflow', 'timestamp out of range'],
  [/^(Out of Range|Conversion) Error:.*\bdate\b/i, 'datetime_field_overflow', 'date out of range'],
  [/^Conversion Error:.*DECIMAL\(\d+,\d+\)/, 'numeric_value_out_of_range', 'numeric field overflow'],
  [/^Out of Range Error:.*(DECIMAL|HUGEINT|INT128)/, 'numeric_value_out_of_range', 'value overflows numeric format'],
  [
    /^(Out of Range Error:.* of|Conversion Error:.*(type|to)) INT16\b/,
    'numeric_value_out_of_range',
    'smallint out of range',
  ],
  [
    /^(Out of Range Error:.* of|Conversion Error:.*(destination type|to)) INT32\b/,
    'numeric_value_out_of_range',
    'integer out of range',
  ],
  [
    /^(Out of Range Error:.* of|Conversion Error:.*(destination type|to)) INT64\b/,
    'numeric_value_out_of_range',
    'bigint out of range',
  ],
  [
    /^(Out of Range|Invalid Input) Error:.*(PRECEDING|FOLLOWING)/,
    'invalid_preceding_or_following_size',
    'invalid preceding or following size in window function',
  ],
  [/^(Out of Range|Conversion) Error:/, 'numeric_value_out_of_range', 'value out of range'],
  [
    /^Invalid Input Error: Argument for ntile/,
    'invalid_argument_for_ntile_function',
    'argument of ntile must be greater than zero',
  ],
  [/^(Invalid Input|Binder) Error: Lists larger than/, 'program_limit_exceeded', 'a set or array is too large'],
  [
    /^(Parser|Binder) Error: (Max expression depth|Maximum recursion depth|memory exhausted)/,
    'statement_too_complex',
    'statement is too deeply nested',
  ],
  [/^Out of Memory Error:/, 'out_of_memory', 'out of memory'],
  [/No space left on device|Disk quota exceeded/, 'disk_full', 'no space left on device'],
];

/** These describe the plan or the machine, never a value, so their text is kept as the detail. */
const DETAILED_TRANSLATIONS: readonly Translation[] = [
  [
    /^Not implemented Error:|^Binder Error:.*(correlated|LATERAL|lateral|not supported)/,
    'feature_not_supported',
    'this form of query is not supported by the engine',
  ],
  [
    /^IO Error:|^TransactionContext Error: Failed to commit: Could not (write|fsync)/,
    'io_error',
    'the engine could not read or write its files',
  ],
  [/^FATAL Error:/, 'crash_shutdown', 'the engine has failed'],
];

const FILE_TROUBLE = /^(?:IO|Serialization|TransactionContext|FATAL) Error: (.*)/;

/** Files that are damaged, unreadable or without room to grow are for the operator to mend, and no bug. */
export function refuseToOpen(error: unknown): never {
  const reason = error instanceof Error ? FILE_TROUBLE.exec(error.message)?.[1] : undefined;
  throw reason === undefined ? error : new SqlError('io_error', reason);
}

/** What to throw for a failed engine call. An error that is not recognised is a bug, and stays as it is. */
export function translateEngineError(error: unknown, raised?: RaisedErrors, signal?: AbortSignal): unknown {
  if (signal?.aborted) return signal.reason;
  if (error instanceof SqlError || !(error instanceof Error)) return error;
  const [firstLine = ''] = error.message.split('\n', 1);
  const own = raised?.find(firstLine);
  if (own !== undefined) return own;

  const matches = ([pattern]: Translation): boolean => pattern.test(firstLine);
  const plain = TRANSLATIONS.find(matches);
  if (plain) return new SqlError(plain[1], plain[2]);
  const detailed = DETAILED_TRANSLATIONS.find(matches);
  return detailed ? new SqlError(detailed[1], detailed[2], { detail: firstLine }) : error;
}

export function translated<Result>(call: Promise<Result>): Promise<Result> {
  return call.catch((error: unknown) => {
    throw translateEngineError(error);
  });
}

/** For the files that the gateway writes beside the engine's. */
export function fileFailure(error: unknown): unknown {
  const code = systemCodeOf(error);
  if (code === 'ENOSPC' || code === 'EDQUOT') return new SqlError('disk_full', 'no space left on device');
  return code
    ? new SqlError('io_error', 'the engine could not read or write its files', { detail: (error as Error).message })
    : error;
}
