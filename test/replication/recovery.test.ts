import { cp } from 'node:fs/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { StoredHistory } from '../../src/engine/duckdb/history/stored-history.ts';
import { Store } from '../../src/engine/duckdb/store/store.ts';
import { SqlError } from '../../src/errors/sql-error.ts';
import { resetAdminPassword } from '../../src/server/admin-password.ts';
import { eventually } from '../support/eventually.ts';
import {
  addressOf,
  catchUp,
  codeOf,
  launch,
  mismatches,
  newFolder,
  operationsOf,
  startNode,
  startPair,
  startReplica,
} from './cluster.ts';

const ITEMS = 'CREATE TABLE item (id serial, n int); INSERT INTO item (n) SELECT generate_series(1, 100)';

test('a replica that was away goes on from its place, also across a restart of the primary', async () => {
  const { primary, replica } = await startPair(ITEMS);
  await replica.stop();
  await primary.rows('DELETE FROM item WHERE n > 10');
  await primary.stop();
  const alone = await startReplica(primary, { dataDirectory: replica.dataDirectory });
  expect(await alone.value('SELECT count(*) FROM item')).toBe('100');
  expect(await alone.status()).toMatchObject({ state: 'ENABLED', is_connected: false });

  const restarted = await startNode({ dataDirectory: primary.dataDirectory, port: primary.port });
  await catchUp(alone, restarted);
  expect(await alone.value('SELECT count(*) FROM item')).toBe('10');
  expect(await operationsOf(alone)).toEqual(['WRITE']);
});

test('a replica that is left behind the cap serves its old data, and then copies afresh', async () => {
  const primary = await startNode({ replicationLimits: { maxLogBytes: 10_000 } });
  await primary.rows(`${ITEMS}; CREATE TABLE doomed (); CREATE TABLE big AS SELECT generate_series(1, 5000) AS n`);
  const replica = await startReplica(primary);
  await replica.rows('SELECT stopClusterReplication(); CREATE TEMP TABLE mine AS SELECT 1');
  await primary.rows('DELETE FROM big; DROP TABLE doomed; UPDATE item SET n = 0');
  // A task is finished once no known replica needs it.
  await eventually(async () =>
    expect(await primary.value('SELECT state FROM getMasterReplicationStatus(1)')).toBe('FINISHED'),
  );

  await replica.stop();
  const returned = await startReplica(primary, { dataDirectory: replica.dataDirectory });
  await returned.rows('CREATE TEMP TABLE mine AS SELECT 1');
  const reader = await returned.connect();
  await reader.query('BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1');
  expect(await returned.status()).toMatchObject({ state: 'DISABLED' });
  expect(await returned.value('SELECT count(*) FROM big')).toBe('5000');
  await returned.rows('SELECT startClusterReplication()');
  await catchUp(returned, primary);
  expect(await operationsOf(returned)).toEqual(['COPY']);
  expect(await returned.rows(`SELECT count(*), (TABLE mine), to_regclass('doomed') FROM big`)).toEqual([
    ['0', 1, null],
  ]);
  expect(await mismatches(returned)).toEqual([]);
  expect(await codeOf(reader.query('TABLE item'))).toBe('40001');
});

test('a task that keeps failing stops replication, and skipping it marks its table until that is copied again', async () => {
  const { primary, replica } = await startPair(`${ITEMS}; CREATE TABLE other (n int)`);
  await replica.rows('SELECT stopClusterReplication()');
  await primary.rows('INSERT INTO other VALUES (1)');
  await primary.rows('UPDATE item SET n = 0 WHERE id = 1');
  const failing = BigInt(await primary.value('SELECT taskid FROM getMasterReplicationStatus(1)'));
  await primary.rows('INSERT INTO other VALUES (2)');
  const replay = Store.prototype.replay;
  const disk = vi.spyOn(Store.prototype, 'replay').mockImplementation(async function (stretch, received) {
    if (received.size > 0 && stretch.commits.some(({ position }) => position === failing)) throw new Error('bad block');
    return replay.call(this, stretch, received);
  });
  onTestFinished(() => disk.mockRestore());

  await replica.rows('SELECT startClusterReplication()');
  await eventually(async () => expect((await replica.status()).state).toBe('STOPPED'));
  expect(await replica.objects('SELECT taskid, state, failures, details FROM getSlaveReplicationStatus(1)')).toEqual([
    { taskid: String(failing), state: 'FAILED', failures: 30, details: expect.stringContaining('bad block') },
  ]);
  expect(await replica.rows('TABLE other')).toEqual([[1]]);
  expect(await codeOf(replica.rows(`SELECT skipClusterReplicationTask(${failing + 2n})`))).toBe('55000');

  await replica.rows(`SELECT skipClusterReplicationTask(${failing}); SELECT startClusterReplication()`);
  await catchUp(replica, primary);
  const diverged = 'SELECT diverged_tables FROM getDatabaseClusterReplicationStatus()';
  expect([await replica.value(diverged), await mismatches(replica)]).toEqual([['item'], ['main.public.item']]);
  expect(await replica.rows(`SELECT user_name, detail FROM sluice.audit_log WHERE action = 'skip'`)).toEqual([
    ['admin', `task ${failing}; diverged: main.public.item`],
  ]);
  await replica.rows(`SELECT sluice.recopy_table('item')`);
  await catchUp(replica, primary);
  expect([await replica.value(diverged), await mismatches(replica)]).toEqual([[], []]);
});

test('a task that still waits can be skipped, and that outlasts a restart', async () => {
  const { primary, replica: paused } = await startPair('CREATE TABLE item (n int); CREATE TABLE other (n int)');
  await paused.rows('SELECT stopClusterReplication()');
  for (const rows of ['item VALUES (1)', 'item VALUES (2), (3)', 'other VALUES (4)']) {
    await primary.rows(`INSERT INTO ${rows}`);
  }
  const tasks = 'SELECT taskid FROM getMasterReplicationStatus("limit" => 4)';
  const [applied, , unwanted] = (await primary.rows(tasks)).flat().map(BigInt);
  for (const id of [applied, unwanted - 1n, unwanted + 2n]) {
    expect(await codeOf(paused.rows('SELECT skipClusterReplicationTask($1)', [id]))).toBe('55000');
  }
  await paused.rows('SELECT skipClusterReplicationTask($1)', [unwanted]);
  await paused.stop();

  const replica = await startReplica(primary, { dataDirectory: paused.dataDirectory });
  await replica.rows('SELECT startClusterReplication()');
  await catchUp(replica, primary);
  expect(await replica.rows('SELECT * FROM item, other')).toEqual([[1, 4]]);
  // A task's rows show before it counts as finished.
  await eventually(async () =>
    expect(await replica.rows('SELECT tablename, state, details FROM getSlaveReplicationStatus()')).toEqual([
      ['item', 'FINISHED', null],
      ['item', 'FINISHED', 'skipped'],
      ['other', 'FINISHED', null],
    ]),
  );
  expect(await replica.value('SELECT diverged_tables FROM getDatabaseClusterReplicationStatus()')).toEqual(['item']);
});

test('rows that the primary cannot read are a failure of their task, which the primary hears of', async () => {
  const { primary, replica } = await startPair('CREATE TABLE item (n int)');
  const disk = vi.spyOn(StoredHistory.prototype, 'readRows').mockImplementation(() => {
    throw new SqlError('io_error', 'bad block');
  });
  onTestFinished(() => disk.mockRestore());
  await primary.rows('INSERT INTO item VALUES (1)');
  await eventually(async () =>
    expect(await primary.rows('SELECT state, details FROM getRecentSlaveReplicationInfo()')).toEqual([
      ['STOPPED', expect.stringContaining('failed 30 times: the primary could not send it: bad block')],
    ]),
  );
  disk.mockRestore();
  await replica.rows('SELECT startClusterReplication()');
  await catchUp(replica, primary);
  expect(await replica.rows('TABLE item')).toEqual([[1]]);
});

test('a retired replica shows as an idle slot, and dropping that frees the log', async () => {
  const { primary, replica } = await startPair(ITEMS);
  const slots = 'SELECT slot_name, active FROM pg_replication_slots';
  const node = await replica.value('SELECT nodeid FROM getRecentSlaveReplicationInfo()');
  const drop = () => codeOf(primary.rows('SELECT pg_drop_replication_slot($1)', [node]));
  expect([await primary.rows(slots), await drop()]).toEqual([[[node, true]], '55006']);
  await replica.stop();
  await primary.rows('DELETE FROM item');
  await eventually(async () => expect(await primary.rows(slots)).toEqual([[node, false]]));
  expect(await primary.value('SELECT details FROM getRecentSlaveReplicationInfo()')).toBe('it is not connected');

  const isFreed = () => primary.value('SELECT istruncated FROM getMasterReplicationStatus(1)');
  expect([await isFreed(), await drop(), await isFreed(), await drop()]).toEqual([false, 'no error', true, '42704']);
});

test('a former primary is not made a replica while it has the only rows of an excluded schema', async () => {
  const { primary, replica } = await startPair(`CREATE SCHEMA private; CREATE TABLE private.empty ();
    CREATE TABLE private.only AS SELECT 1 AS n; SELECT setDatabaseForClusterReplication('private', false)`);
  await primary.stop();
  await replica.rows('SELECT pg_promote()');
  const { dataDirectory } = primary;
  await expect(launch({ dataDirectory, replicaOf: addressOf(replica) })).rejects.toThrow(
    /would drop: main.private."?only"?; start it alone/,
  );
  expect(await (await startNode({ dataDirectory })).rows('TABLE private.only')).toEqual([[1]]);
});

test('a promoted replica takes writes, and serves a replica that was behind it from its own log', async () => {
  const { primary, replica } = await startPair(ITEMS);
  const behind = await startReplica(primary);
  await behind.stop();
  const reader = await replica.connect();
  await reader.query('BEGIN ISOLATION LEVEL REPEATABLE READ; TABLE item');
  await primary.rows('DELETE FROM item WHERE n > 1');
  await catchUp(replica, primary);
  await primary.stop();
  await replica.rows('CREATE TEMP TABLE mine AS SELECT 1');

  expect(await replica.value('SELECT pg_promote()')).toBe(true);
  expect(await replica.status()).toMatchObject({ role: 'primary', epoch: 2 });
  expect(await replica.rows('INSERT INTO item (n) TABLE mine RETURNING id, pg_is_in_recovery()')).toEqual([
    [101, false],
  ]);
  expect(await codeOf(reader.query('UPDATE item SET n = 0 WHERE id = 2'))).toBe('40001');
  expect(await codeOf(replica.rows('SELECT pg_promote()'))).toBe('55000');
  for (const { dataDirectory } of [behind, primary]) {
    const follower = await startReplica(replica, { dataDirectory });
    await catchUp(follower, replica);
    expect(await follower.rows('SELECT id FROM item ORDER BY id')).toEqual([[1], [101]]);
    expect(await operationsOf(follower)).not.toContain('COPY');
    expect(await follower.status()).toMatchObject({ role: 'replica', epoch: 2 });
  }
});

test('another history and another cluster are refused, and their data is left alone', async () => {
  const { primary, replica } = await startPair(ITEMS);
  await replica.rows('SELECT pg_promote()');
  await primary.rows('DELETE FROM item');
  await primary.stop();
  const { dataDirectory } = primary;
  await expect(launch({ dataDirectory, replicaOf: addressOf(replica) })).rejects.toThrow(
    /the replica has commits that the primary does not have.* epoch 1, and the primary is in epoch 2.*empty data folder/,
  );
  const stranger = await startNode();
  await expect(launch({ dataDirectory, replicaOf: addressOf(stranger) })).rejects.toThrow(/belongs to cluster/);
  expect(await (await startNode({ dataDirectory })).value('SELECT count(*) FROM item')).toBe('0');
});

test('a primary whose files were put back to an older state is not followed, though it has written on', async () => {
  const first = await startNode();
  await first.rows(ITEMS);
  await first.stop();
  const older = await newFolder();
  await cp(first.dataDirectory, older, { recursive: true });
  const primary = await startNode({ dataDirectory: first.dataDirectory });
  await primary.rows('DELETE FROM item');
  const replica = await startReplica(primary);
  await primary.stop();

  const rewound = await startNode({ dataDirectory: older, port: primary.port });
  await rewound.rows('UPDATE item SET n = 0');
  await eventually(async () => expect((await replica.status()).state).toBe('STOPPED'));
  expect((await replica.status()).details).toMatch(/has commits that the primary does not have/);
  expect(await replica.value('SELECT count(*) FROM item')).toBe('0');

  await replica.stop();
  await expect(launch({ dataDirectory: replica.dataDirectory })).rejects.toThrow(/start it with --replica-of/);
  await expect(resetAdminPassword(replica.dataDirectory, { password: 'x', announce: async () => {} })).rejects.toThrow(
    /on the primary/,
  );
});
