import { setTimeout as sleep } from 'node:timers/promises';
import type { Oid } from '../../../types/sql-type.ts';
import type { ChangeSet } from '../../engine.ts';
import type { ConnectionPool } from '../connections/connection-pool.ts';
import { tableName } from '../names.ts';

/** The planner's guesses do little harm on fewer rows. */
export const MIN_ANALYZED_ROWS = 1000;
/** A commit is answered after this, and the analysis goes on. */
const MAX_WAIT_MS = 1000;

/**
 * Says when a table is analyzed: each time that the rows added since the gateway started have doubled. Autovacuum comes
 * too late for the query after a load, and passes over partitioned tables.
 */
export class Statistics {
  private readonly counts = new Map<Oid, { added: number; analyzedAt: number }>();

  constructor(private readonly pool: ConnectionPool) {}

  /** After the commit, since Citus cannot analyze a reference table that its transaction wrote. It never fails. */
  async refresh(changeSets: readonly ChangeSet[]): Promise<void> {
    const due = this.countAdded(changeSets);
    if (due.length === 0) return;
    const analyzed = Promise.allSettled(due.map((storage) => this.pool.run(`ANALYZE ${tableName(storage)}`)));
    await Promise.race([analyzed, sleep(MAX_WAIT_MS, undefined, { ref: false })]);
  }

  forget(storage: Oid): void {
    this.counts.delete(storage);
  }

  private countAdded(changeSets: readonly ChangeSet[]): Oid[] {
    const due = new Set<Oid>();
    for (const { table, added } of changeSets.flatMap(({ tables }) => tables)) {
      if (!added) continue;
      const count = this.counts.get(table.storage) ?? { added: 0, analyzedAt: 0 };
      this.counts.set(table.storage, count);
      count.added += added.rows.rowCount;
      if (count.added < Math.max(MIN_ANALYZED_ROWS, 2 * count.analyzedAt)) continue;
      count.analyzedAt = count.added;
      due.add(table.storage);
    }
    return [...due];
  }
}
