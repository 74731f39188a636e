// A SQL function's body is printed in place of each call.

import { itemAt } from '../../../errors/assert.ts';
import type { UserFunction } from '../../../metastore/objects.ts';
import type { UserCall } from '../../../sql/plan/expression.ts';
import { definitionOf, soleExpressionOf } from '../../printing/function-body.ts';
import { behindBarrier } from './barrier.ts';
import { scopePerRow } from './evaluation.ts';
import { Layer } from './layer.ts';
import { mayHaveSubquery, printBound } from './let.ts';
import { printPluginCall } from './plugin-call.ts';
import { type Printed, renamed } from './printed.ts';
import type { ColumnEntries, PrintedQuery, Scope } from './scope.ts';
import { printRowList } from './subquery.ts';

/** A set-returning call gives an array of its rows. */
export function printUserCall(call: UserCall, scope: Scope): Printed {
  const definition = definitionOf(call, scope.printer.snapshot);
  if (definition.plugin) return printPluginCall(call, definition, scope);
  const values = scope.printAll(call.arguments);
  const expression = definition.returnsSet ? undefined : soleExpressionOf(definition.body);
  const readsRows = !expression || mayHaveSubquery(expression);
  if (readsRows && scope.printer.isGuarded(definition)) {
    return printResult(definition, call, printGuardedBody(definition, values, scopePerRow(scope), true), scope);
  }
  return printBound(argumentEntries(values), expression, scopePerRow(scope).emptied(), (inner) =>
    expanding(definition, scope, () => {
      if (!expression) return printResult(definition, call, printBody(definition, inner), scope);
      const printed = inner.print(expression);
      const guard = strictnessGuard(definition, inner);
      return guard ? renamed(printed, `(CASE WHEN ${guard} THEN ${printed.sql} END)`) : printed;
    }),
  );
}

function printResult({ returnsSet }: UserFunction, call: UserCall, rows: PrintedQuery, { printer }: Scope): Printed {
  printer.note('subquery');
  if (returnsSet) return printRowList(rows, call.type);
  const column = itemAt(rows.columns, 0);
  const order = rows.ordinal ? ` ORDER BY ${rows.ordinal}` : '';
  return renamed(column, `(SELECT ${column.sql} FROM (${rows.sql})${order} LIMIT 1)`);
}

/** The rows of a set-returning call as a query, so that they need not be gathered first. */
export function printUserRows(call: UserCall, values: readonly Printed[], scope: Scope): PrintedQuery {
  const definition = definitionOf(call, scope.printer.snapshot);
  if (scope.printer.isGuarded(definition)) return printGuardedBody(definition, values, scope, false);
  const inner = scope.emptied().with(argumentEntries(values));
  return expanding(definition, scope, () => printBody(definition, inner, false));
}

/** The arguments are computed first. Whether the body gets to one that fails would say something about its rows. */
function printGuardedBody(
  definition: UserFunction,
  values: readonly Printed[],
  scope: Scope,
  needsOrdinal: boolean,
): PrintedQuery {
  const layer = new Layer(scope.printer);
  const inner = scope.emptied().with(argumentEntries(values.map((value) => layer.addUnlessConstant(value))));
  const rows = expanding(definition, scope, () => printBody(definition, inner, needsOrdinal));
  const body = behindBarrier(rows.sql);
  if (values.every(({ constant }) => constant)) return { ...rows, sql: body };
  const name = scope.printer.newName();
  return { ...rows, sql: `SELECT ${name}.* FROM (${behindBarrier(layer.select(''))}), LATERAL (${body}) AS ${name}` };
}

function printBody(definition: UserFunction, scope: Scope, needsOrdinal = true): PrintedQuery {
  const rows = scope.printQuery(definition.body, { needsOrdinal });
  const guard = strictnessGuard(definition, scope);
  return guard ? { ...rows, sql: `SELECT * FROM (${rows.sql}) WHERE ${guard}` } : rows;
}

function argumentEntries(values: readonly Printed[]): ColumnEntries {
  return values.map((value, index) => [index + 1, value]);
}

function strictnessGuard(definition: UserFunction, scope: Scope): string {
  const checked = definition.isStrict ? definition.arguments : [];
  return checked.map((_, index) => `${scope.column(index + 1).sql} IS NOT NULL`).join(' AND ');
}

function expanding<Result>(definition: UserFunction, { printer }: Scope, print: () => Result): Result {
  printer.standpoint.requireExpandable(definition);
  return printer.inside(definition, printer.isGuarded(definition), print);
}
