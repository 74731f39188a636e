import { SqlError } from '../../../errors/sql-error.ts';
import type { ConnectionPool } from '../connections/connection-pool.ts';

const RETRY_AFTER_MS = 2000;
/** A waiting DROP holds up the table's readers, but a table that is swept gets no new ones. */
const LOCK_TIMEOUT = '20ms';

/** Drops the tables that nothing names any longer. One that an open result still reads is tried again later. */
export class Sweeper {
  /** By table, what else its transaction runs. */
  private readonly doomed = new Map<string, readonly string[]>();
  private sweeping: Promise<void> | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(private readonly pool: ConnectionPool) {}

  drop(table: string, companions: readonly string[] = []): void {
    this.doomed.set(table, companions);
    this.start();
  }

  /** What is left is found at the next start. */
  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.timer);
    await this.sweeping;
  }

  private start(): void {
    if (this.isClosed) return;
    clearTimeout(this.timer);
    this.sweeping ??= this.sweep().finally(() => {
      this.sweeping = undefined;
      if (this.doomed.size > 0 && !this.isClosed) this.timer = setTimeout(() => this.start(), RETRY_AFTER_MS).unref();
    });
  }

  private async sweep(): Promise<void> {
    for (const [table, companions] of this.doomed) {
      const statements = [
        `SELECT set_config('lock_timeout', '${LOCK_TIMEOUT}', true)`,
        `DROP TABLE IF EXISTS ${table}`,
        ...companions,
      ];
      try {
        await this.pool.run(['BEGIN', ...statements, 'COMMIT'].join(';\n'));
        this.doomed.delete(table);
      } catch (error) {
        if (error instanceof SqlError && error.condition === 'cannot_connect_now') return;
      }
    }
  }
}
