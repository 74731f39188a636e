// A large load goes from bytes into column blocks and a file. A small one comes back out of its block as
// rows, and a tiny one goes through the codecs.
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { eventually } from '../support/eventually.ts';
import { startTestServer, TEST_PASSWORD, type TestServer } from '../support/server.ts';
import { WireClient } from '../support/wire-client.ts';
import { message } from '../support/wire-messages.ts';

/** More than a load keeps as rows, and more than one turn's bytes. */
const PADDING_ROWS = 12_000;
/** Too few bytes for a block. */
const TINY_LOAD_ROWS = 10;

const digits = (most: number) => fc.stringMatching(new RegExp(`^\\d{1,${most}}$`));
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));
const oneOf = (...texts: string[]) => fc.constantFrom(...texts);
const twoDigits = (min: number, max: number) => fc.integer({ min, max }).map((n) => String(n).padStart(2, '0'));
const maybe = (text) => fc.oneof(fc.constant(''), text);

const sign = oneOf('', '', '-', '+', ' ');
const decimal = (whole: number, fraction: number) =>
  joined(sign, digits(whole), maybe(joined(oneOf('.'), digits(fraction))));
const day = fc
  .tuple(oneOf('1699', '1700', '1969', '2024', '2250'), twoDigits(1, 12), twoDigits(1, 28), oneOf('-', '-', '.'))
  .map(([year, month, dayOfMonth, separator]) => [year, month, dayOfMonth].join(separator));
const clock = joined(
  twoDigits(0, 23),
  oneOf(':'),
  twoDigits(0, 59),
  oneOf(':'),
  twoDigits(0, 59),
  maybe(joined(oneOf('.'), digits(9))),
);
const moment = joined(day, oneOf(' ', 'T'), clock);
const instant = joined(moment, oneOf('', '', 'Z', '+00', '-08', '+05:30', '+0530', '+01:02:03', ' UTC'));
const infinite = (texts) => fc.oneof({ weight: 9, arbitrary: texts }, oneOf('infinity', '-infinity'));
const words = fc.string({ unit: oneOf(...'abN.é😀 '), maxLength: 6 });

const SPELLINGS = {
  int2: joined(sign, digits(4)),
  int4: fc.oneof(joined(sign, digits(9)), oneOf('2147483647', '-2147483648')),
  int8: fc.oneof(joined(sign, digits(18)), fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }).map(String)),
  float4: fc.oneof(decimal(5, 5), fc.float().map(String)),
  float8: fc.oneof(decimal(9, 12), fc.double().map(String), oneOf('-0', '1.', '.5')),
  numeric: fc.oneof(decimal(3, 3), oneOf('-0.00', 'NaN', '1e3')),
  'numeric(4,2)': decimal(1, 3),
  'numeric(18,4)': decimal(13, 5),
  'numeric(30,2)': decimal(25, 3),
  'decimal32(2)': decimal(6, 3),
  bool: oneOf('t', 'f', 'yes', '0'),
  text: fc.oneof(words, fc.string({ unit: oneOf(...'a,"\\\t\n\r.'), maxLength: 4 }), fc.constant('long'.repeat(20))),
  'varchar(6)': words,
  'char(6)': words,
  symbol: words,
  bytea: oneOf('\\x00ff', 'abc', ''),
  uuid: fc.uuid(),
  jsonb: oneOf('{"b": 1, "a": "x"}', '[ ]'),
  oid: oneOf('0', '4294967295'),
  mood: oneOf('sad', 'glad'),
  date: infinite(fc.oneof(day, oneOf('0044-03-15 BC', '5874897-12-31'))),
  month: day,
  time: fc.oneof(clock, oneOf('24:00:00')),
  'time(2)': clock,
  nanotime: clock,
  timestamp: infinite(fc.oneof(instant, oneOf('4713-01-01 00:00:00 BC', '294000-01-01 00:00:00'))),
  'timestamp(3)': moment,
  timestamptz: infinite(fc.oneof(instant, oneOf('2024-03-10 02:30:00', '2024-11-03 01:30:00'))),
  datetime: moment,
  nanotimestamp: moment,
};
const TYPES = Object.keys(SPELLINGS);
const row = fc.tuple(...Object.values(SPELLINGS).map((texts) => fc.option(texts, { freq: 8 })));

const quoted = (text: string) => `"${text.replaceAll('"', '""')}"`;
const ESCAPES = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };
const csvField = (text) => (text === null ? '' : /^$|[,"\r\n]/.test(text) ? quoted(text) : text);
const FORMATS = {
  'FORMAT csv': (fields) => `${fields.map(csvField).join(',')}\n`,
  "FORMAT csv, DELIMITER '|', NULL '0'": (fields) =>
    `${fields.map((text) => (text === null ? '0' : quoted(text))).join('|')}\r\n`,
  'FORMAT text': (fields) =>
    `${fields.map((text) => text?.replace(/[\\\t\n\r]/g, (special) => ESCAPES[special]) ?? '\\N').join('\t')}\n`,
};

let server: TestServer;
let client: WireClient;
beforeAll(async () => {
  server = await startTestServer();
  client = await WireClient.connect({ port: server.port, password: TEST_PASSWORD });
  await client.query(`CREATE TYPE mood AS ENUM ('sad', 'glad'); SET TimeZone = 'America/New_York'`);
});
afterAll(() => client.end().then(() => server.stop()));

async function copy(target: string, data: string, bytesPerMessage = 8191) {
  const bytes = Buffer.from(data);
  client.send(message.Query(`COPY ${target}`));
  for (let start = 0; start < bytes.length; start += bytesPerMessage) {
    client.send(message.CopyData({ hex: bytes.toString('hex', start, start + bytesPerMessage) }));
  }
  return (await client.send(message.CopyDone()).until('ReadyForQuery')).slice(1, -1);
}

function expectNoFiles() {
  return eventually(async () => expect(await readdir(join(server.dataDirectory, 'engine/transfer'))).toEqual([]));
}

test.for(Object.keys(FORMATS))(
  '(%s) gives the same values in a large load as in a small or tiny one',
  async (clause) => {
    const lineOf = FORMATS[clause];
    const columns = TYPES.map((type, index) => `c${index} ${type}`).join(', ');
    await client.query(
      `DROP TABLE IF EXISTS tiny, small, large; CREATE TABLE small (n int, ${columns});
     CREATE TABLE tiny (LIKE small); CREATE TABLE large (LIKE small)`,
    );
    const lines = fc
      .sample(row, { seed: clause.length, numRuns: 400 })
      .map((fields, n) => lineOf([String(n + 1), ...fields]));
    for (let start = 0; start < lines.length; start += TINY_LOAD_ROWS) {
      await copy(`tiny FROM STDIN (${clause})`, lines.slice(start, start + TINY_LOAD_ROWS).join(''));
    }
    const data = lines.join('');
    const padding = lineOf(Array(TYPES.length + 1).fill(null)).repeat(PADDING_ROWS);
    expect(await copy(`small FROM STDIN (${clause})`, data)).toEqual([expect.stringContaining('COPY 400')]);
    expect(await copy(`large FROM STDIN (${clause})`, padding + data)).toEqual([expect.stringContaining('COPY 12400')]);
    const expected = await client.query('SELECT * FROM tiny');
    expect(await client.query('SELECT * FROM small')).toEqual(expected);
    expect(await client.query('SELECT * FROM large WHERE n > 0')).toEqual(expected);
    await expectNoFiles();
  },
);

test.for([
  ['2147483648,1,a,2024-01-01', '22003'],
  ['1.0,1,a,2024-01-01', '22P02'],
  ['1,100,a,2024-01-01', '22003'],
  ['1,NaN,a,2024-01-01', '0A000'],
  ['1,1,abcd,2024-01-01', '22001'],
  ['1,1,a,2023-02-29', '22008'],
  ['1,1,a,2024-01-01,', '22P04'],
  ['1,1,a', '22P04'],
  ['1,1,a,2024-01-01\r', '22P04'],
  ['1,1,\0,2024-01-01', '22021'],
  [',1,a,2024-01-01', '23502'],
])('%j fails a large load as it does a small one, on its own line', async ([line, code]) => {
  await client.query('DROP TABLE IF EXISTS t; CREATE TABLE t (a int NOT NULL, b numeric(4,2), c varchar(3), d date)');
  const good = '1,1.5,abc,2024-01-01\n';
  const errorAfter = async (count: number) => {
    client.send(
      message.Query('COPY t FROM STDIN CSV'),
      message.CopyData(`${good.repeat(count)}${line}\n${good}`),
      message.CopyDone(),
    );
    const [, { body }] = [await client.next(), await client.next()];
    await client.until('ReadyForQuery');
    return body.toString().replace(`line ${count + 1}`, 'its line');
  };
  const small = await errorAfter(1);
  expect(small).toContain(code);
  for (const count of [1000, PADDING_ROWS]) expect(await errorAfter(count)).toBe(small);
  await expectNoFiles();
});

test('lines that each come in a message of their own keep their order as a block takes over', async () => {
  const lines = Array.from({ length: 1500 }, (_, n) => `${String(n).padStart(9, '0')}\n`);
  await client.query('CREATE STREAM TABLE dripped (n int)');
  await copy('dripped FROM STDIN', lines.join(''), lines[0].length);
  const misplaced = 'SELECT count(*), count(*) FILTER (WHERE n <> stream_offset) FROM dripped';
  expect((await client.query(misplaced))[1]).toMatch(/1500\D+0\D*$/);
});

test('rows that are staged in a file can be read, added to and rolled back, and keep their order', async () => {
  const count = 130_000;
  const numbers = Array.from({ length: count }, (_, n) => `${n + 1}\n`).join('');
  await client.query('BEGIN; CREATE TABLE filed (n int PRIMARY KEY)');
  await copy('filed FROM STDIN', `${numbers}\\.\n0\n`, 100_003);
  await client.query('SAVEPOINT s; INSERT INTO filed VALUES (0); DELETE FROM filed WHERE n = 5; ROLLBACK TO s');
  await client.query(`INSERT INTO filed VALUES (${count + 1}); COMMIT`);
  const misplaced =
    'SELECT count(*), count(*) FILTER (WHERE n <> place) FROM (SELECT n, row_number() OVER (ORDER BY ctid) AS place FROM filed) AS f';
  expect((await client.query(misplaced))[1]).toMatch(/130001\D+0\D*$/);

  client.send(message.Query('COPY filed FROM STDIN'), message.CopyData(numbers), message.CopyFail('enough'));
  expect((await client.until('ReadyForQuery'))[1]).toContain('57014');
  await expectNoFiles();
});
