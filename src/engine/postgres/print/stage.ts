import type { ColumnId } from '../../../sql/plan/query.ts';
import type { Printed } from './printed.ts';
import { type ColumnEntries, derivedTable, type Scope, selectList, whereClause } from './scope.ts';

/** A SELECT as far as it has been printed. It grows clause by clause, and becomes a subquery only where it must. */
export interface Stage {
  readonly from?: string;
  readonly conditions: readonly string[];
  /** GROUP BY and HAVING. It is empty, and not absent, for aggregates over all rows. */
  readonly grouping?: string;
  /** Its columns stand for aggregates or window calls, which mean something else inside a subquery. */
  readonly isBoundToLevel?: boolean;
  readonly columns: ColumnEntries;
  /** What lies around the SELECT. */
  readonly outer: Scope;
}

export function scopeOf({ outer, columns }: Stage): Scope {
  return outer.with(columns);
}

export function clausesOf({ from, conditions, grouping = '' }: Stage): string {
  return `${from ? ` FROM ${from}` : ''}${whereClause(conditions)}${grouping}`;
}

/** The same rows from a subquery, which also computes `added`. Gives the columns that hold those. */
export function nested(stage: Stage, added: readonly Printed[] = []): { stage: Stage; added: Printed[] } {
  const { outer, columns } = stage;
  const values = [...columns.map(([, value]) => value), ...added];
  const sql = `SELECT ${selectList(values.map((value) => value.sql))}${clausesOf(stage)}`;
  const table = derivedTable({ sql, columns: values }, outer);
  const entries = columns.map(([id], index) => [id, table.columns[index]] as [ColumnId, Printed]);
  return {
    stage: { from: table.sql, conditions: [], columns: entries, outer },
    added: table.columns.slice(columns.length),
  };
}
