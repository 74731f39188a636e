// Kills real servers in mid-stream, and checks the offsets and what the handlers have made of the rows.
import { join } from 'node:path';
import type pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { outputOf, SLUICE, scratchDirectory } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { freePort } from '../support/free-port.ts';
import { primaryUrl, SluiceProcess } from '../support/sluice-process.ts';

const KILLS = 3;
const WRITERS = 3;
const COMMITS_BETWEEN_KILLS = 60;

const SETUP = `
  CREATE STREAM TABLE ticks (id int8, sym int);
  CREATE STREAM TABLE echoes (origin int8, id int8);
  CREATE TABLE totals (sym int PRIMARY KEY, ticks int8, ids numeric);
  CREATE TABLE heard (origin int8);
  SELECT subscribeTable('ticks', 'totals', batchSize => 200, throttle => 0.005, handler => $$
    INSERT INTO totals SELECT sym, count(*), sum(id) FROM batch GROUP BY sym
      ON CONFLICT (sym) DO UPDATE SET ticks = totals.ticks + excluded.ticks, ids = totals.ids + excluded.ids;
    INSERT INTO echoes SELECT stream_offset, id FROM batch$$);
  SELECT subscribeTable('echoes', 'heard', handler => 'INSERT INTO heard SELECT origin FROM batch');
  SELECT subscribeTable('ticks', 'reader')`;

async function newProcess(name: string, flags: string[] = []) {
  const server = new SluiceProcess(name, join(await scratchDirectory(), 'data'), await freePort(), flags);
  onTestFinished(() => server.kill('SIGKILL'));
  return server;
}

async function rowsOf(client: pg.Client, text: string) {
  return (await client.query({ text, rowMode: 'array' })).rows;
}

/** What clients have been told, over all the lives of a server. */
class Witness {
  readonly committed: number[] = [];
  /** The id at each offset. */
  readonly received = new Map<number, number>();
  acknowledged = -1;
  private nextId = 0;

  /** Kills the server while its writers, its subscriber and its handlers are all at work. */
  async workUntilKilled(server: SluiceProcess): Promise<void> {
    const [commits, acknowledged] = [this.committed.length, this.acknowledged];
    const failures: unknown[] = [];
    const tasks = [this.read(server), ...Array.from({ length: WRITERS }, (_, writer) => this.write(server, writer))];
    const ended = Promise.all(tasks.map((task) => task.catch((error) => failures.push(error))));
    await eventually(() => {
      expect(this.committed.length).toBeGreaterThan(commits + COMMITS_BETWEEN_KILLS);
      expect(this.acknowledged).toBeGreaterThan(acknowledged);
    });
    expect(failures).toEqual([]);
    await server.kill('SIGKILL');
    await ended;
  }

  /** The first writer's rows are computed by the engine, and the others' go through the journal. */
  private async write(server: SluiceProcess, writer: number): Promise<void> {
    const client = await server.connect();
    for (;;) {
      const first = this.nextId;
      this.nextId += writer === 0 ? 100 : 1;
      const last = this.nextId - 1;
      await client.query(
        writer === 0
          ? `INSERT INTO ticks SELECT id, id % 7 FROM generate_series(${first}, ${last}) id`
          : `INSERT INTO ticks VALUES (${first}, ${first % 7})`,
      );
      this.committed.push(last);
    }
  }

  private async read(server: SluiceProcess): Promise<void> {
    const client = await server.connect();
    await client.query('DECLARE feed CURSOR WITH HOLD FOR SUBSCRIBE ticks AS reader');
    for (;;) {
      const rows = (await rowsOf(client, 'FETCH 500 feed')).map((row) => row.map(Number));
      expect(rows[0][0]).toBeGreaterThan(this.acknowledged);
      // An offset that comes again keeps its first id, which the table must still have there.
      for (const [offset, id] of rows) if (!this.received.has(offset)) this.received.set(offset, id);
      const last = rows[rows.length - 1][0];
      await client.query(`SELECT ackSubscription('ticks', 'reader', ${last})`);
      this.acknowledged = last;
    }
  }
}

/** Gives the ids in the order of their offsets. */
async function expectEachRowHandledOnce(client: pg.Client): Promise<number[]> {
  const lag = 'SELECT sum(lag)::int FROM getSubscriptions() WHERE handler IS NOT NULL';
  await eventually(async () => expect(await rowsOf(client, lag)).toEqual([[0]]));
  const ticks = await rowsOf(client, 'SELECT stream_offset::int, id::int FROM ticks ORDER BY 1');
  const offsets = ticks.map((_, offset) => offset);
  expect(ticks.map(([offset]) => offset)).toEqual(offsets);
  expect(await rowsOf(client, 'SELECT origin::int, id::int FROM echoes ORDER BY stream_offset')).toEqual(ticks);
  expect((await rowsOf(client, 'SELECT origin::int FROM heard ORDER BY 1')).flat()).toEqual(offsets);
  expect(await rowsOf(client, 'SELECT * FROM totals ORDER BY sym')).toEqual(
    await rowsOf(client, 'SELECT sym, count(*), sum(id) FROM ticks GROUP BY sym ORDER BY sym'),
  );
  return ticks.map(([, id]) => id);
}

test('kill -9 loses and repeats nothing, and a whole backup has the same offsets', async () => {
  const server = await newProcess('server');
  await server.start();
  await (await server.connect()).query(SETUP);
  const witness = new Witness();
  for (let kill = 0; kill < KILLS; kill++) {
    await witness.workUntilKilled(server);
    await server.start();
  }
  const client = await server.connect();
  const ids = await expectEachRowHandledOnce(client);
  const present = new Set(ids);
  expect(present.size).toBe(ids.length);
  expect(witness.committed.filter((id) => !present.has(id))).toEqual([]);
  expect([...witness.received]).toEqual([...ids.entries()].slice(0, witness.received.size));

  await client.query("SELECT backupDB('whole')");
  const restored = await newProcess('restored');
  const backup = join(server.dataDirectory, 'backups', 'whole');
  await outputOf([...SLUICE, 'restore', backup, '--data', restored.dataDirectory]);
  await restored.start();
  const copy = await restored.connect();
  const places = 'SELECT name, next_offset FROM getSubscriptions() ORDER BY 1';
  expect(await rowsOf(copy, places)).toEqual(await rowsOf(client, places));
  await copy.query('INSERT INTO ticks VALUES (-1, 0)');
  expect(await expectEachRowHandledOnce(copy)).toEqual([...ids, -1]);
});

test('a replica that is promoted after kill -9 of its primary handles each of its rows once', async () => {
  const primary = await newProcess('primary');
  await primary.start();
  await (await primary.connect()).query(SETUP);
  const replica = await newProcess('replica', ['--replica-of', primaryUrl(primary.port)]);
  await replica.start();
  const witness = new Witness();
  await witness.workUntilKilled(primary);

  const client = await replica.connect();
  await client.query('SELECT pg_promote()');
  await client.query('INSERT INTO ticks VALUES (-1, 0)');
  const replicated = (await expectEachRowHandledOnce(client)).slice(0, -1);
  const shared = Math.min(replicated.length, witness.received.size);
  expect(replicated.slice(0, shared)).toEqual([...witness.received.values()].slice(0, shared));
});
