import { onTestFinished } from 'vitest';
import { TEST_PASSWORD } from '../support/server.ts';
import { WireClient } from '../support/wire-client.ts';
import { message } from '../support/wire-messages.ts';

export async function connectWire({ port }: { port: number }, login = {}) {
  const client = await WireClient.connect({ port, password: TEST_PASSWORD, ...login });
  onTestFinished(() => void client.socket.destroy());
  return client;
}

/** Resolves once no later commit can be missed. */
export async function copyFrom(server: { port: number }, query: string, options = '', login = {}) {
  const client = await connectWire(server, login);
  const opening = await client.send(message.Query(`COPY (${query}) TO STDOUT ${options}`)).until('CopyOutResponse');
  const read = async (count: number) => {
    const bodies: Buffer[] = [];
    while (bodies.length < count) {
      const { kind, body } = await client.next();
      if (kind !== 'CopyData') throw new Error(`${kind} came in place of a row: ${body}`);
      bodies.push(body);
    }
    return bodies;
  };
  const lines = async (count: number) => (await read(count)).map((body) => body.toString().trimEnd());
  const ending = async () => (await client.until('ErrorResponse')).at(-1);
  return { client, opening, read, lines, ending };
}
