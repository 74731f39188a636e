import { expect, onTestFinished, test, vi } from 'vitest';
import { Committer } from '../../src/changes/committer.ts';
import { epochNanoseconds, PreciseDate, TableWriter } from '../../src/client/index.ts';
import { eventually } from '../support/eventually.ts';
import { clientOf, column, range, startTrap, taker, useClient } from './support.ts';

const shared = useClient();
const NEVER = 3_600_000;

test('rows go in batches over several connections, in order for each key', async () => {
  const { client } = shared;
  await client.query('CREATE STREAM TABLE keyed (sym text, n int)');
  const heard: number[] = [];
  const options = { connections: 3, key: 'sym', batchRows: 100, maxPendingRows: 500 };
  const writer = await client.writer<{ sym: string; n: number }>('keyed', {
    ...options,
    onRow: ({ n }) => heard.push(n),
  });
  expect(writer).toBeInstanceOf(TableWriter);
  for (const n of range(0, 2000)) {
    await writer.write({ sym: `S${n % 17}`, n });
    expect(writer.status.pendingRows).toBeLessThan(500);
    if (n === 400) expect(writer.status.connections.map(({ pendingRows }) => pendingRows)).not.toContain(0);
  }
  expect(await writer.close()).toMatchObject({ isOpen: false, pendingRows: 0, writtenRows: 2000, failedRows: 0 });
  expect(heard.sort((left, right) => left - right)).toEqual(range(0, 2000));
  const steps = 'SELECT n - lag(n) OVER (PARTITION BY sym ORDER BY stream_offset) AS step FROM keyed';
  expect(await client.query(`SELECT step, count(*) FROM (${steps}) s GROUP BY 1 ORDER BY 1`)).toEqual([
    { step: 17, count: 1983n },
    { step: null, count: 17n },
  ]);
  await expect(writer.write({ sym: 'A', n: 0 })).rejects.toMatchObject({ code: '08003' });
});

test('a batch goes when it is full or old, and an aborted writer gives back the rest', async () => {
  const { client } = shared;
  await client.query('CREATE TABLE timed (n int)');
  const bySize = await client.writer('timed', { batchRows: 3, flushMs: NEVER });
  for (const n of range(0, 4)) bySize.tryWrite({ n });
  await eventually(() => expect(bySize.status).toMatchObject({ writtenRows: 3, pendingRows: 1 }));
  await bySize.abort();
  expect(bySize.takeUnwritten()).toMatchObject([{ row: { n: 3 }, error: { code: '08003' } }]);

  const byTime = await client.writer('timed', { flushMs: 5, maxPendingRows: 2 });
  byTime.tryWrite({ n: 4 });
  await eventually(() => expect(byTime.status.writtenRows).toBe(1));
  expect([5, 6, 7].map((n) => byTime.tryWrite({ n }))).toEqual([true, true, false]);
  await byTime.close();
  expect(await column(client, 'SELECT n FROM timed ORDER BY n')).toEqual([0, 1, 2, 4, 5, 6]);
});

test('each bad row is reported with its reason, and the others are written', async () => {
  const { client } = shared;
  await client.query('CREATE TABLE strict (id int8 PRIMARY KEY, code varchar(2) CHECK (code <> $$no$$))');
  const writer = await client.writer<unknown>('strict');
  const bad = [{ id: 2 ** 60 }, { id: 50, kode: 'a' }, null, { id: 3 }, { id: 'x' }, { id: 51, code: 'long' }, {}];
  for (const row of [...range(0, 9).map((id) => ({ id })), ...bad, { id: 52, code: 'no' }, { id: 9 }])
    writer.tryWrite(row);
  await expect(writer.flush()).rejects.toThrow('8 rows were not written to "strict": column "id"');
  const unwritten = writer.takeUnwritten();
  expect(unwritten.map(({ row }) => row)).toEqual([...bad, { id: 52, code: 'no' }]);
  expect(unwritten.map(({ error }) => error.code).join(' ')).toBe('22000 22000 22000 23505 22P02 22001 23502 23514');
  expect(await writer.close()).toMatchObject({ writtenRows: 10, failedRows: 8 });
  expect(await column(client, 'SELECT id::int FROM strict ORDER BY 1')).toEqual(range(0, 10));
});

test.each([
  ['append', ''],
  ['upsert', 'PRIMARY KEY'],
  ['upsert', ''],
] as const)('a value that the server refuses fails only its row of an %s %s', async (mode, constraint) => {
  const { client } = shared;
  await client.query(`CREATE TABLE priced (id int ${constraint}, price numeric(10,2), path jsonpath,
    place regnamespace, relation text CHECK (relation::regclass <> 'pg_class'::regclass))`);
  const writer = await client.writer('priced', { mode, key: 'id', onRow: () => {} });
  const rows = [{ price: 1 }, { price: Number.NaN }, { path: '$[' }, { place: 'no' }, { relation: 'no' }, { price: 2 }];
  for (const [id, row] of rows.entries()) writer.tryWrite({ id, ...row });
  await writer.flush();
  expect(writer.takeUnwritten().map(({ error }) => error.code)).toEqual(['0A000', '42601', '3F000', '42P01']);
  expect(await column(client, 'SELECT price FROM priced ORDER BY 1')).toEqual(['1.00', '2.00']);

  // The same code is no row's fault now.
  await client.query('DROP TABLE priced');
  writer.tryWrite({ id: 9 });
  await expect(writer.close()).rejects.toMatchObject({ code: '42P01' });
});

test('a caller that awaits only the writer does not keep its batches from going', async () => {
  const { client } = shared;
  await client.query('CREATE TABLE busy (n int)');
  const writer = await client.writer('busy', { maxPendingRows: 2 ** 30, maxPendingBytes: 2 ** 30 });
  let hasHadTurn = false;
  setImmediate(() => {
    hasHadTurn = true;
  });
  for (const n of range(0, 2500)) await writer.write({ n });
  expect(hasHadTurn).toBe(true);
  await writer.close();
  expect(await column(client, 'SELECT n FROM busy ORDER BY ctid')).toEqual(range(0, 2500));
});

test('a writer stops at an error that is no row’s, at a callback’s, and at too many bad rows', async () => {
  const { client } = shared;
  await client.query(
    "CREATE TABLE guarded (n int); CREATE USER feeder PASSWORD 'secret'; GRANT INSERT ON guarded TO feeder",
  );
  const writer = await clientOf([shared.server], { user: 'feeder', password: 'secret' }).writer('guarded');
  await writer.write({ n: 1 });
  await writer.flush();
  await client.query('REVOKE INSERT ON guarded FROM feeder');
  await writer.write({ n: 2 });
  await expect(writer.close()).rejects.toMatchObject({ code: '42501' });
  expect(writer.takeUnwritten()).toMatchObject([{ row: { n: 2 }, error: { code: '42501' } }]);

  const throwing = await client.writer('guarded', { onRow: () => JSON.parse('{') });
  await throwing.write({ n: 3 });
  await expect(throwing.close()).rejects.toMatchObject({ code: '38000', cause: expect.any(SyntaxError) });
  const flooded = await client.writer('guarded', { maxUnwrittenRows: 1 });
  for (const _ of range(0, 2)) await flooded.write({ m: 1 });
  await expect(flooded.write({ n: 4 })).rejects.toMatchObject({ code: '54000' });
  await flooded.abort();
  expect(await column(client, 'SELECT n FROM guarded ORDER BY n')).toEqual([1, 3]);
});

test('values arrive exactly, by an append and by both kinds of upsert', async () => {
  const { client } = shared;
  const columns = `id int, big int8, exact numeric, f float8, ok bool, "odd ""name" text, bytes bytea, doc jsonb,
    at timestamptz, ns nanotimestamp, tod nanotime, day date, words text[], grid int8[], blobs bytea[], docs json[], mood mood`;
  await client.query(`CREATE TYPE mood AS ENUM ('calm'); CREATE STREAM TABLE exact (${columns});
    CREATE TABLE by_key (${columns}, PRIMARY KEY (id)); CREATE TABLE by_merge (${columns})`);
  const row = {
    id: 1,
    big: -(2n ** 63n),
    exact: '123456789012345678901234567890123456789012.500',
    f: 0.1 + 0.2,
    ok: false,
    'odd "name': "\\N\ttab\nline\r\b'quote' \\. 😀",
    bytes: Buffer.from([0, 92, 255]),
    doc: { id: 2n ** 64n, text: 'a"\\ 12345678901234567890', list: [1.5, null] },
    at: new Date('-000043-03-15T12:00:00.001Z'),
    ns: new PreciseDate(-1n),
    tod: '09:30:00.123456789',
    day: '2024-02-29',
    words: ['NULL', null, '', 'a,"b"{\\}'],
    grid: [
      [1n, 2n ** 62n],
      [null, 4n],
    ],
    blobs: [Buffer.from('\\')],
    docs: ['text', [1]],
    mood: 'calm',
  };
  const nulls = { ...Object.fromEntries(Object.keys(row).map((name) => [name, null])), id: 2 };
  const take = taker(await client.subscribe('exact'));
  await client.append('exact', [row, nulls]);
  expect((await take(2)).map((message) => message.row)).toEqual([row, nulls]);
  for (const table of ['by_key', 'by_merge']) {
    await client.upsert(table, [{ id: 1 }], { key: 'id' });
    await client.upsert(table, [row, nulls], { key: 'id' });
    const texts = (name: string) => column(client, `SELECT t::text FROM ${name} t ORDER BY id`);
    expect(await texts(table)).toEqual(await texts('exact'));
  }

  await client.append('exact', [
    { ns: 1704187800123456789n, tod: 1n, f: -0, day: new Date(0), grid: new Int32Array([7]) },
  ]);
  const [{ row: other }] = await take(1);
  expect(epochNanoseconds(other.ns as Date)).toBe(1704187800123456789n);
  expect(other).toMatchObject({ tod: '00:00:00.000000001', f: -0, day: '1970-01-01', grid: [7n] });
  for (const bad of [
    { at: 5 },
    { at: new Date(Number.NaN) },
    { doc: [Number.NaN] },
    { mood: '\ud800' },
    { exact: {} },
  ]) {
    await expect(client.append('exact', [{}, bad])).rejects.toThrow('the row at index 1: column');
  }
});

test('an append is all or nothing, and a column that is left out gets its default', async () => {
  const { client } = shared;
  await client.query(`CREATE CATALOG far; CREATE SCHEMA far.s; CREATE DOMAIN far.s.stamp AS timestamp DEFAULT '2000-01-01';
    CREATE TABLE far.s."T" (id serial PRIMARY KEY, at far.s.stamp, twice int GENERATED ALWAYS AS (id * 2) STORED)`);
  await expect(client.append('far.s."T"', [{ id: 7 }, {}, { id: 7 }])).rejects.toMatchObject({ code: '23505' });
  expect(await client.append('FAR.s."T"', [{}, { at: 0n }, { id: 9, at: null }])).toEqual({
    rowCount: 3,
    isReplicated: true,
  });
  expect(
    await client.query('SELECT at, twice - id - id AS zero, current_database() FROM far.s."T" ORDER BY id'),
  ).toEqual([new Date('2000-01-01Z'), new Date(0), null].map((at) => ({ at, zero: 0, current_database: 'main' })));
  expect(await client.append('far.s."T"', [])).toMatchObject({ rowCount: 0 });
  await expect(client.append('missing', [])).rejects.toMatchObject({ code: '42P01' });
  await expect(client.append('t; DROP TABLE t', [])).rejects.toMatchObject({ code: '22023' });
});

test('an upsert keeps the last row of a key, and the columns that a row leaves out', async () => {
  const { client } = shared;
  await client.query('CREATE TABLE quote (sym text PRIMARY KEY, bid int NOT NULL, ask int)');
  const writer = await client.writer('quote', { mode: 'upsert', connections: 2 });
  for (const bid of range(0, 50)) await writer.write({ sym: 'AB'[bid % 2], bid, ask: bid + 1 });
  for (const row of [{ sym: 'A', ask: 0 }, { sym: 'C', ask: 1 }, { bid: 1 }]) await writer.write(row);
  await expect(writer.close()).rejects.toThrow('2 rows were not written');
  const merged = [
    { sym: 'B', bid: 5, ask: null },
    { sym: 'B', bid: null, ask: null },
  ];
  await client.upsert('quote', merged, { ignoreNull: true });
  expect(await column(client, 'SELECT quote::text FROM quote ORDER BY sym')).toEqual(['(A,48,0)', '(B,5,50)']);
  await client.query('CREATE TABLE monthly (month month, rate numeric(2,1), n int)');
  for (const row of [
    { month: '2024-01', rate: 1.5, n: 1 },
    { month: new Date('2024-01-31Z'), rate: 1.54, n: 2 },
  ]) {
    await client.upsert('monthly', [row], { key: ['month', 'rate'] });
  }
  expect(await column(client, 'SELECT n FROM monthly')).toEqual([2]);
  await expect(client.upsert('timed', [])).rejects.toThrow('has no primary key');
});

test.for([
  ['COPY', 'cutBefore'],
  ['COMMIT', 'cutBefore'],
  ['COMMIT', 'cutAfter'],
  ['COMMIT', 'cutClient'],
  ['claim_batch', 'cutAfter'],
] as const)('a batch is written once when %s meets the fault %s', async ([text, fault]) => {
  await shared.client.query('DROP TABLE IF EXISTS once; CREATE TABLE once (n int)');
  const trap = await startTrap(shared.server);
  const client = clientOf([trap]);
  const heard: unknown[] = [];
  const writer = await client.writer('once', { batchRows: 2, onRow: ({ n }, error) => heard.push(error ?? n) });
  const sprung = trap.arm(text, fault);
  for (const n of range(0, 5)) await writer.write({ n });
  expect((await writer.close()).connections).toMatchObject([{ reconnects: 1 }]);
  await sprung;
  await Promise.all([trap.arm(text, fault), client.append('once', [{ n: 5 }])]);
  expect(heard).toEqual(range(0, 5));
  expect(await column(shared.client, 'SELECT n FROM once ORDER BY n')).toEqual(range(0, 6));
});

test('a writer waits for the commit that its old connection still has under way', async () => {
  const { client, server } = shared;
  await client.query('CREATE TABLE slow (n int)');
  const trap = await startTrap(server);
  const writer = await clientOf([trap]).writer('slow');
  const waiting = "SELECT 1 FROM pg_stat_activity WHERE query LIKE '%open_writer($1)' AND wait_event_type = 'Lock'";
  const { commit } = Committer.prototype;
  const spy = vi.spyOn(Committer.prototype, 'commit').mockImplementation(async function (this: Committer, changes) {
    if (changes.counters) await eventually(async () => expect(await client.query(waiting)).toHaveLength(1));
    if (changes.counters) spy.mockRestore();
    return commit.call(this, changes);
  });
  onTestFinished(() => spy.mockRestore());
  void trap.arm('COMMIT', 'cutAfter');
  await writer.write({ n: 1 });
  expect(await writer.close()).toMatchObject({ writtenRows: 1 });
  expect(await column(client, 'SELECT n FROM slow')).toEqual([1]);
});

test('a writer that gives up says which rows are in doubt', async () => {
  await shared.client.query('CREATE TABLE doubt (n int)');
  const trap = await startTrap(shared.server);
  const writer = await clientOf([trap], { retryForMs: 0 }).writer('doubt', { batchRows: 1 });
  void trap.arm('COMMIT', 'cutAfter');
  for (const n of range(0, 2)) writer.tryWrite({ n });
  await expect(writer.close()).rejects.toMatchObject({ code: '08006' });
  expect(writer.takeUnwritten().map(({ error }) => error.code)).toEqual(['08007', '08006']);
});

test('a writer with a name goes on where the last one of its user stopped, and shuts that one out', async () => {
  const { client } = shared;
  await client.query(
    "CREATE TABLE resumed (n int); CREATE USER other PASSWORD 'secret'; GRANT INSERT ON resumed TO other",
  );
  const first = await client.writer('resumed', { resumeAs: 'load', onRow: () => {} });
  for (const row of [{ n: 0 }, { bad: 1 }, { n: 2 }]) await first.write(row);
  await first.flush();
  const stranger = clientOf([shared.server], { user: 'other', password: 'secret' });
  expect((await stranger.writer('resumed', { resumeAs: 'load' })).nextRow).toBe(0);
  const second = await client.writer('resumed', { resumeAs: 'load' });
  await second.write({ n: second.nextRow });
  await second.close();
  await first.write({ n: -1 });
  await expect(first.close()).rejects.toMatchObject({ code: '55006' });
  expect(await column(client, 'SELECT n FROM resumed ORDER BY n')).toEqual([0, 2, 3]);
});

test('a query leaves no transaction behind, and a first connection that fails is not tried again', async () => {
  const { client, server } = shared;
  expect(await client.query('SELECT $1::int8 AS n, $2::text[] AS list', [1n, ['a']])).toEqual([{ n: 1n, list: ['a'] }]);
  await expect(client.query('BEGIN')).rejects.toMatchObject({ code: '25001' });
  await expect(client.query('BEGIN; SELECT 1 / 0')).rejects.toMatchObject({ code: '22012' });
  expect(await column(client, 'SELECT 1')).toEqual([1]);
  await expect(clientOf([server], { password: 'wrong' }).query('')).rejects.toMatchObject({ code: '28P01' });
  const gone = await startTrap(server);
  gone.close();
  await expect(clientOf([gone]).writer('timed')).rejects.toMatchObject({ code: '08001' });
  expect(await column(clientOf([gone, server]), 'SELECT 2')).toEqual([2]);
});
