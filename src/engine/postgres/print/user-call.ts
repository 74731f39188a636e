// A SQL function's body is printed in place of each call.
import { itemAt } from '../../../errors/assert.ts';
import type { UserFunction } from '../../../metastore/objects.ts';
import type { Expression, UserCall } from '../../../sql/plan/expression.ts';
import type { ColumnId } from '../../../sql/plan/query.ts';
import { walkExpression } from '../../../sql/plan/walk.ts';
import { definitionOf, soleExpressionOf } from '../../printing/function-body.ts';
import { NeedsGateway, type Printed, repeatable } from './printed.ts';
import { type ColumnEntries, derivedTable, type PrintedQuery, type Scope, selectList, whereClause } from './scope.ts';

export function printUserCall(call: UserCall, scope: Scope): Printed {
  const definition = sqlFunctionOf(call, scope);
  if (definition.returnsSet) throw new NeedsGateway('a set in this place');
  const expression = soleExpressionOf(definition.body);
  if (!expression || (holdsQuery(expression) && scope.standpoint.isGuarded(definition))) {
    const rows = derivedTable(printUserRows(call, scope), scope);
    return { sql: `(SELECT ${itemAt(rows.columns, 0).sql} FROM ${rows.sql} LIMIT 1)`, type: call.type };
  }
  const values = scope.printAll(call.arguments);
  const body = bodyScope(definition, scope).with(boundOnce(argumentEntries(values)));
  const result = holdsQuery(expression) ? steadily(() => body.print(expression), scope) : body.print(expression);
  const guards = strictnessGuards(definition, values);
  if (guards.length === 0) return { ...result, type: call.type };
  return { sql: `(CASE WHEN ${guards.join(' AND ')} THEN ${result.sql} END)`, type: call.type };
}

/** The rows of a call's body. The cluster moves no condition past an OFFSET, and so none into a guarded body. */
export function printUserRows(call: UserCall, scope: Scope): PrintedQuery {
  const definition = sqlFunctionOf(call, scope);
  const isGuarded = scope.standpoint.isGuarded(definition);
  const given = scope.printAll(call.arguments);
  // Whether the body gets to an argument that fails would say something about its rows.
  if (isGuarded && given.some(({ canFail }) => canFail))
    throw new NeedsGateway('a computed argument of a guarded function');
  const inner = bodyScope(definition, scope).with(boundOnce(argumentEntries(given)));
  const body = steadily(() => inner.printQuery(definition.body), scope);
  const guards = strictnessGuards(definition, given);
  if (guards.length === 0 && !isGuarded) return body;
  const { sql, columns } = derivedTable(body, inner);
  const list = selectList(columns.map((column) => column.sql));
  return { sql: `SELECT ${list} FROM ${sql}${whereClause(guards)}${isGuarded ? ' OFFSET 0' : ''}`, columns };
}

function sqlFunctionOf(call: UserCall, { snapshot }: Scope): UserFunction {
  const definition = definitionOf(call, snapshot);
  if (definition.plugin) throw new NeedsGateway('a function of a plugin');
  return definition;
}

/** A subquery that reads no outer row runs once, where a volatile body has to run for each call. */
export function steadily<Result>(print: () => Result, { printer }: Scope): Result {
  const { volatileCount } = printer;
  const printed = print();
  if (printer.volatileCount > volatileCount) throw new NeedsGateway('a volatile function with a query');
  return printed;
}

function bodyScope(definition: UserFunction, scope: Scope): Scope {
  const { standpoint, printer } = scope;
  standpoint.requireExpandable(definition);
  const isGuarded = standpoint.isGuarded(definition);
  printer.readsGuardedRows ||= isGuarded;
  return scope.emptied().at(standpoint.inside(definition, isGuarded));
}

function argumentEntries(values: readonly Printed[]): ColumnEntries {
  return values.map((value, index): [ColumnId, Printed] => [index + 1, value]);
}

/** A named value is written out wherever its name is. */
export function boundOnce(entries: ColumnEntries): ColumnEntries {
  for (const [, value] of entries) repeatable(value);
  return entries;
}

function strictnessGuards({ isStrict }: UserFunction, values: readonly Printed[]): string[] {
  const doubtful = isStrict ? values.filter(({ constant }) => !constant || constant.value === null) : [];
  return doubtful.map(({ sql }) => `${sql} IS NOT NULL`);
}

const QUERY_KINDS: readonly Expression['kind'][] = [
  'subquery',
  'subqueryComparison',
  'userCall',
  'iteration',
  'arrayAggregate',
];

/** Whether its SQL may have a subquery in it. */
export function holdsQuery(expression: Expression): boolean {
  let isFound = false;
  walkExpression(expression, {
    expression(node): void {
      isFound ||= QUERY_KINDS.includes(node.kind);
    },
  });
  return isFound;
}
