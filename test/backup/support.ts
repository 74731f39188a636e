import { readFile, writeFile } from 'node:fs/promises';
import { onTestFinished } from 'vitest';
import type { ServerOptions } from '../../src/server/server-options.ts';
import { connectClient, startTestServer } from '../support/server.ts';

/** A server and a client of it, both ended with the test. */
export async function startConnected(options: Partial<ServerOptions>) {
  const server = await startTestServer(options);
  onTestFinished(() => server.stop());
  const connect = async (config = {}) => {
    const client = await connectClient(server, config);
    onTestFinished(() => client.end());
    return client;
  };
  const client = await connect();
  const rows = async (sql: string) => (await client.query(sql)).rows;
  return { server, client, connect, rows };
}

/** A second call puts it right again. */
export async function flipByte(file: string, fraction = 0.5) {
  const content = await readFile(file);
  content[Math.floor((content.length - 1) * fraction)] ^= 1;
  await writeFile(file, content);
}
