import { pino } from 'pino';
import { expect, test } from 'vitest';
import { eventually } from '../support/eventually.ts';
import { connectEngine, newEngineUrl, startGateway, TABLES_IN_SCHEMA } from './support.ts';

const NUMBERS = 'CREATE TABLE t AS SELECT generate_series(1, 100000) AS n';

test('one connection serves several open cursors, and the statements between their fetches', async () => {
  const url = `${await newEngineUrl()}&application_name=narrow_pool`;
  const { sql, connect } = await startGateway(url, { maxConnections: 1 });
  await sql(NUMBERS);
  const readers = [await connect(), await connect(), await connect()];
  for (const reader of readers) {
    expect(await reader('BEGIN; DECLARE c CURSOR FOR SELECT n FROM t ORDER BY n; FETCH 1 FROM c')).toEqual([1]);
  }
  await sql('UPDATE t SET n = -n');

  const engine = await connectEngine(await newEngineUrl());
  const [count] = await engine("SELECT count(*)::int FROM pg_stat_activity WHERE application_name = 'narrow_pool'");
  expect(count).toBeLessThanOrEqual(3);
  for (const reader of readers) expect(await reader('MOVE 99998 FROM c; FETCH ALL FROM c')).toEqual([100000]);
});

test('a cancel stops the query in the engine', async () => {
  const { sql, connect } = await startGateway(`${await newEngineUrl()}&application_name=cancelled`);
  const engine = await connectEngine(await newEngineUrl());
  const running = () =>
    engine(
      "SELECT pid FROM pg_stat_activity WHERE application_name = 'cancelled' AND state = 'active' AND now() - query_start > '0.3 s'",
    );
  await sql(NUMBERS);
  const victim = await connect();
  const [pid] = await victim('SELECT pg_backend_pid()');

  for (const start of ['', 'CREATE TABLE u AS']) {
    const outcome = victim(`${start} SELECT count(*) FROM t a, t b WHERE a.n + b.n < 0`).catch((error) => error.code);
    await eventually(async () => expect(await running()).not.toEqual([]));
    await sql(`SELECT pg_cancel_backend(${pid})`);
    expect(await outcome).toBe('57014');
    await eventually(async () => expect(await running()).toEqual([]));
  }
  expect(await victim('SELECT count(*)::int FROM t')).toEqual([100000]);
});

test('rows that the engine has staged follow savepoints, and leave no table behind', async () => {
  const url = await newEngineUrl();
  const { sql } = await startGateway(url);
  const engine = await connectEngine(url);
  await sql('CREATE TABLE t AS SELECT generate_series(1, 2000) AS n; CREATE TABLE u (n int)');
  const lasting = await engine(TABLES_IN_SCHEMA);
  const total = async () => (await sql('SELECT sum(u.n)::int FROM u, (SELECT min(n) FROM t) AS stored'))[0];

  await sql('BEGIN; INSERT INTO u VALUES (1); SAVEPOINT one');
  await sql('INSERT INTO u SELECT 10 FROM t; SAVEPOINT two; INSERT INTO u VALUES (5)');
  expect(await total()).toBe(20_006);
  await sql('ROLLBACK TO two; INSERT INTO u VALUES (7); INSERT INTO u SELECT 1 FROM t');
  expect(await total()).toBe(22_008);
  await sql('ROLLBACK TO one; INSERT INTO u VALUES (2); INSERT INTO u SELECT 3 FROM generate_series(1, 5000)');
  expect(await total()).toBe(15_003);
  await sql('INSERT INTO u SELECT 4 FROM t; DELETE FROM u WHERE n = 3; COMMIT');
  expect(await total()).toBe(8003);

  await sql('CREATE TEMP TABLE gone AS SELECT * FROM t; DROP TABLE gone');
  await eventually(async () =>
    expect((await engine(TABLES_IN_SCHEMA)).filter((name) => !lasting.includes(name))).toEqual([]),
  );
});

test('a repeatable read keeps its rows, and trimming drops them and dropped tables afterwards', async () => {
  const url = await newEngineUrl();
  const { sql, connect } = await startGateway(url);
  const engine = await connectEngine(url);
  const before = await eventually(async () => {
    const tables = await engine(TABLES_IN_SCHEMA);
    expect(tables).not.toEqual([]);
    return tables;
  });
  await sql('CREATE TABLE t AS SELECT 1 AS n');
  const [stored] = (await engine(TABLES_IN_SCHEMA)).filter((name) => !before.includes(name));
  const reader = await connect();
  await reader('BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT * FROM t');
  await sql('UPDATE t SET n = 2; CREATE TABLE u (n int)');
  await sql('DROP TABLE u');

  expect(await reader('SELECT n FROM t')).toEqual([1]);
  await reader('COMMIT');
  await eventually(async () => expect(await engine(`SELECT c1 FROM ${stored}`)).toEqual([2]));
  await eventually(async () => expect(await engine(TABLES_IN_SCHEMA)).toEqual([...before, stored]));
});

test('a query that the engine finds fault with is logged', async () => {
  const url = await newEngineUrl();
  const lines: string[] = [];
  const { sql } = await startGateway(url, { log: pino({ level: 'warn' }, { write: (line) => lines.push(line) }) });
  await sql('CREATE TABLE t AS SELECT 1 AS n');
  const engine = await connectEngine(url);
  const table = (await engine(TABLES_IN_SCHEMA)).at(-1);
  await engine(`ALTER TABLE ${table} RENAME c1 TO other`);
  await expect(sql('SELECT n FROM t')).rejects.toMatchObject({ code: 'XX000' });
  expect(lines.join()).toMatch(/the engine found fault with a query.*42703/);
});
