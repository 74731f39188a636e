import type pg from 'pg';
import { expect, test } from 'vitest';
import { MAX_QUEUED_NOTIFICATION_BYTES } from '../../src/session/notifications/limits.ts';
import { eventually } from '../support/eventually.ts';
import { WireClient } from '../support/wire-client.ts';
import { firstValue, pidOf, useServer } from './server.ts';

const server = useServer();

async function listener(channel: string, config?: pg.ClientConfig) {
  const client = await server.connect(config);
  const heard: pg.Notification[] = [];
  client.on('notification', (notification) => heard.push(notification));
  await client.query(`LISTEN ${channel}`);
  const payloads = () => heard.map(({ payload }) => payload);
  return { client, heard, payloads, until: (wanted: string[]) => eventually(() => expect(payloads()).toEqual(wanted)) };
}

test('idle listeners hear each transaction whole, in the order of the commits, with its sender', async () => {
  const [one, two] = [await listener('news'), await listener('news')];
  const [early, late] = [await server.connect(), await server.connect()];
  await late.query("BEGIN; NOTIFY news, 'c'; NOTIFY news, 'd'");
  await early.query("NOTIFY news, 'a'; NOTIFY other, 'x'; NOTIFY news, 'b'");
  await late.query('COMMIT');
  await one.until(['a', 'b', 'c', 'd']);
  await two.until(['a', 'b', 'c', 'd']);
  expect(one.heard[0]).toMatchObject({ channel: 'news', processId: await pidOf(early) });
});

test('a listener in a transaction hears nothing until it ends, and then sees the rows', async () => {
  const { client, payloads } = await listener('news');
  const sender = await server.connect();
  await client.query('BEGIN');
  await sender.query("CREATE TABLE told AS SELECT 1 AS id; NOTIFY news, 'made'");
  expect(await firstValue(client, 'SELECT pg_notification_queue_usage()')).toBeGreaterThan(0);
  expect(payloads()).toEqual([]);
  await client.query('ROLLBACK');
  expect(payloads()).toEqual(['made']);
  expect(await firstValue(client, 'SELECT id + pg_notification_queue_usage() FROM told')).toBe(1);
});

test('a channel is heard only in its catalog', async () => {
  const sender = await server.connect();
  await sender.query('CREATE CATALOG apart');
  const [inMain, inApart] = [await listener('news'), await listener('news', { database: 'apart' })];
  await sender.query("NOTIFY news, 'main'; USE CATALOG apart; NOTIFY news, 'apart'");
  await inMain.until(['main']);
  await inApart.until(['apart']);
});

test('a user who has been dropped hears no more', async () => {
  const sender = await server.connect();
  await sender.query("CREATE USER leaver PASSWORD 'secret'");
  const leaver = await listener('news', { user: 'leaver', password: 'secret' });
  await sender.query("DROP USER leaver; NOTIFY news, 'private'");
  await expect(leaver.client.query('SELECT 1')).rejects.toMatchObject({ code: '28000' });
  expect(leaver.payloads()).toEqual([]);
});

test('a listener that does not read is disconnected when its queue is full, and no sender fails', async () => {
  const stuck = await WireClient.connect(server.login());
  await stuck.query('LISTEN flood');
  const sender = await server.connect();
  const countListeners = "SELECT count(*)::int FROM pg_stat_activity WHERE query = 'LISTEN flood'";
  let sentBytes = 0;
  while ((await firstValue(sender, countListeners)) > 0) {
    expect(sentBytes).toBeLessThan(2 * MAX_QUEUED_NOTIFICATION_BYTES);
    await sender.query("SELECT count(pg_notify('flood', n || repeat('x', 7900))) FROM generate_series(1, 1000) n");
    sentBytes += 1000 * 7900;
  }
  expect(sentBytes).toBeGreaterThan(MAX_QUEUED_NOTIFICATION_BYTES);
  expect(await firstValue(sender, 'SELECT pg_notification_queue_usage()')).toBe(0);
  stuck.socket.destroy();
});
