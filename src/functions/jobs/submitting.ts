// Submitting and cancelling only change metadata. The scheduler acts on that once it is committed.

import { roleName } from '../../access/wording.ts';
import { itemAt } from '../../errors/assert.ts';
import { SqlError, unsupported } from '../../errors/sql-error.ts';
import { Draft } from '../../metastore/draft.ts';
import { allJobs, isFinished } from '../../metastore/jobs/jobs.ts';
import { MAX_UNFINISHED_JOBS, MAX_UNFINISHED_JOBS_OF_ROLE } from '../../metastore/jobs/limits.ts';
import { JOBS_PARENT, type Job, type JobTask } from '../../metastore/jobs/shapes.ts';
import { FIRST_USER_OID } from '../../metastore/objects.ts';
import { formatValue } from '../../types/convert.ts';
import { currentTimestamp } from '../../types/datetime/clock.ts';
import { OID, type SqlType } from '../../types/sql-type.ts';
import type { ArrayValue, Value } from '../../types/value.ts';
import { VOID } from '../catalogs/defining.ts';
import type { CallSite, FunctionContext, HostFunctions } from '../host-function.ts';
import { findJob, requireRoom } from './finding.ts';
import { finishedJob } from './finish.ts';
import { type GivenTask, readJobId, readTask } from './given-task.ts';
import { requireUnusedId, reserveId } from './new-ids.ts';

type Text = string | null;

const FIXED_ARGUMENTS = 3;
/** A quoted literal arrives as text, and must still fit wherever the job uses it. */
const INFERRED_TYPES: readonly number[] = [OID.text, OID.unknown, OID.record];

export const SUBMITTING_FUNCTIONS: HostFunctions = {
  'submitjob(text,text)': ([id, sql]: [Text, Text], { context }) => submit(id, { description: null, sql }, context),
  'submitjob(text,text,text)': ([id, description, sql]: [Text, Text, Text], { context }) =>
    submit(id, { description, sql }, context),
  'submitjob(text,text,text,any)': ([id, description, sql, ...values]: [Text, Text, Text, ...Value[]], site) =>
    submit(id, { description, sql, parameters: parametersOf(values, site) }, site.context),
  'canceljob(text)': ([id]: [Text], { context }) => cancel([id], context),
  'canceljob(_text)': ([ids]: [ArrayValue | null], { context }) => cancel((ids?.elements ?? [null]) as Text[], context),
};

function parametersOf(values: Value[], { argumentTypes, spreadsLast, context }: CallSite): JobTask['parameters'] {
  if (spreadsLast) throw unsupported('VARIADIC in a call of submitJob');
  const oidOf = ({ oid }: SqlType): number => (oid >= FIRST_USER_OID || INFERRED_TYPES.includes(oid) ? 0 : oid);
  return values.map((value, index) => {
    const type = itemAt(argumentTypes, FIXED_ARGUMENTS + index);
    return { text: value === null ? null : formatValue(value, type, context), typeOid: oidOf(type) };
  });
}

function submit(wanted: Text, given: GivenTask, context: FunctionContext): string {
  const { connection } = context;
  const name = reserveId(JOBS_PARENT, readJobId(wanted), context);
  connection.defineLater((scope, allocateOid) => {
    const task = readTask(given, scope, connection);
    const isLocal = connection.setting('in_hot_standby') === 'on' || undefined;
    const waiting = allJobs(scope.snapshot).filter(
      (job) => !isFinished(job) && !job.schedule && job.isLocal === isLocal,
    );
    const tasks = waiting.map((job) => job.task);
    requireRoom(tasks, MAX_UNFINISHED_JOBS, 'unfinished jobs');
    const own = tasks.filter(({ role }) => role === task.role);
    requireRoom(own, MAX_UNFINISHED_JOBS_OF_ROLE, `unfinished jobs of role "${task.roleName}"`);
    requireUnusedId(JOBS_PARENT, name, scope.snapshot);
    const draft = new Draft(scope, allocateOid);
    draft.put<Job>({
      kind: 'job',
      oid: allocateOid(),
      name,
      parent: JOBS_PARENT,
      task,
      status: 'queued',
      isLocal,
      client: { address: connection.endpoints?.clientAddress, port: connection.endpoints?.clientPort },
      receivedAt: currentTimestamp(),
    });
    return draft.finish();
  });
  return name;
}

function cancel(ids: readonly Text[], { connection }: FunctionContext): Value {
  connection.defineLater((scope, allocateOid) => {
    const draft = new Draft(scope, allocateOid);
    const canceledBy = roleName(scope.snapshot, scope.role);
    for (const id of ids) {
      const job = findJob(id, 'change', draft.scope);
      if (isFinished(job)) draft.notify(`job "${job.name}" has already ended`);
      else if (job.status === 'running') draft.put({ ...job, canceledBy });
      else
        draft.put(finishedJob(job, { status: 'canceled', endedAt: currentTimestamp(), error: canceled(canceledBy) }));
    }
    return draft.finish();
  });
  return VOID;
}

export function canceled(by: string): SqlError {
  return new SqlError('query_canceled', `job was canceled by ${by}`);
}
