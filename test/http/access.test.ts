import { setMaxListeners } from 'node:events';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  KEPT_CONNECTION_IDLE_MS,
  MAX_KEPT_CONNECTIONS,
  MAX_SIGN_INS_OF_ROLE,
  SIGN_IN_IDLE_MS,
  SIGN_IN_LIFETIME_MS,
} from '../../src/http/limits.ts';
import { HttpClient, readText } from '../support/http-client.ts';
import { eventsOf, SLEEP, sharedServer } from './shared-server.ts';

const shared = sharedServer({ metricsReaders: 'users' });

const outcome = ({ status, json }: Awaited<ReturnType<HttpClient['call']>>) => [status, json?.error?.code];
const whoAmI = async (client: HttpClient) => (await client.call('GET', '/v1/session')).status;

async function signedIn() {
  const created = await shared.newUser();
  await created.client.signIn();
  return created;
}

function passTime(milliseconds: number) {
  vi.setSystemTime(Date.now() + milliseconds);
  onTestFinished(() => void vi.useRealTimers());
}

describe('a password', () => {
  test('is asked for, and a wrong one looks like an unknown user', async () => {
    const bare = await shared.admin.call('POST', '/v1/query', { headers: { authorization: undefined } });
    expect([bare.status, bare.headers['www-authenticate']]).toEqual([401, expect.stringMatching(/^Basic /)]);
    const { user } = await shared.newUser();
    for (const name of [user, 'stranger']) {
      const { status, json } = await new HttpClient({ ...shared.server, user: name, password: 'no' }).query('SELECT 1');
      const error = { code: '28P01', message: `password authentication failed for user "${name}"` };
      expect([status, json]).toEqual([401, { error }]);
    }
  });

  test("may have colons, and is normalised as the wire's is", async () => {
    await shared.wire.query(`CREATE USER "Zoë" PASSWORD 'a:Ⅸ'`);
    const client = new HttpClient({ ...shared.server, user: 'Zoë', password: 'a:IX' });
    expect(await client.rows('SELECT current_user')).toEqual([['Zoë']]);
  });

  test.each([
    ['NOLOGIN', 401, '28000'],
    ["VALID UNTIL '2001-01-01'", 401, '28P01'],
    ['CONNECTION LIMIT 0', 429, '53300'],
  ])('of a role with %s gets %i', async (attributes, status, code) => {
    const { user, client } = await shared.newUser(attributes);
    expect(outcome(await client.query('SELECT 1'))).toEqual([status, code]);
    expect(outcome(await client.call('POST', '/v1/session', { body: { user, password: 'pw' } }))).toEqual([
      status,
      code,
    ]);
  });

  test('that is guessed again and again is throttled', async () => {
    const { user } = await shared.newUser();
    const guesser = new HttpClient({ ...shared.server, user, password: 'guess' });
    const leaving = new AbortController();
    setMaxListeners(0, leaving.signal);
    const guesses = Array.from({ length: 30 }, () => guesser.startQuery('SELECT 1', {}, leaving.signal));
    await Promise.any(guesses.map(async (guess) => expect((await guess).statusCode).toBe(429)));
    leaving.abort();
    const sql = "SELECT count(*) > 0 FROM sluice.audit_log WHERE user_name = $1 AND detail = 'too many failed logins'";
    expect(await shared.value(sql, [user])).toBe(true);
  });

  test('opens /metrics, where only users may read them', async () => {
    const statuses = [
      await shared.admin.call('GET', '/metrics', { headers: { authorization: undefined } }),
      await (await shared.newUser('NOLOGIN')).client.call('GET', '/metrics'),
      await (await shared.newUser()).client.call('GET', '/metrics'),
    ].map(({ status }) => status);
    expect(statuses).toEqual([401, 401, 200]);
  });
});

test('privileges and the audit log are those of the wire', async () => {
  const { user, client } = await shared.newUser('CONNECTION LIMIT 1');
  await shared.wire.query('CREATE TABLE payroll AS SELECT 1 AS n');
  expect(outcome(await client.query('TABLE payroll'))).toEqual([403, '42501']);
  await shared.wire.query(`GRANT SELECT ON payroll TO ${user}`);
  expect(await client.rows('TABLE payroll')).toEqual([[1]]);
  await new HttpClient({ ...shared.server, user, password: 'no' }).query('');
  const sql =
    'SELECT category, host(client_address::inet) FROM sluice.audit_log WHERE user_name = $1 ORDER BY logged_at';
  expect(await shared.admin.rows(sql, { params: [user] })).toEqual(
    ['login', 'refusal', 'login', 'failed_login'].map((category) => [category, '127.0.0.1']),
  );
});

describe('a sign-in', () => {
  test('has a guarded cookie, and ends when its user signs out', async () => {
    const { user, client } = await shared.newUser();
    const { headers, json } = await client.signIn();
    expect(String(headers['set-cookie'])).toMatch(/^sluice_session_\d+=[\w-]{43}; Path=\/; HttpOnly; SameSite=Strict$/);
    expect(headers['content-security-policy']).toMatch(/^default-src 'none';(?!.*unsafe).*frame-ancestors 'none'/);
    expect(json).toMatchObject({ user, isSuperuser: false, catalog: 'main', server: { role: 'primary' } });
    expect(await client.rows('SELECT current_user')).toEqual([[user]]);
    expect(String((await client.call('DELETE', '/v1/session')).headers['set-cookie'])).toContain('Max-Age=0');
    const after = await client.query('SELECT 1');
    expect([after.status, after.headers['www-authenticate']]).toEqual([401, undefined]);
  });

  test.each([
    { 'x-csrf-token': undefined },
    { 'x-csrf-token': 'x'.repeat(43) },
    { origin: 'http://elsewhere.test' },
    { origin: 'null' },
    { 'sec-fetch-site': 'same-site' },
  ])('does nothing for a request with %j', async (headers) => {
    const { client } = await signedIn();
    expect((await client.call('POST', '/v1/query', { body: { sql: '' }, headers })).status).toBe(403);
    expect((await client.call('DELETE', '/v1/session', { headers })).status).toBe(403);
    expect(await whoAmI(client)).toBe(200);
  });

  test('cannot be made by another origin, nor can a remembered password be used', async () => {
    const headers = { origin: 'http://elsewhere.test' };
    const body = { user: 'admin', password: shared.server.password };
    expect((await shared.admin.call('POST', '/v1/session', { body, headers })).status).toBe(403);
    expect((await shared.admin.call('POST', '/v1/query', { body: { sql: '' }, headers })).status).toBe(403);
    const own = { origin: `https://127.0.0.1:${shared.server.httpPort}` };
    const proxied = await shared.admin.call('POST', '/v1/session', { body, headers: own });
    expect(String(proxied.headers['set-cookie'])).toContain('; Secure');
  });

  test.each([
    ['DROP USER %', ''],
    ['ALTER USER % NOLOGIN', 'ALTER USER % LOGIN'],
    ["ALTER USER % PASSWORD 'pw'", ''],
    ["ALTER USER % VALID UNTIL '2001-01-01'", "ALTER USER % VALID UNTIL 'infinity'"],
  ])('ends for good at %s, and so does its running query', async (change, undo) => {
    const { user, client } = await signedIn();
    const running = await client.startQuery(SLEEP, { format: 'ndjson' });
    for (const sql of [change, undo]) await shared.wire.query(sql.replace('%', user));
    expect(eventsOf((await readText(running)).text).at(-1).error.code).toBe('28000');
    expect(await whoAmI(client)).toBe(401);
  });

  test('is told when it has changed its own password', async () => {
    const { user, client } = await signedIn();
    expect(outcome(await client.query(`ALTER USER ${user} PASSWORD 'new'`))).toEqual([200, undefined]);
    expect(await whoAmI(client)).toBe(401);
  });

  test('ends when it is unused, and at its age however it is used', async () => {
    const [{ client: idle }, { client: busy }] = [await signedIn(), await signedIn()];
    const step = SIGN_IN_IDLE_MS * 0.9;
    for (let age = step; age < SIGN_IN_LIFETIME_MS; age += step) {
      passTime(step);
      expect(await whoAmI(busy)).toBe(200);
      if (age === 2 * step) expect(await whoAmI(idle)).toBe(401);
    }
    passTime(step);
    expect(await whoAmI(busy)).toBe(401);
  });

  test('makes way when its role has too many', async () => {
    const [{ user, client: first }, { client: other }] = [await signedIn(), await signedIn()];
    for (let count = 0; count < MAX_SIGN_INS_OF_ROLE; count++) {
      await new HttpClient({ ...shared.server, user, password: 'pw' }).signIn();
    }
    expect([await whoAmI(first), await whoAmI(other)]).toEqual([401, 200]);
  });
});

describe('a kept connection', () => {
  test('keeps its transaction through a cancel, and is for its own sign-in alone', async () => {
    const [{ user, client }, { client: other }] = [await signedIn(), await signedIn()];
    const connection = await client.openConnection({ settings: { application_name: 'editor' } });
    const begun = await client.query('BEGIN; CREATE TEMP TABLE t AS SELECT 7; SAVEPOINT s', { connection });
    expect(begun.json.transaction).toBe('open');
    const running = await client.startQuery(SLEEP, { connection, format: 'ndjson' });
    const waiting = client.rows('ROLLBACK TO s; TABLE t', { connection });
    expect((await other.call('POST', `/v1/connections/${connection}/cancel`)).status).toBe(410);
    expect((await client.call('POST', `/v1/connections/${connection}/cancel`)).status).toBe(204);
    const last = eventsOf((await readText(running)).text).at(-1);
    expect(last).toMatchObject({ error: { code: '57014' }, transaction: 'failed' });
    expect(await waiting).toEqual([[7]]);
    await shared.connections(1, `usename = '${user}' AND application_name = 'editor'`);
    await client.call('DELETE', '/v1/session');
    await shared.connections(0, `usename = '${user}'`);
  });

  test('that has ended is never opened again in silence', async () => {
    const { user, client } = await signedIn();
    const isGone = async (connection: string) =>
      expect(outcome(await client.query('COMMIT', { connection }))).toEqual([410, '08003']);
    const terminated = await client.openConnection();
    await shared.wire.query('SELECT pg_terminate_backend(pid, 1) FROM pg_stat_activity WHERE usename = $1', [user]);
    await isGone(terminated);
    const closed = await client.openConnection();
    await client.call('DELETE', `/v1/connections/${closed}`);
    await isGone(closed);
    const idle = await client.openConnection();
    passTime(KEPT_CONNECTION_IDLE_MS);
    await isGone(idle);
    await shared.connections(0, `usename = '${user}'`);
  });

  test('makes way for another, unless it is in a transaction', async () => {
    const { user, client } = await signedIn();
    const unused = await client.openConnection();
    for (let count = 0; count < MAX_KEPT_CONNECTIONS; count++) {
      await client.rows('BEGIN', { connection: await client.openConnection() });
    }
    expect((await client.query('', { connection: unused })).status).toBe(410);
    expect(outcome(await client.call('POST', '/v1/connections', { body: {} }))).toEqual([429, '53300']);
    await shared.connections(MAX_KEPT_CONNECTIONS, `usename = '${user}'`);
  });
});
