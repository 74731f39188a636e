// A commit may not take a dictionary past its limit. Counting takes a query, so it is done only near the limit.
import { SqlError } from '../errors/sql-error.ts';
import type { Table } from '../metastore/objects.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import { columnOf } from '../sql/plan/build.ts';
import type { Committer } from './committer.ts';
import { aggregate, project } from './plans/compose.ts';
import { scanTable } from './plans/table-rows.ts';
import type { Work } from './work.ts';
import type { Workspace } from './workspace.ts';

/** At least the entries of each, with those of the commits under way. A table that is altered is counted anew. */
let sizeBounds = new WeakMap<Table, number>();

/** After another gateway has written. */
export function forgetSizes(): void {
  sizeBounds = new WeakMap();
}

/** Notes what the work adds, and gives the dictionaries to count. With none, its commit must follow at once. */
export function reserveEntries({ claims }: Work, snapshot: Snapshot): Table[] {
  const growing: Table[] = [];
  let isInDoubt = false;
  for (const [storage, { table: oid, added, removed, adoptedCount = 0 }] of claims) {
    const table = snapshot.find(oid);
    if (table?.kind !== 'table' || !table.dictionary || table.storage !== storage) continue;
    const growth = (added?.rows.rowCount ?? 0) - adoptedCount - (removed?.rowCount ?? 0);
    if (growth <= 0) continue;
    const bound = (sizeBounds.get(table) ?? Number.POSITIVE_INFINITY) + growth;
    sizeBounds.set(table, bound);
    growing.push(table);
    isInDoubt ||= bound > table.dictionary.maxEntries;
  }
  return isInDoubt ? growing : [];
}

/** The caller holds the tables' latches until its commit is over, so those who count take turns. */
export async function requireRoom(tables: readonly Table[], workspace: Workspace, committer: Committer): Promise<void> {
  for (const table of tables) sizeBounds.delete(table);
  await committer.settledPosition();
  for (const table of tables) {
    const count = aggregate('count()');
    const grouping = { keys: [], aggregates: [count] };
    const row = await workspace.firstRow(project([columnOf(count)], { ...scanTable(table), grouping }));
    const [size, limit] = [Number(row?.[0]), table.dictionary?.maxEntries ?? 0];
    if (size > limit) {
      throw new SqlError('program_limit_exceeded', `dictionary "${table.name}" can hold at most ${limit} entries`, {
        hint: 'Delete entries, or call syncDict again with a greater maxEntries.',
      });
    }
    sizeBounds.set(table, size);
  }
}
