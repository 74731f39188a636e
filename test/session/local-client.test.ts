import { afterAll, expect, test } from 'vitest';
import type { LocalStartup } from '../../src/session/local/local-client.ts';
import { eventually } from '../support/eventually.ts';
import { openBareGateway } from './bare-gateway.ts';

const ADMIN: LocalStartup = { door: 'http', role: 'admin', catalog: 'main' };
const { client, close } = await openBareGateway();
afterAll(close);

async function rowsOf(text: string, startup = ADMIN) {
  return (await client.within(startup, (session) => session.collect(text))).at(-1)?.rows;
}

test('gives each statement its fields, rows and tag, and passes on notices', async () => {
  const notices: string[] = [];
  const results = await client.within({ ...ADMIN, onNotice: ({ message }) => notices.push(message) }, (session) =>
    session.collect(`DROP TABLE IF EXISTS absent; SET client_encoding = LATIN1; SELECT 'é' AS a, NULL::int, ''`),
  );
  expect(results.map(({ tag }) => tag)).toEqual(['DROP TABLE', 'SET', 'SELECT 1']);
  expect(results[2]?.fields?.[0]).toMatchObject({ name: 'a', type: 25 });
  expect(results[2]?.rows).toEqual([['é', null, '']]);
  expect(notices).toEqual(['table "absent" does not exist, skipping']);
});

test('binds parameters, and goes on after an error', () =>
  client.within(ADMIN, async (session) => {
    await expect(session.run('SELECT 1 / $1', { parameters: ['0'] })).rejects.toMatchObject({ code: '22012' });
    const parameters = ['9007199254740992', null, Buffer.from([1, 2])];
    const [result] = await session.collect('SELECT $1::int8 + 1, $2::text, $3::bytea', { parameters });
    expect(result?.rows).toEqual([['9007199254740993', null, '\\x0102']]);
  }));

test('waits for its handler, and a cancel ends the wait', () =>
  client.within(ADMIN, async (session) => {
    let calls = 0;
    const rows = () => {
      calls++;
      setImmediate(() => session.cancel());
      return new Promise<void>(() => {});
    };
    const running = session.run('SELECT * FROM generate_series(1, 1000000)', {}, { rows });
    await expect(running).rejects.toMatchObject({ code: '57014' });
    expect(calls).toBe(1);
    await expect(session.run('SELECT 1', { signal: AbortSignal.abort() })).rejects.toMatchObject({ code: '57014' });
    await expect(session.run('COPY (SELECT 1) TO STDOUT')).rejects.toMatchObject({ code: '0A000' });
    const terminating = session.run('SELECT pg_terminate_backend(pg_backend_pid()), pg_sleep(60)');
    await expect(terminating).rejects.toMatchObject({ code: '57P01' });
  }));

test('checks passwords, LOGIN and privileges, and shows the door', async () => {
  await rowsOf(`CREATE ROLE ann PASSWORD 'secret' CONNECTION LIMIT 0; CREATE TABLE hidden (a int)`);
  await client.logIn({ user: 'ann', password: 'secret' });
  await expect(client.logIn({ user: 'ann', password: 'wrong' })).rejects.toMatchObject({ code: '28P01' });
  await expect(client.open({ ...ADMIN, role: 'ann' })).rejects.toMatchObject({ code: '28000' });
  await expect(client.open({ ...ADMIN, role: 1 })).rejects.toMatchObject({ code: '28000' });

  const role = Number((await rowsOf(`SELECT 'ann'::regrole::oid`))?.[0]?.[0]);
  const job: LocalStartup = { door: 'job', purpose: 'nightly', role, catalog: 'main', waivesLogin: true };
  await expect(client.open({ ...job, door: 'http' })).rejects.toMatchObject({ code: '53300' });
  expect(await rowsOf('SELECT usename, backend_type FROM pg_stat_activity', job)).toEqual([['ann', 'job']]);
  await expect(rowsOf('TABLE hidden', job)).rejects.toMatchObject({ code: '42501' });
  await eventually(async () => {
    const entries = await rowsOf(`SELECT category, detail FROM sluice.audit_log WHERE user_name = 'ann'`);
    expect(entries).toContainEqual(['login', 'job nightly']);
    expect(entries).toContainEqual(['refusal', expect.stringContaining('table hidden')]);
  });
});
