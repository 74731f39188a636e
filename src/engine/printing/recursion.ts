import type { Cte } from '../../sql/plan/query.ts';
import { walkQuery } from '../../sql/plan/walk.ts';

/** An item of WITH RECURSIVE need not. */
export function readsItself({ id, query, recursive }: Cte): boolean {
  if (!recursive) return false;
  let isRead = false;
  walkQuery(query, {
    source(source): void {
      if (source.kind === 'cte' && source.cte === id) isRead = true;
    },
  });
  return isRead;
}
