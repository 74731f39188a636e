// A SELECT that the cluster cannot run whole is cut between two of its stages, as late as possible.
import { sourceColumns } from '../../../sql/bind/trees/properties.ts';
import { outputOf } from '../../../sql/bind/trees/selects.ts';
import { ASCENDING, computed, newId } from '../../../sql/lower/lowering.ts';
import { columnOf } from '../../../sql/plan/build.ts';
import type { Column, ColumnId, Computed, Query, Select } from '../../../sql/plan/query.ts';
import { walkExpression, walkQuery } from '../../../sql/plan/walk.ts';
import { TYPE } from '../../../types/sql-type.ts';
import type { Fragment, Place } from './place.ts';

type Clause = Exclude<keyof Select, 'kind' | 'targets' | 'output'>;

const THROUGH_GROUPING: readonly Clause[] = ['from', 'where', 'grouping'];
const THROUGH_HAVING: readonly Clause[] = [...THROUGH_GROUPING, 'having'];
const THROUGH_WINDOWS: readonly Clause[] = [...THROUGH_HAVING, 'windows'];
const ALL_BUT_TARGETS: readonly Clause[] = [...THROUGH_WINDOWS, 'distinctOn', 'orderBy', 'offset', 'limit', 'withTies'];

/** The rest of the SELECT, over a fragment. Undefined if the cluster can do no more than scan and filter. */
export function cutSelect(select: Select, place: Place): Select | undefined {
  const { grouping, having, windows, expansions, orderBy, distinctOn, limit, offset } = select;
  const picksRows = orderBy?.length || distinctOn || limit || offset;
  const cuts = [
    picksRows && !expansions?.length && ALL_BUT_TARGETS,
    THROUGH_WINDOWS,
    having && windows?.length && THROUGH_HAVING,
    grouping && (having || windows?.length) && THROUGH_GROUPING,
  ];
  for (const clauses of cuts) {
    const rest = clauses && cutAfter(clauses, select, place);
    if (rest) return rest;
  }
  return undefined;
}

function cutAfter(clauses: readonly Clause[], select: Select, place: Place): Select | undefined {
  const early = Object.fromEntries(clauses.map((clause) => [clause, select[clause]]));
  const late: Select = { ...select, ...Object.fromEntries(clauses.map((clause) => [clause, undefined])) };
  const selecting = (targets: readonly Computed[]): Select => ({
    kind: 'select',
    ...early,
    targets,
    output: outputOf(targets),
  });

  const keys =
    clauses === ALL_BUT_TARGETS
      ? [...(select.orderBy ?? []).map(({ target }) => target), ...(select.distinctOn ?? [])]
      : [];
  const keyTargets = select.targets.filter(({ id }) => keys.includes(id));
  // A target with a subquery of its own over stored rows is better computed beside them.
  const goesEarly = (target: Computed): boolean =>
    clauses.includes('windows') &&
    place.readsCluster((visitor) => walkExpression(target.expression, visitor)) &&
    place.print(selecting([...keyTargets, target])) !== undefined;
  const moved = select.targets.filter((target) => keyTargets.includes(target) || goesEarly(target));
  const results = new Map(moved.map(({ id, expression }) => [id, { id: newId(), type: expression.type }]));
  const targets = select.targets.map(({ id, expression }) => {
    const result = results.get(id);
    return { id, expression: result ? columnOf(result) : expression };
  });

  const used = columnsUsedBy({ ...late, targets });
  const passed = columnsAfter(selecting([])).filter(({ id }) => used.has(id));
  const fragment = place.cut(selecting([...moved, ...passed.map((column) => computed(columnOf(column)))]), [
    ...results.values(),
    ...passed,
  ]);
  return fragment && overFragment(fragment, { ...late, targets });
}

/** A SELECT from the fragment, which keeps the order of its rows. */
export function overFragment({ scan, ordinal }: Fragment, select: Select): Select {
  if (!ordinal) return { ...select, from: scan };
  const place = computed(columnOf(ordinal));
  return { ...select, from: scan, targets: [...select.targets, place], orderBy: [{ target: place.id, ...ASCENDING }] };
}

export function columnsUsedBy(query: Query): Set<ColumnId> {
  const used = new Set<ColumnId>();
  walkQuery(query, {
    expression(node): void {
      if (node.kind === 'column') used.add(node.id);
    },
  });
  return used;
}

/** Those that the targets can read. */
function columnsAfter({ from, grouping, windows = [] }: Select): Column[] {
  const keys = grouping?.keys.map(({ id, expression }) => ({ id, type: expression.type }));
  const masks = grouping?.masks?.map(({ id }) => ({ id, type: TYPE.int4 })) ?? [];
  const rows = grouping && keys ? [...keys, ...grouping.aggregates, ...masks] : from ? sourceColumns(from) : [];
  return [...rows, ...windows].map(({ id, type }) => ({ id, type }));
}
