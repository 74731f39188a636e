import duckdb from '@duckdb/node-bindings';

const MAX_KEPT_STATEMENTS = 16;

/**
 * One connection's prepared statements, which spare the engine its parsing. Each must filter its table by a parameter.
 * The engine then plans it anew at each run, where it would otherwise keep statistics that a commit can make wrong.
 */
export class KeptStatements {
  /** The oldest comes first. */
  private readonly bySql = new Map<string, duckdb.PreparedStatement>();

  find(sql: string): duckdb.PreparedStatement | undefined {
    return this.bySql.get(sql);
  }

  async prepare(connection: duckdb.Connection, sql: string): Promise<duckdb.PreparedStatement> {
    const prepared = await duckdb.prepare(connection, sql);
    this.keepAtMost(MAX_KEPT_STATEMENTS - 1);
    this.bySql.set(sql, prepared);
    return prepared;
  }

  /** A statement that is left keeps the database's file open. */
  clear(): void {
    this.keepAtMost(0);
  }

  private keepAtMost(count: number): void {
    for (const [sql, prepared] of this.bySql) {
      if (this.bySql.size <= count) return;
      this.bySql.delete(sql);
      duckdb.destroy_prepare_sync(prepared);
    }
  }
}
