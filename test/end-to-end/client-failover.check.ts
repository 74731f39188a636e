import { expect, test } from 'vitest';
import { clientOf, column, range, startTrap, taker } from '../client/support.ts';
import { catchUp, codeOf, startNode, startReplica } from '../replication/cluster.ts';
import { eventually } from '../support/eventually.ts';

test('what a promoted replica lacks is sent again or reported, and the old primary is not used again', async () => {
  const tables = ['kept', 'dropped'].map((name) => `CREATE STREAM TABLE ${name} (n int);`);
  const primary = await startNode();
  await primary.client.query(`${tables.join(' ')} SELECT sluice.open_writer('early'); SELECT sluice.claim_batch(7)`);
  const replica = await startReplica(primary);
  for (const refused of ['LISTEN a', 'NOTIFY a', "SELECT pg_notify('a', '')", "SELECT sluice.open_writer('early')"]) {
    expect(await codeOf(replica.client.query(refused))).toBe('25006');
  }
  await replica.client.query('UNLISTEN *');
  const way = await startTrap(primary);
  const client = clientOf([replica, way]);
  const heard: unknown[] = [];
  const kept = await client.writer('kept', { onRow: ({ n }, error) => heard.push(error ?? n) });
  const dropped = await client.writer('dropped', { resendBufferBytes: 0 });
  const write = async (from: number, to: number) => {
    for (const writer of [kept, dropped]) {
      for (const n of range(from, to)) await writer.write({ n });
      await writer.flush();
    }
  };
  const ofKept = taker(await client.subscribe('kept', { name: 'reader' }));
  const ofDropped = taker(await client.subscribe('dropped'));
  const cautious = taker(await client.subscribe('dropped', { waitForReplicas: true }));
  const fromReplica = await clientOf([replica]).subscribe('kept');
  await write(0, 3);
  await catchUp(replica, primary);
  await eventually(() => expect(kept.status.unreplicatedRows + dropped.status.unreplicatedRows).toBe(0));
  expect(await cautious(3)).toHaveLength(3);

  await replica.client.query('SELECT stopClusterReplication()');
  await write(3, 5);
  expect(kept.status).toMatchObject({ writtenRows: 5, unreplicatedRows: 2 });
  expect([(await ofKept(5)).length, (await ofDropped(5)).length]).toEqual([5, 5]);
  const [afterFailover, heldBack] = [ofKept(1), cautious(1)];
  expect(await client.append('dropped', [{ n: -1 }], { replicaWaitMs: 0 })).toEqual({
    rowCount: 1,
    isReplicated: false,
  });
  expect(await ofDropped(1)).toEqual([{ offset: 5, row: { n: -1 } }]);
  way.close();
  await replica.client.query('SELECT pg_promote()');
  expect(await replica.value("SELECT sluice.open_writer('early')")).toBe('7');

  await expect(dropped.close()).rejects.toMatchObject({
    code: 'XX001',
    message: expect.stringContaining('up to 2 rows'),
  });
  await kept.write({ n: 5 });
  expect(await kept.close()).toMatchObject({ writtenRows: 6, resentRows: 2, unreplicatedRows: 0 });
  expect(heard).toEqual(range(0, 6));
  expect(await column(client, 'SELECT n FROM kept ORDER BY stream_offset')).toEqual(range(0, 6));
  expect(await afterFailover).toEqual([{ offset: 5, row: { n: 5 } }]);
  expect((await taker(fromReplica)(6)).map(({ row }) => row.n)).toEqual(range(0, 6));

  await client.append('dropped', [{ n: 100 }]);
  await expect(ofDropped(1)).rejects.toMatchObject({ code: 'XX001', message: expect.stringContaining('offset 3') });
  expect(await heldBack).toEqual([{ offset: 3, row: { n: 100 } }]);

  const newWay = await startTrap(replica);
  const wary = clientOf([newWay, primary], { retryForMs: 0 });
  await wary.query('SELECT 1');
  newWay.close();
  await expect(wary.connect()).rejects.toThrow('another server has been promoted since');
});
