import pg from 'pg';
import { onTestFinished } from 'vitest';
import { ClusterAddress } from '../../src/engine/cluster-address.ts';
import type { ServerOptions } from '../../src/server/server-options.ts';
import { scratchDirectory } from '../support/command.ts';
import { engineUrlFor } from '../support/engine.ts';
import { connectClient, startTestServer } from '../support/server.ts';

/** The first column of each row of the last statement. */
export async function valuesOf(client: pg.Client, text: string) {
  return [await client.query({ text, rowMode: 'array' })]
    .flat()
    .at(-1)
    .rows.map(([value]) => value);
}

/** A schema in the engine of this run that nothing uses yet. */
export async function newEngineUrl(): Promise<string> {
  return engineUrlFor(await scratchDirectory());
}

/** A client of the engine itself, inside the gateway's schema. It ends with the test. */
export async function connectEngine(url: string) {
  const address = new ClusterAddress(url);
  const client = new pg.Client({ connectionString: address.revealUrl(), options: `-c search_path=${address.schema}` });
  client.on('error', () => {});
  await client.connect();
  onTestFinished(() => client.end());
  return (text: string) => valuesOf(client, text);
}

/** A gateway and a client of it, both ended with the test. */
export async function startGateway(url: string, { maxConnections, ...options }: GatewayOptions = {}) {
  const server = await startTestServer({ ...options, cluster: { address: new ClusterAddress(url), maxConnections } });
  onTestFinished(() => server.stop().catch(() => {}));
  const connect = async (config = {}) => {
    const client = await connectClient(server, config);
    onTestFinished(() => client.end());
    return Object.assign((text: string) => valuesOf(client, text), { client });
  };
  return { server, connect, sql: await connect() };
}

type GatewayOptions = Partial<ServerOptions> & { maxConnections?: number };

export const TABLES_IN_SCHEMA = `SELECT relname FROM pg_class
  WHERE relnamespace = current_schema()::regnamespace AND relkind IN ('r', 'p') AND relname ~ '^[tg][0-9]' ORDER BY 1`;
