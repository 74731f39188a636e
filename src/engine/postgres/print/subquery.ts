import { itemAt } from '../../../errors/assert.ts';
import { findColumn } from '../../../sql/bind/trees/properties.ts';
import { comparisonOperatorOf } from '../../../sql/plan/comparisons.ts';
import type { Expression, Subquery, SubqueryComparison } from '../../../sql/plan/expression.ts';
import { comparisonKeys } from './call.ts';
import { condition, NeedsGateway, type Printed, repeatable } from './printed.ts';
import { derivedTable, entriesOf, type Scope } from './scope.ts';

export function printSubquery({ form, query, type }: Subquery, scope: Scope): Printed {
  const { sql } = scope.printQuery(query);
  if (form === 'exists') return condition(`EXISTS (${sql})`);
  if (form === 'array' && type.element?.element) throw new NeedsGateway('an array of vectors');
  scope.printer.note({ canFail: true });
  return { sql: form === 'array' ? `(ARRAY(${sql}))` : `(${sql})`, type };
}

interface Pair {
  readonly operator: string;
  readonly outer: Expression;
  readonly inner: Expression;
}

export function printSubqueryComparison({ quantifier, query, test }: SubqueryComparison, scope: Scope): Printed {
  const rows = derivedTable(scope.printQuery(query), scope);
  const inner = scope.with(entriesOf(query.output, rows.columns));
  const pairs = pairsOf(test, (id) => query.output.some((column) => column.id === id));
  if (pairs) {
    const keys = pairs.map((pair) =>
      comparisonKeys(pair.operator, [scope.print(pair.outer), inner.print(pair.inner)], scope),
    );
    const [left, right] = [0, 1].map((side) => keys.map((pair) => pair[side]).join(', '));
    const { operator } = itemAt(pairs, 0);
    return condition(`(${left}) ${operator} ${quantifier.toUpperCase()} (SELECT ${right} FROM ${rows.sql})`);
  }
  const outcome = repeatable(inner.print(test));
  return condition(`true = ${quantifier.toUpperCase()} (SELECT ${outcome} FROM ${rows.sql})`);
}

/** The test as the cluster's own syntax has it, which can become a join: one comparison, or one of two rows. */
function pairsOf(test: Expression, isOutput: (id: number) => boolean): Pair[] | undefined {
  const rowOperator = { and: '=', or: '<>' }[test.kind as string];
  const parts = test.kind === 'and' || test.kind === 'or' ? test.operands : [test];
  const pairs = parts.flatMap((part) => {
    const operator = part.kind === 'call' ? comparisonOperatorOf(part.routine) : undefined;
    if (part.kind !== 'call' || !operator || (rowOperator && operator !== rowOperator)) return [];
    const [outer, inner] = [itemAt(part.arguments, 0), itemAt(part.arguments, 1)];
    return findColumn(outer, isOutput) ? [] : [{ operator, outer, inner }];
  });
  return pairs.length === parts.length ? pairs : undefined;
}
