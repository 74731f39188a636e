import pg from 'pg';
import { SqlError } from '../../errors/sql-error.ts';
import { type Condition, SQLSTATE } from '../../errors/sqlstate.ts';
import { systemCodeOf } from '../../errors/system-error.ts';

const RAISED_PREFIX = 'sluice raised ';
/** In any language of the server's, the message quotes the text that was no number. */
const RAISED = new RegExp(`^[^"«»]*["«»]\\s?${RAISED_PREFIX}(\\d+)`);

const CONDITIONS = new Map(Object.entries(SQLSTATE).map(([name, code]) => [code as string, name as Condition]));

/** Mistakes in values, and limits on them. The cluster words those as a client of PostgreSQL expects, and names no table. */
const USER_ERRORS = /^(21|22|2F|54000|42P20)/;
/** Some functions report bad input as a syntax error, a missing object or an unsupported feature. */
const INPUT_ROUTINES =
  /^(jsonpath_yy|json|unistr|parse_ident|NUM|DCH|text_format|array_|width_bucket|.*_(part|trunc|zone|bin)|extract_|do_to_timestamp|get_jsonb|setPath|getJsonPathVariable|execute[A-Z]|compareDatetime|checkTimezone|in_range)/;

/** What the cluster says of a sound statement that is beyond it. */
const REFUSALS = /^(0A|54|55000|25001)/;
/** Citus cannot combine the workers' `min` and `max` of some types, such as arrays, and calls that an internal error. */
const UNSPLIT_AGGREGATE_ROUTINE = 'AggregateFunctionOid';
/** These mean a bug, in the printer or in the cluster's planner. */
const FAULTS = /^(42(?!501)|XX000)/;

/** By code, and else by class. The cluster's own text would name its tables and hosts. */
const TRANSLATIONS: Readonly<Record<string, readonly [Condition, string]>> = {
  '08': ['connection_failure', 'a connection within the cluster has failed'],
  '0A': ['feature_not_supported', 'this form of query is not supported by the engine'],
  '25006': ['read_only_sql_transaction', 'the cluster is read-only'],
  '28': ['connection_failure', 'the cluster refuses the login of the gateway'],
  '3D': ['connection_failure', 'the database of the cluster does not exist'],
  '40P01': ['deadlock_detected', 'deadlock detected'],
  '40': ['serialization_failure', 'could not serialize access in the cluster'],
  '42501': ['insufficient_privilege', 'the gateway lacks a privilege in the cluster'],
  '53100': ['disk_full', 'no space left on device'],
  '53200': ['out_of_memory', 'out of memory'],
  '53300': ['too_many_connections', 'the cluster has no connection left'],
  '53': ['configuration_limit_exceeded', 'the statement exceeds a limit of the cluster'],
  '54001': ['statement_too_complex', 'statement is too deeply nested'],
  '54011': ['too_many_columns', 'too many columns for the cluster'],
  '55P03': ['lock_not_available', 'could not obtain a lock in the cluster'],
  '57014': ['query_canceled', 'the cluster canceled the statement'],
  '57': ['connection_failure', 'the cluster has ended the connection'],
  '58': ['io_error', 'the engine could not read or write its files'],
};

const LOST_CONNECTION =
  /^(Connection terminated|Client has encountered a connection error|Client was closed|timeout expired)/;
const NETWORK_CODES = /^(ECONN|EPIPE|ETIMEDOUT|EHOST|ENET|ENOTFOUND|EAI_)/;
const ENGINE_NAMES = /"?\b(?:\w+\.)?(?:[ts]\d+(?:_\w+)?|a\d+|[cv]\d+)\b"?/g;

/** The cluster carries an error as text alone, so a statement's own errors pass through it as numbers. */
export function raisedMarker(index: number): string {
  return `${RAISED_PREFIX}${index}`;
}

/** What to throw for a failed call of the cluster. `raised` are the errors that the statement can raise itself. */
export function translateClusterError(error: unknown, signal?: AbortSignal, raised: readonly SqlError[] = []): unknown {
  if (signal?.aborted) return signal.reason;
  if (error instanceof SqlError || !(error instanceof Error)) return error;
  if (error instanceof pg.DatabaseError) {
    const marker = error.code === SQLSTATE.invalid_text_representation ? RAISED.exec(error.message) : null;
    return (marker && raised[Number(marker[1])]) || withCause(translateReport(error), error);
  }
  const isLost = LOST_CONNECTION.test(error.message) || NETWORK_CODES.test(systemCodeOf(error) ?? '');
  return isLost
    ? withCause(new SqlError('connection_failure', 'the connection to the cluster has failed'), error)
    : error;
}

function withCause(error: SqlError, cause: Error): SqlError {
  error.cause = cause;
  return error;
}

/** Citus reports a worker that is down as an internal error. */
function codeOf({ code = '', routine }: pg.DatabaseError): string {
  return routine === 'MarkRemoteTransactionFailed' ? SQLSTATE.connection_failure : code;
}

function withoutNames(message: string): string {
  return message.replace(ENGINE_NAMES, '...');
}

function isUserError({ code = '', routine = '' }: pg.DatabaseError): boolean {
  return USER_ERRORS.test(code) || (/^(0A|42|XX)/.test(code) && INPUT_ROUTINES.test(routine));
}

function translateReport(error: pg.DatabaseError): SqlError {
  const { message, detail, hint } = error;
  const code = codeOf(error);
  if (code === SQLSTATE.program_limit_exceeded) return new SqlError('program_limit_exceeded', withoutNames(message));
  if (isUserError(error)) return new SqlError(CONDITIONS.get(code) ?? 'data_exception', message, { detail, hint });
  const known = TRANSLATIONS[code] ?? TRANSLATIONS[code.slice(0, 2)];
  if (known) return new SqlError(...known);
  return new SqlError('internal_error', 'the cluster could not run the statement', {
    detail: `${code}: ${withoutNames(message)}`,
  });
}

/**
 * Whether the cluster cannot plan a statement that it may be able to run in smaller parts: a FULL JOIN on an inequality,
 * say, or on Citus a correlated subquery across shards.
 */
export function isRefusedPlan(translated: unknown): boolean {
  const report = reportOf(translated);
  return report !== undefined && (REFUSALS.test(codeOf(report)) || report.routine === UNSPLIT_AGGREGATE_ROUTINE);
}

/** The cluster's words, if it found fault with a statement. Smaller parts may still run, but someone has to be told. */
export function faultOf(translated: unknown): string | undefined {
  const report = isRefusedPlan(translated) ? undefined : reportOf(translated);
  return report && FAULTS.test(codeOf(report)) ? `${report.code}: ${report.message}` : undefined;
}

function reportOf(translated: unknown): pg.DatabaseError | undefined {
  const error = translated instanceof Error ? translated.cause : undefined;
  return error instanceof pg.DatabaseError && !isUserError(error) ? error : undefined;
}
