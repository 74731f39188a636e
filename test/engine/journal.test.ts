import { cp, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Backlog } from '../../src/engine/duckdb/store/backlog.ts';
import { Journal } from '../../src/engine/duckdb/store/journal.ts';
import { TableAppender } from '../../src/engine/duckdb/vectors/table-appender.ts';
import { eventually } from '../support/eventually.ts';
import { connectClient, makeTemporaryDirectory, startTestServer } from '../support/server.ts';

async function temporaryDirectory() {
  const directory = await makeTemporaryDirectory();
  onTestFinished(() => rm(directory, { recursive: true }));
  return directory;
}

async function firstBytesIn(directory: string) {
  const journal = await Journal.open(directory);
  const records = await journal.read();
  await journal.close();
  return records.map((record) => record[0]).sort();
}

test('a record is overwritten only once it is obsolete, and a torn one ends its file', async () => {
  const directory = await temporaryDirectory();
  const journal = await Journal.open(directory);
  const write = (number: number, obsolete: bigint) =>
    journal.write(Buffer.alloc(600_000, number), BigInt(number), obsolete);
  for (const number of [1, 2, 3, 4, 5]) await write(number, 1n);
  expect(await firstBytesIn(directory)).toEqual([1, 2, 3, 4, 5]);
  await write(6, 2n);
  await journal.close();
  expect(await firstBytesIn(directory)).toEqual([2, 3, 4, 5, 6]);

  const file = join(directory, 'journal-b');
  await writeFile(file, (await readFile(file)).fill(0, 700_000, 700_001));
  expect(await firstBytesIn(directory)).toEqual([2, 3, 6]);
});

test('a start applies the commits that only the journal has, once', async () => {
  const [directory, image] = [await temporaryDirectory(), await temporaryDirectory()];
  const server = await startTestServer({ dataDirectory: directory });
  const client = await connectClient(server);
  await client.query(`CREATE TABLE t (id serial PRIMARY KEY, gone timetz, v numeric(6,2), tags text[], b bytea);
    INSERT INTO t (v) VALUES (1), (2); ALTER TABLE t DROP gone`);
  // Nothing may reach the tables meanwhile: neither the login's audit entry, nor the journal when its time has come.
  await client.query('SELECT count(*) FROM sluice.audit_log');
  const applying = vi.spyOn(Backlog.prototype, 'applyUnasked').mockReturnValue(undefined);
  onTestFinished(() => applying.mockRestore());
  // The tables as they were before the commits below, with the journal as it is after them, are what a crash can leave.
  await cp(directory, image, { recursive: true });
  await client.query(`INSERT INTO t (v, tags, b) VALUES (3, '{a,NULL}', '\\x00'), (4, NULL, NULL)`);
  await client.query('UPDATE t SET v = v + 10 WHERE id = 3');
  await client.query('DELETE FROM t WHERE id = 1');
  await client.query('BEGIN; INSERT INTO t (v) VALUES (5); DELETE FROM t WHERE id = 5; COMMIT');
  await cp(join(directory, 'engine/journal-a'), join(image, 'engine/journal-a'));
  const { rows } = await client.query('SELECT * FROM t ORDER BY id');
  await client.end();
  await server.stop();
  expect(rows.map(({ v }) => v)).toEqual(['2.00', '13.00', '4.00']);

  const journal = await readFile(join(image, 'engine/journal-a'));
  for (const nextId of [6, 7]) {
    await writeFile(join(image, 'engine/journal-a'), journal);
    const recovered = await startTestServer({ dataDirectory: image });
    const reader = await connectClient(recovered);
    expect((await reader.query('SELECT * FROM t ORDER BY id')).rows).toEqual(rows);
    expect((await reader.query(`SELECT nextval('t_id_seq')::int AS id`)).rows).toEqual([{ id: nextId }]);
    await reader.end();
    await recovered.stop();
  }
});

test('many journaled rows are applied in pieces, with those that came and went', async () => {
  const server = await startTestServer();
  onTestFinished(() => server.stop());
  const client = await connectClient(server);
  await client.query('CREATE TABLE t (id int PRIMARY KEY)');
  const ids = Array.from({ length: 5000 }, (_, id) => id);
  const apply = vi.spyOn(TableAppender.prototype, 'appendColumns');
  onTestFinished(() => apply.mockRestore());
  await client.query(`INSERT INTO t VALUES (${ids.join('), (')})`);
  for (const id of [1, 4999]) await client.query(`DELETE FROM t WHERE id = ${id}`);
  // A query would hurry it.
  await eventually(() => expect(apply).toHaveBeenCalled());
  const { rows } = await client.query('SELECT id FROM t ORDER BY ctid');
  expect(rows.map(({ id }) => id)).toEqual(ids.filter((id) => id !== 1 && id !== 4999));
  await client.end();
});
