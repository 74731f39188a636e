import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ClusterAddress } from '../../src/engine/cluster-address.ts';
import { FREE_PORTS, outputOf, runCommand, SLUICE, scratchDirectory, startServing } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { freePort } from '../support/free-port.ts';
import { connectClient, startTestServer } from '../support/server.ts';
import { connectEngine, newEngineUrl, startGateway, TABLES_IN_SCHEMA, valuesOf } from './support.ts';

const serve = (data: string, url: string) => [...SLUICE, 'serve', '--data', data, '--engine', url];

test('a gateway that is killed leaves its commits, and the next one clears the rest', async () => {
  const url = await newEngineUrl();
  const data = await scratchDirectory();
  const first = await startServing(serve(data, url), { env: { SLUICE_ADMIN_PASSWORD: 'first' } });
  const client = await connectClient(first);
  await client.query('CREATE TABLE t AS SELECT generate_series(1, 5000) AS n');
  await client.query('CREATE TEMP TABLE scratch AS SELECT 1');
  await client.query('BEGIN; INSERT INTO t SELECT n FROM t');
  const engine = await connectEngine(url);
  const left = async () => ({
    staged: (await engine(TABLES_IN_SCHEMA)).some((name) => name.startsWith('g')),
    temporary: await engine("SELECT count(*)::int FROM stored_tables WHERE body::jsonb ? 'gateway'"),
  });
  expect(await left()).toEqual({ staged: true, temporary: [1] });
  await first.kill('SIGKILL');
  expect((await readdir(data)).sort()).toEqual(['format.json', 'scratch']);

  const env = { SLUICE_ADMIN_PASSWORD: 'second' };
  await outputOf([...SLUICE, 'reset-password', '--data', await scratchDirectory(), '--engine', url], { env });
  const { sql } = await startGateway(url, { adminPassword: 'second' });
  expect(await sql('SELECT count(*)::int FROM t')).toEqual([5000]);
  await eventually(async () => expect(await left()).toEqual({ staged: false, temporary: [0] }));
});

test('no message shows the password of the engine', async () => {
  const unreachable = `127.0.0.1:${await freePort()}/db`;
  const cases = [
    [`postgres://user:s3cret@${unreachable}`, `cannot use the engine at ${unreachable}: connect ECONNREFUSED`],
    [`postgres://user:s3cret@${unreachable}?s3cret`, '--engine is invalid: its only parameters are'],
  ];
  for (const [url, message] of cases) {
    const { code, stdout, stderr } = await runCommand(serve(await scratchDirectory(), url), { env: FREE_PORTS });
    expect([code, stderr]).toEqual([1, expect.stringContaining(message)]);
    expect(stdout + stderr).not.toContain('s3cret');
  }
});

test('a schema or a data folder that holds something else is refused', async () => {
  const url = await newEngineUrl();
  const engine = await connectEngine(url);
  await engine(`CREATE SCHEMA ${new ClusterAddress(url).schema}; CREATE TABLE log (precious text)`);
  await expect(startGateway(url)).rejects.toThrow("is not empty and is not Sluice's");

  await engine('DROP TABLE log');
  const dataDirectory = await scratchDirectory();
  await (await startGateway(url, { dataDirectory })).server.stop();
  await expect(startTestServer({ dataDirectory, cluster: undefined })).rejects.toThrow('whose data is in a cluster');
  await engine('UPDATE sluice_format SET version = 2');
  await expect(startGateway(url)).rejects.toThrow('has the newer format 2');

  const embedded = await scratchDirectory();
  await (await startTestServer({ dataDirectory: embedded, cluster: undefined })).stop();
  await expect(startGateway(url, { dataDirectory: embedded })).rejects.toThrow("holds an embedded engine's data");
});

test.for(['SIGKILL', 'SIGSTOP'] as const)(
  'a gateway that gets %s in a transaction holds nobody up for long',
  async (signal) => {
    const url = await newEngineUrl();
    const { sql } = await startGateway(url, { adminPassword: 'first', jobs: { workers: 0 } });
    const other = await startServing(serve(await scratchDirectory(), url), { env: { SLUICE_ADMIN_PASSWORD: 'first' } });
    const [client, engine] = [await connectClient(other), await connectEngine(url)];
    client.on('error', () => {});
    await client.query('CREATE TABLE t AS SELECT 1 AS n');
    await client.query("SELECT submitJob('long', 'SELECT pg_sleep(600)')");
    const jobStatus = () => sql("SELECT status FROM getJobStatus('long')");
    await eventually(async () => expect(await jobStatus()).toEqual(['running']));
    await client.query('BEGIN; SELECT pg_advisory_lock(1); UPDATE t SET n = 100');
    expect(await sql('SELECT pg_try_advisory_lock(1)')).toEqual([false]);
    await client.query('UPDATE t SET n = n + 100; CREATE TABLE lost (n int)');

    void other.kill(signal);
    onTestFinished(() => void other.kill('SIGCONT'));
    // The test would otherwise wait out the silence that is allowed.
    await eventually(async () => {
      if (signal === 'SIGSTOP') await engine("UPDATE presence SET seen_at = '-infinity' WHERE gateway = 2");
      expect(await engine('SELECT gateway FROM presence')).toEqual([1]);
    });
    expect(await sql('SELECT pg_advisory_lock(1); UPDATE t SET n = n + 1 RETURNING n')).toEqual([2]);
    await eventually(async () => expect(await jobStatus()).toEqual(['interrupted']));

    const committed = client.query('COMMIT');
    const [{ code, stdout, stderr }] = await Promise.all([other.kill('SIGCONT'), expect(committed).rejects.toThrow()]);
    if (signal === 'SIGSTOP') expect([code, stdout + stderr]).toEqual([1, expect.stringContaining('took it for dead')]);
    expect(await sql("SELECT n FROM t WHERE to_regclass('lost') IS NULL")).toEqual([2]);
  },
);

test('replication is refused at either end', async () => {
  const url = await newEngineUrl();
  const replicaOf = {
    host: '127.0.0.1',
    port: await freePort(),
    user: 'admin',
    password: 'p',
    sslMode: 'disable',
  } as const;
  await expect(startGateway(url, { replicaOf })).rejects.toThrow('cannot go with --engine');
  const { server } = await startGateway(url);
  await expect(connectClient(server, { replication: 'sluice' })).rejects.toMatchObject({ code: '0A000' });
});

const SHOP = `
  CREATE USER clerk PASSWORD 'p';
  CREATE TYPE mood AS ENUM ('sad', 'glad');
  CREATE TYPE pair AS (m mood, n numeric[]);
  CREATE TABLE sale (id serial PRIMARY KEY, m mood, p pair, took interval, price numeric(8,2), at NANOTIMESTAMP, raw bytea, x float8);
  INSERT INTO sale (m, p, took, price, at, raw, x)
    SELECT 'glad', ROW('sad', ARRAY[1.50, NULL])::pair, n * interval '-1 day 1 us', n / 8.0, '2024-01-02 03:04:05.123456789', '\\x00ff', '-0'
    FROM generate_series(1, 3000) AS n;
  INSERT INTO sale DEFAULT VALUES;
  GRANT SELECT ON sale TO clerk;
  CREATE DATABASE main.stock PARTITIONED BY VALUE(DATE), HASH([SYMBOL, 2]);
  CREATE TABLE stock.quote (sym SYMBOL, day date, price float8) PARTITIONED BY day, sym;
  CREATE TABLE stock.company (sym SYMBOL);
  INSERT INTO stock.quote SELECT 'S' || n % 7, date '2024-01-01' + n % 3, n FROM generate_series(1, 3000) AS n;
  INSERT INTO stock.company VALUES ('S1')`;

const CONTENTS = `SELECT sale::text FROM sale UNION ALL SELECT quote::text FROM stock.quote UNION ALL SELECT sym FROM stock.company
  UNION ALL SELECT path || row_count FROM sluice.partitions ORDER BY 1`;

test("an embedded server's backup restores into a cluster, and that one's into an embedded server", async () => {
  const backupDirectory = await scratchDirectory();
  const openEmbedded = async (dataDirectory?: string) => {
    const server = await startTestServer({ dataDirectory, backupDirectory, cluster: undefined });
    const client = await connectClient(server);
    onTestFinished(() => client.end().finally(server.stop));
    return (text: string) => valuesOf(client, text);
  };
  const embedded = await openEmbedded();
  await embedded(SHOP);
  await embedded("backupDB('old')");
  const contents = await embedded(CONTENTS);

  const url = await newEngineUrl();
  const restore = async (folder: string, data: string, ...more: string[]) =>
    outputOf([...SLUICE, 'restore', join(backupDirectory, folder), '--data', data, ...more]);
  await restore('old', await scratchDirectory(), '--engine', url);
  const { sql, connect } = await startGateway(url, { backupDirectory });
  expect(await sql(CONTENTS)).toEqual(contents);
  const clerk = await connect({ user: 'clerk', password: 'p' });
  expect(await clerk('SELECT count(*)::int FROM sale')).toEqual([3001]);
  await expect(clerk('SELECT * FROM stock.quote')).rejects.toMatchObject({ code: '42501' });
  expect(await sql('INSERT INTO sale DEFAULT VALUES RETURNING id')).toEqual([3002]);

  await sql("backupDB('new')");
  await sql("ALTER TYPE mood RENAME VALUE 'sad' TO 'blue'; UPDATE stock.quote SET price = '-0' WHERE price = 7");
  await sql("backupDB('new')");
  const data = await scratchDirectory();
  await restore('new', data);
  expect(await (await openEmbedded(data))(CONTENTS)).toEqual(await sql(CONTENTS));
});
