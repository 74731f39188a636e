// A sequence function runs along the whole input in a key, along its group inside an aggregate, and along the groups
// anywhere after them.
import { unsupported } from '../../errors/sql-error.ts';
import { TYPE } from '../../types/sql-type.ts';
import { showsOrder } from '../bind/series/order-dependence.ts';
import { selectOf } from '../bind/trees/selects.ts';
import { columnOf, subquerySource } from '../plan/build.ts';
import type { Expression } from '../plan/expression.ts';
import type { AggregateCall, ColumnId, Grouping, Select, SortKey, Source } from '../plan/query.ts';
import type { RowGroup } from '../plan/series.ts';
import { accumulate, cumulativeOrder } from './cumulative.ts';
import { ascending, type LoweredSelect } from './lowering.ts';
import { Stages, substitute } from './stages.ts';

export function lowerGrouping(written: Select, grouping: Grouping, input: Stages, whole: RowGroup): LoweredSelect {
  const { series, grouping: _grouping, having, ...select } = written;
  const keys = grouping.keys.map(({ id, expression }) => ({
    id,
    expression: input.value(input.lift(expression, whole)),
  }));
  const eachGroup = { ...whole, partitionBy: keys.map(({ expression }) => expression) };
  const lifted = input.lift(grouping.aggregates, eachGroup);
  if (grouping.sets && lifted !== grouping.aggregates) {
    throw unsupported('a sequence function inside an aggregate with grouping sets');
  }
  const keyColumns = keys.map(({ id, expression }) => columnOf({ id, type: expression.type }));
  const keyValues = new Map(keys.map(({ id, expression }) => [id, expression]));

  const plainCount = series?.plainKeyCount;
  const groups: RowGroup =
    plainCount === undefined
      ? { partitionBy: [], orderBy: keyColumns.map(ascending) }
      : {
          partitionBy: keyColumns.slice(0, plainCount),
          orderBy: cumulativeOrder(select, keyColumns.slice(plainCount)),
        };
  const ungrouped = substitute(groups, keyValues);
  const rows = { ...ungrouped, orderBy: [...ungrouped.orderBy, ...whole.orderBy] };
  const sums = plainCount === undefined ? [] : lifted.map((call) => accumulate(call, rows, input));
  const calls = plainCount === undefined ? lifted : sums.flatMap(({ parts }) => parts);
  const aggregates = calls.map((call) => inInputOrder(call, whole.orderBy));

  const stages = new Stages(grouped({ ...grouping, keys, aggregates }, input.source()));
  const totals = new Map<ColumnId, Expression>(sums.map(({ id, total }) => [id, total(groups, stages)]));
  const lift = <Tree>(tree: Tree): Tree => stages.lift(substitute(tree, totals), groups);
  stages.filter(lift(having));
  const { windows, expansions, targets } = select;
  const later = lift({ windows, expansions, targets });
  return {
    select: { ...select, ...later, from: stages.source() },
    order: [...groups.partitionBy.map(ascending), ...groups.orderBy],
  };
}

function inInputOrder(call: AggregateCall, order: readonly SortKey[]): AggregateCall {
  return showsOrder(call) && !call.distinct ? { ...call, orderBy: [...(call.orderBy ?? []), ...order] } : call;
}

function grouped(grouping: Grouping, from: Source | undefined): Source {
  const columns = [
    ...grouping.keys.map(({ id, expression }) => ({ id, type: expression.type })),
    ...grouping.aggregates,
    ...(grouping.masks ?? []).map(({ id }) => ({ id, type: TYPE.int4 })),
  ];
  const targets = columns.map((column) => ({ id: column.id, expression: columnOf(column) }));
  return subquerySource({ ...selectOf(from, targets), grouping });
}
