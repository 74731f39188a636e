// The same random statements go to two schemas. In one, a WITH around each sends it down the general path.
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startTestServer, TEST_PASSWORD, type TestServer } from '../support/server.ts';
import { WireClient } from '../support/wire-client.ts';
import { message } from '../support/wire-messages.ts';

const COLUMNS = `k int, s varchar(3) NOT NULL DEFAULT 'd', n numeric(4,1) CHECK (n <> 2 OR s IN ('a', 'b')), f float8,
  d date DEFAULT '2024-01-01', twice int8 GENERATED ALWAYS AS (k * 2) STORED`;

const TABLES = {
  'no key': `CREATE TABLE t (${COLUMNS})`,
  'two keys': `CREATE TABLE t (${COLUMNS}, PRIMARY KEY (k), UNIQUE NULLS NOT DISTINCT (s, n, d))`,
  'a foreign key': `CREATE TABLE p AS SELECT generate_series(0, 36) AS k; ALTER TABLE p ADD UNIQUE (k);
    CREATE TABLE t (${COLUMNS}, UNIQUE (k), FOREIGN KEY (k) REFERENCES p (k))`,
  'the last duplicate kept': `CREATE TABLE t (${COLUMNS}) PARTITIONED BY k, sortColumns=['k', 'd'], keepDuplicates=LAST`,
};

const rarely = (usual, ...odd: string[]) =>
  fc.oneof({ weight: 12, arbitrary: usual }, fc.constantFrom('NULL', 'DEFAULT', ...odd));
const cells = fc.tuple(
  rarely(fc.nat(40).map(String), "'7'", '1.5', '-0', '2000000000', '3 + 4', "'x'", 'true', '-1::int2'),
  rarely(fc.constantFrom("'a'", "'b'", "'c'", "''''"), "'long'", "'ab  '", '12', "upper('e')", "E'\\\\'", "'a'\n'b'"),
  rarely(fc.constantFrom('1', '2.04', '-3.25', '4e1', '5', '6.5'), '1000', "'NaN'", "coalesce(NULL, '9')::numeric"),
  rarely(fc.constantFrom('0.1', '7', '1e300'), '-0.0', "'-0'", '1e999', '1e308::float8 + 1e308'),
  rarely(fc.constantFrom("'2024-02-29'", "'2023-01-01'"), "'2023-02-29'", "'2024-01-01 10:00'::timestamp"),
);
const insert = fc
  .tuple(fc.array(cells, { minLength: 1, maxLength: 3 }), fc.constantFrom('', '', ' ON CONFLICT DO NOTHING'))
  .map(([rows, tail]) => `INSERT INTO t (k, s, n, f, d) VALUES ${rows.map((row) => `(${row})`)}${tail}`);
const byKey = fc
  .tuple(
    fc.constantFrom('DELETE FROM t', 'UPDATE t SET f = f + 1', 'UPDATE t SET n = 2', 'UPDATE t SET k = k + 1'),
    fc.nat(40),
  )
  .map(([start, key]) => `${start} WHERE k = ${key}`);
const control = fc.constantFrom('BEGIN; SAVEPOINT s', 'ROLLBACK TO s', 'ROLLBACK TO s', 'COMMIT', 'ROLLBACK');
const statement = fc.oneof(
  { weight: 5, arbitrary: insert },
  { weight: 3, arbitrary: byKey },
  { weight: 2, arbitrary: control },
);

let server: TestServer;
let direct: WireClient;
let general: WireClient;
const connect = () => WireClient.connect({ port: server.port, password: TEST_PASSWORD });
beforeAll(async () => {
  server = await startTestServer();
  [direct, general] = [await connect(), await connect()];
});
afterAll(() => server.stop());

async function createInBoth(definition: string) {
  for (const [schema, client] of Object.entries({ direct, general })) {
    const scheme = definition.includes('PARTITIONED') ? "PARTITIONED BY RANGE(0 20 38), engine='TSDB'" : '';
    const replies = await client.query(`DROP SCHEMA IF EXISTS ${schema} CASCADE; CREATE SCHEMA ${schema} ${scheme};
      SET search_path = ${schema}; ${definition}`);
    expect(replies.join()).not.toContain('Error');
  }
}

function withoutTag(replies: string[]) {
  return replies.filter((reply) => !/^(CommandComplete|RowDescription)/.test(reply));
}

async function expectSameTables() {
  const contents = 'ROLLBACK; SELECT * FROM t';
  expect(await direct.query(contents)).toEqual(await general.query(contents));
}

test.for(Object.keys(TABLES))('statements fare as on the general path, with %s', async (name) => {
  await createInBoth(TABLES[name]);
  for (const text of fc.sample(statement, { seed: name.length, numRuns: 70 })) {
    const isWrite = /^(INSERT|UPDATE|DELETE)/.test(text);
    const sent = isWrite ? `${text} RETURNING *, k + 1` : text;
    const expected = await general.query(isWrite ? `WITH w AS (${sent}) TABLE w` : text);
    // The padding gives errors the same positions.
    const padding = ' '.repeat('WITH w AS ('.length);
    expect(withoutTag(await direct.query(padding + sent)), text).toEqual(withoutTag(expected));
  }
  await expectSameTables();
});

test.for(Object.keys(TABLES))('a batch is answered as its messages are one by one, with %s', async (name) => {
  await createInBoth(TABLES[name]);
  const values = fc.tuple(
    fc.oneof({ weight: 30, arbitrary: fc.nat(38).map(String) }, fc.constantFrom('x', null)),
    fc.oneof({ weight: 30, arbitrary: fc.constantFrom('a', 'b', 'c', 'e') }, fc.constantFrom('long', null)),
    fc.nat(900).map(String),
  );
  const parse = message.Parse('INSERT INTO t (k, s, n) VALUES ($1, $2, $3)');
  for (const [rows, describes] of fc.sample(fc.tuple(fc.array(values, { maxLength: 5 }), fc.boolean()), {
    seed: 3,
    numRuns: 14,
  })) {
    // A Flush between Bind and Execute keeps them from being a batch.
    const answer = (client: WireClient, between: Buffer[]) =>
      client
        .send(
          parse,
          ...rows.flatMap((row) => [
            message.Bind({ values: row }),
            ...between,
            ...(describes ? [message.Describe()] : []),
            message.Execute(),
          ]),
          message.Sync(),
        )
        .until('ReadyForQuery');
    expect(await answer(direct, [])).toEqual(await answer(general, [message.Flush()]));
  }
  const sorted = 'SELECT * FROM t ORDER BY k, s, n';
  expect(await direct.query(sorted)).toEqual(await general.query(sorted));
});

test('a CHECK that reads its table sees the earlier statements of a batch', async () => {
  await direct.query(`CREATE TABLE seats (taken_by int);
    CREATE FUNCTION seats_taken() RETURNS int8 LANGUAGE sql STABLE AS 'SELECT count(*) FROM seats';
    ALTER TABLE seats ADD CHECK (seats_taken() < 2)`);
  const takeSeats = (people: string[]) =>
    direct
      .send(
        message.Parse('INSERT INTO seats VALUES ($1)'),
        ...people.flatMap((person) => [message.Bind({ values: [person] }), message.Execute()]),
        message.Sync(),
      )
      .until('ReadyForQuery');
  expect(JSON.stringify(await takeSeats(['1', '2', '3']))).toContain('23514');
  expect(JSON.stringify(await takeSeats(['1', '2']))).not.toContain('23514');
});

test.for(['(k int PRIMARY KEY, d date)', '(k int, d date) PARTITIONED BY k, sortColumns=`k`d, keepDuplicates=LAST'])(
  'of clients that bring the same keys at once, one row stays for each: %s',
  async (definition) => {
    await createInBoth(`CREATE TABLE race ${definition}`);
    const clients = await Promise.all(Array.from({ length: 4 }, connect));
    await Promise.all(
      clients.map(async (client, index) => {
        for (let step = 0; step < 30; step++) {
          await client.query(`INSERT INTO direct.race VALUES (${(step + (index >> 1)) % 30}, '2024-01-01')`);
        }
        await client.end();
      }),
    );
    expect((await direct.query('SELECT count(*), count(DISTINCT k) FROM race'))[1]).toMatch(/30\D+30/);
  },
);

test('keys that came before the filter, or by another path, are still found', async () => {
  await createInBoth('CREATE TABLE t (k int8 PRIMARY KEY); INSERT INTO t SELECT 2 * generate_series(1, 15000)');
  const outcome = async (key: number) => (await direct.query(`INSERT INTO t VALUES (${key})`))[0];
  for (const key of [30_001, 1, 3, 5, 7, 9]) expect(await outcome(key)).toContain('INSERT 0 1');
  for (const key of [30_000, 30_001, 2, 5, 14_000]) expect(await outcome(key)).toContain('23505');
  await direct.query('INSERT INTO t SELECT generate_series(40000, 40100); UPDATE t SET k = 50000 WHERE k = 4');
  for (const key of [40_050, 50_000]) expect(await outcome(key)).toContain('23505');
  expect(await outcome(4)).toContain('INSERT 0 1');
});
