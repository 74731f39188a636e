import { JOB_COLUMNS } from '../../../catalog/job-functions.ts';
import { maySeeTask } from '../../access/job-access.ts';
import { itemAt } from '../../errors/assert.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { allJobs, isFinished } from '../../metastore/jobs/jobs.ts';
import { MAX_RESULT_CHARACTERS } from '../../metastore/jobs/limits.ts';
import type { Job, JobMessage } from '../../metastore/jobs/shapes.ts';
import type { NameScope } from '../../metastore/name-scope.ts';
import { formatValue } from '../../types/convert.ts';
import { TYPE } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import type { HostFunction, HostFunctions } from '../host-function.ts';
import { findJob, rowOf, taskColumns } from './finding.ts';

/** A notice, which a job keeps among its messages and a start-up script logs. */
const print: HostFunction = (values: Value[], { argumentTypes, context }) => {
  const texts = values.map((value, index) =>
    value === null ? '' : formatValue(value, itemAt(argumentTypes, index), context),
  );
  const message = texts.join('');
  context.connection.notify({ severity: 'INFO', condition: 'successful_completion', message });
  return message;
};

export const REPORTING_FUNCTIONS: HostFunctions = {
  'getrecentjobs(int4)': ([count]: [number | null], { context: { scope } }) => {
    if (count !== null && count < 1)
      throw new SqlError('invalid_parameter_value', 'the number of jobs must be positive');
    const visible = allJobs(scope.snapshot).filter(({ task }) => maySeeTask(task, scope));
    return visible.slice(count === null ? 0 : -count).map((job) => jobRow(job, scope));
  },
  'getjobstatus(text)': ([id]: [string | null], { context: { scope } }) => [jobRow(findJob(id, 'see', scope), scope)],
  'getjobmessage(text)': ([id]: [string], { context }) =>
    messagesOf(findJob(id, 'see', context.scope))
      .map(({ at, text }) => `${formatValue(at, TYPE.timestamptz, context)} ${text}`)
      .join('\n'),
  'getjobreturn(text)': ([id]: [string], { context }) => resultOf(findJob(id, 'see', context.scope)),
  'print(any)': print,
  'writelog(any)': print,
};

function jobRow(job: Job, scope: NameScope): Value[] {
  return rowOf(JOB_COLUMNS, {
    ...taskColumns(job, scope),
    node: job.runner?.node,
    receivedtime: job.receivedAt,
    starttime: job.startedAt,
    endtime: job.endedAt,
    errormsg: job.error?.message,
    status: job.status,
    errorcode: job.error?.code,
    scheduleid: job.schedule?.name,
    clientip: job.client?.address,
    clientport: job.client?.port,
  });
}

function messagesOf({ status, startedAt, endedAt, messages = [], error }: Job): JobMessage[] {
  const ending = error ? `${status}: ${error.code} ${error.message}` : status;
  return [
    ...(startedAt === undefined ? [] : [{ at: startedAt, text: 'started' }]),
    ...messages,
    ...(endedAt === undefined ? [] : [{ at: endedAt, text: ending }]),
  ];
}

export function resultOf(job: Job): string | null {
  const { name, status, result, error } = job;
  if (status !== 'succeeded') {
    const message = `job "${name}" ${isFinished(job) ? 'did not succeed' : 'has not ended'}`;
    throw new SqlError('object_not_in_prerequisite_state', message, { detail: error?.message });
  }
  if (result !== 'tooLarge') return result?.text ?? null;
  throw new SqlError('program_limit_exceeded', `the result of job "${name}" was too large to keep`, {
    detail: `The limit is ${MAX_RESULT_CHARACTERS} characters.`,
    hint: 'Have the job write its rows to a table.',
  });
}
