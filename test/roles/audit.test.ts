import { rm } from 'node:fs/promises';
import type pg from 'pg';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { auditEntry } from '../../src/access/audit/entry.ts';
import { commitWithEntries } from '../../src/changes/audit/audit-rows.ts';
import { Backlog, MAX_WAITING_ENTRIES } from '../../src/changes/audit/backlog.ts';
import { NO_CHANGES } from '../../src/changes/change-set.ts';
import { Committer } from '../../src/changes/committer.ts';
import { openDuckDbEngine } from '../../src/engine/duckdb/duckdb-engine.ts';
import { resetAdminPassword } from '../../src/server/admin-password.ts';
import type { ServerOptions } from '../../src/server/server-options.ts';
import { DAY } from '../../src/types/datetime/units.ts';
import { connectClient, makeTemporaryDirectory, startTestServer } from '../support/server.ts';

async function makeFolder() {
  const folder = await makeTemporaryDirectory();
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

async function withServer(
  options: Partial<ServerOptions>,
  work: (admin: pg.Client, logIn: (user: string, password: string) => Promise<pg.Client>) => Promise<unknown>,
) {
  const server = await startTestServer(options);
  try {
    await work(await connectClient(server), (user, password) => connectClient(server, { user, password }));
  } finally {
    await server.stop();
  }
}

async function lines(admin: pg.Client, columns: string, condition = 'true') {
  const text = `SELECT concat_ws(' | ', ${columns}) FROM sluice.audit_log WHERE ${condition} ORDER BY logged_at`;
  return (await admin.query({ text, rowMode: 'array' })).rows.flat();
}

test('logins, failed logins and refusals outlive a restart, and no password is in any log', async () => {
  const dataDirectory = await makeFolder();
  const logged: string[] = [];
  const log = pino({ level: 'trace' }, { write: (line) => void logged.push(line) });
  await withServer({ dataDirectory, log }, async (admin, logIn) => {
    await admin.query(`CREATE USER ann PASSWORD 'hunter2'; CREATE ROLE barred PASSWORD 'hunter2'`);
    await expect(logIn('ann', 'hunter3')).rejects.toThrow();
    await expect(logIn('ghost', 'hunter2')).rejects.toThrow();
    await expect(logIn('barred', 'hunter2')).rejects.toThrow();
    const ann = await logIn('ann', 'hunter2');
    await expect(ann.query(`BEGIN; ALTER USER admin PASSWORD 'hunter4'`)).rejects.toThrow();
    await ann.query('ROLLBACK');
    await expect(ann.query(`SELECT set_config('role', $1, false)`, ['admin'])).rejects.toThrow();
  });
  await withServer({ dataDirectory }, async (admin) => {
    expect(await lines(admin, 'category, user_name, detail, statement', `user_name <> 'admin'`)).toEqual([
      'failed_login | ann | wrong password',
      'failed_login | ghost | role does not exist',
      'failed_login | barred | role "barred" is not permitted to log in',
      'login | ann',
      `refusal | ann | must be superuser to alter superuser roles | BEGIN; ALTER USER admin PASSWORD '********'`,
      `refusal | ann | permission denied to set role "admin" | SELECT set_config('role', $1, false)`,
    ]);
    expect([...logged, ...(await lines(admin, 'audit_log'))].join()).not.toMatch(/hunter|SCRAM/);
  });
});

test('the row limit holds for each category, so refusals push out no change', () =>
  withServer({ auditRetention: { days: 1, rows: 4 } }, async (admin) => {
    await admin.query('CREATE ROLE a; CREATE ROLE b');
    for (let n = 1; n <= 10; n++)
      await expect(admin.query(`DELETE FROM sluice.audit_log /* ${n} */`)).rejects.toThrow();
    expect(await lines(admin, 'object_name', `category = 'change'`)).toEqual(['main', 'main.public', 'a', 'b']);
    expect(await lines(admin, `substring(statement from '\\d+')`, `category = 'refusal'`)).toEqual([
      '7',
      '8',
      '9',
      '10',
    ]);
  }));

test('entries past the age limit are removed', async () => {
  const dataDirectory = await makeFolder();
  await withServer({ dataDirectory }, async () => {});
  const engine = await openDuckDbEngine({ directory: `${dataDirectory}/engine` });
  const aged = [29n, 31n].map((days) => {
    const entry = auditEntry({ user: `${days} days ago` }, { category: 'login', action: 'login' });
    return { ...entry, loggedAt: entry.loggedAt - days * DAY };
  });
  await commitWithEntries(engine, new Committer(engine), NO_CHANGES, aged);
  await engine.close();
  await withServer({ dataDirectory, auditRetention: { days: 30, rows: 100 } }, async (admin) => {
    expect(await lines(admin, 'user_name', `user_name LIKE '%ago'`)).toEqual(['29 days ago']);
  });
});

test('one statement can make thousands of entries', () =>
  withServer({}, async (admin) => {
    const names = Array.from({ length: 50 }, (_, index) => `r${index}`);
    const members = names.map((name) => `member_${name}`);
    await admin.query([...names, ...members].map((name) => `CREATE ROLE ${name};`).join(''));
    await admin.query(`GRANT ${names} TO ${members}`);
    expect(await lines(admin, 'detail', `action = 'grant'`)).toHaveLength(2500);
  }));

test('a flood is bounded, and every event in it is counted', () => {
  const backlog = new Backlog();
  const failure = { category: 'failed_login', action: 'login' } as const;
  for (let n = 0; n < 3 * MAX_WAITING_ENTRIES; n++) backlog.add({ user: n % 2 ? `user${n}` : 'same' }, failure);
  backlog.add({ user: 'ann' }, { category: 'refusal', action: 'refuse' });
  const entries = backlog.takeAll();
  expect(entries).toHaveLength(MAX_WAITING_ENTRIES + 2);
  expect(entries[0]).toMatchObject({ user: 'same', occurrences: 1.5 * MAX_WAITING_ENTRIES });
  expect(entries.slice(-2)).toMatchObject([
    { action: 'overflow', occurrences: MAX_WAITING_ENTRIES / 2 + 1 },
    { user: 'ann', occurrences: 1 },
  ]);
});

test.each([
  'ALTER USER admin RENAME TO former',
  `ALTER USER admin SET role = other; ALTER USER admin NOSUPERUSER NOLOGIN VALID UNTIL '2001-01-01'`,
  'REASSIGN OWNED BY admin TO other; DROP USER admin',
])('reset-password recovers from %s, and is audited', async (damage) => {
  const dataDirectory = await makeFolder();
  await withServer({ dataDirectory }, async (admin, logIn) => {
    await admin.query(`CREATE USER other SUPERUSER PASSWORD 'forgotten'`);
    await (await logIn('other', 'forgotten')).query(damage);
  });
  await resetAdminPassword(dataDirectory, { password: 'found', announce: async () => {} });
  await withServer({ dataDirectory, adminPassword: 'found' }, async (admin) => {
    const byServer = await lines(admin, 'object_name, detail', `user_name IS NULL AND object_type = 'role'`);
    expect(byServer).toEqual(Array(2).fill(expect.stringMatching(/^admin \| LOGIN, SUPERUSER, .*password set/)));
  });
});
