import duckdb from '@duckdb/node-bindings';
import { SqlError } from '../../errors/sql-error.ts';
import { Admission } from '../common/admission.ts';
import { Connection, type FailureListener } from './connection.ts';
import { HeavyQueries } from './heavy-queries.ts';
import { maxRunningCalls } from './thread-pool.ts';

const MAX_IDLE_CONNECTIONS = 32;

/** Engine connections hold no state between statements, so any statement can take any of them. */
export class ConnectionPool {
  readonly admission = new Admission(maxRunningCalls());
  readonly heavyQueries = new HeavyQueries();
  private readonly idle: Connection[] = [];
  private readonly all = new Set<Connection>();
  private isClosed = false;

  constructor(
    private readonly database: duckdb.Database,
    private readonly onFailure?: FailureListener,
  ) {}

  async take(): Promise<Connection> {
    if (this.isClosed) throw new SqlError('admin_shutdown', 'the server is shutting down');
    const reused = this.idle.pop();
    if (reused) return reused;
    const connection = new Connection(await duckdb.connect(this.database), this.onFailure);
    this.all.add(connection);
    return connection;
  }

  giveBack(connection: Connection): void {
    if (this.isClosed) return;
    if (this.idle.length < MAX_IDLE_CONNECTIONS) {
      this.idle.push(connection);
      return;
    }
    this.all.delete(connection);
    connection.close();
  }

  use<Result>(work: (connection: Connection) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    return this.admission.run(async () => {
      const connection = await this.take();
      try {
        return await work(connection);
      } finally {
        this.giveBack(connection);
      }
    }, signal);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const connection of this.all) {
      // This waits for what still runs, and ends a stream that would keep the database's file open.
      await connection.run('SELECT 1').catch(() => undefined);
      connection.close();
    }
  }
}
