import { expect, test } from 'vitest';
import { catchUp, codeOf, mismatches, startNode, startReplica } from '../replication/cluster.ts';
import { eventually } from '../support/eventually.ts';
import { copyFrom } from './support.ts';

test('a replica has the same offsets, serves subscribers, and takes over handlers when it is promoted', async () => {
  const primary = await startNode();
  await primary.client.query(`CREATE STREAM TABLE ticks (n int); CREATE STREAM TABLE doubled (n int);
    SELECT subscribeTable('ticks', 'doubler', handler => 'INSERT INTO doubled SELECT 2 * n FROM batch');
    SELECT subscribeTable('ticks', 'reader');
    INSERT INTO ticks VALUES (1), (2)`);
  await primary.client.query("SELECT ackSubscription('ticks', 'reader', 0)");
  const replica = await startReplica(primary);
  const [named, ahead, doubled] = [
    await copyFrom(replica, 'SUBSCRIBE ticks AS reader'),
    await copyFrom(replica, 'SUBSCRIBE ticks FROM 3'),
    await copyFrom(replica, 'SUBSCRIBE doubled FROM 0'),
  ];
  await primary.client.query('INSERT INTO ticks VALUES (3), (4)');
  await primary.client.query("SELECT subscribeTable('ticks', 'newer', 1); SELECT ackSubscription('ticks', 'newer', 2)");
  await primary.client.query(
    'ALTER TABLE ticks ADD note text DEFAULT 0; CREATE STREAM TABLE later WITH (retention_rows = 1) AS SELECT generate_series(1, 2) AS n',
  );
  expect(await named.lines(3)).toEqual(['1\t2', '2\t3', '3\t4']);
  expect(await ahead.lines(1)).toEqual(['3\t4']);
  expect(await doubled.lines(4)).toEqual(['0\t2', '1\t4', '2\t6', '3\t8']);
  await eventually(async () => expect(await replica.rows('SELECT stream_offset, n FROM later')).toEqual([['1', 2]]));
  await catchUp(replica, primary);
  expect(await mismatches(replica)).toEqual([]);
  expect(await codeOf(replica.rows('SUBSCRIBE later FROM 0'))).toBe('72000');
  expect(await replica.value("SELECT next_offset FROM getSubscriptions() WHERE name = 'newer'")).toBe('3');
  expect(await replica.value("SELECT state FROM getSubscriptions() WHERE name = 'doubler'")).toBe('standby');
  expect(await codeOf(replica.rows("SELECT ackSubscription('ticks', 'reader', 1)"))).toBe('25006');
  expect(await codeOf(replica.rows('SUBSCRIBE ticks AS new_name'))).toBe('25006');

  const onPrimary = await copyFrom(primary, 'SUBSCRIBE ticks');
  await primary.stop();
  expect(await onPrimary.ending()).toContain('57P01');
  const tooFar = await copyFrom(replica, 'SUBSCRIBE ticks FROM 5');
  await replica.client.query('SELECT pg_promote()');
  expect(await tooFar.ending()).toContain('22003');
  await replica.client.query('INSERT INTO ticks VALUES (5)');
  expect(await named.lines(1)).toEqual(['4\t5']);
  expect(await doubled.lines(1)).toEqual(['4\t10']);
});
