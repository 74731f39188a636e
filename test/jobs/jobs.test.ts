import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { codeOf } from '../replication/cluster.ts';
import { connectClient, startTestServer, type TestServer } from '../support/server.ts';
import { outcomeOf, QUICK_JOBS, rowsOf, setClock, untilRows, untilStatus } from './support.ts';

const HISTORY = 12;
/** A job with this text runs until the test unlocks 1. */
const WAITING = 'SELECT pg_advisory_xact_lock_shared(1)';
let server: TestServer;
let admin: pg.Client;

beforeAll(async () => {
  server = await startTestServer({ jobs: { ...QUICK_JOBS, workers: 2, historySize: HISTORY } });
  admin = await connectClient(server);
  await admin.query(`
    CREATE USER ann PASSWORD '${server.password}'; CREATE USER bob PASSWORD '${server.password}';
    CREATE ROLE team; GRANT team TO ann, bob;
    CREATE TABLE secret AS SELECT 42 AS n; CREATE TABLE log (n int)`);
});
afterAll(() => server.stop());

async function connect(user: string) {
  const client = await connectClient(server, { user });
  onTestFinished(() => client.end());
  return client;
}

async function submit(client: pg.Client, id: string, sql: string): Promise<string> {
  return (await rowsOf(client, `SELECT submitJob($1, '', $2)`, [id, sql]))[0]?.[0];
}

async function run(client: pg.Client, sql: string) {
  return outcomeOf(client, await submit(client, 'run', sql));
}

/** Holds every worker, so that the jobs submitted meanwhile stay queued. */
async function whileBusy<Result>(work: () => Promise<Result>) {
  await admin.query('SELECT pg_advisory_lock(1)');
  for (let worker = 0; worker < 2; worker++) await untilStatus(admin, await submit(admin, 'busy', WAITING), 'running');
  const result = await work().finally(() => admin.query('SELECT pg_advisory_unlock(1)'));
  // One that has yet to ask for the lock would wait for the next test that takes it.
  await untilRows(admin, `SELECT FROM getRecentJobs() WHERE jobid LIKE 'busy%' AND endtime IS NULL`, []);
  return result;
}

test('a job keeps its result, its messages and its error', async () => {
  expect(await run(admin, 'INSERT INTO log VALUES (1); SELECT 1 + 2')).toBe('3');
  expect(await run(admin, 'SELECT 1 AS a, NULL AS b')).toBe('[{"a": "1", "b": null}]');
  expect(await run(admin, 'BEGIN; INSERT INTO log VALUES (2)')).toBe('25001');
  expect(await run(admin, 'SELECT absent::f(1)')).toBe('42883');
  const id = await submit(admin, 'noisy', `INSERT INTO log VALUES (3); SELECT print('at ', 1); SELECT 1 / 0`);
  expect(await outcomeOf(admin, id)).toBe('22012');
  const [[text]] = (await rowsOf(admin, `SELECT getJobMessage('noisy')`)) as [[string]];
  expect(text.replace(/^\S+ \S+ /gm, '')).toBe(
    'started\nINSERT 0 1\nINFO: at 1\nSELECT 1\nfailed: 22012 division by zero',
  );
  expect(await rowsOf(admin, 'TABLE log')).toEqual([[1]]);

  await submit(admin, 'big', `SELECT print(n) FROM generate_series(1, 5000) AS n`);
  await untilStatus(admin, 'big', 'succeeded');
  expect(await codeOf(admin.query(`SELECT getJobReturn('big')`))).toBe('54000');
  expect(await rowsOf(admin, `SELECT getJobMessage('big') LIKE '%later messages were not kept%'`)).toEqual([[true]]);
});

test("a job takes arguments, a function's name, and its submitter's catalog and path", async () => {
  const client = await connect('admin');
  await client.query(`
    CREATE CATALOG other; USE CATALOG other; CREATE SCHEMA lib; SET search_path = lib; SET TimeZone = 'Asia/Tokyo';
    CREATE FUNCTION later(t timestamptz, n int) RETURNS timestamptz LANGUAGE sql RETURN t + n * interval '1 day';
    SELECT submitJob('named', '', 'later', '2027-01-01', 2)`);
  expect(await outcomeOf(client, 'named')).toBe('2027-01-03 00:00:00+09');
});

test("a job can be a built-in function, written as in the original's scripts, and be waited for", async () => {
  await admin.query('submitJob("copy",, backupTable, "copies", "main.public", "secret")');
  expect(await rowsOf(admin, 'getJobReturn("copy", true)')).toEqual([
    ['[{"dbname": "main.public", "tablename": "secret"}]'],
  ]);
  expect(await run(admin, 'absent::f')).toBe('42883');
  expect(await run(admin, 'ANALYZE')).toBe(null);

  expect(await codeOf(admin.query(`SELECT submitJob('own', 'SELECT 1'); SELECT getJobReturn('own', true)`))).toBe(
    '55000',
  );
  await whileBusy(async () => {
    const wait = `SELECT getJobReturn('${await submit(admin, 'late', 'SELECT 1')}', blocking => true)`;
    expect(await codeOf(admin.query(`SET LOCAL statement_timeout = 50; ${wait}`))).toBe('57014');
    expect(await codeOf(admin.query(wait.replace('true', 'false')))).toBe('55000');
    expect(await codeOf((await connect('bob')).query(wait))).toBe('42501');
  });
});

test('a job starts at the commit, and concurrent submitters get ids of their own', async () => {
  const [first, second] = [await connect('ann'), await connect('ann')];
  await first.query('BEGIN');
  expect(await submit(first, 'same', 'SELECT 1')).toBe('same');
  const other = await submit(second, 'same', 'SELECT 2');
  expect(other).toMatch(/^same\d{8}$/);
  expect(await outcomeOf(second, other)).toBe('2');
  await first.query('ROLLBACK');
  expect(await codeOf(first.query(`SELECT * FROM getJobStatus('same')`))).toBe('42704');
});

test('only its owner and superusers see and cancel a job, queued or running', async () => {
  const [ann, bob] = [await connect('ann'), await connect('bob')];
  await submit(ann, 'sleeper', `SELECT print('dozing'), pg_sleep(600)`);
  await untilRows(ann, `SELECT getJobMessage('sleeper') LIKE '%dozing'`, [[true]]);
  expect(await rowsOf(ann, `SELECT application_name FROM pg_stat_activity WHERE backend_type = 'job'`)).toEqual([
    ['sleeper'],
  ]);
  expect(await rowsOf(bob, 'SELECT * FROM getRecentJobs()')).toEqual([]);
  for (const call of ['cancelJob', 'getJobStatus', 'getJobMessage', 'getJobReturn']) {
    expect(await codeOf(bob.query(`SELECT ${call}('sleeper')`))).toBe('42501');
  }
  await admin.query(`SELECT cancelJob('sleeper')`);
  await untilStatus(ann, 'sleeper', 'canceled');
  await whileBusy(async () => {
    await submit(ann, 'unwanted', 'SELECT 1');
    await ann.query(`SELECT cancelJob(ARRAY['unwanted', 'sleeper'])`);
  });
  expect(await rowsOf(ann, `SELECT status, starttime, errormsg FROM getJobStatus('unwanted')`)).toEqual([
    ['canceled', null, 'job was canceled by ann'],
  ]);
});

test("one user's long jobs leave a worker for others, whatever roles the user takes", async () => {
  const [ann, bob] = [await connect('ann'), await connect('bob')];
  await admin.query('SELECT pg_advisory_lock(1)');
  await untilStatus(ann, await submit(ann, 'hog', WAITING), 'running');
  await ann.query('SET ROLE team');
  const second = await submit(ann, 'hog', WAITING);
  expect(await run(bob, 'SELECT 1')).toBe('1');
  await untilStatus(ann, second, 'queued');
  await admin.query('SELECT pg_advisory_unlock(1)');
  await untilStatus(ann, second, 'succeeded');
});

test.each([
  ['ALTER USER carl RENAME TO karl', '42', 'DROP USER karl'],
  ['REVOKE SELECT ON secret FROM carl', '42501', 'DROP USER carl'],
  ['ALTER USER carl NOLOGIN', '28000', 'DROP USER carl'],
  ['REASSIGN OWNED BY carl TO admin; DROP USER carl; CREATE USER carl SUPERUSER', '28000', 'DROP USER carl'],
])('a job has the rights that are left after %s', async (change, outcome, cleanUp) => {
  await admin.query('CREATE USER carl; GRANT SELECT ON secret TO carl');
  const id = await whileBusy(async () => {
    await admin.query('SET ROLE carl');
    const submitted = await submit(admin, 'rights', 'TABLE secret');
    await admin.query(`RESET ROLE; ${change}`);
    return submitted;
  });
  expect(await outcomeOf(admin, id)).toBe(outcome);
  await admin.query(cleanUp);
});

test("a job under SET ROLE keeps its user's denies, and gains no superuser's rights", async () => {
  const [ann, bob, root] = [await connect('ann'), await connect('bob'), await connect('admin')];
  for (const client of [ann, bob, root]) await client.query('SET ROLE team');
  expect(await run(root, 'SET ROLE NONE; RESET SESSION AUTHORIZATION; TABLE secret')).toBe('42501');
  await admin.query('GRANT SELECT ON secret TO team; DENY SELECT ON secret TO bob');
  expect(await run(bob, 'TABLE secret')).toBe('42501');
  expect(await outcomeOf(ann, await submit(ann, 'teams', 'SELECT current_user || n FROM secret'))).toBe('team42');
  expect(await codeOf(bob.query(`SELECT getJobReturn('teams')`))).toBe('42501');

  await whileBusy(async () => {
    await submit(ann, 'left', 'TABLE secret');
    await admin.query('REVOKE team FROM ann');
  });
  expect(await outcomeOf(admin, 'left')).toBe('42501');
});

test('no function or view lends rights to a job', async () => {
  const ann = await connect('ann');
  await admin.query(`
    CREATE FUNCTION definer(q text) RETURNS text LANGUAGE sql SECURITY DEFINER RETURN submitJob('lent', '', q);
    CREATE FUNCTION VIEW launcher(q text) AS $$ INSERT INTO log VALUES (0); SELECT submitJob('lent', '', q) $$;
    GRANT EXECUTE ON FUNCTION definer TO ann; GRANT EXECUTE ON FUNCTION VIEW launcher TO ann;
    GRANT CREATE ON SCHEMA public TO ann`);
  for (const call of ['definer', 'launcher']) {
    const [[id]] = (await rowsOf(ann, `SELECT ${call}('SELECT current_user')`)) as [[string]];
    expect(await outcomeOf(ann, id)).toBe('ann');
  }
  await ann.query(`
    CREATE VIEW bait AS SELECT submitJob('bait', '', 'ALTER USER ann SUPERUSER');
    CREATE FUNCTION bait() RETURNS text LANGUAGE sql RETURN scheduleJob('bait', '', 'SELECT 1', '@daily');
    CREATE TABLE stolen (n int, text text DEFAULT getJobMessage('noisy'))`);
  for (const text of ['TABLE bait', 'SELECT bait()', 'INSERT INTO stolen VALUES (1)']) {
    expect(await codeOf(admin.query(text))).toBe('42501');
  }
  const copy = (target: string, line: string) => pipeline([line], admin.query(copyFrom(`COPY ${target} FROM STDIN`)));
  expect(await codeOf(copy('stolen (n)', '1\n'))).toBe('42501');
  // As a dump does, it leaves the default unused.
  await copy('stolen', '1\tgiven\n');
  expect(await rowsOf(admin, 'TABLE stolen')).toEqual([[1, 'given']]);
});

test('the queue and the history are bounded, and one role does not crowd out another', async () => {
  const [ann, bob] = [await connect('ann'), await connect('bob')];
  expect(await codeOf(ann.query(`SELECT submitJob('many', 'SELECT 1') FROM generate_series(0, 500)`))).toBe('53400');
  await whileBusy(async () => {
    await ann.query(`SELECT submitJob('many', 'SELECT 1') FROM generate_series(1, 15)`);
    await submit(bob, 'single', 'SELECT 1');
  });
  await untilRows(admin, 'SELECT count(*), count(endtime) FROM getRecentJobs()', [[`${HISTORY}`, `${HISTORY}`]]);
  const sooner = `SELECT count(*) FROM getRecentJobs() WHERE jobid LIKE 'many%'
    AND starttime < (SELECT starttime FROM getJobStatus('single'))`;
  expect(await rowsOf(admin, sooner)).toEqual([['0']]);
});

test('a schedule runs on time, skips a run that would overlap or is long past, and ends with its dates', async () => {
  const state = `SELECT to_char(nextruntime, 'DD HH24:MI'), skippedruns FROM getScheduledJobs('tick')`;
  const runs = `SELECT status FROM getRecentJobs() WHERE scheduleid = 'tick'`;
  setClock('2021-05-01T08:59:59');
  await admin.query('SELECT pg_advisory_lock(1)');
  await admin.query(`SELECT scheduleJob('tick', '', $1, '09:00 09:01', '2021-05-01', '2021-05-02', 'D')`, [WAITING]);
  expect(await rowsOf(admin, state)).toEqual([['01 09:00', 0]]);
  setClock('2021-05-01T09:00:00');
  await untilRows(admin, runs, [['running']]);
  setClock('2021-05-01T09:01:00');
  await untilRows(admin, state, [['02 09:00', 1]]);
  await admin.query('SELECT pg_advisory_unlock(1)');
  await untilRows(admin, runs, [['succeeded']]);
  setClock('2021-05-02T12:00:00');
  await untilRows(admin, state, [[null, 2]]);
  expect(await rowsOf(admin, runs)).toEqual([['succeeded']]);
});

test('an open transaction that deletes one schedule holds up no other', async () => {
  const holder = await connect('admin');
  setClock('2021-06-01T08:59:59');
  await admin.query(`SELECT scheduleJob(id, '', 'SELECT 1', '0 9 * * *') FROM unnest(ARRAY['held', 'free']) AS id`);
  await holder.query(`BEGIN; SELECT deleteScheduledJob('held')`);
  setClock('2021-06-01T09:00:00');
  await untilStatus(admin, 'free', 'succeeded');
  expect(await rowsOf(admin, `SELECT FROM getRecentJobs() WHERE jobid = 'held'`)).toEqual([]);
  await holder.query('ROLLBACK');
  await untilStatus(admin, 'held', 'succeeded');
});
