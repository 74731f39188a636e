import type pg from 'pg';
import Cursor from 'pg-cursor';
import { afterEach, beforeEach, expect, it, type MockInstance, vi } from 'vitest';
import { ResultCache } from '../../src/engine/cache/result-cache.ts';
import { StorageVersions } from '../../src/engine/cache/storage-versions.ts';
import { QueryReader } from '../../src/engine/duckdb/query-reader.ts';
import { streamOfBatches } from '../../src/engine/streams.ts';
import { select } from '../../src/sql/plan/build.ts';
import { catchUp, startPair } from '../replication/cluster.ts';
import { firstValue, useServer } from './server.ts';

const { connect } = useServer();

let computations: MockInstance;
beforeEach(() => {
  computations = vi.spyOn(QueryReader.prototype, 'read');
});
afterEach(() => computations.mockRestore());

async function ask(client: pg.Client, text: string, values: unknown[] = []) {
  computations.mockClear();
  const value = await firstValue(client, text, values);
  // The server has queries of its own, which never use the cache. Nor does a connection that has turned it off.
  const isComputed = computations.mock.calls.some(([, context]) => context.usesResultCache !== undefined);
  return [value, isComputed ? 'computed' : 'cached'];
}

/** Checks that the answer is computed once, and then comes from the cache. */
async function expectFresh(client: pg.Client, text: string, value: unknown, values?: unknown[]) {
  expect(await ask(client, text, values)).toEqual([value, 'computed']);
  expect(await ask(client, text, values)).toEqual([value, 'cached']);
}

it('is shared by connections, can be turned off, and outlives jobs and writes to other tables', async () => {
  const [client, other] = [await connect(), await connect()];
  await client.query('CREATE TABLE shared AS SELECT 1 AS a; CREATE TABLE unrelated (a int)');
  await expectFresh(client, 'SELECT max(a) FROM shared', 1);
  await client.query('INSERT INTO unrelated VALUES (1)');
  expect(await ask(other, 'SELECT max(a) FROM shared')).toEqual([1, 'cached']);
  await client.query("SELECT scheduleJob('yearly', '', 'SELECT 1', '@yearly'), submitJob('once', 'SELECT 1')");
  await client.query("SELECT deleteScheduledJob('yearly'), getJobReturn('once', true)");
  expect(await ask(other, 'SELECT max(a) FROM shared')).toEqual([1, 'cached']);
  await other.query('SET sluice.result_cache = off');
  expect(await ask(other, 'SELECT max(a) FROM shared')).toEqual([1, 'computed']);
  await expect(other.query('SET sluice.result_cache = sometimes')).rejects.toMatchObject({ code: '22023' });
});

it('follows every kind of change, also behind views and functions', async () => {
  const [client, writer] = [await connect(), await connect()];
  await writer.query(`
    CREATE TABLE base AS SELECT 1 AS a;
    CREATE VIEW shown AS SELECT a FROM base;
    CREATE FUNCTION total() RETURNS int LANGUAGE sql AS 'SELECT coalesce(sum(a), 0)::int FROM shown'`);
  const changes = [
    ['SELECT', 1],
    ['INSERT INTO base VALUES (2)', 3],
    ['INSERT INTO base SELECT 1 FROM generate_series(1, 5000)', 5003],
    ['UPDATE base SET a = 5 WHERE a = 2', 5006],
    ['DELETE FROM base WHERE a = 1', 5],
    ['CREATE OR REPLACE VIEW shown AS SELECT a * 2 AS a FROM base', 10],
    ['TRUNCATE base', 0],
    ["CREATE OR REPLACE FUNCTION total() RETURNS int LANGUAGE sql AS 'SELECT count(*)::int + 7 FROM base'", 7],
  ];
  for (const [change, total] of changes) {
    await writer.query(change);
    await expectFresh(client, 'SELECT total()', total);
  }
});

it("neither hides a transaction's own changes nor shows them to others, and respects its snapshot", async () => {
  const [client, other] = [await connect(), await connect()];
  const sql = 'SELECT max(a) FROM pending';
  await client.query('CREATE TABLE pending AS SELECT 1 AS a');
  await expectFresh(client, sql, 1);
  await client.query('BEGIN; INSERT INTO pending VALUES (2)');
  expect(await ask(client, sql)).toEqual([2, 'computed']);
  expect(await ask(other, sql)).toEqual([1, 'cached']);
  await client.query('ROLLBACK; BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1');
  await other.query('INSERT INTO pending VALUES (3)');
  await expectFresh(other, sql, 3);
  expect(await ask(client, sql)).toEqual([1, 'computed']);
  expect(await ask(other, sql)).toEqual([3, 'cached']);
});

it('tells temporary tables of one name apart, and follows their rows', async () => {
  const clients = [await connect(), await connect()];
  for (const [index, client] of clients.entries()) await client.query(`CREATE TEMP TABLE own AS SELECT ${index} AS a`);
  for (const [index, client] of clients.entries()) await expectFresh(client, 'SELECT max(a) FROM own', index);
  await clients[0].query('INSERT INTO own VALUES (9)');
  await expectFresh(clients[0], 'SELECT max(a) FROM own', 9);
});

it('never skips a privilege check, and keeps users apart', async () => {
  const admin = await connect();
  await admin.query(`
    CREATE TABLE secret AS SELECT 1 AS a;
    CREATE USER reader PASSWORD 'reader';
    GRANT SELECT ON secret TO reader`);
  const reader = await connect({ user: 'reader', password: 'reader' });
  await expectFresh(admin, 'SELECT a FROM secret', 1);
  await expectFresh(reader, 'SELECT a FROM secret', 1);
  await admin.query('REVOKE SELECT ON secret FROM reader');
  await expectFresh(admin, 'SELECT a FROM secret', 1);
  await expect(reader.query('SELECT a FROM secret')).rejects.toMatchObject({ code: '42501' });
  await admin.query('SET ROLE reader');
  await expect(admin.query('SELECT a FROM secret')).rejects.toMatchObject({ code: '42501' });
});

it('respects parameters and settings', async () => {
  const client = await connect();
  await client.query("CREATE TABLE moment AS SELECT timestamptz '2024-01-08 23:30Z' AS at, 0::float8 AS zero");
  const sql = 'SELECT at::date::text FROM moment';
  await expectFresh(client, sql, '2024-01-08');
  await client.query("SET TimeZone = 'Asia/Tokyo'");
  await expectFresh(client, sql, '2024-01-09');
  await client.query("SET DateStyle = 'German'");
  await expectFresh(client, sql, '09.01.2024');
  for (const value of ['0', '-0', 'NaN', null]) {
    await expectFresh(client, 'SELECT $1::float8::text FROM moment', value, [value]);
  }
});

it('leaves out whatever depends on the clock, on chance or on the connection', async () => {
  const client = await connect();
  await client.query(`
    CREATE TABLE word AS SELECT 'now' AS a, timestamp '2000-01-01' AS at;
    CREATE SEQUENCE counter;
    CREATE VIEW lucky AS SELECT random() FROM word;
    CREATE FUNCTION claims_too_much() RETURNS float8 IMMUTABLE LANGUAGE sql AS 'SELECT random()'`);
  const expressions = [
    ...['random()', 'now()', 'current_date', 'clock_timestamp()', 'age(at)', 'a::timestamp', "nextval('counter')"],
    ...['current_user', 'pg_backend_pid()', "current_setting('application_name')", 'claims_too_much()'],
    ...['(SELECT * FROM lucky)', '(SELECT count(*) FROM pg_stat_activity)', '(SELECT last_value FROM counter)'],
  ];
  for (const expression of expressions) {
    await client.query(`SELECT ${expression} FROM word`);
    expect([expression, (await ask(client, `SELECT ${expression} FROM word`))[1]]).toEqual([expression, 'computed']);
  }
});

it("reads 'now' anew each time that the same text is sent", async () => {
  const client = await connect();
  await client.query('CREATE TABLE once AS SELECT 1 AS a');
  for (let run = 0; run < 4; run++) {
    expect(await firstValue(client, "SELECT timestamptz 'now' = now() FROM once")).toBe(true);
  }
});

it('keeps nothing of a result that failed, was left half read, or is large', async () => {
  const client = await connect();
  await client.query('CREATE TABLE long AS SELECT generate_series(1, 5000) AS a');
  const cursor = client.query(new Cursor('SELECT a FROM long'));
  await cursor.read(10);
  await cursor.close();
  for (let run = 0; run < 2; run++) {
    expect((await client.query('SELECT a FROM long')).rowCount).toBe(5000);
    await expect(client.query('SELECT 1 / (5000 - a) FROM long')).rejects.toMatchObject({ code: '22012' });
    expect((await ask(client, "SELECT repeat('x', 1000) || a FROM long"))[1]).toBe('computed');
  }
});

it('follows the commits that a replica is sent', async () => {
  const { primary, replica } = await startPair('CREATE TABLE tick AS SELECT 1 AS a');
  await expectFresh(replica.client, 'SELECT max(a) FROM tick', 1);
  await primary.client.query('INSERT INTO tick VALUES (2)');
  await catchUp(replica, primary);
  await expectFresh(replica.client, 'SELECT max(a) FROM tick', 2);
});

it('counts a table as changed while a commit is under way', async () => {
  const versions = new StorageVersions();
  const before = versions.now;
  await versions.whileChanging([1], async () => {
    expect([1, 2].map((storage) => versions.isUnchangedSince(versions.now, [storage]))).toEqual([false, true]);
  });
  expect([before, versions.now].map((moment) => versions.isUnchangedSince(moment, [1]))).toEqual([false, true]);
});

it('drops the result that was used longest ago when it is full', async () => {
  const cache = new ResultCache({ totalBytes: 25_000, resultBytes: 20_000 });
  const query = { ...select([]), from: { kind: 'table', table: 1, columns: [] } };
  const scope = { snapshot: { definitions: {}, get: () => ({ storage: 1 }) } };
  const batch = { rowCount: 1, keep: () => ({ batch, bytes: 10_000 }) };
  const computed = [];
  for (const key of ['a', 'b', 'a', 'c', 'a', 'b']) {
    const context = { functions: { scope, format: {} }, parameters: [key], tableState: () => ({}) };
    const stream = await cache.read(query, context, async () => computed.push(key) && streamOfBatches([batch]));
    while (await stream.next());
  }
  expect(computed).toEqual(['a', 'b', 'c', 'b']);
});
