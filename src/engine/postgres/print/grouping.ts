import { builtinFunction } from '../../../../catalog/functions.ts';
import { itemAt } from '../../../errors/assert.ts';
import { newId } from '../../../sql/lower/lowering.ts';
import { columnOf, constant } from '../../../sql/plan/build.ts';
import type { Expression } from '../../../sql/plan/expression.ts';
import type { AggregateCall, ColumnId, Grouping } from '../../../sql/plan/query.ts';
import { TYPE } from '../../../types/sql-type.ts';
import { printAggregate } from './aggregate.ts';
import { requireOwnKeys } from './keys.ts';
import { NeedsGateway, type Printed, printConstant, sqlList } from './printed.ts';
import { derivedTable, entriesOf, type Scope, selectList } from './scope.ts';
import { clausesOf, nested, type Stage, scopeOf } from './stage.ts';
import { holdsQuery, steadily } from './user-call.ts';

/** With more sets than this, one pass over the rows in the gateway costs less than one for each on the workers. */
const MAX_SEPARATE_SETS = 16;

export function printGrouping(grouping: Grouping, input: Stage): Stage {
  const { printer } = input.outer;
  const { sets } = grouping;
  // Citus has no grouping sets over distributed tables. Rows that are drawn at random could not be read twice.
  const isSeparate = sets && printer.cluster.isCitus && sets.length <= MAX_SEPARATE_SETS && printer.volatileCount === 0;
  return isSeparate ? steadily(() => printEachSet(grouping, sets, input), input.outer) : printAtOnce(grouping, input);
}

function printEachSet(grouping: Grouping, sets: readonly (readonly ColumnId[])[], input: Stage): Stage {
  const { keys, aggregates, masks = [] } = grouping;
  if (aggregates.some(isOrderedSet)) return printAtOnce(grouping, input);
  const { outer } = input;
  const sides = sets.map((set) => {
    const stage = printAtOnce({ keys: keys.filter(({ id }) => set.includes(id)), aggregates }, input);
    const scope = scopeOf(stage);
    const maskOf = (ids: readonly ColumnId[]): number =>
      ids.reduce((bits, id) => 2 * bits + Number(!set.includes(id)), 0);
    const values = [
      ...keys.map(({ id, expression }) =>
        set.includes(id) ? scope.column(id) : scope.print(constant(null, expression.type)),
      ),
      ...aggregates.map(({ id }) => scope.column(id)),
      ...masks.map((mask) => printConstant(maskOf(mask.keys), TYPE.int4)),
    ];
    return { sql: `SELECT ${selectList(values.map(({ sql }) => sql))}${clausesOf(stage)}`, values };
  });
  const all = derivedTable(
    { sql: sides.map(({ sql }) => sql).join(' UNION ALL '), columns: itemAt(sides, 0).values },
    outer,
  );
  return { from: all.sql, conditions: [], columns: entriesOf([...keys, ...aggregates, ...masks], all.columns), outer };
}

function printAtOnce(written: Grouping, input: Stage): Stage {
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
