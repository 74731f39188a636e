import { allOf } from '../../../sql/bind/trees/nodes.ts';
import { sourceColumns } from '../../../sql/bind/trees/properties.ts';
import { selectOf } from '../../../sql/bind/trees/selects.ts';
import { lowerJoin } from '../../../sql/lower/lower.ts';
import { computed } from '../../../sql/lower/lowering.ts';
import { substitute } from '../../../sql/lower/stages.ts';
import { and, columnOf } from '../../../sql/plan/build.ts';
import { conditionsOnSide } from '../../../sql/plan/comparisons.ts';
import type { Expression } from '../../../sql/plan/expression.ts';
import type { Column, ColumnId, Join, Query, Source, SubqueryScan, ViewScan } from '../../../sql/plan/query.ts';
import { walkSource } from '../../../sql/plan/walk.ts';
import { showsEveryRow, storedComparisons } from '../../printing/guarded-rows.ts';
import { isOwnKey } from '../print/keys.ts';
import type { Place } from './place.ts';

/** Sources, queries and expressions contain each other, and meet through this. */
export interface Splitters {
  query(query: Query, place: Place): Query;
  expressions<Tree>(tree: Tree, place: Place): Tree;
}

/** The conditions that a source's reader is going to apply. */
export interface Reader {
  readonly conditions: readonly Expression[];
  /** Those of them that the cluster applies are added here. */
  readonly applied: Set<Expression>;
}

export function conjunctsOf(condition: Expression | undefined): Expression[] {
  if (!condition) return [];
  return condition.kind === 'and' ? condition.operands.flatMap(conjunctsOf) : [condition];
}

export function splitSource(source: Source, reader: Reader, place: Place, split: Splitters): Source {
  if (!place.readsCluster((visitor) => walkSource(source, visitor))) return source;
  const whole = cutSource(source, reader, place);
  if (whole) return whole;
  switch (source.kind) {
    case 'view':
      return splitView(source, reader, place, split);
    case 'subquery':
      return splitSubquery(source, reader, place, split);
    case 'function':
      return split.expressions(source, place);
    case 'join':
      return splitJoin(source, reader, place, split);
    default:
      return source;
  }
}

/** The source as one fragment, with as many of the reader's conditions as the cluster can apply. */
function cutSource(source: Source, { conditions, applied }: Reader, place: Place): Source | undefined {
  const columns: Column[] = sourceColumns(source).map(({ id, type }) => ({ id, type }));
  const rows = selectOf(
    source,
    columns.map((column) => computed(columnOf(column))),
  );
  if (!place.print(rows)) return undefined;
  const possible = conditions.filter((where) => place.print({ ...rows, where })?.isVolatile === false);
  const simple = storedComparisons(and(...possible), source, place.scope.snapshot).map(({ condition }) => condition);
  for (const chosen of [possible, simple, []]) {
    const fragment = place.cut({ ...rows, where: allOf(...chosen) }, columns);
    if (!fragment) continue;
    for (const condition of chosen) applied.add(condition);
    return fragment.scan;
  }
  return undefined;
}

function splitJoin(join: Join, reader: Reader, place: Place, split: Splitters): Source {
  if (join.timing) {
    return splitSource(lowerJoin(join, join.timing, place.scope.lowering), { ...reader, conditions: [] }, place, split);
  }
  const splitSide = (side: Source): Source => {
    const conditions = conditionsOnSide(join, side, reader.conditions).flatMap(conjunctsOf);
    return splitSource(side, { ...reader, conditions }, place, split);
  };
  const [left, right] = [splitSide(join.left), splitSide(join.right)];
  const rest = conjunctsOf(join.condition).filter((condition) => !reader.applied.has(condition));
  return { ...join, left, right, condition: split.expressions(allOf(...rest), place) };
}

function splitView(scan: ViewScan, reader: Reader, place: Place, split: Splitters): Source {
  const { standpoint } = place;
  const view = place.scope.snapshot.get(scan.view, 'view');
  standpoint.requireExpandable(view);
  const isGuarded = standpoint.isGuarded(view);
  place.splitting.readsGuardedRows ||= isGuarded;
  const body = scan.lowered ?? scan.locking?.query ?? view.query;
  const outputOf = (id: ColumnId): ColumnId | undefined =>
    body.output[(scan.columns.find((column) => column.id === id)?.number ?? 0) - 1]?.id;
  const inner = place.inside(standpoint.inside(view, isGuarded && !showsEveryRow(view)), true);
  return {
    ...scan,
    lowered: split.query(isGuarded && !isScan(body) ? body : narrowed(body, scan, outputOf, reader, place), inner),
  };
}

function splitSubquery(scan: SubqueryScan, reader: Reader, place: Place, split: Splitters): Source {
  const { standpoint } = place;
  const view = scan.rowsOfView === undefined ? undefined : place.scope.snapshot.get(scan.rowsOfView, 'view');
  const isGuarded = view !== undefined && standpoint.isGuarded(view);
  place.splitting.readsGuardedRows ||= isGuarded;
  const inner = view ? place.inside(standpoint.inside(view, isGuarded), false) : place;
  const query = isGuarded && !isScan(scan.query) ? scan.query : narrowed(scan.query, scan, (id) => id, reader, place);
  return { ...scan, query: split.query(query, inner) };
}

/** Comparisons that are added to it are sure to run in the cluster, where they cannot fail for a row that it hides. */
function isScan(query: Query): boolean {
  return query.kind === 'select' && query.from?.kind === 'table';
}

/** A query with its reader's comparisons of stored columns with constants. */
function narrowed(
  query: Query,
  scan: Source,
  outputOf: (id: ColumnId) => ColumnId | undefined,
  { conditions }: Reader,
  { scope }: Place,
): Query {
  if (query.kind !== 'select') return query;
  const { series, grouping, windows, expansions, distinctOn, limit, offset } = query;
  if (series || grouping || windows?.length || expansions?.length || distinctOn || limit || offset) return query;
  const added = storedComparisons(and(...conditions), scan, scope.snapshot).flatMap(({ condition, column, limits }) => {
    const target = query.targets.find(({ id }) => id === outputOf(column))?.expression;
    const areKnown = limits.every((value) => isOwnKey(value.type, 'order') && scope.valueOf(value) !== undefined);
    return target?.kind === 'column' && areKnown ? [substitute(condition, new Map([[column, target]]))] : [];
  });
  return added.length > 0 ? { ...query, where: allOf(query.where, ...added) } : query;
}
