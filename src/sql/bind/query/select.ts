import type { SelectStmt } from '@pgsql/types';
import { SqlError } from '../../../errors/sql-error.ts';
import type { SeriesSelect } from '../../parse/series-syntax.ts';
import type { Query, Select } from '../../plan/query.ts';
import { bindClause } from '../expressions/conditions.ts';
import { declareWindows } from '../expressions/windows.ts';
import { innerScope, type QueryOptions, type Scope } from '../scope/scope.ts';
import { withMisreadTop } from '../series/misread-top.ts';
import { bindPivot, type Pivot } from '../series/pivot.ts';
import {
  applyContext,
  bindContextBy,
  bindCumulativeGroupBy,
  plainSeries,
  refuseMixedClauses,
} from '../series/series-clauses.ts';
import { refuseUnaggregatedColumns } from '../series/window-join.ts';
import { impliedOrder } from './dictionary-order.ts';
import { liftSetCalls } from './expansions.ts';
import { bindFrom, type FromClause, queryItem } from './from.ts';
import { applyGrouping } from './grouping.ts';
import { bindLocks, refuseLocking, requireTableRows, runAsPart } from './locking.ts';
import { bindDistinct, bindLimit, bindOrderBy } from './ordering.ts';
import { TargetList } from './target-list.ts';

export function bindSelect(written: SeriesSelect, outer: Scope, options: QueryOptions): Query {
  const select: SeriesSelect = withMisreadTop(written, outer);
  const empty = innerScope(outer);
  refuseMixedClauses(select);
  empty.level.select = select;
  empty.level.hasContext = select.contextBy !== undefined;
  const from = bindFrom(select.fromClause, empty);
  const scope = { ...empty, ranges: from.visible };
  declareWindows(select.windowClause, scope);
  const list = TargetList.bind(select.targetList, scope);
  if (select.pivotBy) return finishPivot(bindPivot(select, from.source, list, scope), select, outer);
  return bindClauses(select, from, list, scope, options.keepsUnknown && !select.lockingClause);
}

/** The later clauses see the pivot's own columns. */
function finishPivot({ query, sortClause }: Pivot, select: SelectStmt, outer: Scope): Query {
  refuseLocking(select, 'is not allowed with PIVOT BY');
  const { distinctClause, limitCount, limitOffset, limitOption } = select;
  if (!distinctClause && !sortClause && !limitCount && !limitOffset) return query;
  const empty = innerScope(outer);
  empty.level.dependsOnOrder = true;
  const item = queryItem(query, { aliasname: 'pivot' }, empty);
  const scope = { ...empty, ranges: item.visible };
  const values = item.range.columns.map(({ name, read }) => ({ name, expression: read() }));
  const clauses = { distinctClause, sortClause, limitCount, limitOffset, limitOption };
  return bindClauses(clauses, item, new TargetList(values, scope), scope);
}

/** Applies the ORDER BY and LIMIT of VALUES or of a set operation, which can be sorted only by its own columns. */
export function sortAndLimit(query: Query, select: SelectStmt, outer: Scope): Query {
  if (!select.sortClause && !select.limitCount && !select.limitOffset) return query;
  const empty = innerScope(outer);
  const item = queryItem(query, select.valuesLists && { aliasname: '*VALUES*' }, empty);
  const scope = { ...empty, ranges: item.visible };
  const values = item.range.columns.map(({ name, read }) => ({ name, expression: read() }));
  const list = new TargetList(values, scope);
  const sorted = bindClauses(select, item, list, scope);
  const computed = list.targets[values.length];
  if (!computed || select.valuesLists) return sorted;
  throw new SqlError('feature_not_supported', 'invalid UNION/INTERSECT/EXCEPT ORDER BY clause', {
    detail: 'Only result column names can be used, not expressions or functions.',
    hint: 'Add the expression/function to every SELECT, or move the UNION into a FROM clause.',
    location: scope.state.locate(computed.expression),
  });
}

/** The order here is PostgreSQL's, and decides which use of a parameter gives it its type. */
function bindClauses(
  select: SelectStmt,
  from: FromClause,
  list: TargetList,
  scope: Scope,
  keepsUnknown = false,
): Query {
  const { level, state } = scope;
  const where = bindClause('WHERE', select.whereClause, scope);
  const having = bindClause('HAVING', select.havingClause, scope);
  const orderBy = bindOrderBy(select.sortClause ?? impliedOrder(select, from, scope), list, scope);
  const { groupBy, series } = bindCumulativeGroupBy(select, list, scope);
  const context = bindContextBy(select, list, scope);
  const distinctOn = bindDistinct(select.distinctClause, orderBy, list, scope);
  const limit = bindLimit(select, scope);
  if (!keepsUnknown) list.settleAll();
  const locks = bindLocks(select, from.leaves, scope);
  const ungrouped: Select = {
    kind: 'select',
    from: from.source(),
    where,
    series: series ?? plainSeries(scope),
    having,
    windows: level.windows.length > 0 ? level.windows : undefined,
    targets: list.computed(),
    distinctOn,
    orderBy,
    ...limit,
    output: list.output(),
  };
  const grouped = context ? applyContext(ungrouped, context, scope) : applyGrouping(ungrouped, groupBy, scope);
  const query = level.hasSetCalls ? liftSetCalls(grouped, state) : grouped;
  refuseUnaggregatedColumns(query, scope);
  requireTableRows(query, select);
  return locks.length > 0 ? runAsPart(query, locks, scope) : query;
}
