// A port that the system chose could be chosen again, for any process's listener or outgoing connection, before the
// test's server has bound it or while that restarts. So these come from below the range that systems choose from.
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:net';

const FIRST_PORT = 20_000;
const PORT_COUNT = 6000;

/** No other caller gets it while this process lives: a listener on its twin, `PORT_COUNT` above, is the lock. */
export async function freePort(): Promise<number> {
  const start = randomInt(PORT_COUNT);
  for (let tried = 0; tried < PORT_COUNT; tried++) {
    const port = FIRST_PORT + ((start + tried) % PORT_COUNT);
    const lock = await listenIfFree(port + PORT_COUNT);
    const probe = lock && (await listenIfFree(port));
    if (probe) {
      await once(probe.close(), 'close');
      return port;
    }
    lock?.close();
  }
  throw new Error(`no port from ${FIRST_PORT} to ${FIRST_PORT + PORT_COUNT - 1} is free`);
}

async function listenIfFree(port: number): Promise<Server | undefined> {
  const server = createServer((socket) => socket.destroy()).unref();
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
    return server;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return undefined;
    throw error;
  }
}
