// These break their engine, so they have a PostgreSQL of their own.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { type Fault, startTrap } from '../client/support.ts';
import { eventually } from '../support/eventually.ts';
import { startPostgres } from '../support/postgres.ts';
import { connectEngine, startGateway } from './support.ts';

let postgres: Awaited<ReturnType<typeof startPostgres>>;
let schemaCount = 0;

beforeAll(async () => {
  postgres = await startPostgres();
});
afterAll(() => postgres.stop());

const newSchema = () => `outage${++schemaCount}`;
const urlOf = (schema: string, port = postgres.port) =>
  `postgres://postgres@127.0.0.1:${port}/postgres?schema=${schema}`;

test.for<Fault>(['cutBefore', 'cutAfter', 'cutClient'])('a commit that is %s is made exactly once', async (fault) => {
  const trap = await startTrap(postgres);
  const { sql } = await startGateway(urlOf(newSchema(), trap.port));
  await sql('CREATE TABLE t (word text)');

  const sprung = trap.arm('spelled out', fault);
  await sql("INSERT INTO t VALUES ('spelled out')");
  await sprung;
  const sprungInCopy = trap.arm('copied', fault);
  await sql("INSERT INTO t SELECT 'copied' FROM generate_series(1, 5000)");
  await sprungInCopy;

  expect(await sql('SELECT count(*)::int FROM t GROUP BY word ORDER BY word')).toEqual([5000, 1]);
});

test('a transaction outlives a crash of the engine, with the rows that it has staged there', async () => {
  const { sql, connect } = await startGateway(urlOf(newSchema()));
  await sql('CREATE TABLE t AS SELECT generate_series(1, 5000) AS n');
  await sql('BEGIN; INSERT INTO t SELECT -n FROM t; DELETE FROM t WHERE n > 1000');
  const other = await connect();

  postgres.crash();
  postgres.start();

  await eventually(async () => expect(await other('SELECT count(*)::int FROM t')).toEqual([5000]));
  await sql('COMMIT');
  expect(await other('SELECT count(*)::int FROM t')).toEqual([6000]);
});

test('a statement that comes while the engine is down waits for it, and the gateway is not ready', async () => {
  const { sql, server } = await startGateway(urlOf(newSchema()));
  const readiness = async () => (await fetch(`http://127.0.0.1:${server.httpPort}/readyz`)).json();
  await sql('CREATE TABLE t (n int)');
  postgres.crash();
  await eventually(async () => expect(await readiness()).toMatchObject({ reason: 'the engine cannot be reached' }));
  const inserted = sql('INSERT INTO t VALUES (1) RETURNING n');
  await new Promise((resolve) => setTimeout(resolve, 300));
  postgres.start();
  await inserted;
  expect(await sql('SELECT n FROM t')).toEqual([1]);
  await eventually(async () => expect(await readiness()).toMatchObject({ ready: true }));
});

test('a result that loses its engine ends in an error', async () => {
  const schema = newSchema();
  const { sql } = await startGateway(urlOf(schema));
  await sql('CREATE TABLE t AS SELECT generate_series(1, 3000) AS n');
  await sql('BEGIN; DECLARE c CURSOR FOR SELECT a.n FROM t a, t b; FETCH 1 FROM c');
  postgres.crash();
  postgres.start();
  await expect(sql('MOVE ALL FROM c')).rejects.toMatchObject({ code: expect.stringMatching(/^(08|57)/) });
  expect(await sql('ROLLBACK; SELECT count(*)::int FROM t')).toEqual([3000]);
});

test.for([
  ['has lost acknowledged commits', 'UPDATE gateways SET last_write = 1', /without commits that it had acknowledged/],
  ['no longer knows it', 'DELETE FROM gateways', /no longer knows this gateway/],
] as const)('a gateway stops when its engine %s', async ([, damage, reason]) => {
  const [schema, trap] = [newSchema(), await startTrap(postgres)];
  const { sql, server } = await startGateway(urlOf(schema, trap.port));
  const engine = await connectEngine(urlOf(schema));
  await sql('CREATE TABLE t (word text)');

  // The row stays locked until the connection is gone, so that no write of the gateway's comes in between.
  const [pid] = await engine('SELECT backend_pid FROM gateways');
  await engine(`BEGIN; ${damage}; SELECT pg_terminate_backend(${pid}, 10000); COMMIT`);

  expect((await server.failed).message).toMatch(reason);
  await expect(sql("INSERT INTO t VALUES ('late')")).rejects.toThrow();
});
