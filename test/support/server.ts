import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import type { ServerOptions } from '../../src/server/server-options.ts';
import { startServer } from '../../src/server/start-server.ts';
import { clusterFor } from './engine.ts';
import { watchedLog } from './watched-log.ts';

export const TEST_PASSWORD = 'test-password';

export interface TestServer {
  readonly port: number;
  readonly httpPort: number;
  readonly password: string;
  readonly dataDirectory: string;
  readonly failed: Promise<Error>;
  stop(): Promise<void>;
}

export function makeTemporaryDirectory(): Promise<string> {
  return mkdtemp(join(tmpdir(), 'sluice-test-'));
}

/**
 * Starts a server in this process, for the user `admin`. Without a `dataDirectory` it makes one, which `stop` removes.
 * It is silent unless SLUICE_LOG_LEVEL is set: `error` shows the stack of each bug.
 */
export async function startTestServer(options: Partial<ServerOptions> = {}): Promise<TestServer> {
  const dataDirectory = options.dataDirectory ?? (await makeTemporaryDirectory());
  const password = options.adminPassword ?? TEST_PASSWORD;
  const removeOwnDirectory = async () => {
    if (!options.dataDirectory) await rm(dataDirectory, { recursive: true, force: true });
  };
  const { log, requireNoFaults } = watchedLog();
  try {
    const server = await startServer({
      host: '127.0.0.1',
      port: 0,
      httpPort: 0,
      log,
      cluster: clusterFor(dataDirectory),
      ...options,
      dataDirectory,
      adminPassword: password,
    });
    if (options.scripts) await server.ready;
    const stop = () => server.stop().finally(removeOwnDirectory).then(requireNoFaults);
    return { port: server.port, httpPort: server.httpPort, password, dataDirectory, failed: server.failed, stop };
  } catch (error) {
    await removeOwnDirectory();
    throw error;
  }
}

/** A `pg` client, logged in to `main` as `admin`. */
export async function connectClient(
  { port, password }: Pick<TestServer, 'port' | 'password'>,
  config: pg.ClientConfig = {},
): Promise<pg.Client> {
  const client = new pg.Client({ host: '127.0.0.1', port, user: 'admin', password, database: 'main', ...config });
  // A lost connection also fails the client's queries, which is where a test sees it.
  client.on('error', () => {});
  await client.connect();
  return client;
}
