import type { Oid } from '../../../types/sql-type.ts';
import type { ChangeSet } from '../../engine.ts';
import { tableName } from '../names.ts';

/** The planner's guesses do little harm on fewer rows. */
export const MIN_ANALYZED_ROWS = 1000;

/**
 * Says when a table is analyzed: each time that the rows added since the gateway started have doubled. Autovacuum comes
 * too late for the query after a load, and passes over partitioned tables.
 */
export class Statistics {
  private readonly counts = new Map<Oid, { added: number; analyzedAt: number }>();

  printRefresh(changeSets: readonly ChangeSet[]): string[] {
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
    return [...due].map((storage) => `ANALYZE ${tableName(storage)}`);
  }

  forget(storage: Oid): void {
    this.counts.delete(storage);
  }
}
