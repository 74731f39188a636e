// A lambda over arrays is a subquery over their elements.
import { itemAt, required } from '../../../errors/assert.ts';
import { showsOrder } from '../../../sql/bind/series/order-dependence.ts';
import { routineName } from '../../../sql/plan/build.ts';
import type { ArrayAggregate, Iteration, Lambda } from '../../../sql/plan/expression.ts';
import { type SqlType, TYPE } from '../../../types/sql-type.ts';
import { columnSql, typeSql } from '../stored-type.ts';
import { printAggregate } from './aggregate.ts';
import { printCast } from './cast.ts';
import { type Elements, elementsOf, gathered, listOf, unlessNull } from './elements.ts';
import { NeedsGateway, type Printed } from './printed.ts';
import { entriesOf, type Scope } from './scope.ts';
import { boundOnce, steadily } from './user-call.ts';

type Form = (iteration: Iteration, values: readonly Printed[], scope: Scope) => string;

export function printIteration(iteration: Iteration, scope: Scope): Printed {
  const { form, lambda, type } = iteration;
  const values = scope.printAll(iteration.arguments);
  if (form === 'byRow') return printBody(lambda, values, scope);
  if (lambda.body.type.element) throw new NeedsGateway('a lambda that gives arrays');
  const sql = steadily(() => FORMS[form](iteration, values, scope), scope);
  scope.printer.note({ canFail: true });
  return { sql: `${unlessNull(values, sql)}::${typeSql(type)}`, type };
}

function printBody({ parameters, body }: Lambda, values: readonly Printed[], scope: Scope): Printed {
  return scope.with(boundOnce(entriesOf(parameters, values))).print(body);
}

function arraysOf(values: readonly Printed[]): Printed[] {
  return values.filter(({ type }) => type.element);
}

/** One result for each element, in the shape of the first array. */
function mapped(result: string, rows: Elements, values: readonly Printed[], type: SqlType, scope: Scope): string {
  const value = { sql: result, type: required(type.element, 'element type') };
  return rows.checked(
    gathered(value, `FROM ${rows.sql} ORDER BY ${rows.position}`, arraysOf(values).slice(0, 1), scope),
    type,
  );
}

const each: Form = ({ lambda, type }, values, scope) => {
  const rows = elementsOf(values, scope);
  return mapped(printBody(lambda, rows.values, scope).sql, rows, values, type, scope);
};

const cross: Form = ({ lambda }, values, scope) => {
  const sides = [itemAt(values, 0), values[1] ?? itemAt(values, 0)];
  const [rows, columns] = sides.map((side) => elementsOf([side], scope)) as [Elements, Elements];
  const result = printBody(lambda, [...rows.values, ...columns.values], scope);
  return gathered(
    result,
    `FROM ${rows.sql}, ${columns.sql} ORDER BY ${rows.position}, ${columns.position}`,
    sides,
    scope,
  );
};

const eachPre: Form = ({ lambda, initial, type }, values, scope) => {
  const array = itemAt(values, 0);
  const rows = elementsOf([array], scope);
  const element = itemAt(rows.values, 0);
  const [alias, { type: previousType }] = [scope.printer.newAlias(), itemAt(lambda.parameters, 1)];
  const lagged = `(SELECT ${element.sql}, lag(${element.sql}) OVER (ORDER BY ${rows.position}), ${rows.position}
    FROM ${rows.sql}) ${alias} (item, previous, place)`;
  const before = { sql: `${alias}.previous`, type: element.type };
  const [first, later] = [initial && scope.print(initial), before].map(
    (value) => value && printCast(value, previousType, false, scope).sql,
  );
  const previous = first
    ? { sql: `(CASE WHEN ${alias}.place = 1 THEN ${first} ELSE ${later} END)`, type: previousType }
    : before;
  const { sql } = printBody(lambda, [{ sql: `${alias}.item`, type: element.type }, previous], scope);
  const result = initial ? sql : `(CASE WHEN ${alias}.place > 1 THEN ${sql} END)`;
  return mapped(result, { ...rows, sql: lagged, position: `${alias}.place` }, values, type, scope);
};

const moving: Form = ({ lambda, size, minimum, type }, values, scope) => {
  const [width, least] = [size, minimum].map((setting) => setting && Number(scope.valueOf(setting) ?? Number.NaN));
  const isValid = width !== undefined && width >= 1 && (least === undefined || (least >= 1 && least <= width));
  if (!isValid) throw new NeedsGateway('a window that is not a valid constant');
  const rows = elementsOf(values, scope);
  const windows = values.map((array) => ({
    sql: `((${listOf(array)})[${rows.position}::int4 - ${width - 1}:${rows.position}::int4])`,
    type: array.type,
  }));
  const isReady =
    least === undefined
      ? `${rows.position} >= ${width}`
      : windows.map(({ sql }) => `num_nonnulls(VARIADIC ${sql}) >= ${least}`).join(' AND ');
  return mapped(`(CASE WHEN ${isReady} THEN ${printBody(lambda, windows, scope).sql} END)`, rows, values, type, scope);
};

/** A recursion takes one element in each round. */
const fold: Form = ({ form, lambda, initial, type }, values, scope) => {
  const { printer } = scope;
  const array = itemAt(values, 0);
  const element = required(array.type.element, 'element type');
  const { type: runningType } = itemAt(lambda.parameters, 0);
  const [list, rounds, round] = [printer.newAlias(), printer.newAlias(), printer.newAlias()];
  const first = initial ? scope.print(initial) : { sql: `(${list}.items[1])`, type: element };
  const seed = printCast(first, runningType, false, scope);
  const item = { sql: `(${list}.items[${round}.place + 1])`, type: element };
  const next = printBody(lambda, [{ sql: `${round}.value`, type: runningType }, item], scope);
  const stored = columnSql(runningType);
  const recursion = `WITH RECURSIVE ${rounds} (place, value) AS (SELECT ${initial ? 0 : 1}, ${seed.sql}::${stored} UNION ALL
    SELECT ${round}.place + 1, ${next.sql}::${stored} FROM ${rounds} ${round} WHERE ${round}.place < cardinality(${list}.items))`;
  const result =
    form === 'reduce'
      ? `(${recursion} SELECT value FROM ${rounds} ORDER BY place DESC LIMIT 1)`
      : `ARRAY(${recursion} SELECT value FROM ${rounds} WHERE place BETWEEN 1 AND cardinality(${list}.items) ORDER BY place)`;
  const sql = `(SELECT ${result} FROM (SELECT ${listOf(array)} OFFSET 0) ${list} (items))`;
  if (form === 'reduce') return sql;
  const results = elementsOf([{ sql, type }], scope);
  return mapped(itemAt(results.values, 0).sql, results, [array], type, scope);
};

const FORMS = { each, cross, eachPre, moving, reduce: fold, accumulate: fold };

export function printArrayAggregate(call: ArrayAggregate, scope: Scope): Printed {
  const { routine, type } = call;
  const values = scope.printAll(call.arguments);
  const rows = elementsOf(values, scope);
  const place = { value: { sql: rows.position, type: TYPE.int8 }, descending: false, nullsFirst: false };
  const isOrdered = showsOrder(call) || routineName(routine.signature).startsWith('atim');
  const { sql } = printAggregate(routine, type, { operands: rows.values, orderBy: isOrdered ? [place] : [] }, scope);
  scope.printer.note({ canFail: true });
  return { sql: unlessNull(values, rows.checked(`(SELECT ${sql} FROM ${rows.sql})`, type)), type };
}
