import type pg from 'pg';
import { pino } from 'pino';
import { afterAll, beforeAll, expect } from 'vitest';
import type { ServerOptions } from '../../src/server/server-options.ts';
import { eventually } from '../support/eventually.ts';
import { HttpClient } from '../support/http-client.ts';
import { connectClient, startTestServer, type TestServer } from '../support/server.ts';

export const SLEEP = 'SELECT pg_sleep(600)';

export function eventsOf(text: string) {
  return text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** One server for the tests of a file. It must log no bug. */
export function sharedServer(options: Partial<ServerOptions> = {}) {
  let userCount = 0;
  const shared = {
    server: undefined as unknown as TestServer,
    wire: undefined as unknown as pg.Client,
    admin: undefined as unknown as HttpClient,
    logged: [] as Record<string, unknown>[],
    value: async (sql: string, values?: unknown[]) =>
      (await shared.wire.query({ text: sql, values, rowMode: 'array' })).rows[0]?.[0],
    /** Waits until so many other connections match the condition. */
    connections: (count: number, condition = 'true') =>
      eventually(async () => {
        const sql = `SELECT count(*)::int FROM pg_stat_activity WHERE pid <> pg_backend_pid() AND (${condition})`;
        expect(await shared.value(sql)).toBe(count);
      }),
    /** Each has a name of its own, so that no test's failed logins slow another's. */
    async newUser(attributes = '') {
      const user = `user${++userCount}`;
      await shared.wire.query(`CREATE USER ${user} PASSWORD 'pw' ${attributes}`);
      return { user, client: new HttpClient({ ...shared.server, user, password: 'pw' }) };
    },
  };
  beforeAll(async () => {
    const log = pino({ level: 'warn' }, { write: (line) => void shared.logged.push(JSON.parse(line)) });
    shared.server = await startTestServer({ log, ...options });
    shared.wire = await connectClient(shared.server);
    shared.admin = new HttpClient(shared.server);
  });
  afterAll(async () => {
    await shared.server.stop();
    expect(shared.logged.filter(({ msg }) => msg === 'internal error')).toEqual([]);
  });
  return shared;
}
