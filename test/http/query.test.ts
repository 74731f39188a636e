import { to as copyTo } from 'pg-copy-streams';
import { describe, expect, test } from 'vitest';
import { MAX_QUERY_BODY_BYTES } from '../../src/http/limits.ts';
import { readText } from '../support/http-client.ts';
import { eventsOf, SLEEP, sharedServer } from './shared-server.ts';

const shared = sharedServer();
const ENDLESS = 'SELECT n FROM generate_series(1, 2000000000) AS n';
const FAILS_LATE = 'SELECT n FROM generate_series(1, 20000) AS n; SELECT 1 / 0';
/** The first statement fills more than a piece, and the second fails before it has columns. */
const FAILS_AFTER_ROWS = 'SELECT n FROM generate_series(1, 20000) AS n; SELECT missing';

describe('values', () => {
  test.each([
    ['(-9223372036854775808)::int8', '-9223372036854775808'],
    ['12345678901234567890.123456789000', '12345678901234567890.123456789000'],
    ["'NaN'::numeric", 'NaN'],
    ['(-2147483648)::int4', -2147483648],
    ['1e-300::float8', 1e-300],
    ["'-Infinity'::float4", '-Infinity'],
    ['false', false],
    ['NULL::bool', null],
    ["E'a\"\\\\\\n\\001é😀'", 'a"\\\n\u0001é😀'],
    ["''", ''],
    ["'\\x00ff'::bytea", '\\x00ff'],
    ['E\'{"a":\\n[1, null]}\'::json', { a: [1, null] }],
    ["ARRAY['NULL', NULL, 'a,\"b']", ['NULL', null, 'a,"b']],
    ["'[0:1][1:1]={{9007199254740993},{2}}'::int8[]", [['9007199254740993'], ['2']]],
    ["'{}'::int[]", []],
    ['ARRAY[\'{"a": true}\'::jsonb]', [{ a: true }]],
    ["'1 2'::int2vector", '1 2'],
    ["ROW(1, 'a b')", '(1,"a b")'],
  ])('%s is %j', async (expression, value) => {
    expect(await shared.admin.rows(`SELECT ${expression}`)).toEqual([[value]]);
  });

  test("can all be PostgreSQL's text, under the request's settings", async () => {
    const sql = "SELECT true, 1, ARRAY[1], NULL, timestamptz '2025-01-01 00:00+00'";
    const rows = await shared.admin.rows(sql, { values: 'text', settings: { TimeZone: 'Asia/Tokyo' } });
    expect(rows).toEqual([['t', '1', '{1}', null, '2025-01-01 09:00:00+09']]);
  });

  test("of the user's types have those types' names", async () => {
    await shared.wire.query("CREATE TYPE side AS ENUM ('buy', 'sell')");
    const { json } = await shared.admin.query('SELECT $1::side, $2::side[]', { params: ['buy', ['sell']] });
    expect(json.results[0]).toMatchObject({
      columns: [{ type: 'side' }, { type: '_side' }],
      rows: [['buy', ['sell']]],
    });
  });
});

test.each([
  ['int8', '9223372036854775807', '9223372036854775807'],
  ['numeric', '0.100000000000000000000010', '0.100000000000000000000010'],
  ['text', '"\'; DROP TABLE t; --"', "'; DROP TABLE t; --"],
  ['bool', 'true', 't'],
  ['int', 'null', null],
  ['text[]', '[["a\\"\\\\", null], ["NULL", ""]]', '{{"a\\"\\\\",NULL},{"NULL",""}}'],
  ['int8[]', '[]', '{}'],
  ['json', '[1.50, {"__proto__":2}]', '[1.50, {"__proto__":2}]'],
  ['jsonb[]', '[[1], "a"]', '{[1],"\\"a\\""}'],
])('a parameter of type %s takes %s', async (type, source, text) => {
  const body = `{"sql": "SELECT $1::${type}", "params": [${source}], "values": "text"}`;
  expect((await shared.admin.call('POST', '/v1/query', { body })).json.results[0].rows).toEqual([[text]]);
});

test.each([
  ['{', 400, '08P01', 'not valid JSON'],
  ['[]', 400, '08P01', 'the body must be object'],
  [Buffer.from([0x22, 0xff, 0x22]), 400, '22021', 'UTF-8'],
  [{}, 400, '08P01', '"sql" is missing'],
  [{ sql: '', database: 'x' }, 400, '08P01', 'unknown field "database"'],
  [{ sql: '', format: 'xml' }, 400, '08P01', '"format" must be one of json'],
  [{ sql: '', format: 'csv', maxRows: 1 }, 400, '08P01', '"maxRows" cannot go with CSV'],
  [{ sql: '', connection: 'x' }, 400, '08P01', 'needs the cookie'],
  [{ sql: 'SELECT 1\0 WHERE false' }, 400, '22021', '"sql" holds a NUL'],
  [{ sql: 'SELECT $1', params: ['\ud800'] }, 400, '22021', '"params" holds'],
  [{ sql: 'SELECT $1, $2', params: [1] }, 400, '08P01', 'requires 2'],
  [{ sql: 'SELECT $1; SELECT 2', params: [1] }, 400, '42601', 'multiple commands'],
  [`{"sql": "SELECT $1", "params": ${'['.repeat(50_000)}${']'.repeat(50_000)}}`, 400, '54001', 'too deeply'],
  [{ sql: 'SELECT $1::int[]', params: [[[[[[[[1]]]]]]]] }, 400, '54000', 'dimensions'],
  [{ sql: '', catalog: 'absent' }, 400, '3D000', '"absent" does not exist'],
  [{ sql: '', settings: { absent: 1 } }, 400, '42704', '"absent"'],
  [{ sql: SLEEP, settings: { statement_timeout: 1 } }, 400, '57014', 'timeout'],
  [{ sql: 'SELECT 1; SELECT 2', format: 'csv' }, 400, '0A000', 'more than one result'],
  [{ sql: 'COPY (SELECT 1) TO STDOUT' }, 400, '0A000', 'COPY TO STDOUT'],
  [{ sql: "SET client_encoding = 'LATIN1'; SELECT 'é'" }, 400, '0A000', 'client_encoding'],
  [{ sql: 'BEGIN; DECLARE c BINARY CURSOR FOR SELECT 1; FETCH c' }, 400, '0A000', 'binary cursor'],
  [{ sql: 'CREATE TEMP TABLE t (n int NOT NULL); INSERT INTO t VALUES (NULL)' }, 409, '23502', 'null value'],
])('bad request %# is refused', async (body, status, code, words) => {
  const error = { code, message: expect.stringContaining(words) };
  expect(await shared.admin.call('POST', '/v1/query', { body })).toMatchObject({ status, json: { error } });
});

test('a body of another type, or too long, is refused, as are other routes and methods', async () => {
  const statusOf = async (method: string, path: string, headers = {}) =>
    (await shared.admin.call(method, path, { headers })).status;
  expect(await statusOf('POST', '/v1/query', { 'content-type': 'text/plain' })).toBe(415);
  expect(await statusOf('POST', '/v1/query', { 'content-length': String(MAX_QUERY_BODY_BYTES + 1) })).toBe(413);
  expect([await statusOf('GET', '/v1/query'), await statusOf('GET', '/v2'), await statusOf('GET', '/%zz')]).toEqual([
    405, 404, 400,
  ]);
  const chunked = { body: ' '.repeat(100_000), headers: { 'transfer-encoding': 'chunked' } };
  expect((await shared.admin.call('POST', '/v1/session', chunked)).status).toBe(413);
});

test('a request is one transaction, and cannot leave one open', async () => {
  await shared.admin.rows('CREATE TABLE ledger (n int)');
  expect((await shared.admin.query('INSERT INTO ledger VALUES (1); SELECT 1 / 0')).json.error.code).toBe('22012');
  expect((await shared.admin.query('BEGIN; INSERT INTO ledger VALUES (2)')).json.error.code).toBe('25001');
  const { json } = await shared.admin.query('BEGIN; INSERT INTO ledger VALUES (3), (4); COMMIT; ;');
  expect(json.results[1]).toEqual({ tag: 'INSERT 0 2', rowCount: 2 });
  expect(await shared.admin.rows('SELECT n FROM ledger ORDER BY n')).toEqual([[3], [4]]);
  expect((await shared.admin.query('-- nothing')).json.results).toEqual([]);
});

test('a result of many pieces is whole in each format, and maxRows says what it kept back', async () => {
  const sql = 'SELECT n FROM generate_series(1, 30000) AS n ORDER BY n';
  const expected = JSON.stringify(Array.from({ length: 30_000 }, (_, index) => [index + 1]));
  expect(JSON.stringify(await shared.admin.rows(sql))).toBe(expected);
  const events = eventsOf((await shared.admin.query(sql, { format: 'ndjson' })).text);
  expect(JSON.stringify(events.flatMap(({ rows = [] }) => rows))).toBe(expected);
  expect((await shared.admin.query(`${sql}; SELECT 1`, { maxRows: 1 })).json.results).toEqual([
    { columns: expect.anything(), rows: [[1]], tag: 'SELECT 30000', rowCount: 30_000, truncated: true },
    { columns: expect.anything(), rows: [[1]], tag: 'SELECT 1', rowCount: 1 },
  ]);
});

test('a statement is repeatable only if nothing that it calls has an effect', async () => {
  await shared.wire.query(`CREATE SEQUENCE drawn; CREATE TABLE noted (n int);
    CREATE FUNCTION note() RETURNS int LANGUAGE sql AS 'INSERT INTO noted VALUES (1) RETURNING n';
    CREATE FUNCTION draw() RETURNS int8 LANGUAGE sql RETURN nextval('drawn');
    CREATE FUNCTION dice() RETURNS float8 LANGUAGE sql RETURN random();
    CREATE VIEW drawing AS SELECT draw(); CREATE DOMAIN counted AS int CHECK (draw() > 0)`);
  const harmless = ['SELECT dice(), now() FROM noted', "SELECT 'insert' AS into"];
  const others = [
    'SELECT note()',
    'TABLE drawing',
    'SELECT 1::counted',
    "SELECT 1 WHERE EXISTS (SELECT pg_notify('c', ''))",
    'SELECT FROM noted FOR UPDATE',
    'WITH gone AS (DELETE FROM noted) SELECT 1',
    'INSERT INTO noted VALUES (1)',
    'SET TimeZone = UTC',
  ];
  for (const sql of harmless) expect((await shared.admin.query(sql, { repeatable: 'require' })).status).toBe(200);
  for (const sql of others) {
    expect((await shared.admin.query(sql, { repeatable: 'require' })).json.error?.code, sql).toBe('25006');
  }
  const bound = await shared.admin.query('SELECT draw() + $1', { repeatable: 'require', params: [1] });
  expect(bound.json.error.code).toBe('25006');
  expect(await shared.admin.rows('SELECT count(*)::int, draw()::int FROM noted')).toEqual([[0, 1]]);

  const { text } = await shared.admin.query([...harmless, ...others].join(';'), {
    repeatable: 'report',
    format: 'ndjson',
  });
  const reports = eventsOf(text).flatMap(({ repeatable }) => repeatable ?? []);
  expect(reports).toEqual([...harmless.map(() => true), ...others.map(() => false)]);
});

describe('CSV', () => {
  const texts = "(VALUES (NULL), (''), ('a,b'), ('\"'), (E'\\r\\n'), ('\\.'), (' é '), ('=1+1')) AS v (\"a,\")";

  test.each([`SELECT * FROM ${texts}`, `SELECT *, -1.50, ARRAY[1, 2], true FROM ${texts}`])(
    'for programs is what COPY writes for %s',
    async (sql) => {
      const copied = await shared.wire.query(copyTo(`COPY (${sql}) TO STDOUT (FORMAT csv, HEADER)`)).toArray();
      const headers = { accept: 'application/json;q=0.5, text/csv' };
      const { text } = await shared.admin.call('POST', '/v1/query', { body: { sql }, headers });
      expect(text).toBe(Buffer.concat(copied).toString());
    },
  );

  test('for spreadsheets holds no formula, and its numbers are untouched', async () => {
    const sql = `SELECT -1.50 AS "=a", -2 AS b, -1e-30::float8 AS c, '-inf'::float8 AS d, NULL AS e, unnest($1::text[]) AS f`;
    const given = ['=1+1', '+1', '-1', '@a', ' \t=a', '＝a', 'a;=b', 'a"', ''];
    const shown = [`"'=1+1"`, `"'+1"`, `"'-1"`, `"'@a"`, `"' \t=a"`, `"'＝a"`, '"a;=b"', '"a"""', '""'];
    const { text } = await shared.admin.query(sql, { params: [given], format: 'spreadsheet' });
    const lines = shown.map((field) => `-1.50,-2,-1e-30,"'-Infinity",,${field}\r\n`);
    expect(text).toBe(`\uFEFF"'=a","b","c","d","e","f"\r\n${lines.join('')}`);
  });
});

describe('a failure after the status', () => {
  test('breaks off JSON, which does not parse, and ends with the error', async () => {
    const { status, isWhole, text } = await shared.admin.query(FAILS_LATE);
    expect([status, isWhole]).toEqual([200, false]);
    expect(() => JSON.parse(text)).toThrow();
    expect(JSON.parse(text.split('\n')[1]).error.code).toBe('22012');
  });

  test('breaks off CSV inside a quote', async () => {
    const { status, isWhole, text } = await shared.admin.query(FAILS_AFTER_ROWS, { format: 'csv' });
    expect([status, isWhole]).toEqual([200, false]);
    expect(text.slice(-60)).toMatch(/\n20000\n"ERROR 42703: column 'missing' does not exist\n$/);
  });

  test('is the last event', async () => {
    const events = eventsOf((await shared.admin.query(FAILS_LATE, { format: 'ndjson' })).text);
    expect(events.at(-1)).toMatchObject({ type: 'error', error: { code: '22012' } });
  });
});

test('a client that does not read holds its query back, which can still be cancelled', async () => {
  const response = await shared.admin.startQuery(ENDLESS, { format: 'ndjson' });
  await shared.connections(1, "state = 'active'");
  await shared.wire.query("SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE backend_type = 'http'");
  await shared.connections(0);
  expect((await readText(response)).text.slice(-200)).toContain('57014');
});

test.each([SLEEP, ENDLESS])('a client that goes cancels %s and rolls back', async (sql) => {
  const leaving = new AbortController();
  const answer = shared.admin.startQuery(`CREATE TABLE unwanted (); ${sql}`, {}, leaving.signal).catch(() => {});
  await shared.connections(1, "state = 'active'");
  leaving.abort();
  await answer;
  await shared.connections(0);
  expect(await shared.value("SELECT to_regclass('unwanted')")).toBeNull();
});
