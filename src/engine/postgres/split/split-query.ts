// The cluster cannot call the gateway. So a plan that needs both is split: its largest parts that the cluster can run
// become fragments, and the helper runs what is left over their rows.
import { itemAt, unreachable } from '../../../errors/assert.ts';
import { allOf } from '../../../sql/bind/trees/nodes.ts';
import { replaceExpressions } from '../../../sql/bind/trees/rewrite.ts';
import { selectOf } from '../../../sql/bind/trees/selects.ts';
import { lowerQuery } from '../../../sql/lower/lower.ts';
import { computed, newId } from '../../../sql/lower/lowering.ts';
import { columnOf, constant, subquerySource } from '../../../sql/plan/build.ts';
import type { Expression, UserCall } from '../../../sql/plan/expression.ts';
import type { Cte, CteId, Query, Select, With } from '../../../sql/plan/query.ts';
import { walkExpression, walkQuery, walkSource } from '../../../sql/plan/walk.ts';
import { TYPE } from '../../../types/sql-type.ts';
import { definitionOf } from '../../printing/function-body.ts';
import { printConstant } from '../print/printed.ts';
import { cutSelect, overFragment } from './cut-select.ts';
import type { Place } from './place.ts';
import { conjunctsOf, type Splitters, splitSource } from './split-source.ts';

const SPLITTERS: Splitters = { query: splitQuery, expressions: splitExpressions };

/** The same query, with a fragment in place of everything that it reads in the cluster. */
export function splitQuery(written: Query, place: Place): Query {
  if (!place.readsCluster((visitor) => walkQuery(written, visitor))) return written;
  const columns = written.output.map(({ type }) => ({ id: newId(), type }));
  const fragment = place.cut(written, columns);
  if (fragment) {
    const targets = written.output.map(({ id }, index) => ({ id, expression: columnOf(itemAt(columns, index)) }));
    return overFragment(fragment, { kind: 'select', targets, output: written.output });
  }
  const query = lowerQuery(written, place.scope.lowering);
  switch (query.kind) {
    case 'select':
      return splitSelect(query, place);
    case 'values':
      return splitExpressions(query, place);
    case 'union':
    case 'intersect':
    case 'except':
      return { ...query, left: splitQuery(query.left, place), right: splitQuery(query.right, place) };
    case 'with':
      return splitWith(query, place);
    default:
      return unreachable(query);
  }
}

function splitSelect(select: Select, place: Place): Select {
  const { from: source } = select;
  const isStored = source && place.readsCluster((visitor) => walkSource(source, visitor));
  const rest = isStored ? cutSelect(select, place) : undefined;
  if (rest) return splitExpressions(rest, place);
  const reader = { conditions: conjunctsOf(select.where), applied: new Set<Expression>() };
  const from = source && splitSource(source, reader, place, SPLITTERS);
  const where = allOf(...reader.conditions.filter((condition) => !reader.applied.has(condition)));
  return { ...splitExpressions({ ...select, from: undefined, where }, place), from };
}

function splitWith(query: With, outer: Place): Query {
  const readers = [...query.ctes.map((cte) => cte.query), query.body];
  const isMovable = (cte: Cte, place: Place): boolean =>
    !cte.recursive &&
    scanCount(readers, cte.id) === 1 &&
    place.readsCluster((visitor) => walkQuery(cte.query, visitor)) &&
    place.print(cte.query)?.isVolatile === false;
  let place = outer;
  const items = query.ctes.map((cte) => {
    const item = {
      cte,
      place: cte.recursive ? place.withCte(cte, false).repeated() : place,
      isMovable: isMovable(cte, place),
    };
    place = place.withCte(cte, item.isMovable);
    return item;
  });
  const body = splitQuery(query.body, place);
  const ctes: Cte[] = [];
  for (const item of items.toReversed()) {
    const hasMoved = item.isMovable && scanCount([body, ...ctes.map((later) => later.query)], item.cte.id) === 0;
    if (!hasMoved) ctes.unshift({ ...item.cte, query: splitItem(item.cte, item.place) });
  }
  return { ...query, ctes, body };
}

/** A recursive item has to stay a union. */
function splitItem({ query, recursive }: Cte, place: Place): Query {
  if (!recursive || query.kind !== 'union') return splitQuery(query, place);
  return { ...query, left: splitQuery(query.left, place), right: splitQuery(query.right, place) };
}

function scanCount(queries: readonly Query[], id: CteId): number {
  let count = 0;
  for (const query of queries) {
    walkQuery(query, {
      source(source): void {
        if (source.kind === 'cte' && source.cte === id) count++;
      },
    });
  }
  return count;
}

function splitExpressions<Tree>(tree: Tree, place: Place): Tree {
  return replaceExpressions(tree, (node) => {
    if (!place.readsCluster((visitor) => walkExpression(node, visitor))) return node;
    switch (node.kind) {
      case 'subquery':
        return {
          ...node,
          query: splitQuery(
            node.form === 'scalar' || node.form === 'exists' ? firstRows(node.query, node.form, place) : node.query,
            place,
          ),
        };
      case 'subqueryComparison':
        return { ...node, query: splitQuery(node.query, place), test: splitExpressions(node.test, place) };
      case 'userCall':
        return splitCall(node, place);
      case 'let': {
        const inner = place.knowing(
          [],
          node.bindings.map(({ id }) => id),
        );
        return { ...node, bindings: splitExpressions(node.bindings, place), body: splitExpressions(node.body, inner) };
      }
      default:
        return undefined;
    }
  });
}

/** One row answers EXISTS, and two show that a scalar subquery has too many. */
function firstRows(query: Query, form: 'scalar' | 'exists', place: Place): Query {
  const targets = form === 'exists' ? [] : query.output.map((column) => computed(columnOf(column)));
  const limited = {
    ...selectOf(subquerySource(query), targets),
    limit: constant(form === 'exists' ? 1n : 2n, TYPE.int8),
  };
  return place.print(limited) ? limited : query;
}

function splitCall(call: UserCall, place: Place): UserCall {
  const { standpoint, scope } = place;
  const definition = definitionOf(call, scope.snapshot);
  const split = { ...call, arguments: splitExpressions(call.arguments, place) };
  if (definition.plugin) return split;
  standpoint.requireExpandable(definition);
  const isGuarded = standpoint.isGuarded(definition);
  place.splitting.readsGuardedRows ||= isGuarded;
  const known = call.arguments.flatMap((argument, index) => {
    const value = scope.valueOf(argument);
    return value === undefined ? [] : [[index + 1, printConstant(value, argument.type)] as const];
  });
  const body = place.inside(standpoint.inside(definition, isGuarded), true).repeated().knowing(known);
  return { ...split, query: splitQuery(definition.body, body) };
}
