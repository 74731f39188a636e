import { itemAt, required } from '../../../errors/assert.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import { comparisonOperatorOf } from '../../../sql/plan/comparisons.ts';
import type { Expression, Subquery, SubqueryComparison } from '../../../sql/plan/expression.ts';
import type { ColumnId } from '../../../sql/plan/query.ts';
import { walkExpression } from '../../../sql/plan/walk.ts';
import type { SqlType } from '../../../types/sql-type.ts';
import type { ArrayValue, Value } from '../../../types/value.ts';
import { listTypeOf, typeSql } from '../storage-type.ts';
import { isNested, stackArrays } from './array.ts';
import { comparisonKeys } from './comparison.ts';
import { guardClause, subqueryScope } from './evaluation.ts';
import { printHostCall } from './host-call.ts';
import { arraySql } from './literals.ts';
import { joinConditions } from './logical.ts';
import { condition, type Printed, renamed, storageOf, stored } from './printed.ts';
import { entriesOf, type PrintedQuery, type Scope } from './scope.ts';

export function printSubquery({ form, query, type }: Subquery, scope: Scope): Printed {
  scope.printer.note('subquery');
  const printed = subqueryScope(query, scope).printQuery(query, { needsOrdinal: form === 'array' });
  if (form === 'exists') return condition(`EXISTS (${printed.sql})`);
  const column = itemAt(printed.columns, 0);
  if (form === 'scalar')
    return renamed(column, `(SELECT ${column.sql} FROM (${printed.sql})${guardClause(query, scope)})`);

  const element = required(type.element, 'element type');
  if (!isNested(column.type, element)) return stored(printRowList(printed, element).sql, type);
  const compute = ([list]: Value[]): Value => {
    const { elements } = list as ArrayValue;
    if (elements.includes(null)) throw new SqlError('null_value_not_allowed', 'cannot accumulate null arrays');
    return stackArrays(elements);
  };
  return printHostCall(scope.printer, {
    operands: [printRowList(printed, column.type)],
    type,
    isStrict: true,
    compute,
  });
}

/** A query's first column as an array. */
export function printRowList({ sql, columns, ordinal }: PrintedQuery, element: SqlType): Printed {
  const list = `(SELECT list(${storageOf(itemAt(columns, 0), element)}${ordinal ? ` ORDER BY ${ordinal}` : ''}) FROM (${sql}))`;
  return stored(arraySql(`coalesce(${list}, CAST([] AS ${typeSql(element)}[]))`), listTypeOf(element));
}

/** With `isFilter`, an unknown answer may come out as false. */
export function printSubqueryComparison(expression: SubqueryComparison, scope: Scope, isFilter = false): Printed {
  const { quantifier, query, test } = expression;
  scope.printer.note('subquery');
  const { sql: rows, columns } = subqueryScope(query, scope).printQuery(query);
  const inner = scope.with(entriesOf(query.output, columns));

  const simple = asSimpleComparison(test, new Set(query.output.map(({ id }) => id)));
  if (simple) {
    const operands = [scope.print(simple.outer), inner.print(simple.inner)];
    const [left, right] = comparisonKeys(scope.printer, simple.operator, operands);
    // The engine's own ANY and ALL treat NULLs inside arrays and records as unknown.
    if (operands.every(({ type }) => !type.element && !type.fields)) {
      return condition(`${left} ${simple.operator} ${quantifier.toUpperCase()} (SELECT ${right} FROM (${rows}))`);
    }
  }

  const anyRow = (filter: string): string => `EXISTS (SELECT 1 FROM (${rows}) WHERE ${filter})`;
  const { sql } = inner.print(test);
  const decisive = quantifier === 'any';
  if (isFilter) return condition(decisive ? anyRow(sql) : `NOT ${anyRow(`${sql} IS NOT TRUE`)}`);
  const decided = anyRow(decisive ? sql : `NOT ${sql}`);
  return condition(
    `CASE WHEN ${decided} THEN ${decisive} WHEN ${anyRow(`${sql} IS NULL`)} THEN NULL ELSE ${!decisive} END`,
  );
}

interface SimpleComparison {
  readonly operator: string;
  readonly outer: Expression;
  readonly inner: Expression;
}

function asSimpleComparison(test: Expression, outputs: ReadonlySet<ColumnId>): SimpleComparison | undefined {
  const operator = test.kind === 'call' ? comparisonOperatorOf(test.routine) : undefined;
  if (test.kind !== 'call' || !operator) return undefined;
  const [outer, inner] = [itemAt(test.arguments, 0), itemAt(test.arguments, 1)];
  let readsOutput = false;
  walkExpression(outer, {
    expression(node): void {
      if (node.kind === 'column' && outputs.has(node.id)) readsOutput = true;
    },
  });
  return readsOutput ? undefined : { operator, outer, inner };
}

/** For WHERE, HAVING and ON, where unknown and false are alike, and that lets the engine use semi joins. */
export function printFilter(expression: Expression, scope: Scope): string {
  if (expression.kind === 'and' || expression.kind === 'or') {
    const operands = expression.operands.map((operand) => printFilter(operand, scope));
    return `(${joinConditions(expression.kind, operands)})`;
  }
  if (expression.kind === 'subqueryComparison') return printSubqueryComparison(expression, scope, true).sql;
  scope.printer.windowKeys.noteFilter(expression);
  return scope.print(expression).sql;
}
