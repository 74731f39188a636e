import { createServer, type RequestListener, type Server } from 'node:http';
import type { Socket } from 'node:net';
import { TLSSocket } from 'node:tls';
import type { ServerTls } from '../wire/server-tls.ts';
import { HTTP_TIMEOUT_MS, KEEP_ALIVE_DELAY_MS, MAX_HTTP_CONNECTIONS } from './limits.ts';

/** The first byte of a TLS handshake, with which no HTTP request begins. */
const TLS_HANDSHAKE_RECORD = 22;
/** Longer than load balancers keep an idle connection, so that they close it first. */
const IDLE_CONNECTION_MS = 72_000;

/** With TLS the one port takes both `https` and `http`, as the wire's takes clients with and without it. */
export function createListener(handler: RequestListener, tls: ServerTls | undefined, closing: AbortSignal): Server {
  const server = createServer(
    {
      requestTimeout: HTTP_TIMEOUT_MS,
      keepAliveTimeout: IDLE_CONNECTION_MS,
      keepAlive: true,
      keepAliveInitialDelay: KEEP_ALIVE_DELAY_MS,
    },
    handler,
  );
  server.maxConnections = MAX_HTTP_CONNECTIONS;
  server.setTimeout(HTTP_TIMEOUT_MS);
  if (tls) offerTls(server, tls, closing);
  return server;
}

function offerTls(server: Server, tls: ServerTls, closing: AbortSignal): void {
  const httpListeners = server.listeners('connection');
  const undecided = new Set<Socket>();
  closing.addEventListener('abort', () => {
    for (const socket of undecided) socket.destroy();
  });
  server.removeAllListeners('connection').on('connection', (socket: Socket) => {
    const deadline = setTimeout(() => socket.destroy(), HTTP_TIMEOUT_MS);
    const forget = (): void => {
      clearTimeout(deadline);
      undecided.delete(socket);
    };
    undecided.add(socket);
    socket.on('error', () => socket.destroy()).once('close', forget);
    socket.once('readable', () => {
      const received: Buffer | null = socket.read();
      if (!received) return void socket.destroy();
      forget();
      socket.unshift(received);
      const isTls = received[0] === TLS_HANDSHAKE_RECORD;
      const accepted = isTls ? new TLSSocket(socket, { isServer: true, secureContext: tls.identity.context }) : socket;
      for (const listener of httpListeners) listener.call(server, accepted);
    });
  });
}
