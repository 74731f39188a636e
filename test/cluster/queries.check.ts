// The cluster gives an embedded server's answers, and computes them where the rows are.
import type pg from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { answerOf } from '../behaviour/runner/answer.ts';
import { withEngineClient } from '../support/engine.ts';
import { connectClient, startTestServer, type TestServer } from '../support/server.ts';
import { MARKET_ROWS, MARKET_SAMPLE } from './market-sample.ts';
import { valuesOf } from './support.ts';

const eachRow = (list: string) => `SELECT id, ${list} FROM m.trades ORDER BY id`;

/** Each is one statement of the cluster. */
const IN_CLUSTER = [
  'SELECT * FROM m.trades ORDER BY id',
  eachRow(`upper(note), note || qty, code || '|', note < 'a', note ~ '^\\w+$', concat(amount, price, ts), doc -> 'k'`),
  eachRow(`at::date, at::text, date_trunc('day', at), at + interval '1 day', ts < at, to_char(at, 'HH24 TZ')`),
  eachRow(`nano::timestamp, nano::timestamptz, nano::date, nano::nanotime::int8, (nano + interval '1 month')::int8`),
  eachRow(
    `nano - '2000-01-01'::nanotimestamp, (clock - interval '10 hours')::int8, clock::time, (ts::date + clock)::int8`,
  ),
  eachRow('ts::nanotimestamp::int8, at::nanotimestamp::int8, ts::month, ts::minute, ts::datehour, price::decimal32(1)'),
  eachRow(
    `hashBucket(sym, 7), hashBucket(qty, 3), hashBucket(ts::date, 5), bar(ts, interval '5 minutes'), worth(price, qty)`,
  ),
  eachRow(`side::text, side > 'sell', greatest(side, 'sell'), note::varchar(2), note::char(3), qty::bit(4)`),
  eachRow('ROW(code, ROW(at, tags), price), ROW(qty, note) IS NULL, (ROW(side, bids)).f2, bids[1], tags[1:1]'),
  eachRow('each(b -> b * price, bids), each(t -> t || note, tags), eachPre(sub, bids), rowMax(bids), rowSum(bids)'),
  'SELECT note::varchar(2), note::bpchar, id::text::bpchar FROM m.trades',
  eachRow('cross(mul, bids, ARRAY[1, 2])'),
  'SELECT id FROM m.trades ORDER BY side DESC, note',
  `SELECT sym, count(*), sum(amount), avg(qty), min(side), max(nano), wavg(price, qty), sum2(price) FROM m.trades GROUP BY sym`,
  'SELECT side, first(code), last(bids), firstNot(at), atImax(price, note), atImin(ts, id) FROM m.trades GROUP BY side',
  'SELECT sym, id, cumsum(qty), prev(price), ffill(note), msum(qty, 2) FROM m.trades CONTEXT BY sym CSORT ts',
  'SELECT t.id, q.bid FROM m.trades t ASOF LEFT JOIN m.quotes q ON t.sym = q.sym AND t.ts >= q.ts',
  'SELECT t.id, q.bid, n.title FROM m.trades t LEFT JOIN m.quotes q USING (sym) JOIN m.names n USING (sym)',
  'SELECT sym, side, sum(qty), grouping(sym, side) FROM m.trades GROUP BY ROLLUP (sym, side)',
  'SELECT DISTINCT ON (sym) sym, id FROM m.trades ORDER BY sym, price DESC',
  'SELECT id FROM m.trades t WHERE EXISTS (SELECT FROM m.quotes q WHERE q.sym = t.sym AND bid > 10)',
  'SELECT id FROM m.trades WHERE sym NOT IN (SELECT sym FROM m.names) OR price > (SELECT avg(price) FROM m.trades)',
  'SELECT price FROM m.trades PIVOT BY side, sym',
  `SELECT * FROM trades_of('A')`,
  `SELECT id, tag FROM m.trades, unnest(tags) tag WHERE current_user = 'admin' AND now() > at`,
];

/** These need the gateway, or are more than Citus can plan. */
const ANYWHERE = [
  'SELECT side, min(tags), max(bids) FROM m.trades GROUP BY side',
  eachRow('moving(w -> max(w), bids, 2), moving(w -> sum(w), bids, 2, 1)'),
  eachRow('reduce(add, bids), accumulate(add, bids, 100)'),
  eachRow('each(b -> ARRAY[b, b], bids)'),
  eachRow(`nextval('counter'), nano::text, row_to_json(trades)`),
  `SELECT format_type(20 + qty % 2, NULL), sum(price) FROM m.trades WHERE qty >= 0 GROUP BY 1`,
  `SELECT * FROM described JOIN m.names USING (sym) WHERE id > 1`,
  `WITH big AS (SELECT * FROM m.trades WHERE qty > 0) SELECT id, (23 + 0 * qty)::regtype::text, title FROM big JOIN m.names USING (sym)`,
  `SELECT id, typname FROM m.trades JOIN pg_type ON oid = 20 + qty`,
  'SELECT t.id, q.bid FROM m.trades t FULL JOIN m.quotes q ON t.price > q.bid',
  'SELECT n.sym, t.id FROM m.names n LEFT JOIN m.trades t USING (sym)',
  'SELECT t.id, q.sym FROM m.trades t JOIN m.quotes q ON t.qty = q.bid',
  'SELECT id, (SELECT count(*) FROM m.quotes q WHERE q.bid > t.price) FROM m.trades t',
  `SELECT string_agg(note, ',' ORDER BY id), count(DISTINCT side), med(price), prod(qty), array_agg(side ORDER BY side) FROM m.trades`,
  'SELECT array_agg(id) FROM (SELECT id FROM m.trades ORDER BY price DESC) sorted',
  'SELECT id, unnest(tags) FROM m.trades ORDER BY id DESC',
  'WITH RECURSIVE up AS (SELECT min(id) AS id FROM m.trades UNION ALL SELECT t.id FROM up JOIN m.trades t ON t.id = up.id + 2) TABLE up',
  'SELECT t.id, o.qty FROM m.trades t, trades_of(t.sym) o',
  'SELECT sym, accumulate((s, q) -> s * 2 + q, qty) FROM m.trades CONTEXT BY sym',
];

const FAILING = [
  'SELECT 1 / qty FROM m.trades',
  'SELECT note::int FROM m.trades WHERE id = 4',
  `SELECT nano + interval '100 years' FROM m.trades`,
  'SELECT each(add, bids, ARRAY[1]) FROM m.trades',
  `SELECT (price + 'NaN')::numeric(5, 2) FROM m.trades`,
  'SELECT (SELECT id FROM m.trades)',
  'SELECT note::side FROM m.trades WHERE id = 4',
  `SELECT date_bin('1 month', ts, ts) FROM m.trades`,
];

let servers: TestServer[];
let [cluster, embedded]: pg.Client[] = [];

const onBoth = (sql: string) => Promise.all([cluster, embedded].map((client) => client.query(sql)));
const planOf = async (sql: string) => (await valuesOf(cluster, `EXPLAIN ${sql}`)).join('\n');

async function expectSameAnswer(sql: string) {
  const [got, expected] = await Promise.all(
    [cluster, embedded].map((client) => answerOf(client, sql, new Set(['message', 'approximate']))),
  );
  expect(got).toEqual(expected);
  return got[0];
}

beforeAll(async () => {
  servers = await Promise.all([startTestServer(), startTestServer({ cluster: undefined })]);
  [cluster, embedded] = await Promise.all(servers.map((server) => connectClient(server)));
  for (const sql of [MARKET_SAMPLE, MARKET_ROWS, `SET TimeZone = 'America/New_York'`]) await onBoth(sql);
});

afterAll(async () => {
  await Promise.all([cluster.end(), embedded.end()]);
  await Promise.all(servers.map((server) => server.stop()));
});

test.for(IN_CLUSTER)('in the cluster: %s', async (sql) => {
  expect(await expectSameAnswer(sql)).not.toMatch(/^ERROR/);
  expect(await planOf(sql)).not.toContain('In the gateway');
});

test.for(ANYWHERE)('%s', async (sql) => {
  expect(await expectSameAnswer(sql)).not.toMatch(/^ERROR/);
});

test.for(FAILING)('fails alike: %s', async (sql) => {
  expect(await expectSameAnswer(sql)).toMatch(/^ERROR/);
});

test('text follows the formats of the connection', async () => {
  await onBoth(
    `BEGIN; SET LOCAL DateStyle = 'German'; SET LOCAL IntervalStyle = 'iso_8601'; SET LOCAL extra_float_digits = -14`,
  );
  await expectSameAnswer(eachRow(`at, at::text, concat(ts - '2000-01-01', price / 3), ROW(ts, price / 3)`));
  await onBoth('ROLLBACK');
});

test('a condition is not computed for a removed row, also where the workers exchange rows', async () => {
  await onBoth(`CREATE TABLE m.rules (sym SYMBOL, weight int, pattern text) PARTITIONED BY sym;
    INSERT INTO m.rules VALUES ('A', 0, '('), ('A', 3, 'x')`);
  await onBoth('DELETE FROM m.rules WHERE weight = 0');
  for (const join of ['ON weight = qty WHERE', 'ON weight = qty AND', 'USING (sym) WHERE']) {
    const query = `SELECT id FROM m.rules JOIN m.trades ${join} 'x' ~ pattern AND 6 / weight > 0`;
    expect(await expectSameAnswer(query)).not.toMatch(/^ERROR/);
  }
});

describe('with uncommitted changes', () => {
  beforeAll(() => onBoth(`BEGIN; DELETE FROM m.trades WHERE qty = 0; UPDATE m.trades SET qty = 5 WHERE id = 1`));
  afterAll(() => onBoth('ROLLBACK'));

  test.for([
    'SELECT id FROM m.trades WHERE 10 / qty > 0',
    'SELECT sym, sum(qty), last(id) FROM m.trades JOIN m.names USING (sym) GROUP BY sym',
  ])('%s', async (sql) => {
    expect(await expectSameAnswer(sql)).not.toMatch(/^ERROR/);
  });
});

describe('a view that hides rows', () => {
  beforeAll(() =>
    onBoth(`CREATE ROLE reader;
      CREATE VIEW shown AS SELECT id, qty, note FROM m.trades WHERE abs(qty) + length(note) + length(sym) <> 6;
      CREATE VIEW shown_kinds AS SELECT id, qty, note FROM m.trades WHERE format_type(20 + sign(qty)::int, NULL) <> 'bigint';
      GRANT SELECT ON shown, shown_kinds TO reader; SET ROLE reader`),
  );
  afterAll(() => onBoth('RESET ROLE'));

  test.for(['shown', 'shown_kinds'])('%s keeps a failing condition away from them', async (view) => {
    for (const condition of ['1 / qty < 9', `id > 0 AND format_type(20 + 1 / qty, NULL) <> ''`]) {
      expect(await expectSameAnswer(`SELECT id FROM ${view} WHERE ${condition}`)).not.toMatch(/^ERROR/);
    }
    expect(await planOf(`SELECT * FROM ${view}`)).toMatch(/^The plan is not shown/);
  });
});

test('a result that the gateway computes row by row arrives whole and in order', async () => {
  await onBoth('CREATE TABLE many AS SELECT n, md5(n::text) AS label FROM generate_series(1, 9000) n');
  await expectSameAnswer('SELECT n, label, format_type(20 + n % 2, NULL) FROM many ORDER BY label');
  await expectSameAnswer(`SELECT count(DISTINCT nextval('counter')) FROM many`);
  await expectSameAnswer('SELECT format_type(20 + 1 / (9000 - n), NULL) FROM many');
});

describe('EXPLAIN', () => {
  const clusterPart = async (sql: string) => (await planOf(sql)).split('In the cluster:')[1];

  test('the gateway gets only the groups, or the rows that pass the filters', async () => {
    expect(await clusterPart('SELECT format_type(sum(qty)::oid, NULL) FROM m.trades GROUP BY sym')).toMatch(
      /Aggregate/,
    );
    expect(await clusterPart(`SELECT nextval('counter') FROM m.trades ORDER BY price LIMIT 2`)).toMatch(/Limit/);
    expect(await clusterPart(`SELECT id FROM m.trades WHERE qty > 2 AND note::date > '2000-01-01'`)).toContain(
      'qty > 2',
    );
    expect(await clusterPart('SELECT * FROM described WHERE id = 3')).toContain('id = 3');
  });

  test.for(['TEXT', 'JSON'])('%s names tables and columns as the user does', async (format) => {
    const plan = JSON.stringify(
      await valuesOf(cluster, `EXPLAIN (ANALYZE, FORMAT ${format}) SELECT id FROM m.trades WHERE qty > 2`),
    );
    expect(plan).toMatch(/trades.*qty > 2/);
    expect(plan).not.toMatch(/\b[tc]\d+|port=/);
  });

  test.for([
    [
      'SELECT side, sum(bid), last(price) FROM m.trades JOIN m.quotes USING (sym) WHERE qty > 2 GROUP BY side',
      /Aggregate.*(Join|Loop).*qty > 2/s,
    ],
    ['SELECT bid FROM m.trades t ASOF JOIN m.quotes q ON t.sym = q.sym AND t.ts >= q.ts', /WindowAgg.*trades.*quotes/s],
  ] as const)('workers, if there are any, do the work of %s', async ([sql, work]) => {
    const isCitus = await withEngineClient(
      async (client) => (await client.query(`SELECT FROM pg_extension WHERE extname = 'citus'`)).rowCount === 1,
    );
    const plan = await planOf(sql);
    expect(isCitus ? plan.split('Node: worker')[1] : plan).toMatch(work);
  });
});

test('settings and catalogs are the gateway’s, also for arguments that come from rows', async () => {
  await expectSameAnswer(
    eachRow(`current_setting('search_path' || left(sym, 0)), to_regclass('state' || left(sym, 0))`),
  );
});

test.for([`pg_read_file(note)`, `pg_ls_dir(note)`, `query_to_xml(note, true, true, '')`, `lo_import(note)`])(
  '%s never reaches the cluster',
  async (call) => {
    await expect(cluster.query(`SELECT ${call} FROM m.trades`)).rejects.toMatchObject({ code: '0A000' });
  },
);
