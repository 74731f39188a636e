import { expect, test } from 'vitest';
import { SqlError } from '../../src/errors/sql-error.ts';
import { statusOf } from '../../src/http/http-error.ts';
import { Acknowledgements } from '../../src/replication/primary/acknowledgements.ts';
import { catchUp, codeOf, startNode, startReplica } from '../replication/cluster.ts';
import { eventually } from '../support/eventually.ts';

test('a commit is acknowledged once a replica holds it, and is in doubt if the wait ends sooner', async () => {
  const primary = await startNode({ synchronousReplicas: 1 });
  const writer = await primary.connect();
  const created = writer.query('CREATE TABLE t (id int PRIMARY KEY); CREATE SEQUENCE s');
  await eventually(() => primary.rows('TABLE t'));
  await primary.rows('CREATE TEMP TABLE own (id int); INSERT INTO own VALUES (1)');
  await primary.rows('CREATE TEMP TABLE IF NOT EXISTS own (id int); DISCARD TEMP; DISCARD TEMP');
  const activity = `SELECT state, wait_event FROM pg_stat_activity WHERE pid = ${writer.processID}`;
  await eventually(async () => expect(await primary.rows(activity)).toEqual([['active', 'SyncRep']]));
  const replica = await startReplica(primary);
  await created;
  await writer.query('INSERT INTO t VALUES (1)');
  expect(await replica.rows('TABLE t')).toEqual([[1]]);
  expect(await primary.value('SELECT sync_state FROM pg_stat_replication')).toBe('quorum');

  await replica.rows('SELECT stopClusterReplication()');
  const canceled = writer.query('INSERT INTO t VALUES (2)').catch((error) => error);
  await eventually(async () => expect(await primary.rows('TABLE t')).toHaveLength(2));
  await primary.rows('SELECT pg_cancel_backend($1)', [writer.processID]);
  expect(await canceled).toMatchObject({
    code: '08007',
    message: 'the commit is in doubt: the wait was canceled while 0 of 1 synchronous replicas hold it',
  });
  for (const write of [
    "SELECT nextval('s')",
    'CREATE ROLE r; GRANT SELECT ON t TO r',
    "SELECT sluice.open_writer('w'); SELECT sluice.claim_batch(1)",
    // These find their work done, by commits that a failover would lose.
    'INSERT INTO t VALUES (2) ON CONFLICT DO NOTHING',
    'GRANT SELECT ON t TO r',
    'CREATE TABLE IF NOT EXISTS t ()',
    'DROP TABLE IF EXISTS absent',
    "SELECT sluice.open_writer('w')",
  ]) {
    await writer.query(`BEGIN; ${write}; SET LOCAL statement_timeout = 100`);
    expect([write, await codeOf(writer.query('COMMIT'))]).toEqual([write, '08007']);
  }
  expect(statusOf(new SqlError('transaction_resolution_unknown', 'the commit is in doubt'))).toBe(500);

  await replica.rows('SELECT startClusterReplication()');
  await catchUp(replica, primary);
  expect(await replica.rows('SELECT id FROM t ORDER BY 1')).toEqual([[1], [2]]);
  expect(await codeOf(primary.rows('SELECT sluice.switchover()'))).toBe('55000');
});

test('a lease that ends between the commit and its reply leaves it in doubt', async () => {
  const acknowledgements = new Acknowledgements({ wake() {} } as never, 0);
  let isValid = true;
  acknowledgements.setTenure({ isValid: () => isValid, counts: () => true });
  const acknowledge = acknowledgements.admit({} as never);
  await acknowledge(1n);
  isValid = false;
  expect(await codeOf(acknowledge(2n))).toBe('08007');
  expect(() => acknowledgements.admit({} as never)).toThrow('this server is not the primary');
});
