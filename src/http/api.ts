import type { SqlError } from '../errors/sql-error.ts';
import type { Gateway } from '../session/gateway.ts';
import { Callers } from './auth/callers.ts';
import { Passwords } from './auth/passwords.ts';
import { SessionRoutes } from './auth/session-routes.ts';
import { SignIns } from './auth/sign-ins.ts';
import { ConnectionRoutes } from './connections/connection-routes.ts';
import { Connections } from './connections/connections.ts';
import { QueryRoute } from './query/query-route.ts';
import type { HttpServices } from './services.ts';

/** The routes under /v1, and what they share. */
export class Api {
  readonly connections: Connections;
  readonly callers: Callers;
  readonly queries: QueryRoute;
  readonly session: SessionRoutes;
  readonly kept: ConnectionRoutes;
  private readonly signIns: SignIns;

  constructor(services: HttpServices, gateway: Gateway) {
    const passwords = new Passwords(services, gateway);
    this.signIns = new SignIns(services.database);
    this.connections = new Connections(services, gateway);
    this.callers = new Callers(passwords, this.signIns, services);
    this.queries = new QueryRoute(this.callers, this.connections, services);
    this.session = new SessionRoutes(this.callers, passwords, this.signIns, this.connections, services);
    this.kept = new ConnectionRoutes(this.callers, this.connections);
  }

  async close(reason: SqlError): Promise<void> {
    const closing = this.connections.endAll(reason);
    this.signIns.close();
    await closing;
  }
}
