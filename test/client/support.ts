import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { type ClientOptions, type Message, SluiceClient } from '../../src/client/index.ts';
import { freePort } from '../support/free-port.ts';
import { startTestServer, TEST_PASSWORD, type TestServer } from '../support/server.ts';

/** It is closed when the test ends. */
export function clientOf(servers: { port: number }[], options: ClientOptions = {}) {
  const hosts = servers.map(({ port }) => `127.0.0.1:${port}`);
  const client = new SluiceClient({
    hosts,
    user: 'admin',
    password: TEST_PASSWORD,
    connectTimeoutMs: 60_000,
    ...options,
  });
  onTestFinished(() => client.close().catch(() => {}));
  return client;
}

/** One server and one client for the file's tests. */
export function useClient() {
  const shared = {} as { server: TestServer; client: SluiceClient };
  beforeAll(async () => {
    shared.server = await startTestServer();
    const url = `postgres://admin:${TEST_PASSWORD}@127.0.0.1:${shared.server.port}/main`;
    shared.client = new SluiceClient({ url, connectTimeoutMs: 60_000 });
  });
  afterAll(() => shared.client.close().finally(shared.server.stop));
  return shared;
}

export const range = (from: number, to: number) => Array.from({ length: to - from }, (_, index) => from + index);

export async function column(client: SluiceClient, query: string) {
  return (await client.query(query)).map((row) => Object.values(row)[0]);
}

/** Takes messages as they are asked for, and leaves the subscription open. */
export function taker<Row>(subscription: AsyncIterable<Message<Row>>) {
  const iterator = subscription[Symbol.asyncIterator]();
  return async (count: number) => {
    const messages: Message<Row>[] = [];
    while (messages.length < count) messages.push((await iterator.next()).value);
    return messages;
  };
}

/**
 * - `cutBefore`: the server never gets the message.
 * - `cutAfter`: it does, and the client is cut off before any reply.
 * - `cutClient`: it does not, and never learns that the client has gone.
 */
export type Fault = 'cutBefore' | 'cutAfter' | 'cutClient';

/** Passes connections on to a server, and breaks the one that next sends a given text. */
export async function startTrap({ port }: { port: number }) {
  const sockets = new Set<Socket>();
  let armed: { text: string; fault: Fault; sprung(): void } | undefined;
  const server = createServer((near) => {
    const far = connect(port, '127.0.0.1');
    let isHalfOpen = false;
    for (const socket of [near, far]) sockets.add(socket.setNoDelay(true).on('error', () => {}));
    far.on('data', (bytes) => near.write(bytes)).on('close', () => near.destroy());
    near.on('close', () => isHalfOpen || far.destroy());
    near.on('data', (bytes) => {
      if (!armed || !bytes.includes(armed.text)) return void far.write(bytes);
      const { fault, sprung } = armed;
      armed = undefined;
      isHalfOpen = fault !== 'cutBefore';
      if (fault === 'cutAfter') far.write(bytes);
      near.destroy();
      sprung();
    });
  });
  // Clients go on calling it after `close`, and must not find another server there.
  const ownPort = await freePort();
  await once(server.listen(ownPort, '127.0.0.1'), 'listening');
  const close = () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(close);
  return {
    port: ownPort,
    close,
    arm: (text: string, fault: Fault) =>
      new Promise<void>((sprung) => {
        armed = { text, fault, sprung };
      }),
  };
}
