import { requireNeeds } from '../../access/authorize.ts';
import { jobNeeds, maySeeTask } from '../../access/job-access.ts';
import { findRole } from '../../access/membership.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { JOBS_PARENT, type Job, type JobTask, SCHEDULES_PARENT, type Schedule } from '../../metastore/jobs/shapes.ts';
import type { NameScope } from '../../metastore/name-scope.ts';
import { redactPasswords } from '../../sql/parse/redact.ts';
import type { Value } from '../../types/value.ts';
import { readJobId } from './given-task.ts';

export function findJob(id: string | null, verb: 'see' | 'change', scope: NameScope): Job {
  // On a replica, one of its own jobs can share its id with a later one of the primary.
  const named = scope.snapshot.allNamed(JOBS_PARENT, readJobId(id), 'job');
  const job = named.findLast(({ task }) => maySeeTask(task, scope)) ?? named[0];
  if (!job) throw new SqlError('undefined_object', `job "${id}" does not exist`);
  requireNeeds(jobNeeds(job, verb, scope), scope);
  return job;
}

export function findSchedule(id: string | null, scope: NameScope): Schedule {
  const schedule = scope.snapshot.named(SCHEDULES_PARENT, readJobId(id), 'schedule');
  if (!schedule) throw new SqlError('undefined_object', `scheduled job "${id}" does not exist`);
  return schedule;
}

type TaskColumn = 'userid' | 'jobid' | 'jobdesc' | 'catalog' | 'sql';

export function taskColumns({ name, task }: Job | Schedule, { snapshot }: NameScope): Record<TaskColumn, Value> {
  return {
    userid: findRole(snapshot, task.role)?.name ?? task.roleName,
    jobid: name,
    jobdesc: task.description,
    catalog: snapshot.find(task.catalog)?.name ?? null,
    sql: redactPasswords(task.sql),
  };
}

export function rowOf<Column extends string>(
  columns: Readonly<Record<Column, string>>,
  values: Record<NoInfer<Column>, Value | undefined>,
): Value[] {
  return (Object.keys(columns) as Column[]).map((column) => values[column] ?? null);
}

export function requireRoom(tasks: readonly JobTask[], limit: number, what: string): void {
  if (tasks.length < limit) return;
  throw new SqlError('configuration_limit_exceeded', `too many ${what}`, { detail: `The limit is ${limit}.` });
}
