// The engine sums quotients by long division. In a subquery they are computed one by one, which is the model here.
import fc from 'fast-check';
import type pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { formatDecimal } from '../../src/types/numeric/decimal.ts';
import { connectClient, startTestServer, type TestServer } from '../support/server.ts';

let server: TestServer;
let client: pg.Client;

beforeAll(async () => {
  server = await startTestServer();
  client = await connectClient(server);
});

afterAll(async () => {
  await client.end();
  await server.stop();
});

const rowsOf = async (text: string) => (await client.query({ text, rowMode: 'array' })).rows;

/** Round numbers and their neighbours are where a quotient's scale changes. */
function decimals(digits: number, scale: number) {
  const round = fc.tuple(fc.nat(digits - 1), fc.bigInt(-1n, 1n)).map(([power, step]) => 10n ** BigInt(power) + step);
  const any = fc.integer({ min: 1, max: digits }).chain((length) => fc.bigInt(0n, 10n ** BigInt(length) - 1n));
  return fc
    .tuple(fc.oneof(round, any), fc.constantFrom(1n, 1n, -1n))
    .map(([size, sign]) => formatDecimal({ units: size * sign, scale }));
}

test.for([
  [7, 2, 3, 0],
  [6, 0, 6, 0],
  [6, 3, 5, 5],
  [6, 1, 7, 4],
  [18, 8, 18, 2],
])(
  'sums of (%i,%i) by (%i,%i) equal the sums of single quotients',
  async ([digits, scale, divisorDigits, divisorScale]) => {
    const pair = fc.tuple(
      fc.option(decimals(digits, scale)),
      fc.option(decimals(divisorDigits, divisorScale).filter((divisor) => Number(divisor) !== 0)),
    );
    const pairs = fc.sample(pair, { seed: digits + scale, numRuns: 1500 });
    await client.query(`DROP TABLE IF EXISTS t;
    CREATE TABLE t (k int, a numeric(${digits},${scale}), b numeric(${divisorDigits},${divisorScale}));
    INSERT INTO t VALUES ${pairs.map(([a, b], index) => `(${index % 1000}, ${a}, ${b})`)}`);
    const found = await rowsOf(
      'SELECT k, sum(a / b), avg(a / b * 1.50), sum(a / b) FILTER (WHERE a > 0) FROM t GROUP BY k ORDER BY k',
    );
    const expected = await rowsOf(`SELECT k, sum(q), avg(q * 1.50), sum(q) FILTER (WHERE a > 0)
    FROM (SELECT k, a, a / b AS q FROM t) quotients GROUP BY k ORDER BY k`);
    expect(found).toEqual(expected);
  },
);

test('a zero divisor fails only where its row counts', async () => {
  await client.query('CREATE TABLE z (a numeric(6,2), b int); INSERT INTO z VALUES (1, 3), (2, 0), (NULL, 0)');
  await expect(rowsOf('SELECT sum(a / b) FROM z')).rejects.toMatchObject({ code: '22012' });
  expect(await rowsOf('SELECT sum(a / b) FILTER (WHERE b <> 0) FROM z')).toEqual([['0.33333333333333333333']]);
  expect(await rowsOf('SELECT avg(a / b) FROM z WHERE a IS NULL')).toEqual([[null]]);
});
