import { once } from 'node:events';
import { type AddressInfo, createServer, type Server, type Socket } from 'node:net';
import type { Gateway } from '../session/gateway.ts';
import { Admission } from './admission.ts';
import { Connection, type WireOptions } from './connection.ts';
import { serverFailed, shuttingDown } from './fatal-error.ts';

/** After this much silence TCP starts to test for a client that vanished without closing. */
const KEEP_ALIVE_DELAY_MS = 60_000;

/** The PostgreSQL port. It can listen before the gateway is there: clients that come early wait for it. */
export class WireServer {
  readonly admission: Admission;
  private readonly server: Server;
  /** Each with the promise of its end. */
  private readonly connections = new Map<Connection, Promise<unknown>>();

  constructor(
    private readonly gateway: Promise<Gateway>,
    private readonly options: WireOptions,
  ) {
    this.admission = new Admission(options.limits);
    this.server = createServer(
      { noDelay: true, allowHalfOpen: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_DELAY_MS },
      (socket) => this.accept(socket),
    );
  }

  /** Returns the port, which the system picks if `port` is 0. */
  async listen(host: string, port: number): Promise<number> {
    this.server.listen({ host, port, backlog: this.options.limits.maxPendingConnections });
    await once(this.server, 'listening');
    this.server.on('error', (error) => this.options.log.error({ err: error }, 'could not accept a connection'));
    return (this.server.address() as AddressInfo).port;
  }

  /** Takes no more clients, lets running statements finish for a limited time, and then ends them. */
  async stop(): Promise<void> {
    this.server.close();
    for (const connection of this.connections.keys()) connection.drain();
    const deadline = setTimeout(() => {
      for (const connection of this.connections.keys()) connection.terminate(shuttingDown());
    }, this.options.limits.drainTimeoutMs);
    await Promise.all(this.connections.values());
    clearTimeout(deadline);
  }

  /** Ends every connection at once. An ordinary error would claim that a commit under way was rolled back. */
  fail(): void {
    for (const connection of this.connections.keys()) connection.terminate(serverFailed());
  }

  private accept(socket: Socket): void {
    const connection = new Connection(socket, this.admission, this.options);
    const finished = connection.run(this.gateway).then(() => this.connections.delete(connection));
    this.connections.set(connection, finished);
  }
}
