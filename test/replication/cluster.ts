// Servers in this process, which stop when the test ends.
import { rm } from 'node:fs/promises';
import type pg from 'pg';
import { pino } from 'pino';
import { expect, onTestFinished } from 'vitest';
import type { ServerOptions } from '../../src/server/server-options.ts';
import { startServer } from '../../src/server/start-server.ts';
import { freePort } from '../support/free-port.ts';
import { connectClient, makeTemporaryDirectory, TEST_PASSWORD } from '../support/server.ts';

const LONG_WAIT_MS = 60_000;
const TEST_LIMITS = { upkeepIntervalMs: 50, taskRetryMs: 1, firstContactMs: LONG_WAIT_MS };

export type Node = Awaited<ReturnType<typeof startNode>>;

export function addressOf({ port }: { port: number }, more = {}) {
  return { host: '127.0.0.1', port, user: 'admin', password: TEST_PASSWORD, sslMode: 'disable' as const, ...more };
}

export async function newFolder() {
  const folder = await makeTemporaryDirectory();
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

/** It may not be ready for logins. */
export async function launch(options: Partial<ServerOptions> = {}) {
  const dataDirectory = options.dataDirectory ?? (await newFolder());
  const server = await startServer({
    host: '127.0.0.1',
    // Replicas go on calling it when the server has stopped, and some tests start it there again.
    port: options.port ?? (await freePort()),
    httpPort: 0,
    adminPassword: TEST_PASSWORD,
    log: pino({ level: process.env.SLUICE_LOG_LEVEL ?? 'silent' }, process.stderr),
    ...options,
    dataDirectory,
    replicationLimits: { ...TEST_LIMITS, ...options.replicationLimits },
  });
  onTestFinished(server.stop);
  const connect = (config?: pg.ClientConfig) => connectClient({ port: server.port, password: TEST_PASSWORD }, config);
  return { ...server, dataDirectory, connect };
}

export async function startNode(options: Partial<ServerOptions> = {}) {
  const server = await launch(options);
  await server.ready;
  const client = await server.connect();
  const rows = async (text: string, values?: unknown[]) => {
    const result = await client.query({ text, values, rowMode: 'array' });
    return [result].flat().at(-1).rows;
  };
  const value = async (text: string, values?: unknown[]) => (await rows(text, values))[0][0];
  const objects = async (text: string) => (await client.query(text)).rows;
  const status = async () => (await objects('SELECT * FROM sluice.replication_status()'))[0];
  return { ...server, client, rows, value, objects, status };
}

export function startReplica(primary: { port: number }, options: Partial<ServerOptions> = {}) {
  return startNode({ replicaOf: addressOf(primary), ...options });
}

export async function startPair(setup = '', replicaOptions: Partial<ServerOptions> = {}) {
  const primary = await startNode();
  await primary.client.query(setup);
  return { primary, replica: await startReplica(primary, replicaOptions) };
}

export async function catchUp(replica: Node, primary: Node) {
  const lsn = await primary.value('SELECT pg_current_wal_lsn()');
  expect(await replica.value('SELECT sluice.wait_for_lsn($1, $2)', [lsn, LONG_WAIT_MS])).toBe(true);
}

export async function mismatches(replica: Node) {
  return (await replica.rows('SELECT table_name FROM sluice.verify_replica() WHERE NOT matches')).flat();
}

export async function operationsOf(replica: Node) {
  return (await replica.rows('SELECT operationtype FROM getSlaveReplicationStatus()')).flat();
}

export function codeOf(call: Promise<unknown>) {
  return call.then(
    () => 'no error',
    (error) => error.code,
  );
}
