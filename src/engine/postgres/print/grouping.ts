import { builtinFunction } from '../../../../catalog/functions.ts';
import { itemAt } from '../../../errors/assert.ts';
import { newId } from '../../../sql/lower/lowering.ts';
import { columnOf } from '../../../sql/plan/build.ts';
import type { Expression } from '../../../sql/plan/expression.ts';
import type { AggregateCall, ColumnId, Grouping } from '../../../sql/plan/query.ts';
import { TYPE } from '../../../types/sql-type.ts';
import { printAggregate } from './aggregate.ts';
import { requireOwnKeys } from './keys.ts';
import { NeedsGateway, type Printed, sqlList } from './printed.ts';
import type { Scope } from './scope.ts';
import { nested, type Stage, scopeOf } from './stage.ts';
import { holdsQuery } from './user-call.ts';

export function printGrouping(written: Grouping, input: Stage): Stage {
  // An aggregate of outer columns alone would belong to the outer query, and two keys that look alike would be one.
  const needsInputs =
    input.outer.isCorrelated || written.sets || written.keys.some(({ expression }) => holdsQuery(expression));
  const { grouping, stage } = needsInputs ? withInputsComputed(written, input) : { grouping: written, stage: input };
  const scope = scopeOf(stage);
  const keys = grouping.keys.map(({ id, expression }) => {
    const { sql, type, canFail } = scope.print(expression);
    return [id, { sql, type, canFail }] as [ColumnId, Printed];
  });
  const values = keys.map(([, key]) => key);
  requireOwnKeys(values, 'equality');
  const grouped = stage.outer.with(keys);
  const keysOf = (ids: readonly ColumnId[]): string => sqlList(ids.map((id) => grouped.column(id)));
  const aggregates = grouping.aggregates.map((call) => [call.id, printCall(call, scope, grouped)] as const);
  const masks = (grouping.masks ?? []).map(
    ({ id, keys }) => [id, { sql: `GROUPING(${keysOf(keys)})`, type: TYPE.int4 }] as const,
  );

  const sets = grouping.sets?.map((set) => `(${keysOf(set)})`);
  if (sets && keys.some(([id]) => !grouping.sets?.some((set) => set.includes(id))))
    throw new NeedsGateway('a key in no grouping set');
  const list = sets ? `GROUPING SETS (${sets.join(', ')})` : sqlList(values) || '()';
  const isPlainTotal = !sets && keys.length === 0 && aggregates.length > 0;
  return {
    ...stage,
    grouping: isPlainTotal ? '' : ` GROUP BY ${list}`,
    isBoundToLevel: true,
    columns: [...keys, ...aggregates, ...masks],
  };
}

function isOrderedSet({ routine }: AggregateCall): boolean {
  const kind = builtinFunction(routine.oid)?.aggregateKind;
  return kind === 'o' || kind === 'h';
}

function printCall(call: AggregateCall, rows: Scope, groups: Scope): Printed {
  return rows.printer.withTraits(() => {
    const site = {
      operands: (isOrderedSet(call) ? groups : rows).printAll(call.arguments),
      orderBy: (call.orderBy ?? []).map((key) => ({ ...key, value: rows.print(key.expression) })),
      isDistinct: call.distinct,
      filter: call.filter && rows.print(call.filter).sql,
    };
    return printAggregate(call.routine, call.type, site, rows);
  });
}

/** Makes each key a column of a subquery. A FILTER on one more column, which is true, ties an aggregate to these rows. */
function withInputsComputed(grouping: Grouping, input: Stage): { grouping: Grouping; stage: Stage } {
  const scope = scopeOf(input);
  const computed: { id: ColumnId; value: Printed }[] = [];
  const named = (expression: Expression): Expression => {
    const id = newId();
    computed.push({ id, value: scope.print(expression) });
    return columnOf({ id, type: expression.type });
  };
  const keys = grouping.keys.map(({ id, expression }) => ({ id, expression: named(expression) }));
  const always = input.outer.isCorrelated ? named({ kind: 'constant', value: true, type: TYPE.bool }) : undefined;
  const aggregates = grouping.aggregates.map((call) => {
    if (!always || (call.arguments.length === 0 && !call.filter)) return call;
    const filter: Expression = call.filter ? { kind: 'and', operands: [always, call.filter], type: TYPE.bool } : always;
    return { ...call, filter };
  });
  const { stage, added } = nested(
    input,
    computed.map(({ value }) => value),
  );
  const columns = [...stage.columns, ...computed.map(({ id }, index) => [id, itemAt(added, index)] as const)];
  return { grouping: { ...grouping, keys, aggregates }, stage: { ...stage, columns } };
}
