import type pg from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { PluginThread } from '../../src/plugins/thread/plugin-thread.ts';
import { codeOf } from '../replication/cluster.ts';
import { eventually } from '../support/eventually.ts';
import { connectClient, startTestServer, type TestServer } from '../support/server.ts';

let server: TestServer;
let client: pg.Client;

beforeAll(async () => {
  server = await startTestServer({ pluginDirectory: import.meta.dirname, preloadModules: ['plugins::probe'] });
  client = await connectClient(server);
});
afterAll(() => server.stop());

async function rows(text: string, values?: unknown[]) {
  return [await client.query({ text, values, rowMode: 'array' })].flat().at(-1).rows;
}
const value = async (text: string, values?: unknown[]) => (await rows(text, values))[0][0];
const selected = (item: string) => rows(`SELECT ${item}`);

describe('scalar functions', () => {
  test('are called for batches, and never with NULL if they are strict', async () => {
    const source = 'FROM (SELECT nullif(i % 5, 0) AS x FROM generate_series(1, 5000) i) t';
    expect(await rows(`SELECT sum(probe::twice(x)), count(probe.twice(x)), sum(probe.sees_null(x)) ${source}`)).toEqual(
      [['20000', '4000', '1000']],
    );
    expect(await value(`SELECT max(probe.batch_size(x)) ${source}`)).toBeGreaterThan(1000);
  });

  test('are typed by the binder', async () => {
    const { fields, rows } = await client.query('SELECT probe.twice($1) AS x, probe.rounded()', ['4']);
    expect([fields.map(({ dataTypeID }) => dataTypeID), rows]).toEqual([[23, 1700], [{ x: 8, rounded: '1.3' }]]);
    expect(await codeOf(selected('probe.twice(now())'))).toBe('42883');
    expect(await value("SELECT probe.moment() = '1970-01-01 00:00:01.5+00' AND probe.who() = 'admin'")).toBe(true);
  });

  test.for([
    ['bool', 'false'],
    ['int2', '-32768'],
    ['int8', '-9223372036854775808'],
    ['float4', '0.1'],
    ['float8', 'NaN'],
    ['numeric', '123456789012345678901234567890123456789012.50'],
    ['text', 'é😀'],
    ['bytea', '\\x00ff'],
    ['date', '0044-03-15 BC'],
    ['timestamp', 'infinity'],
    ['timestamptz', '2025-01-06 09:30:00.123456+05'],
    ['nanotimestamp', '2025-01-06 09:30:00.123456789'],
    ['interval', '-1 mon 2 days -00:00:00.5'],
    ['jsonb', '{"a": 12345678901234567890}'],
    ['uuid', '00000000-0000-0000-0000-000000000001'],
    ['timestamp[]', '{{2025-01-06,NULL},{NULL,2025-01-07}}'],
    ['timestamp[]', '{}'],
  ])('pass %s %s through unchanged, whatever the settings', async ([type, text]) => {
    const name = type.endsWith('[]') ? 'array' : type;
    const same = `SELECT bool_and(probe.echo_${name}(x)::text = x::text) FROM unnest(ARRAY['${text}', '${text}']) t, CAST(t AS ${type}) x`;
    expect(await value(`SET LOCAL DateStyle = German; SET LOCAL TimeZone = 'Asia/Tokyo'; ${same}`)).toBe(true);
  });

  test('only immutable results are cached, or stored', async () => {
    await rows('CREATE TABLE one AS SELECT 1 AS x');
    const isRepeated = async (volatility: string) => {
      const text = `SELECT sum(probe.${volatility}_count(x)) FROM one`;
      const first = await value(text);
      return first === (await value(text));
    };
    expect([await isRepeated('immutable'), await isRepeated('stable'), await isRepeated('volatile')]).toEqual([
      true,
      false,
      false,
    ]);
    expect(await value('SELECT count(DISTINCT probe.volatile_count(1)) FROM generate_series(1, 9)')).toBe('9');
    const generated = (call: string) => `CREATE TABLE doubled (x int, y int GENERATED ALWAYS AS (${call}) STORED)`;
    expect(await codeOf(rows(generated('probe.stable_count(x)')))).toBe('42P17');
    await rows(`${generated('probe.twice(x)')}; CREATE UNIQUE INDEX ON doubled (probe.twice(x))`);
    expect(await value('INSERT INTO doubled VALUES (4) RETURNING y')).toBe(8);
    expect(await codeOf(rows('INSERT INTO doubled VALUES (4)'))).toBe('23505');
  });
});

describe('table functions', () => {
  test('stand in FROM, in a lateral join, in the select list and in a body', async () => {
    expect(await rows('SELECT count(*), max(n) FROM probe.upto($1) WITH ORDINALITY t(i, n)', [9000])).toEqual([
      ['9000', '9000'],
    ]);
    expect(await rows('SELECT * FROM probe.upto(NULL)')).toEqual([]);
    expect(await value('SELECT sum(i) FROM (VALUES (2), (NULL), (3)) t(n), probe.upto(n)')).toBe('9');
    expect(await selected('probe.upto(2)')).toEqual([[1], [2]]);
    await rows("CREATE FUNCTION total(n int) RETURNS int8 LANGUAGE sql AS 'SELECT sum(i) FROM probe.upto(n)'");
    expect(await selected('total(2), total(3)')).toEqual([['3', '6']]);
    expect(await codeOf(rows('SELECT * FROM generate_series(1, 2) n, probe.endless(n)'))).toBe('0A000');
  });

  test('have the columns that they or a definition list give', async () => {
    const { fields } = await client.query('SELECT * FROM probe.texts($1, $2)', ['101', '"bit"']);
    expect(fields).toMatchObject([{ name: 'Value', dataTypeID: 1560 }]);
    await rows("CREATE TYPE side AS ENUM ('buy'); CREATE DOMAIN positive AS int CHECK (VALUE > 0)");
    expect(await rows("SELECT * FROM probe.texts('buy', '') t(s side)")).toEqual([['buy']]);
    expect(await codeOf(rows("SELECT * FROM probe.texts('0', '') t(p positive)"))).toBe('23514');
    expect(await codeOf(rows("SELECT * FROM probe.texts('0', 'nonsense')"))).toBe('42704');
    expect(await codeOf(rows("SELECT * FROM probe.texts('0', NULL)"))).toBe('22004');
    await rows("CREATE VIEW learnt AS SELECT * FROM probe.texts('1', 'int2') t");
    expect(await rows(await value("SELECT pg_get_viewdef('learnt')"))).toEqual([[1]]);
  });

  test('are closed by a cancel', async () => {
    const scanner = await connectClient(server);
    const openScans = (count: number) =>
      eventually(async () => expect(await value('SELECT probe.open_scans(1)')).toBe(count));
    const scanning = codeOf(scanner.query('SELECT * FROM probe.endless(1)'));
    await openScans(1);
    await rows('SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE pid <> pg_backend_pid()');
    expect(await scanning).toBe('57014');
    await openScans(0);
    await scanner.end();
  });
});

describe('a failure ends its statement alone', () => {
  test.for([
    ['throws(1)', '38000'],
    ['throws_coded(1)', '22012'],
    ['throws_fatal(1)', '38000'],
    ['throws_nothing(1)', '38000'],
    ['rejects(1)', '38000'],
    ['forgets(1)', '38000'],
    ['throws_in_timer(1)', '38000'],
    ['exits(1)', '38000'],
    ['too_few(1)', '39000'],
    ['no_array(1)', '39000'],
    ['no_data()', '39000'],
    ['no_value()', '42804'],
    ['text_for_int()', '42804'],
    ['fraction()', '42804'],
    ['too_big()', '22003'],
    ['unsafe()', '42804'],
    ['too_long()', '22001'],
    ['zero_byte()', '22021'],
    ['bad_json()', '22P02'],
    ['ragged()', '42804'],
    ['wide_row(1)', '39000'],
    ['no_batches(1)', '39000'],
    ['fails_later(9000)', '38000'],
  ])('%s', async ([call, code]) => {
    const message = expect.stringContaining(`function probe::${call.split('(')[0]} failed: `);
    await expect(rows(`SELECT * FROM probe.${call}`)).rejects.toMatchObject({ code, message });
    expect(await value('SELECT probe.twice(2)')).toBe(4);
  });

  test('a thread that is stuck is ended', async () => {
    const troubles: string[] = [];
    const thread = new PluginThread(new URL('probe.mjs', import.meta.url).href, (text) => troubles.push(text), 100);
    const request = { kind: 'call', name: 'spins', user: '', columns: [[1]], rowCount: 1 } as const;
    expect(() => thread.askBlocking(request)).toThrow('gave no answer in 0.1 seconds');
    expect([thread.hasEnded, troubles.length]).toEqual([true, 1]);
    await thread.stop();
  });
});

describe('privileges', () => {
  const as = (user: string, text: string) => codeOf(rows(`SET LOCAL SESSION AUTHORIZATION ${user}; ${text}`));

  test('a call needs a grant in any spelling, unless the function is public', async () => {
    await rows('CREATE USER ann');
    expect(await as('ann', 'SELECT probe.twice(1)')).toBe('no error');
    expect(await as('ann', "SELECT * FROM probe.texts('1', 'int')")).toBe('42501');
    for (const target of ['FUNCTION probe.upto', 'FUNCTION probe::upto(int)', 'ALL FUNCTIONS IN SCHEMA probe']) {
      expect(await as('ann', 'SELECT probe.upto(1)')).toBe('42501');
      await rows(`GRANT EXECUTE ON ${target} TO ann`);
      expect(await as('ann', 'SELECT probe.upto(1)')).toBe('no error');
      await rows(`REVOKE EXECUTE ON ${target} FROM ann`);
    }
    await rows('DENY EXECUTE ON FUNCTION probe.twice TO ann');
    expect(await as('ann', 'SELECT probe.twice(1)')).toBe('42501');
    expect([await as('ann', "SELECT loadPlugin('probe')"), await as('ann', "SELECT unloadPlugin('probe')")]).toEqual([
      '42501',
      '42501',
    ]);
  });

  test('only a function view lends one', async () => {
    await rows('CREATE USER bob; GRANT CREATE ON SCHEMA public TO bob');
    await as('bob', 'CREATE VIEW lure AS SELECT * FROM probe.upto(1)');
    expect(await codeOf(rows('TABLE lure'))).toBe('42501');
    await rows('CREATE VIEW plain AS SELECT * FROM probe.upto(1); GRANT SELECT ON plain TO bob');
    expect(await as('bob', 'TABLE plain')).toBe('42501');
    await rows('CREATE FUNCTION VIEW lent() AS TABLE plain; GRANT EXECUTE ON FUNCTION VIEW lent TO bob');
    expect(await as('bob', 'SELECT * FROM lent()')).toBe('no error');
  });

  test('nobody can take over its names or change its functions', async () => {
    await rows('CREATE SCHEMA probe; CREATE FUNCTION probe.who() RETURNS text RETURN $$schema$$');
    expect(await selected('probe.who(), main.probe.who()')).toEqual([['admin', 'schema']]);
    expect(await codeOf(rows('CREATE FUNCTION VIEW probe::other() AS SELECT 1'))).toBe('42939');
    expect(await codeOf(rows('ALTER FUNCTION probe.throws IMMUTABLE'))).toBe('42809');
  });
});
