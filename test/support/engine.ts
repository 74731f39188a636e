// Points the tests' servers at the engine that SLUICE_TEST_ENGINE names. See docs/engines.md.
import { hash, randomUUID } from 'node:crypto';
import pg from 'pg';
import { ClusterAddress, type ClusterChoice } from '../../src/engine/cluster-address.ts';
import { startPostgres } from './postgres.ts';

/** Starts the names of this run's schemas. */
const RUN_VARIABLE = 'SLUICE_TEST_ENGINE_RUN';

export const usesCluster = (process.env.SLUICE_TEST_ENGINE ?? '') !== '';

/** Comes before any server, and gives what cleans up. For the value `postgres` it starts one. */
export async function setup(): Promise<() => Promise<void>> {
  if (!usesCluster || process.env[RUN_VARIABLE]) return async () => {};
  process.env[RUN_VARIABLE] = `test_${randomUUID().slice(0, 8)}_`;
  if (process.env.SLUICE_TEST_ENGINE !== 'postgres') return () => dropSchemas(`${process.env[RUN_VARIABLE]}%`);
  const { port, stop } = await startPostgres({
    settings: { fsync: 'off', full_page_writes: 'off', max_connections: 400 },
  });
  process.env.SLUICE_TEST_ENGINE = `postgres://postgres@127.0.0.1:${port}/postgres`;
  return async () => stop();
}

/** Each data folder has a schema of its own, so a server that starts again finds its data. */
export function engineUrlFor(dataDirectory: string): string | undefined {
  if (!usesCluster) return undefined;
  const url = new URL(process.env.SLUICE_TEST_ENGINE);
  url.searchParams.set('schema', schemaFor(dataDirectory));
  return url.href;
}

export function clusterFor(dataDirectory: string): ClusterChoice | undefined {
  const url = engineUrlFor(dataDirectory);
  return url ? { address: new ClusterAddress(url) } : undefined;
}

export function schemaFor(dataDirectory: string): string {
  return `${process.env[RUN_VARIABLE]}${hash('sha256', dataDirectory).slice(0, 16)}`;
}

export async function withEngineClient<Result>(work: (client: pg.Client) => Promise<Result>): Promise<Result> {
  const client = new pg.Client(new ClusterAddress(process.env.SLUICE_TEST_ENGINE).revealUrl());
  await client.connect();
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

function dropSchemas(pattern: string): Promise<void> {
  return withEngineClient(async (client) => {
    const { rows } = await client.query('SELECT nspname FROM pg_namespace WHERE nspname LIKE $1', [pattern]);
    for (const { nspname } of rows) await client.query(`DROP SCHEMA ${nspname} CASCADE`);
  });
}
