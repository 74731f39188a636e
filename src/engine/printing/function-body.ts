import { itemAt } from '../../errors/assert.ts';
import type { UserFunction } from '../../metastore/objects.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { Expression, UserCall } from '../../sql/plan/expression.ts';
import type { Query } from '../../sql/plan/query.ts';

/** The function with the body that this call runs. */
export function definitionOf(call: UserCall, snapshot: Snapshot): UserFunction {
  const definition = snapshot.get(call.function, 'function');
  return call.query ? { ...definition, body: call.query } : definition;
}

/** What a query computes, if it is no more than `SELECT expression`, possibly under others that only pass it on. */
export function soleExpressionOf(query: Query): Expression | undefined {
  if (query.kind !== 'select') return undefined;
  const { kind, targets, output, from, ...clauses } = query;
  if (Object.values(clauses).some((clause) => clause !== undefined && !isEmptyList(clause))) return undefined;
  const expression = targets.find(({ id }) => id === output[0]?.id)?.expression;
  if (!from || !expression) return expression;
  if (from.kind !== 'subquery' || from.query.output.length !== 1) return undefined;
  const value = soleExpressionOf(from.query);
  const { id } = itemAt(from.query.output, 0);
  return value && { kind: 'let', bindings: [{ id, value }], body: expression, type: expression.type };
}

function isEmptyList(clause: unknown): boolean {
  return Array.isArray(clause) && clause.length === 0;
}
