import { join } from 'node:path';
import pg from 'pg';
import { test as plainTest } from 'vitest';
import { outputOf } from '../../support/command.ts';
import { BINARIES, startPostgres } from '../../support/postgres.ts';
import { startTestServer, TEST_PASSWORD } from '../../support/server.ts';

export const HOST = '127.0.0.1';
export const SUITE = join(import.meta.dirname, '..');

export interface Login {
  readonly host: string;
  readonly port: number;
  readonly user: string;
  readonly password: string;
  readonly database: string;
}

export interface Servers {
  readonly sluice: Login;
  readonly postgres: Login;
}

/** `servers` are a Sluice and a PostgreSQL that each hold the fixture in `main`, and nothing from an earlier test. */
export const test = plainTest.extend<{ cluster: Login; servers: Servers }>({
  // A cluster of our own, because clients list databases and roles.
  cluster: [
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern.
    async ({}, use) => {
      const { port, stop } = await startPostgres({ superuser: 'admin', password: TEST_PASSWORD });
      await use({ ...adminAt(port), database: 'postgres' });
      stop();
    },
    { scope: 'worker' },
  ],
  servers: async ({ cluster }, use) => {
    const server = await startTestServer();
    try {
      await emptyCluster(cluster);
      const servers = { sluice: adminAt(server.port), postgres: await createDatabase(cluster, 'main') };
      await Promise.all(Object.values(servers).map((login) => loadFixture(login, 'roles', 'types', 'schema', 'rows')));
      await use(servers);
    } finally {
      await server.stop();
    }
  },
});

export function asAnalyst({ sluice, postgres }: Servers): Servers {
  const analyst = { user: 'analyst', password: 'analyst-password' };
  return { sluice: { ...sluice, ...analyst }, postgres: { ...postgres, ...analyst } };
}

/** How every client program learns where to connect. */
export function environmentOf({ host, port, user, password, database }: Login): Record<string, string> {
  return {
    PGHOST: host,
    PGPORT: `${port}`,
    PGUSER: user,
    PGPASSWORD: password,
    PGDATABASE: database,
    LC_ALL: 'C.UTF-8',
  };
}

/** Runs one of PostgreSQL's own programs, which must succeed. */
export function runProgram(login: Login, program: string, ...parameters: string[]): Promise<string> {
  return outputOf([join(BINARIES, program), ...parameters], { env: environmentOf(login) });
}

export function runFiles(login: Login, ...paths: string[]): Promise<string> {
  return runProgram(login, 'psql', '--no-psqlrc', '--set=ON_ERROR_STOP=1', ...paths.map((path) => `--file=${path}`));
}

export function loadFixture(login: Login, ...parts: string[]): Promise<string> {
  return runFiles(login, ...parts.map((part) => join(SUITE, 'fixture', `${part}.sql`)));
}

export async function withClient<Result>(
  config: pg.ClientConfig,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = new pg.Client(config);
  await client.connect();
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

export async function createDatabase(login: Login, database: string): Promise<Login> {
  await withClient(login, (client) => client.query(`CREATE DATABASE ${database}`));
  return { ...login, database };
}

export function adminAt(port: number): Login {
  return { host: HOST, port, user: 'admin', password: TEST_PASSWORD, database: 'main' };
}

function emptyCluster(cluster: Login): Promise<void> {
  return withClient(cluster, async (client) => {
    const { rows } = await client.query(`
      SELECT format('DROP DATABASE %I WITH (FORCE)', datname) AS statement FROM pg_database WHERE oid >= 16384
      UNION ALL SELECT format('DROP ROLE %I', rolname) FROM pg_roles WHERE oid >= 16384
      ORDER BY 1`);
    for (const { statement } of rows) await client.query(statement);
  });
}
