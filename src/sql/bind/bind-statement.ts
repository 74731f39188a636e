import type { Node } from '@pgsql/types';
import type { UserFunction } from '../../metastore/objects.ts';
import { sqlTypeOf } from '../../metastore/user-types.ts';
import { OID, type Oid, type SqlType } from '../../types/sql-type.ts';
import { subscribeStatementOf } from '../parse/stream-syntax.ts';
import type { Cte, Query } from '../plan/query.ts';
import type { Write, WritePlan } from '../plan/write.ts';
import type { ReadStatement, WriteStatement } from '../statement/statement.ts';
import { bindCallStatement } from './bind-call.ts';
import type { BindEnvironment } from './bind-environment.ts';
import { requireSupportedType } from './bind-type-name.ts';
import { readCte } from './query/reshape.ts';
import { bindWith, underCtes } from './query/with.ts';
import { rootScope } from './root-scope.ts';
import { argumentRanges } from './scope/argument-ranges.ts';
import type { BindState } from './scope/bind-state.ts';
import { ParameterTypes } from './scope/parameters.ts';
import type { RangeColumn, VisibleRange } from './scope/range.ts';
import { type BoundWrite, bindSubquery, returnedColumns, type StatementPart } from './scope/scope.ts';
import { bindSubscribe } from './streams/bind-subscribe.ts';
import { nodeKind } from './syntax.ts';
import { freeIds } from './trees/rewrite.ts';
import { bindWrite, withClauseOf } from './write/bind-write.ts';

const INFERRED = 0;
const ROW_STATEMENTS = new Set([
  'SelectStmt',
  'InsertStmt',
  'UpdateStmt',
  'DeleteStmt',
  'MergeStmt',
  'CallStmt',
  'SubscribeStmt',
]);

interface BindOptions {
  readonly allowsNewParameters?: boolean;
  /** The statement is in its body, so the parameters also go by its arguments' names. */
  readonly routine?: Pick<UserFunction, 'name' | 'arguments'>;
}

export function isRowStatement(node: Node): boolean {
  return ROW_STATEMENTS.has(nodeKind(node));
}

export interface BoundStatement {
  readonly statement: ReadStatement | WriteStatement;
  readonly parameterTypes: SqlType[];
}

/**
 * Binds SELECT, VALUES, INSERT, UPDATE, DELETE, MERGE or CALL. A parameter whose type is given as 0 has it inferred. With
 * `allowsNewParameters` so do those beyond the list, which are otherwise errors.
 */
export function bindStatement(
  node: Node,
  environment: BindEnvironment,
  parameterTypes: readonly Oid[],
  options: BindOptions = {},
): BoundStatement {
  const declared = parameterTypes.map((oid) => declaredType(oid, environment));
  const parameters = new ParameterTypes(declared, options.allowsNewParameters);
  const parts: StatementPart[] = [];
  const isInRoutine = options.routine !== undefined;
  const root = { ...rootScope(environment, parameters), parts, ranges: parameterRanges(options), isInRoutine };
  if ('CallStmt' in node) {
    const query = bindCallStatement(node.CallStmt, root);
    return { statement: { kind: 'read', query, isCall: true }, parameterTypes: parameters.finish() };
  }
  const subscribe = subscribeStatementOf(node);
  if (subscribe) return { statement: bindSubscribe(subscribe, root), parameterTypes: parameters.finish() };
  const scope = bindWith(withClauseOf(node), root, {
    addQuery: (cte) => parts.push(cte),
    addWrite: (id, write) => parts.push({ id, write }),
  });
  const statement =
    'SelectStmt' in node
      ? queryStatement(bindSubquery({ ...node.SelectStmt, withClause: undefined }, scope), parts, scope.state)
      : writeStatement(bindWrite(node, scope), parts, scope.state);
  return { statement, parameterTypes: parameters.finish() };
}

function parameterRanges({ routine }: BindOptions): VisibleRange[] {
  if (!routine) return [];
  const columns = routine.arguments.flatMap(({ name, type }, index): RangeColumn[] =>
    name ? [{ name, type, read: () => ({ kind: 'parameter', index, type }) }] : [],
  );
  return argumentRanges(routine.name, columns);
}

function declaredType(oid: Oid, { scope }: BindEnvironment): SqlType | undefined {
  if (oid === INFERRED || oid === OID.unknown) return undefined;
  const type = sqlTypeOf(scope.snapshot, oid);
  requireSupportedType(type, scope);
  return type;
}

function queryStatement(
  query: Query,
  parts: readonly StatementPart[],
  state: BindState,
): ReadStatement | WriteStatement {
  if (parts.every(isCte)) return { kind: 'read', query: underCtes(parts, query) };
  const last = parts.at(-1);
  if (last && !isCte(last) && last.write.kind === 'lockRows' && readsOnly(query, last.id)) {
    return writeStatement({ command: 'SELECT', write: last.write }, parts.slice(0, -1), state);
  }
  return { kind: 'write', command: 'SELECT', plan: planOf(parts, query, state), output: query.output };
}

function writeStatement(
  { command, write }: { readonly command: BoundWrite['command'] | 'SELECT'; readonly write: Write },
  parts: readonly StatementPart[],
  state: BindState,
): WriteStatement {
  const usedOutsideSource = freeIds({ ...write, source: undefined });
  const staysInSource = parts.every(isCte) && !parts.some(({ id }) => usedOutsideSource.has(id));
  const plan = staysInSource
    ? { ctes: [], main: { ...write, source: underCtes(parts, write.source) } }
    : planOf(parts, write, state);
  return { kind: 'write', command, plan, output: returnedColumns(write) };
}

function planOf(parts: readonly StatementPart[], main: Write | Query, state: BindState): WritePlan {
  const bodyOf = (part: StatementPart): Write | Query => {
    if (!isCte(part)) return part.write;
    return part.recursive ? underCtes([part], readCte(part.id, part.query.output, state)) : part.query;
  };
  return { ctes: parts.map((part) => ({ id: part.id, body: bodyOf(part) })), main };
}

function isCte(part: StatementPart): part is Cte {
  return 'query' in part;
}

/** Whether a query is what stands for a locking one: only that names a part without having a name for it. */
function readsOnly(query: Query, part: number): boolean {
  return query.kind === 'select' && query.from?.kind === 'cte' && query.from.cte === part;
}
