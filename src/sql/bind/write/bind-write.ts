import type { Node, WithClause } from '@pgsql/types';
import { unsupported } from '../../../errors/sql-error.ts';
import { bindWith } from '../query/with.ts';
import { type BoundWrite, innerScope, type Scope } from '../scope/scope.ts';
import { requireAppendOnly } from '../streams/stream-rules.ts';
import { nodeKind } from '../syntax.ts';
import { bindInsert } from './insert.ts';
import { bindMerge } from './merge.ts';
import { bindDelete, bindUpdate } from './update-delete.ts';

export function withClauseOf(statement: Node): WithClause | undefined {
  const payload: { withClause?: WithClause } = Object.values(statement)[0] ?? {};
  return payload.withClause;
}

/** A write in WITH. The items of its own WITH become parts of the statement, as it does itself. */
export function bindWriteItem(node: Node, outer: Scope): BoundWrite {
  return bindWrite(node, bindWith(withClauseOf(node), outer, { addQuery: (cte) => outer.parts?.push(cte) }));
}

/** Binds all of a write but its WITH, whose names `outer` has. */
export function bindWrite(node: Node, outer: Scope): BoundWrite {
  const bound = bindCommand(node, innerScope(outer));
  requireAppendOnly(bound.write, outer.state.snapshot);
  return bound;
}

function bindCommand(node: Node, scope: Scope): BoundWrite {
  if ('InsertStmt' in node) return { command: 'INSERT', write: bindInsert(node.InsertStmt, scope) };
  if ('UpdateStmt' in node) return { command: 'UPDATE', write: bindUpdate(node.UpdateStmt, scope) };
  if ('DeleteStmt' in node) return { command: 'DELETE', write: bindDelete(node.DeleteStmt, scope) };
  if ('MergeStmt' in node) return { command: 'MERGE', write: bindMerge(node.MergeStmt, scope) };
  throw unsupported(nodeKind(node));
}
