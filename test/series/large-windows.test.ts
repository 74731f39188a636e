// A window over this many rows sorts by codes in place of text, and by row ids where the rows are in its order.
import type pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { connectClient, startTestServer, type TestServer } from '../support/server.ts';

const ROWS = 104_000;

let server: TestServer;
let client: pg.Client;

beforeAll(async () => {
  server = await startTestServer();
  client = await connectClient(server);
  await client.query(`CREATE TABLE tick AS
    SELECT n AS id, nullif(n * 7 % 41, 0) AS k, 's' || nullif(n * 7 % 41, 0) AS sym, n / 100 AS ts, n % 1009 AS x
    FROM generate_series(1, ${ROWS}) n ORDER BY n`);
});

afterAll(async () => {
  await client.end();
  await server.stop();
});

const rowsOf = async (text: string) => (await client.query({ text, rowMode: 'array' })).rows;
const hasCodes = async (query: string) => (await rowsOf(`EXPLAIN ${query}`)).join().includes('HASH_JOIN');

/** `k` parts the rows as `sym` does, and gets no code. */
const digests = (key: string, rest = '') => [
  `SELECT count(v), sum(v::int8 * id) FROM (SELECT id, msum(x, 3) AS v FROM tick ${rest} CONTEXT BY ${key} CSORT ts) w`,
  `SELECT count(v), sum(v::int8 * id) FROM (SELECT id, prev(x) AS v FROM tick ${rest} CONTEXT BY ${key}, x % 2) w`,
  `SELECT sum(v * id) FROM (SELECT id, rank() OVER (PARTITION BY ${key} ORDER BY ts DESC) AS v FROM tick ${rest}) w`,
];

async function expectSameAsByNumber(rest = '') {
  const [byText, byNumber] = [digests('sym', rest), digests('k', rest)];
  for (const [index, query] of byText.entries()) expect(await rowsOf(query)).toEqual(await rowsOf(byNumber[index]));
}

test('codes part the rows as their text does, NULL included', async () => {
  for (const query of digests('sym')) expect(await hasCodes(query)).toBe(true);
  expect(await hasCodes(digests('k')[0])).toBe(false);
  await expectSameAsByNumber();
  await expectSameAsByNumber('WHERE x > 5');
});

test.for([
  ['a late row', "(0, 7, 's7', 3, 500)"],
  ['a row with no time', "(0, 7, 's7', NULL, 500), (1, 7, 's7', 9999, 600)"],
])('%s after the sample still takes its place', async ([, rows]) => {
  await client.query(`BEGIN; INSERT INTO tick VALUES ${rows}`);
  await expectSameAsByNumber();
  await client.query('COMMIT');
  await expectSameAsByNumber();
  await client.query('DELETE FROM tick WHERE id = 0 OR ts = 9999');
});

test('a filter on the key is left to the engine, which applies it first', async () => {
  const query = `SELECT count(v) FROM (SELECT sym, lag(x) OVER (PARTITION BY sym ORDER BY id) AS v FROM tick) w WHERE sym = 's7'`;
  const plan = (await rowsOf(`EXPLAIN ${query}`)).join();
  expect(plan.slice(plan.indexOf('SEQ_SCAN'))).toContain('s7');
});

test('more keys than short codes can number', async () => {
  await client.query(`INSERT INTO tick SELECT n, -n, 'new' || n, 5000, 1 FROM generate_series(1, 66000) n`);
  await expectSameAsByNumber();
});
