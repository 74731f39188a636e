import { join } from 'node:path';
import { expect, test } from 'vitest';
import { restoreDataFolder } from '../../src/server/restore-data-folder.ts';
import { outcomeOf, QUICK_JOBS, setClock, untilRows, untilStatus } from '../jobs/support.ts';
import { catchUp, codeOf, newFolder, startNode, startReplica } from '../replication/cluster.ts';

const jobs = { ...QUICK_JOBS, workers: 1 };
const SETUP = `
  CREATE TABLE log (at timestamptz);
  SELECT scheduleJob('hourly', '', 'INSERT INTO log VALUES (now())', '@hourly');
  SELECT submitJob('long', 'SELECT pg_sleep(600)'), submitJob('behind', 'SELECT 1')`;
const HOURS = 'SELECT extract(hour FROM at)::int FROM log ORDER BY 1';

test('a stop interrupts what runs, and the queue and the schedules go on after it or after a restore', async () => {
  setClock('2021-05-01T08:30:00');
  const first = await startNode({ jobs });
  await first.client.query(SETUP);
  await untilStatus(first.client, 'long', 'running');
  await first.client.query(`SELECT backupDB('all')`);
  await first.stop();

  setClock('2021-05-01T11:02:00');
  const { client, dataDirectory, rows } = await startNode({ jobs, dataDirectory: first.dataDirectory });
  expect(await rows(`SELECT status, errorcode FROM getJobStatus('long')`)).toEqual([['interrupted', '57P01']]);
  await untilStatus(client, 'behind', 'succeeded');
  await untilRows(client, HOURS, [[11]]);

  const restoredFolder = join(await newFolder(), 'data');
  await restoreDataFolder(join(dataDirectory, 'backups', 'all'), restoredFolder);
  const restored = await startNode({ jobs, dataDirectory: restoredFolder });
  await untilRows(restored.client, 'SELECT jobid, status FROM getRecentJobs()', [['hourly', 'succeeded']]);
});

test('a replica runs its own jobs, and the schedules once it is promoted', async () => {
  setClock('2021-05-01T08:30:00');
  const primary = await startNode({ jobs });
  const replica = await startReplica(primary, { jobs });
  await primary.client.query(SETUP);
  await untilStatus(replica.client, 'long', 'running');
  for (const call of [
    `deleteScheduledJob('hourly')`,
    `cancelJob('long')`,
    `scheduleJob('a', '', 'SELECT 1', '@daily')`,
  ]) {
    expect(await codeOf(replica.client.query(`SELECT ${call}`))).toBe('25006');
  }
  await replica.client.query(
    `SELECT submitJob('reads', 'SELECT pg_is_in_recovery()'), submitJob('writes', 'DELETE FROM log')`,
  );
  expect([await outcomeOf(replica.client, 'reads'), await outcomeOf(replica.client, 'writes')]).toEqual(['t', '25006']);

  setClock('2021-05-01T09:00:00');
  await untilStatus(primary.client, 'hourly', 'succeeded');
  await catchUp(replica, primary);
  expect(await replica.rows('SELECT jobid FROM getRecentJobs()')).toHaveLength(5);
  expect(await primary.rows('SELECT jobid FROM getRecentJobs()')).toHaveLength(3);

  await replica.client.query('SELECT pg_promote()');
  await primary.stop();
  setClock('2021-05-01T10:00:00');
  await untilRows(replica.client, HOURS, [[9], [10]]);
  await untilStatus(replica.client, 'behind', 'succeeded');
  expect(await replica.rows(`SELECT status, errorcode FROM getJobStatus('long')`)).toEqual([['interrupted', '57P02']]);
});
