import { findColumn } from '../../../sql/bind/trees/properties.ts';
import { extend } from '../../../sql/bind/trees/selects.ts';
import { ASCENDING } from '../../../sql/lower/lowering.ts';
import { subquerySource } from '../../../sql/plan/build.ts';
import type { Expression } from '../../../sql/plan/expression.ts';
import type { ColumnId, Expansion, Select } from '../../../sql/plan/query.ts';
import { typeSql } from '../stored-type.ts';
import { printSets } from './function-scan.ts';
import { printGrouping } from './grouping.ts';
import { directionOf, isOwnKey, keyOf } from './keys.ts';
import { NeedsGateway, type Printed, repeatable } from './printed.ts';
import { entriesOf, outputName, type PrintedQuery, type Scope, selectList } from './scope.ts';
import { printSource } from './source.ts';
import { clausesOf, nested, type Stage, scopeOf } from './stage.ts';
import { holdsQuery } from './user-call.ts';
import { printWindows } from './window.ts';

const PLAIN_COLUMN = /^a\d+\.\w+$/;

export function printSelect(select: Select, outer: Scope): PrintedQuery {
  if (!sortsByDistinctKeys(select)) return printSelect(sortedAfterwards(select), outer);
  const { targets, output, orderBy = [], distinctOn } = select;
  const stage = readyFor(
    targets.map(({ expression }) => expression),
    printInput(select, outer),
  );
  const scope = scopeOf(stage);
  const values = outer.with(targets.map(({ id, expression }) => [id, exactlyTyped(scope.print(expression))]));
  const columns = output.map(({ id }) => values.column(id));

  const sortKeyOf = (id: ColumnId): string => {
    const value = values.column(id);
    const position = output.findIndex((column) => column.id === id);
    if (position < 0) return keyOf(value, 'order', scope);
    if (isOwnKey(value.type, 'order')) return outputName(position);
    repeatable(value);
    return keyOf(value, 'order', scope);
  };
  const order = orderBy.map((key) => `${sortKeyOf(key.target)}${directionOf(key)}`);
  const isWhollyDistinct =
    distinctOn?.length === output.length &&
    targets.length === output.length &&
    columns.every(({ type }) => isOwnKey(type, orderBy.length > 0 ? 'order' : 'equality'));
  const distinct =
    distinctOn && (isWhollyDistinct ? 'DISTINCT ' : `DISTINCT ON (${distinctOn.map(sortKeyOf).join(', ')}) `);
  const list = selectList(columns.map(({ sql }) => sql));
  const sorting = order.length > 0 ? ` ORDER BY ${order.join(', ')}` : '';
  // Citus would sort a subquery on each worker, and then mix their rows.
  const limits = printLimits(select, outer) || (sorting && outer.printer.cluster.isCitus ? ' OFFSET 0' : '');
  if (distinctOn?.length === 0) throw new NeedsGateway('DISTINCT over no columns');
  return { sql: `SELECT ${distinct ?? ''}${list}${clausesOf(stage)}${sorting}${limits}`, columns };
}

/** Rows are decoded by the binder's types, so the cluster must have no say in them. It drops a cast that does nothing. */
function exactlyTyped(value: Printed): Printed {
  const cast = `::${typeSql(value.type)}`;
  return value.sql.endsWith(cast) || PLAIN_COLUMN.test(value.sql) ? value : { ...value, sql: `${value.sql}${cast}` };
}

/** The cluster takes DISTINCT ON only with a sort that starts with its keys. */
function sortsByDistinctKeys({ distinctOn, orderBy = [] }: Select): boolean {
  if (!distinctOn) return true;
  const firstOther = orderBy.findIndex(({ target }) => !distinctOn.includes(target));
  return firstOther < 0 || distinctOn.every((id) => orderBy.slice(0, firstOther).some(({ target }) => target === id));
}

function sortedAfterwards(select: Select): Select {
  const { distinctOn = [], orderBy = [], limit, offset, withTies, targets, output, ...input } = select;
  const all = targets.map(({ id, expression }) => ({ id, type: expression.type, name: '' }));
  const keys = distinctOn.map((target) => ({ target, ...ASCENDING }));
  const picked = { ...input, targets, distinctOn, orderBy: [...keys, ...orderBy], output: all };
  return { ...extend(subquerySource(picked), []), orderBy, limit, offset, withTies, output };
}

function printLimits({ limit, offset, withTies, orderBy }: Select, scope: Scope): string {
  const [count, skipped] = [limit, offset].map((value) => {
    const printed = value && scope.print(value);
    return printed?.constant ? String(printed.constant.value ?? 'NULL') : printed?.sql;
  });
  const skipping = skipped === undefined ? '' : ` OFFSET ${skipped}`;
  if (count === undefined || count === 'NULL') return skipping;
  return withTies && orderBy?.length
    ? `${skipping} FETCH FIRST (${count}) ROWS WITH TIES`
    : ` LIMIT ${count}${skipping}`;
}

/** The rows from which the targets are computed. */
function printInput(select: Select, outer: Scope): Stage {
  const { from, where, grouping, having, windows = [], expansions = [] } = select;
  const source = from && printSource(from, outer, where ? [where] : []);
  let stage: Stage = { from: source?.sql, conditions: source?.conditions ?? [], columns: source?.columns ?? [], outer };
  if (where) stage = filtered(stage, where);
  if (grouping) stage = printGrouping(grouping, stage);
  if (having) stage = filtered(readyFor([having], stage), having);
  if (windows.length > 0) {
    const operands = windows.flatMap((call) => [
      ...call.arguments,
      ...call.partitionBy,
      ...call.orderBy.map((key) => key.expression),
      ...(call.filter ? [call.filter] : []),
    ]);
    stage = printWindows(windows, readyFor(operands, stage));
  }
  if (keepsSetsTogether(select)) throw new NeedsGateway('sets in the select list of a sorted query');
  return expansions.reduce(expanded, stage);
}

function readyFor(expressions: readonly Expression[], stage: Stage): Stage {
  return stage.isBoundToLevel && expressions.some(holdsQuery) ? nested(stage).stage : stage;
}

function filtered(stage: Stage, condition: Expression): Stage {
  const { grouping, conditions } = stage;
  const scope = scopeOf(stage);
  if (grouping !== undefined) return { ...stage, grouping: `${grouping} HAVING ${scope.printCondition(condition)}` };
  return { ...stage, conditions: [...conditions, ...scope.printFilter(condition)] };
}

/** Sets that no sort key reads are expanded after the sort, which a join cannot do. */
function keepsSetsTogether({ expansions = [], orderBy = [], distinctOn = [], targets }: Select): boolean {
  if (expansions.length === 0 || orderBy.length === 0) return false;
  const isExpanded = (id: ColumnId): boolean => expansions.flat().some((expansion) => expansion.id === id);
  const keys = [...orderBy.map(({ target }) => target), ...distinctOn];
  return !targets.some(({ id, expression }) => keys.includes(id) && findColumn(expression, isExpanded));
}

function expanded(input: Stage, level: readonly Expansion[]): Stage {
  const stage = input.isBoundToLevel ? nested(input).stage : input;
  const { sql, values } = printSets(
    level.map(({ call }) => call),
    scopeOf(stage),
    false,
  );
  const from = stage.from ? `${stage.from} CROSS JOIN ${sql}` : sql;
  return { ...stage, from, columns: [...stage.columns, ...entriesOf(level, values)] };
}
