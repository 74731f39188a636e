import type { Query, Source } from '../../sql/plan/query.ts';
import { walkQuery } from '../../sql/plan/walk.ts';

/** The most rows that a query can give, as far as its form shows. */
export function rowBoundOf(query: Query): number {
  if (query.kind === 'values') return query.rows.length;
  if (query.kind !== 'select' || query.expansions?.length || query.grouping?.sets) return Number.POSITIVE_INFINITY;
  return Math.max(1, query.from ? sourceBoundOf(query.from) : 1);
}

function sourceBoundOf(source: Source): number {
  if (source.kind === 'staged') return source.rows.rowCount;
  return source.kind === 'subquery' ? rowBoundOf(source.query) : Number.POSITIVE_INFINITY;
}

/** Whether its first rows come without most of its work, so that little is lost if it has to run again. */
export function yieldsRowsEarly(query: Query): boolean {
  let isEarly = true;
  walkQuery(query, {
    query(part): void {
      if (part.kind === 'values' || (part.kind === 'union' && part.all)) return;
      if (part.kind !== 'select' || part.series || part.grouping || part.windows?.length || part.distinctOn)
        isEarly = false;
    },
    source(source): void {
      if (source.kind === 'view') isEarly = false;
    },
  });
  return isEarly;
}
