// What clients see of two gateways on one schema.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { from as copyFrom } from 'pg-copy-streams';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ClusterAddress } from '../../src/engine/cluster-address.ts';
import { scratchDirectory } from '../support/command.ts';
import { engineUrlFor } from '../support/engine.ts';
import { eventually } from '../support/eventually.ts';
import { connectClient, startTestServer } from '../support/server.ts';
import { connectEngine, startGateway, valuesOf } from './support.ts';

let url: string;
let servers: Awaited<ReturnType<typeof startTestServer>>[];

// They start at once, on a schema that does not exist.
beforeAll(async () => {
  url = engineUrlFor('two gateways');
  servers = await Promise.all([0, 1].map(() => startTestServer({ cluster: { address: new ClusterAddress(url) } })));
});
afterAll(() => Promise.all(servers.map((server) => server.stop())));

async function connect(gateway: number, config = {}) {
  const client = await connectClient(servers[gateway], config);
  client.on('error', () => {});
  onTestFinished(() => client.end());
  return Object.assign((text: string) => valuesOf(client, text), { client });
}

const connectBoth = () => Promise.all([connect(0), connect(1)]);
const codeOf = (work: Promise<unknown>) => work.then(() => 'ok').catch((error) => error.code);
const isWaiting = async (work: Promise<unknown>) => (await Promise.race([codeOf(work), sleep(300)])) === undefined;

describe('the next statement on the other gateway', () => {
  test('finds one admin and one catalog', async () => {
    for (const sql of await connectBoth()) {
      expect(await sql("SELECT count(*)::int FROM pg_roles WHERE rolname = 'admin'")).toEqual([1]);
      expect(await sql('SELECT datname FROM pg_database')).toEqual(['main']);
    }
  });

  test('sees rows and definitions, also through the result cache and a prepared statement', async () => {
    const [a, b] = await connectBoth();
    await a('CREATE TABLE seen (n int)');
    const sum = async () => (await b.client.query({ name: 'sum', text: 'SELECT sum(n)::int FROM seen' })).rows[0].sum;
    for (let count = 1; count <= 4; count++) {
      await a('INSERT INTO seen VALUES (1)');
      expect([await sum(), await sum(), await sum()]).toEqual([count, count, count]);
    }
    await a('ALTER TABLE seen ADD word text; UPDATE seen SET word = n');
    expect(await b('SELECT DISTINCT word FROM seen')).toEqual(['1']);
    await b('TRUNCATE seen');
    expect(await a('SELECT count(*)::int FROM seen')).toEqual([0]);
    await a('DROP TABLE seen');
    expect(await codeOf(sum())).toBe('42P01');
  });

  test('obeys a REVOKE, a new password and a dropped user', async () => {
    const a = await connect(0);
    await a(
      "CREATE USER clerk PASSWORD 'first'; CREATE TABLE secret AS SELECT 1 AS n; GRANT SELECT ON secret TO clerk",
    );
    const clerk = await connect(1, { user: 'clerk', password: 'first' });
    expect(await clerk('SELECT n FROM secret')).toEqual([1]);
    await a('REVOKE SELECT ON secret FROM clerk');
    expect(await codeOf(clerk('SELECT n FROM secret'))).toBe('42501');
    await a("ALTER USER clerk PASSWORD 'second'");
    expect(await codeOf(connect(1, { user: 'clerk', password: 'first' }))).toBe('28P01');
    await a('DROP USER clerk');
    await expect(clerk('SELECT 1')).rejects.toThrow();
    expect(await (await connect(1))("SELECT count(*)::int FROM sluice.audit_log WHERE action = 'revoke'")).toEqual([1]);
  });

  test('obeys a REVOKE in the message that ends a failed transaction', async () => {
    const a = await connect(0);
    await a("CREATE USER hasty PASSWORD 'p'; CREATE TABLE guarded (n int)");
    const hasty = await connect(1, { user: 'hasty', password: 'p' });
    for (let round = 0; round < 3; round++) {
      await a('GRANT SELECT ON guarded TO hasty');
      expect(await codeOf(hasty('BEGIN; TABLE guarded; SELECT 1 / 0'))).toBe('22012');
      await a('REVOKE SELECT ON guarded FROM hasty');
      expect(await codeOf(hasty('ROLLBACK; TABLE guarded'))).toBe('42501');
    }
  });

  test('ends the sign-in of a user with a new password', async () => {
    const a = await connect(0);
    await a("CREATE USER browsing PASSWORD 'first'");
    const address = `http://127.0.0.1:${servers[1].httpPort}/v1/session`;
    const body = JSON.stringify({ user: 'browsing', password: 'first' });
    const signedIn = await fetch(address, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
    const headers = { cookie: signedIn.headers.get('set-cookie').split(';')[0] };
    expect((await fetch(address, { headers })).status).toBe(200);
    await a("ALTER USER browsing PASSWORD 'second'");
    expect((await fetch(address, { headers })).status).toBe(401);
  });

  test('knows the keys and the sequence values that were taken', async () => {
    const [a, b] = await connectBoth();
    await a('CREATE TABLE keyed (id int PRIMARY KEY); CREATE SEQUENCE numbers');
    await b('INSERT INTO keyed VALUES (1)');
    await a('INSERT INTO keyed VALUES (2)');
    expect(await codeOf(b('INSERT INTO keyed VALUES (2)'))).toBe('23505');
    expect(await a("BEGIN; SELECT nextval('numbers')::int")).toEqual([1]);
    expect(await b("SELECT nextval('numbers')::int")).toEqual([2]);
    expect(await a("ROLLBACK; SELECT nextval('numbers')::int")).toEqual([3]);
  });
});

describe('an open transaction', () => {
  test('holds up the writers of its own tables, and nobody else', async () => {
    const [a, b] = await connectBoth();
    await a('CREATE TABLE held AS SELECT 0 AS n; CREATE TABLE free (n int)');
    await a('BEGIN; UPDATE held SET n = n + 1');
    await b('INSERT INTO free VALUES (1); CREATE TABLE made (n int)');
    expect(await b('SELECT n FROM held')).toEqual([0]);
    expect(await codeOf(b('SELECT FROM held FOR UPDATE NOWAIT'))).toBe('55P03');
    expect(await codeOf(b('SET LOCAL lock_timeout = 20; DROP TABLE held'))).toBe('55P03');
    expect(await codeOf(b('SELECT 1; LOCK held NOWAIT'))).toBe('55P03');
    await b('SET statement_timeout = 50');
    expect(await codeOf(b('DELETE FROM held'))).toBe('57014');
    await eventually(() => b('RESET statement_timeout'));
    const update = b('UPDATE held SET n = n + 10 RETURNING n');
    expect(await isWaiting(update)).toBe(true);
    await a('COMMIT');
    expect(await update).toEqual([11]);
  });

  test('keeps a name, until it rolls back to a savepoint', async () => {
    const [a, b] = await connectBoth();
    await a('BEGIN; CREATE TABLE won (n int); SAVEPOINT s; CREATE TABLE lost (n int)');
    const created = b('CREATE TABLE lost (word text)');
    expect(await isWaiting(created)).toBe(true);
    await a('ROLLBACK TO s');
    await created;
    const refused = codeOf(b('CREATE TABLE won (word text)'));
    await a('COMMIT');
    expect(await refused).toBe('42P07');
  });

  test('ends in a deadlock error on one side, also by way of a row lock', async () => {
    const [[a, b], between] = [await connectBoth(), await connect(0)];
    await a('CREATE TABLE x AS SELECT 0 AS n; CREATE TABLE y AS SELECT 0 AS n; CREATE TABLE z AS SELECT 0 AS n');
    await a('BEGIN; UPDATE x SET n = 1');
    await b('BEGIN; UPDATE y SET n = 1');
    await between('BEGIN; UPDATE z SET n = 1');
    const steps = [
      a('UPDATE z SET n = 2; COMMIT'),
      between('UPDATE y SET n = 2; COMMIT'),
      b('UPDATE x SET n = 2; COMMIT'),
    ];
    expect((await Promise.all(steps.map(codeOf))).sort()).toEqual(['40P01', 'ok', 'ok']);
  });

  test('keeps its snapshot through a trim, and fails if its table is emptied', async () => {
    const [[a, b], engine] = [await connectBoth(), await connectEngine(url)];
    await a('CREATE TABLE pinned AS SELECT generate_series(1, 3) AS n');
    await b('BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1');
    const [pinnedAt] = await engine('SELECT position FROM state');
    await a('DELETE FROM pinned');
    await eventually(async () => expect(await engine('SELECT trimmed_up_to FROM state')).toEqual([pinnedAt]));
    expect(await b('SELECT count(*)::int FROM pinned')).toEqual([3]);
    await a('TRUNCATE pinned');
    expect(await codeOf(b('SELECT count(*) FROM pinned'))).toBe('40001');
  });

  test('cannot update under REPEATABLE READ what the other has changed', async () => {
    const [a, b] = await connectBoth();
    await a('CREATE TABLE raced AS SELECT 0 AS n');
    await b('BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT FROM raced');
    await a('UPDATE raced SET n = 1');
    expect(await codeOf(b('UPDATE raced SET n = 2'))).toBe('40001');
  });

  test('reads on from a cursor whose table the other alters', async () => {
    const [a, b] = await connectBoth();
    await a('CREATE TABLE wide AS SELECT generate_series(1, 200) AS n');
    await b('BEGIN; DECLARE c CURSOR FOR SELECT l.n FROM wide l, wide r; FETCH 1 FROM c');
    await a('ALTER TABLE wide ADD more int; DELETE FROM wide');
    expect((await b.client.query('MOVE ALL FROM c')).rowCount).toBe(200 * 200 - 1);
  });
});

describe('a statement that calls nextval lets the other gateway write', () => {
  test('while the input of its COPY is awaited', async () => {
    const [a, b] = await connectBoth();
    await a('CREATE TABLE loaded (id serial, n int); CREATE TABLE beside (LIKE loaded INCLUDING DEFAULTS)');
    const copy = a.client.query(copyFrom('COPY loaded (n) FROM STDIN'));
    await new Promise((resolve) => copy.write('1\n', resolve));
    expect(await b('INSERT INTO beside (n) VALUES (0) RETURNING id')).toEqual([1]);
    await finished(copy.end('2\n'));
    expect(await b('SELECT id FROM loaded ORDER BY n')).toEqual([2, 3]);
  });

  const WIDE = "repeat('x', 100000)";
  test.for([
    ['a query', `SELECT nextval('unread'), ${WIDE} FROM generate_series(1, 200)`],
    ['a COPY', `COPY (SELECT nextval('unread'), ${WIDE} FROM generate_series(1, 200)) TO STDOUT`],
    ['RETURNING', `INSERT INTO returned SELECT FROM generate_series(1, 200) RETURNING nextval('unread'), ${WIDE}`],
  ])('while its client does not read the rows of %s', async ([, text]) => {
    const [a, b] = await connectBoth();
    await a('DROP SEQUENCE IF EXISTS unread; CREATE SEQUENCE unread; CREATE TABLE IF NOT EXISTS returned ()');
    const { stream } = a.client.connection;
    let received = 0;
    const paused = new Promise((resolve) => {
      stream.on('data', ({ length }) => {
        const before = received;
        received += length;
        if (before < 1000 && received >= 1000) resolve(stream.pause());
      });
    });
    const read = a.client.query(text);
    await paused;
    expect(await b("SELECT nextval('unread')::int")).toEqual([201]);
    stream.resume();
    expect((await read).rowCount).toBe(200);
  });
});

test('a dictionary is one for both, with its limit, and outlasts the start of a third', async () => {
  const both = await connectBoth();
  await both[0]("SELECT syncDict('text', 'int4', 'hits', false, 2)");
  const hit = "INSERT INTO hits VALUES ('/', 1) ON CONFLICT (key) DO UPDATE SET value = hits.value + 1";
  await Promise.all([...both, ...both].map((sql) => sql(hit)));
  const added = both.map((sql, index) => codeOf(sql(`INSERT INTO hits VALUES ('${index}', 0)`)));
  expect((await Promise.all(added)).sort()).toEqual(['54000', 'ok']);
  const { sql } = await startGateway(url);
  expect(await sql('SELECT value FROM hits ORDER BY 1')).toEqual([0, 4]);
});

test('advisory locks hold on both, and end with their connection', async () => {
  const [a, b] = await connectBoth();
  await a('SELECT pg_advisory_lock(7), pg_advisory_lock_shared(8)');
  expect(await b('SELECT ARRAY[pg_try_advisory_lock(7), pg_try_advisory_lock_shared(8)]')).toEqual([[false, true]]);
  await a('SELECT pg_advisory_unlock(7)');
  expect(await b('SELECT pg_try_advisory_lock(7)')).toEqual([true]);
  const locked = a('SELECT pg_advisory_xact_lock(7)');
  expect(await isWaiting(locked)).toBe(true);
  await b.client.end();
  await locked;
});

test('a lock is free on the other as soon as its end is acknowledged', async () => {
  const [a, b] = await connectBoth();
  await a('CREATE TABLE freed AS SELECT 1 AS n');
  for (const end of ['COMMIT', 'ROLLBACK']) {
    await a('BEGIN; SELECT pg_advisory_xact_lock(9); SELECT FROM freed FOR UPDATE');
    expect(await b('SELECT pg_try_advisory_xact_lock(9)')).toEqual([false]);
    await a(end);
    expect(await b('SELECT pg_try_advisory_xact_lock(9) FROM freed FOR UPDATE NOWAIT')).toEqual([true]);
  }
});

test('gateways that start together run their scripts one after the other', async () => {
  const postStart = join(await scratchDirectory(), 'post-start.sql');
  const isMissing = "NOT EXISTS (SELECT FROM getScheduledJobs('prune%'))";
  await writeFile(
    postStart,
    `BEGIN; SELECT scheduleJob('prune', '', 'SELECT 1', '@yearly') WHERE ${isMissing}; SELECT pg_sleep(0.3); COMMIT;
     INSERT INTO started VALUES (1)`,
  );
  const a = await connect(0);
  await a('CREATE TABLE started (n int)');
  await Promise.all([0, 1].map(() => startGateway(url, { scripts: { postStart } })));
  expect(await a("SELECT jobid FROM getScheduledJobs('prune%')")).toEqual(['prune']);
  expect(await a('TABLE started')).toEqual([1, 1]);
});

test('a notification of any size reaches the listeners of both', async () => {
  const clients = await connectBoth();
  const heard: string[][] = [[], []];
  for (const [index, sql] of clients.entries()) {
    sql.client.on('notification', ({ payload }) => heard[index].push(payload));
    await sql('LISTEN news');
  }
  const long = 'é'.repeat(3999);
  await clients[0](`NOTIFY news, '${long}'; NOTIFY news, 'it''s second'`);
  await clients[1]("NOTIFY news, 'third'");
  await eventually(async () => expect(heard).toEqual([0, 1].map(() => [long, "it's second", 'third'])));
});

test('temporary objects stay apart, and go with what they depend on', async () => {
  const [a, b] = await connectBoth();
  await a("CREATE TYPE mood AS ENUM ('sad'); CREATE TABLE base (n int); CREATE TEMP TABLE mine AS SELECT 'a' AS word");
  await b("CREATE TEMP TABLE mine AS SELECT 'b' AS word; CREATE TEMP VIEW above AS SELECT * FROM base");
  await b("CREATE TEMP TABLE moods AS SELECT 1 AS n, 'sad'::mood");
  expect([await a('TABLE mine'), await b('TABLE mine')]).toEqual([['a'], ['b']]);
  await a('DROP TABLE base; DROP TYPE mood');
  expect(await codeOf(b('TABLE above'))).toBe('42P01');
  expect((await b.client.query('TABLE moods')).rows).toEqual([{ n: 1 }]);
});

test('a job runs once, and so does each run of a schedule', async () => {
  const [a, b] = await connectBoth();
  await a('CREATE TABLE beat (word text)');
  await b("SELECT submitJob('once', '', $$INSERT INTO beat VALUES ('job')$$)");
  await a("SELECT scheduleJob('beat', '', $$INSERT INTO beat VALUES ('run')$$, '* * * * * *')");
  await eventually(async () => expect(await b("SELECT count(*) > 1 FROM beat WHERE word = 'run'")).toEqual([true]));
  await b("SELECT deleteScheduledJob('beat')");
  await eventually(async () => {
    expect(await a('SELECT count(*)::int FROM getRecentJobs() WHERE endtime IS NULL')).toEqual([0]);
  });
  expect(await a("SELECT count(*)::int FROM beat WHERE word = 'job'")).toEqual([1]);
  expect(await a('SELECT count(*) FROM beat')).toEqual(await a('SELECT count(*) FROM getRecentJobs()'));
});

test('a stream has one line of offsets, which a subscriber and a handler each get once', async () => {
  const [a, b] = await connectBoth();
  await a(`CREATE STREAM TABLE tick (n int); CREATE TABLE copied (n int);
    SELECT subscribeTable('tick', 'copy', handler => 'copied')`);
  const subscriber = await connect(1);
  await subscriber('DECLARE feed CURSOR WITH HOLD FOR SUBSCRIBE tick FROM 0');
  const subscribed = (async () => {
    const rows = [];
    while (rows.length < 10) rows.push(...(await subscriber.client.query('FETCH 10 FROM feed')).rows);
    return rows.map(({ stream_offset, n }) => [Number(stream_offset), n]);
  })();
  for (let n = 0; n < 10; n++) await [a, b][n % 2](`INSERT INTO tick VALUES (${n})`);
  const numbers = Array.from({ length: 10 }, (_, n) => n);
  expect(await subscribed).toEqual(numbers.map((n) => [n, n]));
  await eventually(async () => expect(await b('SELECT n FROM copied ORDER BY n')).toEqual(numbers));
});

test("a writer's batch number follows it, and its earlier connection is ended", async () => {
  const [a, b] = await connectBoth();
  await a("SELECT sluice.open_writer('feed')");
  await a('SELECT sluice.claim_batch(1)');
  expect(await b("SELECT sluice.open_writer('feed')")).toEqual(['1']);
  expect(await codeOf(b('SELECT sluice.claim_batch(1)'))).toBe('23505');
  await eventually(() => expect(a('SELECT 1')).rejects.toThrow());
});
