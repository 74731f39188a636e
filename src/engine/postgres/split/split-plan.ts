import type { CteId, Query } from '../../../sql/plan/query.ts';
import type { QueryContext } from '../../engine.ts';
import { Standpoint } from '../../printing/standpoint.ts';
import { type Fragment, Place, type Splitting } from './place.ts';
import { splitQuery } from './split-query.ts';

export interface SplitPlan {
  /** What the helper runs. */
  readonly query: Query;
  readonly fragments: readonly Fragment[];
  readonly readsGuardedRows: boolean;
}

export type SplitMeans = Pick<Splitting, 'printer' | 'staged' | 'refused'>;

export function splitPlan(whole: Query, context: QueryContext, means: SplitMeans): SplitPlan {
  const splitting = { ...means, fragments: new Map<CteId, Fragment>(), readsGuardedRows: false };
  const query = splitQuery(whole, new Place(splitting, { standpoint: new Standpoint(context) }));
  const fragments = [...splitting.fragments.values()];
  const readsGuardedRows = splitting.readsGuardedRows || fragments.some(({ statement }) => statement.readsGuardedRows);
  return { query, fragments, readsGuardedRows };
}
