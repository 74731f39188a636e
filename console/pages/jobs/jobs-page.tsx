import { useState } from 'preact/hooks';
import { useWorkspace } from '../../app/workspace.ts';
import { POLL_MS, useLoad } from '../../state/use-load.ts';
import { Button } from '../../ui/button.tsx';
import { plainOptions, Search, Select } from '../../ui/choices.tsx';
import { askFirst, Dialog, reportFailure } from '../../ui/dialog.tsx';
import { formatMoment, formatSeconds } from '../../ui/format.ts';
import { Page } from '../../ui/page.tsx';
import { Awaited, Badge, type Tone } from '../../ui/states.tsx';
import { SqlText, Table, type TableColumn } from '../../ui/table.tsx';
import { describeSchedule, type Job, readJobs, type Schedule } from './queries.ts';

const TONES: Readonly<Record<string, Tone | undefined>> = {
  queued: undefined,
  running: 'info',
  succeeded: 'good',
  failed: 'bad',
  canceled: 'warn',
  interrupted: 'warn',
};

const SHARED_COLUMNS: readonly TableColumn<Job | Schedule>[] = [
  {
    title: 'Job',
    show: ({ jobid, jobdesc }) => (
      <>
        {jobid}
        {jobdesc !== jobid && <p class="muted">{jobdesc}</p>}
      </>
    ),
  },
  { title: 'Owner', show: ({ userid }) => userid },
];

const SCHEDULE_COLUMNS: readonly TableColumn<Schedule>[] = [
  ...SHARED_COLUMNS,
  {
    title: 'Runs',
    show: (schedule) => (
      <>
        {describeSchedule(schedule)} <span class="muted">{schedule.timezone}</span>
      </>
    ),
  },
  { title: 'Next', show: ({ nextruntime }) => formatMoment(nextruntime) || <Badge>over</Badge> },
  { title: 'Skipped', look: 'number', show: ({ skippedruns }) => skippedruns },
  { title: 'SQL', look: 'wide', show: ({ sql }) => <SqlText sql={sql} /> },
];

const JOB_COLUMNS: readonly TableColumn<Job>[] = [
  ...SHARED_COLUMNS,
  { title: 'Status', show: ({ status }) => <Badge tone={TONES[status]}>{status}</Badge> },
  { title: 'Received', show: ({ receivedtime }) => formatMoment(receivedtime) },
  { title: 'Time', look: 'number', show: ({ seconds }) => formatSeconds(seconds) },
  {
    title: 'SQL',
    look: 'wide',
    show: ({ sql, errormsg, errorcode }) => (
      <>
        <SqlText sql={sql} />
        {errormsg && <p class="bad-text">{errorcode ? `${errormsg} (${errorcode})` : errormsg}</p>}
      </>
    ),
  },
];

export function JobsPage() {
  const { lookups } = useWorkspace();
  const [status, setStatus] = useState('');
  const [filter, setFilter] = useState('');
  const [logged, setLogged] = useState<string>();
  const loading = useLoad(() => readJobs(lookups), 'jobs', POLL_MS);
  const call = (sql: string, jobid: string) => lookups.list(sql, jobid).then(loading.reload);
  const matches = ({ jobid, jobdesc, userid }: Job | Schedule): boolean =>
    [jobid, jobdesc, userid].some((text) => text?.toLowerCase().includes(filter.toLowerCase()));

  const remove = (jobid: string): void =>
    askFirst({
      title: 'Delete the schedule?',
      text: `${jobid} will not run again.`,
      verb: 'Delete',
      act: () => call('SELECT deleteScheduledJob($1::text)', jobid),
    });
  const scheduleActions: TableColumn<Schedule> = {
    title: 'Actions',
    look: 'row-actions',
    show: ({ jobid }) => <Button onClick={() => remove(jobid)}>Delete</Button>,
  };
  const jobActions: TableColumn<Job> = {
    title: 'Actions',
    look: 'row-actions',
    show: (job) => (
      <>
        {['queued', 'running'].includes(job.status) && (
          <Button onClick={() => reportFailure(call('SELECT cancelJob($1::text)', job.jobid))}>Cancel</Button>
        )}
        <Button onClick={() => setLogged(job.jobid)}>Messages</Button>
      </>
    ),
  };
  const controls = (
    <>
      <Select
        label="Status"
        value={status}
        options={[['', 'All'], ...plainOptions(Object.keys(TONES))]}
        onChange={setStatus}
      />
      <Search label="Job or owner" value={filter} onInput={setFilter} />
    </>
  );
  return (
    <Page title="Jobs" controls={controls}>
      <Awaited loading={loading}>
        {({ schedules, jobs }) => (
          <>
            <h2>Schedules</h2>
            <Table
              label="Schedules"
              items={schedules.filter(matches)}
              columns={[...SCHEDULE_COLUMNS, scheduleActions]}
              keyOf={({ jobid }) => jobid}
              empty={schedules.length > 0 ? 'No schedule matches' : 'No schedules. scheduleJob() makes one'}
            />
            <h2>Recent jobs</h2>
            <Table
              label="Recent jobs"
              items={jobs.filter((job) => matches(job) && (status === '' || job.status === status))}
              columns={[...JOB_COLUMNS, jobActions]}
              keyOf={({ jobid }) => jobid}
              empty={jobs.length > 0 ? 'No job matches' : 'No jobs yet. submitJob() runs SQL in the background'}
            />
          </>
        )}
      </Awaited>
      {logged !== undefined && <JobMessages jobid={logged} onClose={() => setLogged(undefined)} />}
    </Page>
  );
}

function JobMessages({ jobid, onClose }: { jobid: string; onClose(): void }) {
  const { lookups } = useWorkspace();
  const loading = useLoad(() => lookups.list('SELECT getJobMessage($1)', jobid), jobid, POLL_MS);
  return (
    <Dialog title={jobid} onClose={onClose}>
      <Awaited loading={loading}>{([text]) => <pre class="value">{text || 'No messages'}</pre>}</Awaited>
    </Dialog>
  );
}
