// Stored plans hold these OIDs and signatures, so neither may ever change.

const JOB = { jobid: 'text', jobdesc: 'text', jobfunc: 'text' };
const GIVES_ID = { gives: 'text', volatility: 'v', seesNull: true } as const;
const CHANGES = { gives: 'void', volatility: 'v' } as const;
const LISTS = { returnsSet: true, volatility: 'v', seesNull: true } as const;
const PRINTS = { takes: { message: 'any' }, isVariadic: true, yieldsToUsers: true, ...GIVES_ID } as const;

export const JOB_COLUMNS = {
  node: 'text',
  userid: 'text',
  jobid: 'text',
  jobdesc: 'text',
  receivedtime: 'timestamptz',
  starttime: 'timestamptz',
  endtime: 'timestamptz',
  errormsg: 'text',
  status: 'text',
  errorcode: 'text',
  scheduleid: 'text',
  catalog: 'text',
  sql: 'text',
  clientip: 'text',
  clientport: 'int4',
} as const;

export const SCHEDULE_COLUMNS = {
  userid: 'text',
  jobid: 'text',
  jobdesc: 'text',
  startdate: 'date',
  enddate: 'date',
  frequency: 'text',
  scheduledtime: 'text',
  days: 'text',
  cron: 'text',
  timezone: 'text',
  catalog: 'text',
  sql: 'text',
  nextruntime: 'timestamptz',
  skippedruns: 'int4',
} as const;

const FIRST_CALENDAR_OID = 16270;
/** Times and days can each be one value or an array. `text` takes the literals and parameters that have no type. */
const CALENDAR_FORMS = ['text', '_text', 'time', '_time']
  .flatMap((scheduletime) => ['text', 'int4', '_int4'].map((days) => ({ scheduletime, days })))
  .map(({ scheduletime, days }, index) => ({
    oid: FIRST_CALENDAR_OID + index,
    name: 'schedulejob',
    takes: { ...JOB, scheduletime, startdate: 'date', enddate: 'date', frequency: 'text', days, timezone: 'text' },
    defaults: days === 'text' ? ['NULL', 'NULL'] : ['NULL'],
    ...GIVES_ID,
  }));

export const CALENDAR_SIGNATURES = CALENDAR_FORMS.map(
  ({ name, takes }) => `${name}(${Object.values(takes).join(',')})`,
);

export const JOB_DECLARATIONS = [
  ...CALENDAR_FORMS,
  {
    oid: 16282,
    name: 'schedulejob',
    takes: { ...JOB, cron: 'text', timezone: 'text' },
    defaults: ['NULL'],
    ...GIVES_ID,
  },
  { oid: 16283, name: 'submitjob', takes: { jobid: 'text', jobfunc: 'text' }, ...GIVES_ID },
  { oid: 16284, name: 'submitjob', takes: JOB, ...GIVES_ID },
  { oid: 16285, name: 'submitjob', takes: { ...JOB, args: 'any' }, isVariadic: true, ...GIVES_ID },
  { oid: 16286, name: 'getrecentjobs', takes: { n: 'int4' }, defaults: ['NULL'], gives: JOB_COLUMNS, ...LISTS },
  { oid: 16287, name: 'getjobstatus', takes: { jobid: 'text' }, gives: JOB_COLUMNS, ...LISTS },
  { oid: 16288, name: 'canceljob', takes: { jobid: 'text' }, ...CHANGES },
  { oid: 16289, name: 'canceljob', takes: { jobid: '_text' }, ...CHANGES },
  {
    oid: 16290,
    name: 'getscheduledjobs',
    takes: { jobidpattern: 'text' },
    defaults: ['NULL'],
    gives: SCHEDULE_COLUMNS,
    ...LISTS,
  },
  { oid: 16291, name: 'deletescheduledjob', takes: { jobid: 'text' }, ...CHANGES },
  { oid: 16292, name: 'getjobmessage', takes: { jobid: 'text' }, gives: 'text', volatility: 'v' },
  { oid: 16293, name: 'getjobreturn', takes: { jobid: 'text' }, gives: 'text', volatility: 'v' },
  {
    oid: 16296,
    name: 'getjobreturn',
    takes: { jobid: 'text', blocking: 'bool' },
    gives: 'text',
    volatility: 'v',
    isProcedure: true,
  },
  { oid: 16294, name: 'print', ...PRINTS },
  { oid: 16295, name: 'writelog', ...PRINTS },
] as const;

/** These act or show with their caller's rights, though their results do not tell. */
export const JOB_MAKERS = ['submitjob', 'schedulejob'];
export const JOB_READERS = ['getjobmessage', 'getjobreturn'];
