// The client library while servers and clients are killed in mid-stream, and replicas are promoted.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import type { SluiceClient } from '../../src/client/index.ts';
import { clientOf, column, range, startTrap, taker } from '../client/support.ts';
import { catchUp, startNode, startReplica } from '../replication/cluster.ts';
import { scratchDirectory } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { freePort } from '../support/free-port.ts';
import { primaryUrl, SluiceProcess } from '../support/sluice-process.ts';

const KEYS = 31;

async function startProcess(flags: string[] = []) {
  const server = new SluiceProcess('Sluice', await scratchDirectory(), await freePort(), flags);
  onTestFinished(() => server.kill('SIGKILL'));
  await server.start();
  return server;
}

/** Writes and reads without a pause until it is told to finish, and then checks that each row came once and in order. */
async function startTraffic(client: SluiceClient, subscribing = {}) {
  await client.query('CREATE STREAM TABLE ticks (key int, n int)');
  const acknowledged: number[] = [];
  const received: number[] = [];
  const subscription = await client.subscribe<{ n: number }>('ticks', { name: 'reader', ...subscribing });
  const reading = subscription.handle(({ row }) => received.push(row.n));
  const onRow = ({ n }: { n: number }, error: unknown) => error ?? acknowledged.push(n);
  const writer = await client.writer('ticks', {
    connections: 3,
    key: 'key',
    batchRows: 50,
    maxPendingRows: 300,
    onRow,
  });
  let count = 0;
  let isFinishing = false;
  const writing = (async () => {
    for (; !isFinishing; count++) await writer.write({ key: count % KEYS, n: count });
  })();
  const moreOf = (list: number[]) => {
    const wanted = list.length + 1000;
    return Promise.race([writing, reading, eventually(() => expect(list.length).toBeGreaterThan(wanted))]);
  };
  return {
    moreWritten: () => moreOf(acknowledged),
    moreRead: () => moreOf(received),
    async finish() {
      isFinishing = true;
      await writing;
      const status = await writer.close();
      const stored = await column(client, 'SELECT n FROM ticks ORDER BY stream_offset');
      await Promise.race([reading, eventually(() => expect(received.length).toBeGreaterThanOrEqual(stored.length))]);
      await subscription.close();
      expect(received).toEqual(stored);
      for (const list of [acknowledged, received]) {
        const byKey = (numbers: number[]) => numbers.toSorted((left, right) => (left % KEYS) - (right % KEYS));
        expect(byKey(list)).toEqual(byKey(range(0, count)));
      }
      expect(await column(client, 'SELECT next_offset::int FROM getSubscriptions()')).toEqual([count]);
      return status;
    },
  };
}

test('nothing is lost or repeated when the server is killed', async () => {
  const server = await startProcess();
  const traffic = await startTraffic(clientOf([server]));
  for (const _ of range(0, 3)) {
    await traffic.moreRead();
    await server.kill('SIGKILL');
    await server.start();
    // The reader could be working off what came before the kill, while some of the writer's connections are still away.
    await traffic.moreWritten();
  }
  await traffic.moreRead();
  for (const { reconnects } of (await traffic.finish()).connections) expect(reconnects).toBeGreaterThanOrEqual(3);
});

test('nothing is lost or repeated when the primary is killed and a replica that lags is promoted', async () => {
  const primary = await startProcess();
  const replica = await startProcess(['--replica-of', primaryUrl(primary.port)]);
  const operator = await replica.connect();
  const traffic = await startTraffic(clientOf([replica, primary]), { waitForReplicas: true });
  await traffic.moreRead();
  await operator.query('SELECT stopClusterReplication()');
  await traffic.moreWritten();
  await primary.kill('SIGKILL');
  await operator.query('SELECT pg_promote()');
  await traffic.moreRead();
  const { resentRows, unreplicatedRows } = await traffic.finish();
  expect(resentRows).toBeGreaterThan(0);
  expect(unreplicatedRows).toBe(0);
});

test('a producer and a consumer that are killed go on from what was acknowledged', async () => {
  const count = 20_000;
  const server = await startProcess();
  const client = clientOf([server]);
  await client.query('CREATE STREAM TABLE numbers (n int)');
  const run = async (role: string, killAt = Number.POSITIVE_INFINITY) => {
    const program = join(import.meta.dirname, 'client-process.js');
    // However late the kill comes, it finds the process there, and leaves work for the next.
    const work = Number.isFinite(killAt) ? [String(killAt + 3000), 'stays'] : [String(count), 'closes'];
    const child = spawn(process.execPath, [program, role, primaryUrl(server.port), ...work], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    onTestFinished(() => void child.kill('SIGKILL'));
    const ended = once(child, 'close');
    const got: number[] = [];
    let acknowledged = -1;
    for await (const line of createInterface({ input: child.stdout })) {
      if (line.startsWith('got ')) got.push(Number(line.slice(4)));
      else acknowledged = Number(line);
      if (acknowledged >= killAt) child.kill('SIGKILL');
    }
    expect(await ended).toEqual(Number.isFinite(killAt) ? [null, 'SIGKILL'] : [0, null]);
    return { got, acknowledged };
  };
  const stored = () => column(client, 'SELECT n FROM numbers ORDER BY stream_offset');

  for (const killAt of [1000, 5000]) {
    const { acknowledged } = await run('produce', killAt);
    expect((await stored()).slice(0, acknowledged + 1)).toEqual(range(0, acknowledged + 1));
  }
  await run('produce');
  expect(await stored()).toEqual(range(0, count));

  const [killed, successor] = [await run('consume', 1000), await run('consume')];
  const [resumedAt] = successor.got;
  expect(killed.got).toEqual(range(0, killed.got.length));
  expect(resumedAt).toBeGreaterThan(killed.acknowledged);
  expect(resumedAt).toBeLessThanOrEqual(killed.got.length);
  expect(successor.got).toEqual(range(resumedAt, count));
});

test('a subscription moves to a backup host, and leaves that when its primary has been replaced', async () => {
  const primary = await startNode();
  await primary.client.query('CREATE STREAM TABLE moved (n int)');
  const [orphan, heir] = [await startReplica(primary), await startReplica(primary)];
  const way = await startTrap(primary);
  const subscription = await clientOf([way, orphan, heir], { silenceTimeoutMs: 500 }).subscribe('moved');
  const take = taker(subscription);
  await primary.client.query('INSERT INTO moved VALUES (0)');
  expect(await take(1)).toEqual([{ offset: 0, row: { n: 0 } }]);
  way.close();
  await primary.client.query('ALTER TABLE moved ADD more int');
  await primary.client.query('INSERT INTO moved VALUES (1)');
  await Promise.all([catchUp(orphan, primary), catchUp(heir, primary)]);
  expect(await take(1)).toEqual([{ offset: 1, row: { n: 1 } }]);
  await heir.client.query('SELECT pg_promote()');
  await heir.client.query('INSERT INTO moved VALUES (2)');
  expect(await take(1)).toEqual([{ offset: 2, row: { n: 2 } }]);
  expect(subscription.status.host).toBe(`127.0.0.1:${heir.port}`);
});
