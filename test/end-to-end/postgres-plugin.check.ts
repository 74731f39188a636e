// The plugin in the real command, whose environment is full of an identity that it must not lend.

import { chmod, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { codeOf } from '../replication/cluster.ts';
import { makeCertificate } from '../support/certificate.ts';
import { SLUICE, scratchDirectory, startServing } from '../support/command.ts';
import { blocksOf } from '../support/doc-examples.ts';
import { eventually } from '../support/eventually.ts';
import { startPostgres } from '../support/postgres.ts';
import { connectClient } from '../support/server.ts';

const PASSWORD = 'remote-Pa55';
const TYPED = `
  CREATE TYPE side AS ENUM ('buy'); CREATE DOMAIN price AS numeric(8,2);
  CREATE TABLE typed (a int2, b int8, c float4, d float8, e numeric, f numeric(50,3), g varchar(5), h char(3), i bytea,
    j date, k timestamp(3), l timestamptz, m timetz, n interval, o jsonb, p json, q uuid, r inet, s bit(3), t int4[],
    u side, v price, w int4range, x side[], y bool);
  INSERT INTO typed VALUES (-1, 9223372036854775807, 0.1, 0.1::float8 + 0.2, 1.50, 1e40, 'é😀', 'a', '\\x00ff',
    '0044-03-15 BC', 'infinity', '2025-02-01 09:30:00.123456+05', '09:30+02', '-1 mon 2 days -00:00:00.5',
    '{"a": 12345678901234567890}', '{ "b":1 }', gen_random_uuid(), '::1/64', '101', '[0:1][1:1]={{1},{NULL}}',
    'buy', 1.5, '[1,2)', '{buy}', true);
  INSERT INTO typed DEFAULT VALUES;
  CREATE TABLE trade AS SELECT id, 1.5::numeric(8,2) AS price FROM generate_series(1, 4) id;
  ALTER DATABASE postgres SET DateStyle = 'SQL, DMY'; ALTER DATABASE postgres SET extra_float_digits = -3;
  ALTER DATABASE postgres SET IntervalStyle = sql_standard`;

test('postgres.query moves data in exactly, cancels, and keeps identities and passwords apart', async () => {
  const { port, stop } = await startPostgres({ password: PASSWORD });
  onTestFinished(stop);
  const remote = new pg.Client({ host: '127.0.0.1', port, user: 'postgres', password: PASSWORD });
  await remote.connect();
  remote.on('error', () => {});
  await remote.query(TYPED);

  const home = await scratchDirectory();
  await writeFile(join(home, '.pgpass'), `*:*:*:*:${PASSWORD}\n`);
  await chmod(join(home, '.pgpass'), 0o600);
  const identity = { HOME: home, PGPASSWORD: PASSWORD, PGUSER: 'postgres', PGOPTIONS: '-c lent.option=1' };
  const env = { ...identity, SLUICE_DATA: join(home, 'data'), SLUICE_ADMIN_PASSWORD: 'pw' };
  const { cert, key } = await makeCertificate();
  await Promise.all([writeFile(join(home, 'cert'), cert), writeFile(join(home, 'key'), key)]);
  const flags = ['--preload-modules', 'postgres', '--tls-cert', join(home, 'cert'), '--tls-key', join(home, 'key')];
  const server = await startServing([...SLUICE, 'serve', ...flags], { env });
  const [client, watcher] = await Promise.all([1, 2].map(() => connectClient({ port: server.port, password: 'pw' })));
  const url = `postgres://postgres:${PASSWORD}@127.0.0.1:${port}/postgres`;
  const from = (query: string, connection = url) => `SELECT * FROM postgres.query('${connection}', $q$${query}$q$)`;
  const textOf = async (on: pg.Client, text: string) =>
    (await on.query({ text, rowMode: 'array', types: { getTypeParser: () => String } })).rows;

  await client.query(`CREATE TABLE typed AS ${from('TABLE typed')}`);
  const all = 'SELECT * FROM typed ORDER BY a';
  expect(await textOf(client, all)).toEqual(await textOf(remote, all));
  const types = `SELECT format_type(atttypid, atttypmod) FROM pg_attribute
    WHERE attrelid = 'typed'::regclass AND attnum > 0 ORDER BY attnum`;
  expect((await textOf(client, types)).flat()).toEqual(
    (await textOf(remote, types)).flat().toSpliced(20, 4, 'text', 'numeric(8,2)', 'text', 'text[]'),
  );
  const many = from('SELECT i, md5(i::text) FROM generate_series(1, 150000) i');
  expect(await textOf(client, `SELECT sum(i), count(DISTINCT md5) FROM (${many}) t`)).toEqual([
    ['11250075000', '150000'],
  ]);
  expect(
    (await client.query('SELECT * FROM postgres.query($1, $2)', [url, 'SELECT 1 AS a WHERE false'])).fields,
  ).toMatchObject([{ name: 'a' }]);

  await client.query("CREATE USER mover PASSWORD 'secret'");
  for (const example of blocksOf('docs/postgres-plugin.md', 'pgsql'))
    await client.query(example.replaceAll('postgres://reader:secret@db.example:5432/shop', url));
  expect(await textOf(client, 'SELECT count(*) FROM trade')).toEqual([['4']]);
  const mover = await connectClient({ port: server.port, password: 'secret' }, { user: 'mover' });
  expect(await codeOf(mover.query(from('SELECT 1')))).toBe('42501');
  expect((await mover.query('SELECT * FROM latest_trades()')).rowCount).toBe(4);

  const itself = `host=127.0.0.1 port=${server.port} user=admin password=pw dbname=main`;
  expect(await textOf(client, from(all, `${itself} sslmode=require`))).toEqual(await textOf(client, all));

  const failures = {
    [from('SELECT 1', `${itself} sslmode=verify-full`)]: '08001',
    [`INSERT INTO trade ${from('SELECT 1 / (9000 - i), 1 FROM generate_series(1, 9000) i')}`]: '22012',
    [`${from('DELETE FROM trade RETURNING id')}`]: '25006',
    [`${from('COMMIT; DELETE FROM trade')} t(id int)`]: '42601',
    [`${from('SELECT 1, 2 WHERE false')} t(id int)`]: '42804',
    [`${from('COPY trade TO STDOUT')} t(id int)`]: '42804',
    [from('SELECT pg_terminate_backend(pg_backend_pid())')]: '08006',
    [from("SELECT current_setting('lent.option')")]: '42704',
    [from('SELECT 1', `host=127.0.0.1 port=${port} user=postgres`)]: '08001',
    [from('SELECT 1', `host=127.0.0.1 port=${port}`)]: '22023',
    [from('SELECT 1', `${url}?sslmode=require`)]: '08001',
    [from('SELECT 1', `${url}?user=${PASSWORD}`)]: '08001',
  };
  for (const [text, code] of Object.entries(failures)) {
    const error = await client.query(text).catch((thrown) => thrown);
    expect({ text, code: error.code }).toEqual({ text, code });
    expect(JSON.stringify([error.message, error])).not.toContain(PASSWORD);
  }
  expect(await textOf(client, 'SELECT count(*) FROM trade')).toEqual([['4']]);

  const sleeping = codeOf(client.query(from('SELECT 1 FROM pg_sleep(600)')));
  const remoteWaits = async () =>
    textOf(remote, "SELECT wait_event FROM pg_stat_activity WHERE application_name = 'sluice'");
  await eventually(async () => expect(await remoteWaits()).toEqual([['PgSleep']]));
  const activity = await textOf(
    watcher,
    "SELECT query, pg_cancel_backend(pid) FROM pg_stat_activity WHERE query LIKE '%600%' AND pid <> pg_backend_pid()",
  );
  expect(await sleeping).toBe('57014');
  await eventually(async () => expect(await remoteWaits()).toEqual([]));

  const shown = JSON.stringify([
    activity,
    await textOf(watcher, 'TABLE sluice.audit_log'),
    await server.kill('SIGTERM'),
  ]);
  expect(shown).toContain("postgres.query('********'");
  expect(shown).not.toContain(PASSWORD);
});
