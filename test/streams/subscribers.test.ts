import type pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { eventually } from '../support/eventually.ts';
import { connectClient, startTestServer, type TestServer } from '../support/server.ts';
import { WireClient } from '../support/wire-client.ts';
import { message } from '../support/wire-messages.ts';
import { connectWire, copyFrom } from './support.ts';

let server: TestServer;
let admin: pg.Client;

beforeAll(async () => {
  server = await startTestServer();
  admin = await connectClient(server);
});

afterAll(() => server.stop());

async function rows(text: string) {
  return (await admin.query({ text, rowMode: 'array' })).rows;
}

function subscribersOf(table: string) {
  return rows(`SELECT subscribers FROM getStreamTables() WHERE table_name = '${table}'`);
}

const VALUES = {
  bool: 'true',
  int2: '-3',
  int8: '9223372036854775807',
  float4: '1.1',
  float8: "'-0'",
  numeric: '1.500',
  'numeric(6,2)': '1.005',
  'char(3)': "'é'",
  text: String.raw`E'a,"b"\t\\\n'`,
  bytea: String.raw`'\x00ff'`,
  date: "'infinity'",
  time: "'24:00'",
  timetz: "'01:02:03+04'",
  timestamp: "'0001-01-01 BC'",
  timestamptz: "'2024-01-02 03:04:05.678+01'",
  nanotimestamp: "'2024-01-02 03:04:05.123456789'",
  interval: "'1 mon 2 days'",
  uuid: "'A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11'",
  jsonb: `'{"b": 1, "a": [2]}'`,
  'int[]': "'[0:1]={1,NULL}'",
};

test.each(['text', 'csv', 'binary'])(
  'rows from memory and from storage are those of a query, in %s',
  async (format) => {
    const [table, options] = [`typed_${format}`, `(FORMAT ${format})`];
    const columns = Object.keys(VALUES).map((type, index) => `c${index} ${type}`);
    await admin.query(`CREATE STREAM TABLE ${table} (${columns})`);
    const live = await copyFrom(server, `SUBSCRIBE ${table}`, options);
    await admin.query(`INSERT INTO ${table} VALUES (${Object.values(VALUES)}), (${columns.map(() => 'NULL')})`);
    const fromMemory = await live.read(2);
    live.client.socket.destroy();
    await eventually(async () => expect(await subscribersOf(table)).toEqual([[0]]));

    const stored = await copyFrom(server, `SUBSCRIBE ${table} FROM 0`, options);
    const queried = await copyFrom(server, `SELECT stream_offset, * FROM ${table} ORDER BY 1`, options);
    const expected = await queried.read(2);
    expect(fromMemory).toEqual(expected);
    expect(await stored.read(2)).toEqual(expected);
  },
);

test('a COPY tells its offset, sends its header at once, knows later labels, and ends at a cancel', async () => {
  await admin.query("CREATE TYPE side AS ENUM ('buy'); CREATE STREAM TABLE orders (side side)");
  await admin.query("INSERT INTO orders VALUES ('buy')");
  const { client, opening, lines, ending } = await copyFrom(server, 'SUBSCRIBE orders', '(FORMAT csv, HEADER)');
  expect(opening[0]).toBe(String.raw`NoticeResponse INFO 00000 "subscribed to \"orders\" at offset 1"`);
  expect(await lines(1)).toEqual(['stream_offset,side']);
  await admin.query("ALTER TYPE side ADD VALUE 'sell'");
  await admin.query("INSERT INTO orders VALUES ('sell')");
  expect(await lines(1)).toEqual(['1,sell']);
  await WireClient.cancel(server, client.key);
  expect(await ending()).toContain('57014');
  expect(await client.until('ReadyForQuery')).toEqual(['ReadyForQuery I']);
  expect(await subscribersOf('orders')).toEqual([[0]]);
});

test('a portal with a row limit gives what there is, and waits while there is nothing', async () => {
  await admin.query('CREATE STREAM TABLE numbers AS SELECT generate_series(1, 4) AS n');
  const client = await connectWire(server);
  const fetch = async (maxRows: number) => {
    const replies = await client.send(message.Execute({ maxRows }), message.Flush()).until('PortalSuspended');
    return replies.filter((reply) => reply.startsWith('DataRow'));
  };
  client.send(message.Parse('SUBSCRIBE numbers FROM $1 WHERE n <> $2'), message.Bind({ values: ['1', '3'] }));
  expect(await fetch(1)).toEqual(['DataRow "1" "2"']);
  expect(await fetch(5)).toEqual(['DataRow "3" "4"']);
  const waiting = fetch(5);
  await admin.query('INSERT INTO numbers VALUES (3)');
  await admin.query('INSERT INTO numbers VALUES (5)');
  expect(await waiting).toEqual(['DataRow "5" "5"']);
  await client.send(message.Sync()).until('ReadyForQuery');
  expect(await subscribersOf('numbers')).toEqual([[0]]);
});

test('a heartbeat tells how far a condition has got', async () => {
  await admin.query('CREATE STREAM TABLE quiet (n int)');
  const parameters = { 'sluice.subscribe_heartbeat': '5' };
  const { client } = await copyFrom(server, 'SUBSCRIBE quiet WHERE n < 0', '', { parameters });
  await admin.query('INSERT INTO quiet VALUES (1), (2)');
  let heard: string;
  do heard = (await client.until('NoticeResponse')).join();
  while (heard.includes('at offset 0'));
  expect(heard).toContain('at offset 2');
});

test.each([
  ['REVOKE SELECT ON guarded FROM watcher', '42501'],
  ['ALTER TABLE guarded ALTER n TYPE text', '55000'],
  ['DROP TABLE guarded', '42P01'],
])('%s ends a subscriber that is waiting', async (change, code) => {
  await admin.query(`DROP TABLE IF EXISTS guarded; DROP ROLE IF EXISTS watcher; CREATE ROLE watcher;
    CREATE STREAM TABLE guarded (n int); GRANT SELECT ON guarded TO watcher`);
  const { ending } = await copyFrom(server, 'SUBSCRIBE guarded', '', { parameters: { role: 'watcher' } });
  await admin.query(change);
  expect(await ending()).toContain(code);
});

test('a client that stops reading holds up no writer and no DDL, and then gets every row', async () => {
  const count = 4500;
  await admin.query('CREATE STREAM TABLE wide (n int, filling text)');
  const stalled = await copyFrom(server, 'SUBSCRIBE wide');
  await admin.query(`INSERT INTO wide SELECT n, repeat('x', 4000) FROM generate_series(0, ${count - 2}) n`);
  await admin.query('ALTER TABLE wide ADD later int');
  await admin.query(`INSERT INTO wide VALUES (${count - 1}, '')`);
  const starts = (await stalled.lines(count)).map((line) => line.split('\t', 2).join());
  expect(starts).toEqual(Array.from({ length: count }, (_, n) => `${n},${n}`));
});

test('offsets have no gap while writers of every kind commit, roll back and fail together', async () => {
  await admin.query(`CREATE STREAM TABLE mixed (writer int, n int);
    SELECT subscribeTable('mixed', 'idle', batchSize => 1000000, throttle => 86400, handler => 'SELECT 1')`);
  const live = await copyFrom(server, 'SUBSCRIBE mixed');
  await admin.query('INSERT INTO mixed VALUES (0, 1), (0, 2)');
  const [[table]] = await rows("SELECT 'mixed'::regclass::oid");
  // The subscription was the next object after the table and its three other OIDs. It is not at this offset.
  const failsAtCommit = `BEGIN; INSERT INTO mixed VALUES (-1, 0); SELECT sluice_take_batch(${table + 4}, 1, 2)`;
  const copy = (writer: number, first: number, count: number) => [
    message.Query('COPY mixed FROM STDIN'),
    message.CopyData(Array.from({ length: count }, (_, index) => `${writer}\t${first + index}\n`).join('')),
    message.CopyDone(),
  ];
  const ROUNDS = 6;
  const writers: [size: number, (writer: number, first: number) => Buffer[]][] = [
    [1, (writer, n) => [message.Query(`INSERT INTO mixed VALUES (${writer}, ${n})`)]],
    [50, (writer, n) => [message.Query(`INSERT INTO mixed SELECT ${writer}, generate_series(${n}, ${n + 49})`)]],
    [20, (writer, n) => copy(writer, n, 20)],
    [5000, (writer, n) => (n === 1 ? copy(writer, n, 5000) : [message.Query('SELECT')])],
    [0, () => [message.Query('BEGIN; INSERT INTO mixed VALUES (-1, 0); ROLLBACK')]],
  ];
  const clients = await Promise.all(writers.map(() => connectWire(server)));
  const failing = await connectWire(server);
  for (let round = 0; round < ROUNDS; round++) {
    await failing.query(failsAtCommit);
    const written = writers.map(([size, write], index) =>
      clients[index].send(...write(index + 1, round * size + 1)).until('ReadyForQuery'),
    );
    expect((await failing.query('COMMIT'))[0]).toContain('40001');
    expect((await Promise.all(written)).join()).not.toContain('Error');
  }

  const count = 2 + 5000 + ROUNDS * (1 + 50 + 20);
  const stored = await rows('SELECT stream_offset::int, writer, n FROM mixed ORDER BY 1');
  expect(stored.map(([offset]) => offset)).toEqual(Array.from({ length: count }, (_, offset) => offset));
  expect(await live.lines(count)).toEqual(stored.map((row) => row.join('\t')));
  const outOfOrder = `SELECT count(*)::int FROM (SELECT n, row_number() OVER (PARTITION BY writer ORDER BY stream_offset) AS
    place FROM mixed) numbered WHERE n <> place`;
  expect(await rows(outOfOrder)).toEqual([[0]]);
});

test('retention goes by rows and by age, overtakes a subscriber, and waits for a failing handler', async () => {
  await admin.query(`
    CREATE STREAM TABLE by_rows (n int) WITH (retention_rows = 2);
    CREATE STREAM TABLE by_age (n int) WITH (retention_age = '1 ms');
    CREATE STREAM TABLE young (n int) WITH (retention_age = '1 day');
    CREATE STREAM TABLE handled (n int) WITH (retention_rows = 1);
    CREATE TABLE copied (n int CONSTRAINT small CHECK (n < 3));
    CREATE TABLE batches (size int8);
    SELECT subscribeTable('handled', 'h', batchSize => 2,
      handler => 'INSERT INTO batches SELECT count(*) FROM batch; INSERT INTO copied SELECT n FROM batch')`);
  const slow = await connectWire(server);
  await slow.query('DECLARE slow CURSOR WITH HOLD FOR SUBSCRIBE by_rows');
  const tables = ['young', 'handled', 'by_age', 'by_rows'];
  await admin.query(tables.map((table) => `INSERT INTO ${table} SELECT generate_series(1, 6)`).join(';'));
  const firstOffsets = () =>
    rows(`SELECT table_name, first_offset::int FROM getStreamTables() WHERE table_name = ANY('{${tables}}')`);
  const state = "SELECT state, next_offset::int, last_error_code FROM getSubscriptions() WHERE name = 'h'";
  await eventually(async () => {
    expect(Object.fromEntries(await firstOffsets())).toEqual({ by_rows: 4, by_age: 6, young: 0, handled: 2 });
    expect(await rows(state)).toEqual([['failing', 2, '23514']]);
  });
  expect((await slow.query('FETCH slow')).join()).toContain('72000');
  expect(await rows('TABLE batches')).toEqual([['2']]);

  await admin.query('ALTER TABLE by_rows ALTER n TYPE int8; ALTER TABLE copied DROP CONSTRAINT small');
  expect(await rows('SELECT stream_offset::int, n::int FROM by_rows ORDER BY 1')).toEqual([
    [4, 5],
    [5, 6],
  ]);
  await eventually(async () => expect(await rows(state)).toEqual([['idle', 6, null]]));
  expect(await rows('SELECT array_agg(n ORDER BY n) FROM copied')).toEqual([[[1, 2, 3, 4, 5, 6]]]);
});

test('a restore brings back offsets and subscriptions, and ends the subscribers of what it replaces', async () => {
  await admin.query(`CREATE STREAM TABLE saved (n int) WITH (first_offset = 7); INSERT INTO saved VALUES (1), (2);
    CREATE STREAM TABLE outlet (n int)`);
  await admin.query(`SELECT subscribeTable('saved', 'reader', 7); SELECT ackSubscription('saved', 'reader', 7);
    SELECT subscribeTable('saved', 'copier', -1, 'outlet')`);
  await admin.query("SELECT backupTable('streams', 'main.public', 'saved')");
  await admin.query("SELECT ackSubscription('saved', 'reader', 8); SELECT subscribeTable('saved', 'newer')");
  const { ending } = await copyFrom(server, 'SUBSCRIBE saved');
  await admin.query(`SELECT restoreTable('streams', 'main.public', 'saved');
    SELECT restoreTable('streams', 'main.public', 'saved', newTableName => 'saved_copy')`);
  expect(await ending()).toContain('55000');

  const subscriptions = `SELECT table_name || ' ' || name || ' ' || next_offset FROM getSubscriptions()
    WHERE table_name LIKE 'saved%' ORDER BY 1`;
  expect((await rows(subscriptions)).flat()).toEqual(['saved copier 9', 'saved reader 8', 'saved_copy reader 8']);
  await admin.query('INSERT INTO saved VALUES (3)');
  expect(await (await copyFrom(server, 'SUBSCRIBE saved AS reader')).lines(2)).toEqual(['8\t2', '9\t3']);
  expect(await (await copyFrom(server, 'SUBSCRIBE outlet FROM 0')).lines(1)).toEqual(['0\t3']);
});

test.each([
  ['ann', 'ALTER USER ann NOLOGIN', '28000', 'ALTER USER ann LOGIN'],
  ['ann', 'DENY CONNECT ON CATALOG main TO ann', '42501', 'REVOKE CONNECT ON CATALOG main FROM ann'],
  ['team', 'ALTER USER ann NOLOGIN', '28000', 'ALTER USER ann LOGIN'],
  ['team', 'REVOKE team FROM ann', '42501', 'GRANT team TO ann'],
  ['team', 'DENY SELECT ON source TO ann', '42501', 'REVOKE SELECT ON source FROM ann'],
  ['team', 'DROP USER ann', '28000', 'REASSIGN OWNED BY team TO heirs'],
])('a handler that ann made as %s waits after %s, and loses no row', async (role, change, code, remedy) => {
  await admin.query(`DROP TABLE IF EXISTS source, sink; DROP ROLE IF EXISTS ann, heirs, team;
    CREATE ROLE team; CREATE ROLE heirs IN ROLE team; CREATE USER ann IN ROLE team;
    CREATE STREAM TABLE source (n int); CREATE TABLE sink (n int); GRANT SELECT, INSERT ON source, sink TO team;
    SET SESSION AUTHORIZATION ann; SET ROLE ${role}; SELECT subscribeTable('source', 'own', 0, 'sink');
    RESET SESSION AUTHORIZATION; INSERT INTO source VALUES (1)`);
  const state = "SELECT next_offset::int, last_error_code FROM getSubscriptions() WHERE name = 'own'";
  await eventually(async () => expect(await rows(state)).toEqual([[1, null]]));
  await admin.query(`${change}; INSERT INTO source VALUES (2)`);
  await eventually(async () => expect(await rows(state)).toEqual([[1, code]]));
  await admin.query(remedy);
  await eventually(async () => expect(await rows('SELECT n FROM sink ORDER BY n')).toEqual([[1], [2]]));
});
