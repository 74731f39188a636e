import { SqlError } from '../../../errors/sql-error.ts';
import { Admission } from '../../common/admission.ts';
import { translateClusterError } from '../errors.ts';
import type { Lease } from '../read/cluster.ts';
import type { Connection, TextRow } from './connection.ts';

/** How long a statement waits for a connection before the open results are asked for theirs, and then again. */
const RECLAIM_AFTER_MS = 100;

/**
 * At most a fixed number of connections, which hold no state between statements. It cannot deadlock: no holder asks
 * for a second one, apart from open results, and those can be made to spool their rest and give theirs back.
 */
export class ConnectionPool {
  /** Makes the open results give their connections back. */
  reclaim: () => void = () => {};
  private readonly admission: Admission;
  private readonly idle: Connection[] = [];
  private readonly all = new Set<Connection>();
  private isClosed = false;

  constructor(
    size: number,
    private readonly connect: (signal?: AbortSignal) => Promise<Connection>,
  ) {
    this.admission = new Admission(size);
  }

  async lease(signal: AbortSignal): Promise<Lease> {
    const connection = await this.take(signal);
    let isReleased = false;
    return {
      client: connection.client,
      cancel: () => connection.cancel(),
      release: (isReusable) => {
        if (!isReleased) this.giveBack(connection, isReusable);
        isReleased = true;
      },
    };
  }

  /** `work` may fail in the middle of a transaction. */
  async use<Result>(work: (connection: Connection) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    const connection = await this.take(signal);
    let isReusable = true;
    try {
      return await work(connection);
    } catch (error) {
      isReusable = await rollBack(connection);
      throw translateClusterError(error, signal);
    } finally {
      this.giveBack(connection, isReusable);
    }
  }

  run(sql: string, signal?: AbortSignal): Promise<TextRow[]> {
    return this.use((connection) => connection.run(sql, signal), signal);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.all].map((connection) => connection.close()));
  }

  private async take(signal?: AbortSignal): Promise<Connection> {
    const turn = this.admission.enter(signal);
    if (turn) {
      const timer = setInterval(() => this.reclaim(), RECLAIM_AFTER_MS);
      await turn.finally(() => clearInterval(timer));
    }
    try {
      return this.takeIdle() ?? (await this.openAnother(signal));
    } catch (error) {
      this.admission.leave();
      throw error;
    }
  }

  private takeIdle(): Connection | undefined {
    for (;;) {
      const connection = this.idle.pop();
      if (!connection?.isLost) return connection;
      this.dispose(connection);
    }
  }

  private async openAnother(signal?: AbortSignal): Promise<Connection> {
    const connection = this.isClosed ? undefined : await this.connect(signal);
    if (!connection || this.isClosed) {
      await connection?.close();
      throw new SqlError('admin_shutdown', 'the server is shutting down');
    }
    this.all.add(connection);
    return connection;
  }

  private giveBack(connection: Connection, isReusable: boolean): void {
    if (isReusable && !connection.isLost) this.idle.push(connection);
    else this.dispose(connection);
    this.admission.leave();
  }

  private dispose(connection: Connection): void {
    this.all.delete(connection);
    void connection.close();
  }
}

/** False if the connection is of no more use. */
export async function rollBack(connection: Connection): Promise<boolean> {
  if (connection.isLost) return false;
  return connection.run('ROLLBACK').then(
    () => true,
    () => false,
  );
}
