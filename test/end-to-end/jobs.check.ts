import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { rowsOf, untilStatus } from '../jobs/support.ts';
import { newFolder } from '../replication/cluster.ts';
import { freePort } from '../support/free-port.ts';
import { connectClient, TEST_PASSWORD } from '../support/server.ts';
import { SluiceProcess } from '../support/sluice-process.ts';

const SCRIPTS = {
  init: 'CREATE FUNCTION fee() RETURNS int LANGUAGE sql RETURN 2;',
  startup: 'CREATE TABLE IF NOT EXISTS log (n int);\nSELECT absent();',
  'post-start': `SELECT scheduleJob('beat', '', 'fee', '* * * * * *') WHERE NOT EXISTS (SELECT FROM getScheduledJobs());`,
};

test('after a crash the scripts run again, the running job shows as interrupted, and the queued one runs', async () => {
  const folder = await newFolder();
  const flags = ['--job-workers', '1'];
  for (const [name, text] of Object.entries(SCRIPTS)) {
    await writeFile(join(folder, `${name}.sql`), text);
    flags.push(`--${name}`, join(folder, `${name}.sql`));
  }
  const server = new SluiceProcess('server', join(folder, 'data'), await freePort(), flags);
  onTestFinished(() => server.kill('SIGKILL'));
  const connect = () => connectClient({ port: server.port, password: TEST_PASSWORD });
  await server.start();
  const before = await connect();
  await before.query(`
    SELECT submitJob('cut', 'INSERT INTO log VALUES (1); SELECT pg_sleep(600)');
    SELECT submitJob('behind', 'INSERT INTO log VALUES (fee())')`);
  await untilStatus(before, 'cut', 'running');
  await untilStatus(before, 'beat', 'succeeded');
  await server.kill('SIGKILL');

  await server.start();
  const after = await connect();
  expect(await rowsOf(after, `SELECT status, errorcode FROM getJobStatus('cut')`)).toEqual([['interrupted', '57P02']]);
  await untilStatus(after, 'behind', 'succeeded');
  expect(await rowsOf(after, 'TABLE log')).toEqual([[2]]);
  expect(await rowsOf(after, 'SELECT jobid FROM getScheduledJobs()')).toEqual([['beat']]);
  expect(server.log.match(/\w+\.sql:\d+: function absent/g)).toEqual(Array(2).fill('startup.sql:2: function absent'));
});
