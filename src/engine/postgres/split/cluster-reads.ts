import type { Expression } from '../../../sql/plan/expression.ts';
import type { CteId, Query, Source, StagedRows } from '../../../sql/plan/query.ts';
import { type PlanVisitor, walkQuery } from '../../../sql/plan/walk.ts';
import type { QueryContext } from '../../engine.ts';
import type { StagedPlaces } from '../read/cluster.ts';

export type Walk = (visitor: PlanVisitor) => void;

/** Whether a tree reads a table, or staged rows that only the cluster has. `isClusterCte` names WITH items that do. */
export function readsCluster(
  walk: Walk,
  context: QueryContext,
  staged: StagedPlaces,
  isClusterCte: (id: CteId) => boolean = () => false,
): boolean {
  const { snapshot } = context.functions.scope;
  const entered = new Set<Query>();
  let isFound = false;
  const enter = (body: Query): void => {
    if (isFound || entered.has(body)) return;
    entered.add(body);
    walkQuery(body, visitor);
  };
  const isRemote = (rows: StagedRows | undefined): boolean => rows !== undefined && !staged.isInHelper(rows);
  const visitor = {
    source(source: Source): void {
      if (source.kind === 'view')
        enter(source.lowered ?? source.locking?.query ?? snapshot.get(source.view, 'view').query);
      else if (source.kind === 'cte')
        isFound ||= isClusterCte(source.cte) || isRemote(context.stagedCtes?.get(source.cte));
      else isFound ||= source.kind === 'table' || (source.kind === 'staged' && isRemote(source.rows));
    },
    expression(node: Expression): void {
      if (node.kind !== 'userCall' || node.query) return;
      const { plugin, script, body } = snapshot.get(node.function, 'function');
      if (!plugin && !script) enter(body);
    },
  };
  walk(visitor);
  return isFound;
}
