import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { changeJobs } from '../../src/jobs/job-store.ts';
import { DEFAULT_JOB_OPTIONS } from '../../src/jobs/limits.ts';
import { JobScheduler } from '../../src/jobs/scheduler.ts';
import { allJobs } from '../../src/metastore/jobs/jobs.ts';
import { openBareGateway } from '../session/bare-gateway.ts';
import { QUICK_JOBS, setClock, until } from './support.ts';

test("schedulers that share their data make each run once, and take another's job for lost only once that is gone", async () => {
  const { database, client, close } = await openBareGateway();
  onTestFinished(close);
  const session = await client.open({ door: 'http', role: 'admin', catalog: 'main' });
  onTestFinished(() => session.close());
  const rows = async (text: string) => (await session.collect(text)).at(-1)?.rows;
  setClock('2021-05-01T08:59:50');
  await session.run(`
    CREATE TABLE log (n int);
    SELECT scheduleJob('s' || n, '', 'INSERT INTO log VALUES (' || n || ')', '0 9 * * *') FROM generate_series(1, 5) AS n;
    SELECT submitJob('lost', 'SELECT 1'), submitJob('alive', 'SELECT pg_sleep(600)')`);
  const runner = { id: 'gone', node: 'elsewhere', seenAt: 0n, gateway: 4 };
  await changeJobs(database, (snapshot) =>
    allJobs(snapshot)
      .filter(({ name }) => name === 'lost')
      .map((job) => ({ kind: 'put', object: { ...job, status: 'running', runner } })),
  );

  const options = { ...DEFAULT_JOB_OPTIONS, ...QUICK_JOBS, log: pino({ enabled: false }) };
  const serving = new Set([1, 2, 3, 4]);
  for (const ownNumber of [1, 2, 3]) {
    const scheduler = new JobScheduler(database, client, {
      ...options,
      roll: { ownNumber, read: async () => serving },
    });
    onTestFinished(() => scheduler.stop());
    await scheduler.start();
  }
  setClock('2021-05-01T09:00:30');
  const counts = 'SELECT status, count(*) FROM getRecentJobs() GROUP BY 1 ORDER BY 1';
  await until(
    () => rows(counts),
    [
      ['running', '2'],
      ['succeeded', '5'],
    ],
  );
  expect(await rows('SELECT count(*), count(DISTINCT n) FROM log')).toEqual([['5', '5']]);

  serving.delete(4);
  const submitted = 'SELECT jobid, status FROM getRecentJobs() WHERE scheduleid IS NULL ORDER BY 1';
  await until(
    () => rows(submitted),
    [
      ['alive', 'running'],
      ['lost', 'interrupted'],
    ],
  );
});
