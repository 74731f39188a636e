import { randomUUID } from 'node:crypto';
import { SqlError } from '../../errors/sql-error.ts';
import { KEPT_CONNECTION_IDLE_MS, MAX_KEPT_CONNECTIONS } from '../limits.ts';
import { connectionGone, type HttpConnection } from './http-connection.ts';

/** The connections of one sign-in. Those that have an id outlive their requests. */
export class KeptConnections {
  private readonly owned = new Set<HttpConnection>();
  private readonly byId = new Map<string, HttpConnection>();
  private endReason: SqlError | undefined;

  get isBusy(): boolean {
    return [...this.owned].some((connection) => connection.isBusy);
  }

  requireOpen(): void {
    if (this.endReason) throw this.endReason;
  }

  own(connection: HttpConnection): void {
    this.owned.add(connection);
    void connection.closed.then(() => this.owned.delete(connection));
    if (this.endReason) void connection.end(this.endReason);
  }

  /** Gives its id. A page that is closed may not say so, so the longest unused makes way, if it has nothing to lose. */
  keep(connection: HttpConnection): string {
    const open = [...this.byId.values()].filter((each) => !each.endReason);
    if (open.length >= MAX_KEPT_CONNECTIONS) {
      const unused = open.filter((each) => !each.isBusy && each.session.transactionStatus !== 'inTransaction');
      const [oldest] = unused.sort((left, right) => left.usedAt - right.usedAt);
      void (oldest ?? connection).close();
      if (!oldest) throw new SqlError('too_many_connections', `a sign-in can use ${open.length} connections at once`);
    }
    const id = randomUUID();
    this.byId.set(id, connection);
    void connection.closed.then(() => this.byId.delete(id));
    return id;
  }

  get(id: string): HttpConnection {
    this.endExpired();
    const connection = this.byId.get(id);
    if (!connection || connection.endReason) throw connectionGone(connection?.endReason);
    return connection;
  }

  endExpired(): void {
    for (const connection of this.byId.values()) {
      if (!connection.isBusy && Date.now() - connection.usedAt >= KEPT_CONNECTION_IDLE_MS) void connection.close();
    }
  }

  async endAll(reason: SqlError): Promise<void> {
    this.endReason ??= reason;
    await Promise.all(Array.from(this.owned, (connection) => connection.end(reason)));
  }
}
