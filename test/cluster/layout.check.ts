import { expect, test } from 'vitest';
import { connectEngine, newEngineUrl, startGateway } from './support.ts';

async function start(setUp: string) {
  const url = await newEngineUrl();
  const { sql } = await startGateway(url);
  await sql(setUp);
  const engine = await connectEngine(url);
  const [isCitus] = await engine("SELECT EXISTS (SELECT FROM pg_extension WHERE extname = 'citus')");
  const planOf = async (query: string) => (await sql(`EXPLAIN ${query}`)).join('\n');
  return { sql, engine, isCitus, planOf };
}

const BOUNDS = `SELECT pg_get_expr(relpartbound, oid) FROM pg_class
  WHERE relnamespace = current_schema()::regnamespace AND relispartition AND relkind IN ('r', 'p') ORDER BY oid`;

test('VALUE, RANGE and LIST levels become native partitions as rows come', async () => {
  const { sql, engine, planOf } = await start(`
    CREATE DATABASE main.s PARTITIONED BY RANGE(0 50 100000), LIST([\`A\`B, \`C]), VALUE(2024.01M);
    CREATE TABLE s.t (id smallint, sym text, day date) PARTITIONED BY id, sym, day;
    INSERT INTO s.t VALUES (1, 'A', '2024-01-05'), (60, 'C', '2023-02-01'), (2, 'B', '2024-01-31')`);
  expect(await engine(BOUNDS)).toEqual([
    "FOR VALUES FROM ('0') TO ('50')",
    "FOR VALUES IN ('A', 'B')",
    "FOR VALUES FROM ('2024-01-01') TO ('2024-02-01')",
    "FOR VALUES FROM ('50') TO (MAXVALUE)",
    "FOR VALUES IN ('C')",
    "FOR VALUES FROM ('2023-02-01') TO ('2023-03-01')",
  ]);
  expect(new Set((await planOf("SELECT * FROM s.t WHERE day = '2023-02-01'")).match(/ t_p\d+ /g)).size).toBe(1);
  await sql("UPDATE s.t SET id = 70, day = '9999-12-31' WHERE id = 1");
  expect(await sql('SELECT id FROM s.t ORDER BY id')).toEqual([2, 60, 70]);
});

test('a filter on the day or month of a timestamp reads only the partitions near it', async () => {
  const { sql, planOf } = await start(`
    CREATE DATABASE main.s PARTITIONED BY VALUE(DATE);
    CREATE TABLE s.t (at timestamp) PARTITIONED BY at;
    INSERT INTO s.t SELECT timestamp '2024-01-01' + n * interval '10 days' FROM generate_series(0, 5) AS n`);
  for (const filter of ["at::date = '2024-01-11'", "date_trunc('day', at) <= '2024-01-05'", 'month(at) = 2023.12M']) {
    const partitions = new Set((await planOf(`SELECT * FROM s.t WHERE ${filter}`)).match(/ t_p\d+ /g));
    expect(partitions.size, filter).toBe(1);
  }
  expect(await sql("SELECT count(*)::int FROM s.t WHERE at::date = '2024-01-11'")).toEqual([1]);
});

test('values past the limit of partitions, and long ones, go to a default partition', async () => {
  const { sql, engine } = await start(`
    CREATE DATABASE main.s PARTITIONED BY VALUE(SYMBOL);
    CREATE TABLE s.t (sym text) PARTITIONED BY sym;
    INSERT INTO s.t VALUES ('it''s'), (repeat('z', 5000));
    INSERT INTO s.t VALUES ('later')`);
  await sql("INSERT INTO s.t SELECT 'z' || n FROM generate_series(1, 3000) AS n");
  expect(await engine(BOUNDS)).toEqual(["FOR VALUES IN ('it''s')", "FOR VALUES IN ('later')", 'DEFAULT']);
  expect(await sql('SELECT count(*)::int FROM s.t')).toEqual([3003]);
});

test('a HASH level distributes a table on Citus, and the workers do the work', async () => {
  const { sql, engine, isCitus, planOf } = await start(`
    CREATE DATABASE main.s PARTITIONED BY VALUE(DATE), HASH([SYMBOL, 4]);
    CREATE TABLE s.quote (sym SYMBOL, at timestamp, price float8) PARTITIONED BY at, sym;
    CREATE TABLE s.trade (sym varchar(8), at date, size int) PARTITIONED BY at, sym;
    CREATE TABLE s.company (sym SYMBOL, sector text);
    INSERT INTO s.quote SELECT 'S' || n % 10, timestamp '2024-01-01' + n * interval '1 minute', n FROM generate_series(0, 1999) AS n;
    INSERT INTO s.trade SELECT 'S' || n, '2024-01-01', n FROM generate_series(0, 9) AS n;
    INSERT INTO s.company SELECT 'S' || n, 'sector' || n % 2 FROM generate_series(0, 9) AS n`);
  const query = `SELECT sum(size)::int FROM s.quote JOIN s.trade USING (sym) JOIN s.company USING (sym)
    WHERE quote.at < '2024-01-02' GROUP BY sector ORDER BY sector`;
  expect(await sql(query)).toEqual([20 * 144, 25 * 144]);
  expect(await engine(BOUNDS)).toHaveLength(3);

  const placed = isCitus
    ? await engine(`SELECT partmethod::text || ' ' || count(*) FROM pg_dist_partition JOIN pg_class ON oid = logicalrelid
        WHERE relnamespace = current_schema()::regnamespace AND NOT relispartition GROUP BY partmethod, colocationid ORDER BY 1`)
    : [];
  expect(placed).toEqual(isCitus ? ['h 2', 'n 1'] : []);
  const workersPlan = /Task Count: 4[\s\S]*Node: worker[\s\S]*Aggregate[\s\S]*(Join|Nested Loop)[\s\S]*Filter/;
  expect(workersPlan.test(await planOf(query))).toBe(isCitus);
  expect((await planOf("SELECT * FROM s.quote WHERE sym = 'S1'")).includes('Task Count: 1')).toBe(isCitus);
});

test('a HASH column can be compared with a number that it cannot hold', async () => {
  const { sql } = await start(`CREATE DATABASE main.s PARTITIONED BY HASH([INT, 2]);
    CREATE TABLE s.t (id smallint) PARTITIONED BY id;
    INSERT INTO s.t VALUES (1)`);
  for (const filter of ['id < 70000', 'NOT id = -70000', "id = ANY ('{1,70000}'::int[])", 'id IN (1, 5000000000)']) {
    expect(await sql(`SELECT id FROM s.t WHERE ${filter}`), filter).toEqual([1]);
  }
  expect(await sql('SELECT id FROM s.t WHERE id = 70000')).toEqual([]);
});

test('indexes follow their definitions, and refuse no value', async () => {
  const { sql, engine } = await start('CREATE TABLE t (id int PRIMARY KEY, body text); CREATE INDEX words ON t (body)');
  const methods = () =>
    engine(
      "SELECT substring(indexdef FROM 'USING .*') FROM pg_indexes WHERE schemaname = current_schema() AND indexname ~ '_i[0-9]+$' ORDER BY indexname",
    );
  await sql("INSERT INTO t SELECT 1, string_agg(md5(n::text), '') FROM generate_series(1, 1000) AS n");
  expect(await methods()).toEqual(['USING btree (c1)', 'USING spgist (c2)']);
  await sql('DROP INDEX words');
  expect(await methods()).toEqual(['USING btree (c1)']);
});
