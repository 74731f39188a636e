import { SqlError } from '../errors/sql-error.ts';
import { type Condition, SQLSTATE } from '../errors/sqlstate.ts';
import { PluginFailure } from './thread/plugin-thread.ts';

const MAX_TEXT_CHARACTERS = 2000;
/** These would tell a client of success, of a bug in the server, or that its own login or connection is over. */
const RESERVED_CODES = /^(0[012]|28|57P|XX)/;
const CONDITIONS = new Map<string, Condition>(
  Object.entries(SQLSTATE)
    .filter(([, code]) => !RESERVED_CODES.test(code))
    .map(([condition, code]) => [code, condition as Condition]),
);

/** What a plugin has thrown or given, as an error that starts with `subject`. */
export function blame(subject: string, thrown: unknown): unknown {
  if (thrown instanceof SqlError) return new SqlError(thrown.condition, `${subject}: ${thrown.message}`, thrown.fields);
  if (!(thrown instanceof PluginFailure)) return thrown;
  const { code = '', message, detail, hint } = thrown.failure;
  return new SqlError(CONDITIONS.get(code) ?? 'external_routine_exception', `${subject}: ${sendable(message)}`, {
    detail: detail && sendable(detail),
    hint: hint && sendable(hint),
  });
}

function sendable(text: string): string {
  return text.slice(0, MAX_TEXT_CHARACTERS).replaceAll('\0', '');
}
