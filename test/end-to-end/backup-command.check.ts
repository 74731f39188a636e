import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { flipByte, startConnected } from '../backup/support.ts';
import { outputOf, runCommand, SLUICE, scratchDirectory, startServing } from '../support/command.ts';
import { connectClient } from '../support/server.ts';

const SETUP = `
  CREATE USER ann PASSWORD 'hers';
  CREATE ROLE readers;
  GRANT readers TO ann;
  CREATE TYPE mood AS ENUM ('calm');
  CREATE TABLE t (id serial PRIMARY KEY, mood mood DEFAULT 'calm');
  INSERT INTO t DEFAULT VALUES;
  GRANT SELECT ON t TO readers;
  CREATE TEMPORARY TABLE passing (n int);
  CREATE FUNCTION count_t() RETURNS bigint LANGUAGE sql RETURN (SELECT count(*) FROM t);
  SELECT addFunctionView('count_t', 'reports')`;

async function expectSameServer({ rows, connect }) {
  expect(await rows('INSERT INTO t DEFAULT VALUES RETURNING *')).toEqual([{ id: 2, mood: 'calm' }]);
  await rows('CREATE TABLE newer (n int PRIMARY KEY)');
  expect(await rows('SELECT name FROM getFunctionViews()')).toEqual([{ name: 'reports::count_t' }]);
  const ann = await connect({ user: 'ann', password: 'hers' });
  expect((await ann.query('SELECT count(*) FROM t')).rows).toEqual([{ count: '2' }]);
  await expect(ann.query('DELETE FROM t')).rejects.toMatchObject({ code: '42501' });
}

test('a whole server is backed up online, and restored into a new data folder or a running server', async () => {
  const scratch = await scratchDirectory();
  const [backupDirectory, dataDirectory] = [join(scratch, 'backups'), join(scratch, 'data')];
  const { server, client, rows } = await startConnected({ backupDirectory });
  await client.query(SETUP);
  const url = `postgres://admin:${server.password}@127.0.0.1:${server.port}/main`;
  expect(await outputOf([...SLUICE, 'backup', 'b', '--url', url])).toBe('Backed up 1 table to b.\n');

  const restore = [...SLUICE, 'restore', join(backupDirectory, 'b'), '--data', dataDirectory];
  const [{ chunkpath }] = await rows("getBackupList('b')");
  await flipByte(join(backupDirectory, 'b', chunkpath));
  const refusal = { code: 1, stderr: expect.stringContaining('does not match its checksum') };
  expect(await runCommand([...SLUICE, 'backup', 'b', '--check', '--url', url])).toMatchObject(refusal);
  expect(await runCommand(restore)).toMatchObject(refusal);
  expect(existsSync(dataDirectory)).toBe(false);
  await flipByte(join(backupDirectory, 'b', chunkpath));

  expect(await outputOf(restore)).toContain('Restored the server with 1 table');
  expect(await runCommand(restore)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('already holds a server'),
  });
  await expectSameServer(await startConnected({ dataDirectory }));

  const other = await startConnected({ backupDirectory });
  const { port, password } = other.server;
  const env = { PGHOST: '127.0.0.1', PGPORT: `${port}`, PGUSER: 'admin', PGPASSWORD: password, PGDATABASE: 'main' };
  expect(await outputOf([...SLUICE, 'restore', 'b'], { env })).toBe('Restored 1 table from b.\n');
  await expectSameServer(other);
});

test('a server that is killed during a backup keeps the one before, and then resumes', async () => {
  const scratch = await scratchDirectory();
  const [backupDirectory, dataDirectory] = [join(scratch, 'backups'), join(scratch, 'data')];
  const doomed = await startServing([...SLUICE, 'serve', '--data', dataDirectory, '--backup-dir', backupDirectory]);
  const client = await connectClient(doomed);
  await client.query('CREATE TABLE t AS SELECT 0 AS n');
  await client.query("backupDB('b', 'main.public')");
  const folder = join(backupDirectory, 'b', (await readdir(join(backupDirectory, 'b')))[0]);
  const segments = async () => (await readdir(folder)).filter((name) => name.endsWith('.parquet'));
  const tables = Array.from({ length: 60 }, (_, index) => `CREATE TABLE more${index} AS SELECT 1 AS n`);
  await client.query(`UPDATE t SET n = 1; ${tables.join(';')}`);

  const interrupted = expect(client.query("backupDB('b', 'main.public')")).rejects.toThrow();
  while ((await segments()).length < 3);
  await doomed.kill('SIGKILL');
  await interrupted;

  const { rows } = await startConnected({ dataDirectory, backupDirectory, adminPassword: doomed.password });
  await rows("restoreDB('b', 'main.public', 'main.old')");
  expect(await rows('TABLE old.t')).toEqual([{ n: 0 }]);
  const killedAt = new Date();
  await rows("backupDB('b', 'main.public')");
  const listed = await rows("getBackupList('b')");
  expect(await segments()).toHaveLength(61);
  expect(listed.filter(({ updatetime }) => updatetime < killedAt).length).toBeGreaterThanOrEqual(2);
});
