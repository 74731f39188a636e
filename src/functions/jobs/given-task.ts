// From the arguments of submitJob and scheduleJob to what a job runs, and as whom.

import { functionsNamed } from '../../../catalog/functions.ts';
import { submitterOf } from '../../access/submitters.ts';
import { roleName } from '../../access/wording.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { findFunctionsOrView } from '../../metastore/find-functions.ts';
import { MAX_JOB_DESCRIPTION_BYTES, MAX_JOB_ID_BYTES, MAX_JOB_SQL_BYTES } from '../../metastore/jobs/limits.ts';
import type { JobTask } from '../../metastore/jobs/shapes.ts';
import type { NameScope } from '../../metastore/name-scope.ts';
import type { ConnectionAccess } from '../host-function.ts';

/** These decide what a text means, so a job keeps them. Any other is as for a new connection of its role. */
const KEPT_SETTINGS = ['search_path', 'TimeZone', 'DateStyle', 'IntervalStyle'];
/** No statement looks like this, apart from those of one word. */
const FUNCTION_NAME = /^[a-z_]\w*((\.|::)[a-z_]\w*){0,8}$/i;

export interface GivenTask {
  readonly description: string | null;
  readonly sql: string | null;
  readonly parameters?: JobTask['parameters'];
}

export function readJobId(id: string | null): string {
  return requireWithin(requireText(id, 'jobId'), MAX_JOB_ID_BYTES, 'jobId');
}

/** `scope` must be the statement's own, not that inside a function, so that no function lends its owner's rights. */
export function readTask(given: GivenTask, scope: NameScope, connection: ConnectionAccess): JobTask {
  const { parameters } = given;
  const sql = requireText(given.sql, 'jobFunc');
  requireWithin([sql, ...(parameters ?? []).map(({ text }) => text)].join(''), MAX_JOB_SQL_BYTES, 'jobFunc');
  return {
    description: requireWithin(given.description ?? '', MAX_JOB_DESCRIPTION_BYTES, 'jobDesc'),
    sql: callOf(sql.trim(), parameters?.length ?? 0, scope) ?? sql,
    parameters,
    role: scope.role,
    roleName: roleName(scope.snapshot, scope.role),
    submitter: submitterOf(scope.snapshot, scope.role, connection.sessionRole, 'job'),
    catalog: scope.catalog,
    settings: KEPT_SETTINGS.map((name) => [name, connection.setting(name) ?? '']),
  };
}

/** A job can be the bare name of a function, a procedure or a function view, also of one that is yet to be loaded. */
function callOf(text: string, argumentCount: number, scope: NameScope): string | undefined {
  if (!FUNCTION_NAME.test(text)) return undefined;
  const name = text.toLowerCase();
  const [routine] = findFunctionsOrView(scope, name.split('.', 3));
  const couldBeStatement = argumentCount === 0 && !/[.:]/.test(name);
  if (couldBeStatement && !routine && functionsNamed(name).length === 0) return undefined;
  const placeholders = Array.from({ length: argumentCount }, (_, index) => `$${index + 1}`);
  return `${routine?.procedure ? 'CALL' : 'SELECT * FROM'} ${text}(${placeholders.join(', ')})`;
}

function requireText(text: string | null, argument: string): string {
  if (text === null) throw new SqlError('null_value_not_allowed', `${argument} must not be null`);
  if (text.trim() === '') throw new SqlError('invalid_parameter_value', `${argument} must not be empty`);
  return text;
}

function requireWithin(text: string, maxBytes: number, argument: string): string {
  if (Buffer.byteLength(text) <= maxBytes) return text;
  throw new SqlError('program_limit_exceeded', `${argument} is too long`, {
    detail: `The limit is ${maxBytes} bytes.`,
  });
}
