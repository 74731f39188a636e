import type { Node, RangeVar, SelectStmt } from '@pgsql/types';
import { builtinFunction } from '../../../../catalog/functions.ts';
import { unsupported } from '../../../errors/sql-error.ts';
import { resolveRelation } from '../../../metastore/resolve-names.ts';
import { requireStreamTable, STREAM_OFFSET } from '../../../metastore/streams.ts';
import type { SubscribeStmt } from '../../parse/stream-syntax.ts';
import type { Expression } from '../../plan/expression.ts';
import type { Select } from '../../plan/query.ts';
import { walkExpression } from '../../plan/walk.ts';
import type { ReadStatement } from '../../statement/statement.ts';
import { bindSubquery, type Scope } from '../scope/scope.ts';
import { nameNodes, relationNameParts } from '../syntax.ts';

export const OFFSET_REFERENCE: Node = { ColumnRef: { fields: nameNodes(STREAM_OFFSET.name) } };

export function bindSubscribe({ table, name, start, whereClause }: SubscribeStmt, scope: Scope): ReadStatement {
  if (scope.isInRoutine) throw unsupported('SUBSCRIBE in a function');
  const relation = resolveRelation(scope.state.environment.scope, relationNameParts(table), table.location);
  requireStreamTable(relation, table.location);
  // The start is bound as an OFFSET, which is an int8 that sees no column.
  const limitOffset = start === 'earliest' ? undefined : start;
  const query = bindSubquery({ ...offsetsAndRows(table, whereClause), limitOffset }, scope) as Select;
  if (query.where) requireRowCondition(query.where);
  return { kind: 'read', query, subscribe: { table: relation.oid, name, isFromEarliest: start === 'earliest' } };
}

/** `SELECT stream_offset, * FROM table WHERE ...` */
export function offsetsAndRows(table: RangeVar, whereClause: Node | undefined): SelectStmt {
  const values: Node[] = [OFFSET_REFERENCE, { ColumnRef: { fields: [{ A_Star: {} }] } }];
  const targetList = values.map((val) => ({ ResTarget: { val } }));
  return { targetList, fromClause: [{ RangeVar: table }], whereClause, op: 'SETOP_NONE' };
}

/** A subscriber holds no locks, so nothing would keep other objects as its condition was bound against them. */
function requireRowCondition(condition: Expression): void {
  walkExpression(condition, {
    source(source) {
      if (source.kind !== 'function' && source.kind !== 'subquery' && source.kind !== 'join') {
        throw unsupported('reading a table in the condition of a subscription');
      }
    },
    expression(node) {
      if (node.kind === 'userCall') throw unsupported("a user's function in the condition of a subscription");
      if (node.kind === 'call' && builtinFunction(node.routine.oid)?.volatility === 'v') {
        throw unsupported('a volatile function in the condition of a subscription');
      }
    },
  });
}
