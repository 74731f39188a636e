// Checks a handler when it is made, so that a mistake is the caller's error and not a failure in the background.
import type { Node } from '@pgsql/types';
import { authorize } from '../../access/authorize.ts';
import { submitterOf } from '../../access/submitters.ts';
import { SqlError, unsupported } from '../../errors/sql-error.ts';
import type { FunctionContext } from '../../functions/host-function.ts';
import { qualifiedName } from '../../metastore/describe.ts';
import type { NameScope } from '../../metastore/name-scope.ts';
import { findRelation } from '../../metastore/resolve-names.ts';
import type { Handler } from '../../metastore/stream-shapes.ts';
import type { StreamTable } from '../../metastore/streams.ts';
import { bindStatement, isRowStatement } from '../../sql/bind/bind-statement.ts';
import { isDefinition } from '../../sql/bind/define/bind-definition.ts';
import { BATCH_NAME, fullNameOf, parseFilter } from '../../sql/bind/streams/from-batch.ts';
import { parseStatementsSync } from '../../sql/parse/parse-fragment.ts';
import { parseQualifiedName } from '../../sql/parse/qualified-name.ts';
import { tokenize } from '../../sql/parse/rewrite/tokens.ts';
import { subscribeNode, subscribeStatementOf } from '../../sql/parse/stream-syntax.ts';
import { MAX_BATCH_ROWS, MAX_THROTTLE_SECONDS } from '../limits.ts';

export interface GivenHandler {
  readonly sql: string | null;
  readonly filter: string | null;
  readonly batchSize: number | null;
  readonly throttle: number | null;
}

/** Undefined where none is given, for a subscription that a client reads. */
export function bindHandler(given: GivenHandler, table: StreamTable, context: FunctionContext): Handler | undefined {
  const { scope } = context;
  const filter = given.filter ?? undefined;
  if (given.sql === null) {
    if (filter === undefined && given.batchSize === 0) return undefined;
    throw new SqlError('invalid_parameter_value', 'filter and batchSize need a handler');
  }
  const batchSize = within('batchSize', given.batchSize, MAX_BATCH_ROWS);
  const throttleMs = Math.round(within('throttle', given.throttle, MAX_THROTTLE_SECONDS) * 1000);
  if (filter !== undefined) {
    check(
      subscribeNode({ table: fullNameOf(table, scope.snapshot), whereClause: parseFilter(filter) }),
      scope,
      context,
    );
  }
  const sql = spelledOut(given.sql, scope);
  const statements = parseStatementsSync(sql);
  if (statements.length === 0) throw new SqlError('invalid_parameter_value', 'the handler has no statement');
  const inHandler = { ...scope, batch: { table: table.oid, from: 0n, to: 0n, filter } };
  for (const statement of statements) {
    if ('NotifyStmt' in statement) continue;
    if (!isHandlerStatement(statement)) {
      const hint = 'A handler can have SELECT, INSERT, UPDATE, DELETE, MERGE, CALL and NOTIFY.';
      throw unsupported('this kind of statement in a handler').withDefaults({ hint });
    }
    check(statement, inHandler, context);
  }
  const { catalog, searchPath } = scope;
  const submitter = submitterOf(scope.snapshot, scope.role, context.connection.sessionRole, 'handler');
  return { sql, filter, batchSize, throttleMs, catalog, searchPath, timeZone: context.format.timeZone, submitter };
}

/** A name alone is a table that takes the rows, or a function that takes an array of them. */
function spelledOut(text: string, scope: NameScope): string {
  const tokens = tokenize(text);
  const isName = tokens.every(({ kind, text: part }, index) =>
    index % 2 === 0 ? kind === 'word' || kind === 'quotedName' : part === '.' || part === '::',
  );
  if (!isName || tokens.length % 2 === 0) return text;
  const isInModule = tokens.some((token) => token.text === '::');
  const relation = isInModule ? undefined : findRelation(scope, parseQualifiedName(text));
  if (relation) return `INSERT INTO ${qualifiedName(relation, scope)} SELECT * FROM ${BATCH_NAME}`;
  const name = tokens.map((token) => token.text).join('');
  return `SELECT ${name}(ARRAY(SELECT stream_row FROM ${BATCH_NAME} AS stream_row))`;
}

/** Nothing that could end the transaction, or change the session that later batches run in. */
function isHandlerStatement(node: Node): boolean {
  return isRowStatement(node) && !subscribeStatementOf(node) && !isDefinition({ kind: 'postgres', node });
}

function check(node: Node, scope: NameScope, typeContext: FunctionContext): void {
  authorize(bindStatement(node, { scope, typeContext }, []).statement, scope);
}

function within(name: string, value: number | null, most: number): number {
  if (value !== null && value >= 0 && value <= most) return value;
  throw new SqlError('invalid_parameter_value', `${name} must be from 0 to ${most}`);
}
