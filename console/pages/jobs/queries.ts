import type { Lookups } from '../../api/lookups.ts';

type Described = Readonly<Record<'jobid' | 'userid', string> & Record<'jobdesc' | 'catalog' | 'sql', string | null>>;

export type Job = Described & { readonly status: string } & Readonly<
    Record<'receivedtime' | 'seconds' | 'errormsg' | 'errorcode' | 'scheduleid', string | null>
  >;

export type Schedule = Described &
  Readonly<
    Record<'frequency' | 'scheduledtime' | 'days' | 'cron' | 'timezone' | 'nextruntime' | 'skippedruns', string | null>
  >;

const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];

export async function readJobs(lookups: Lookups) {
  const schedules = await lookups.records<Schedule>('SELECT * FROM getScheduledJobs() ORDER BY nextruntime, jobid');
  const jobs = await lookups.records<Job>(`
    SELECT *, extract(epoch FROM coalesce(endtime, CASE status WHEN 'running' THEN now() END) - starttime) AS seconds
    FROM getRecentJobs() ORDER BY status IN ('queued', 'running') DESC, receivedtime DESC, jobid`);
  return { schedules, jobs };
}

export function describeSchedule({ frequency, scheduledtime, days, cron }: Schedule): string {
  if (frequency === 'cron') return `cron ${cron}`;
  const numbers = days?.split(' ') ?? [];
  const weekly = numbers.map((day) => WEEKDAYS[Number(day)]).join(', ');
  const when = frequency === 'D' ? 'Daily' : frequency === 'W' ? weekly : `Monthly on day ${numbers.join(', ')}`;
  return `${when} at ${scheduledtime?.replaceAll(' ', ', ')}`;
}
