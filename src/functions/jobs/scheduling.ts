import { CALENDAR_SIGNATURES, SCHEDULE_COLUMNS } from '../../../catalog/job-functions.ts';
import { maySeeTask } from '../../access/job-access.ts';
import { isSuperuser } from '../../access/membership.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { Draft } from '../../metastore/draft.ts';
import { allSchedules } from '../../metastore/jobs/jobs.ts';
import { MAX_SCHEDULES, MAX_SCHEDULES_OF_ROLE } from '../../metastore/jobs/limits.ts';
import { type JobTask, SCHEDULES_PARENT, type Schedule, type Timing } from '../../metastore/jobs/shapes.ts';
import type { NameScope } from '../../metastore/name-scope.ts';
import { parseSql } from '../../sql/parse/parse-sql.ts';
import { redactError } from '../../sql/parse/redact.ts';
import type { TypeContext } from '../../types/codec.ts';
import { formatValue } from '../../types/convert.ts';
import { currentTimestamp } from '../../types/datetime/clock.ts';
import { secondsToMicros } from '../../types/datetime/units.ts';
import { zoneNamed } from '../../types/datetime/zones/find-zone.ts';
import { TYPE } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { VOID } from '../catalogs/defining.ts';
import type { FunctionContext, HostFunction, HostFunctions } from '../host-function.ts';
import { matchesLike } from '../strings/like.ts';
import { findSchedule, requireRoom, rowOf, taskColumns } from './finding.ts';
import { readJobId, readTask } from './given-task.ts';
import { type GivenCalendar, readCalendar } from './given-timing.ts';
import { requireUnusedId, reserveId } from './new-ids.ts';
import { nextRunAfter } from './timing.ts';

type Text = string | null;
type GivenJob = [id: Text, description: Text, sql: Text];

const scheduleByCalendar: HostFunction = (values: [...GivenJob, ...GivenCalendar, Text], { context }) => {
  const [id, description, sql, times, start, end, frequency, days, zone] = values;
  return schedule([id, description, sql], readCalendar([times, start, end, frequency, days], context), zone, context);
};

export const SCHEDULING_FUNCTIONS: HostFunctions = {
  ...Object.fromEntries(CALENDAR_SIGNATURES.map((signature) => [signature, scheduleByCalendar])),
  'schedulejob(text,text,text,text,text)': (
    [id, description, sql, cron, zone]: [...GivenJob, Text, Text],
    { context },
  ) => {
    if (cron === null) throw new SqlError('null_value_not_allowed', 'cron must not be null');
    return schedule([id, description, sql], { frequency: 'cron', expression: cron.trim() }, zone, context);
  },
  'deletescheduledjob(text)': ([id]: [Text], { context }) => {
    context.connection.defineLater((scope, allocateOid) => {
      const draft = new Draft(scope, allocateOid);
      draft.apply([{ kind: 'remove', oid: findSchedule(id, scope).oid }]);
      return draft.finish();
    });
    return VOID;
  },
  'getscheduledjobs(text)': ([pattern]: [Text], { context }) =>
    allSchedules(context.scope.snapshot)
      .filter(({ name, task }) => maySeeTask(task, context.scope) && matches(name, pattern))
      .map((each) => scheduleRow(each, context)),
};

function schedule([wanted, description, sql]: GivenJob, timing: Timing, zone: Text, context: FunctionContext): string {
  const { connection } = context;
  const timeZone = zoneNamed(zone ?? context.format.timeZone).name;
  const nextRunAt = nextRunAfter({ timing, timeZone }, currentTimestamp());
  const name = reserveId(SCHEDULES_PARENT, readJobId(wanted), context);
  let stored = '';
  connection.defineLater((scope, allocateOid) => {
    const task = readTask({ description, sql }, scope, connection);
    stored = task.sql;
    requireRoomFor(task, scope);
    requireUnusedId(SCHEDULES_PARENT, name, scope.snapshot);
    const draft = new Draft(scope, allocateOid);
    if (name !== wanted) draft.notify(`scheduled job "${wanted}" already exists, so this one is "${name}"`);
    if (nextRunAt === undefined) draft.warn(`scheduled job "${name}" will never run`);
    const place = { kind: 'schedule', oid: allocateOid(), name, parent: SCHEDULES_PARENT } as const;
    draft.put<Schedule>({ ...place, task, timing, timeZone, nextRunAt, skippedRuns: 0 });
    return draft.finish();
  });
  connection.waitLater(() => requireSyntax(stored));
  return name;
}

function requireRoomFor({ role, roleName }: JobTask, { snapshot }: NameScope): void {
  const tasks = allSchedules(snapshot).map(({ task }) => task);
  requireRoom(tasks, MAX_SCHEDULES, 'scheduled jobs');
  const own = isSuperuser(snapshot, role) ? [] : tasks.filter((task) => task.role === role);
  requireRoom(own, MAX_SCHEDULES_OF_ROLE, `scheduled jobs of role "${roleName}"`);
}

/** Names are looked up at each run, but a slip of syntax should not wait for the night. */
async function requireSyntax(sql: string): Promise<void> {
  try {
    await parseSql(sql);
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    // Its position is one in the job's text, and not in the statement.
    throw new SqlError(error.condition, redactError(error, sql).message, { context: 'the SQL of a scheduled job' });
  }
}

/** `%` stands for any text and `?` for one character. */
function matches(id: string, pattern: Text): boolean {
  return !pattern || matchesLike(id, pattern.replace(/[\\_]/g, '\\$&').replaceAll('?', '_'));
}

function scheduleRow(schedule: Schedule, context: FunctionContext): Value[] {
  const { timing } = schedule;
  const calendar = timing.frequency === 'cron' ? undefined : timing;
  return rowOf(SCHEDULE_COLUMNS, {
    ...taskColumns(schedule, context.scope),
    startdate: calendar?.startDate,
    enddate: calendar?.endDate,
    frequency: timing.frequency,
    scheduledtime: calendar?.times.map((time) => formatTime(time, context)).join(' '),
    days: calendar?.days.join(' ') || null,
    cron: timing.frequency === 'cron' ? timing.expression : null,
    timezone: schedule.timeZone,
    nextruntime: schedule.nextRunAt,
    skippedruns: schedule.skippedRuns,
  });
}

function formatTime(seconds: number, context: TypeContext): string {
  return formatValue(secondsToMicros(seconds), TYPE.time, context).replace(/:00$/, '');
}
