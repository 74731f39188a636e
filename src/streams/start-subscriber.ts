import { authorize, requireNeeds } from '../access/authorize.ts';
import { readOnlyViolation } from '../changes/read-only.ts';
import { nextOffsetOf, offsetsOf } from '../changes/streams/offsets.ts';
import type { Database, StatementContext } from '../changes/transaction.ts';
import { required } from '../errors/assert.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { Subscription } from '../metastore/stream-shapes.ts';
import { isStreamTable, requireStreamTable, type StreamTable } from '../metastore/streams.ts';
import { drain } from '../session/rows/batches.ts';
import type { Admitted } from '../session/statement-runner.ts';
import { select } from '../sql/plan/build.ts';
import type { Expression } from '../sql/plan/expression.ts';
import type { DefineStatement, ReadStatement } from '../sql/statement/statement.ts';
import type { Value } from '../types/value.ts';
import type { Feeds } from './feeds.ts';
import { NEXT_ROW, requireOffset, startWithin } from './start-offsets.ts';
import { subscribePlanOf } from './subscribe-plan.ts';
import { Subscriber } from './subscriber.ts';
import { definitionOf, newSubscription } from './subscriptions.ts';

/** Undefined where there is no FROM. */
type Start = bigint | 'earliest' | undefined;

export async function startSubscriber(
  database: Database,
  feeds: Feeds,
  admitted: Admitted<ReadStatement>,
  flush: () => void,
): Promise<Subscriber> {
  const { statement, context } = admitted;
  const { scope } = context.functions;
  const { table: oid, name, isFromEarliest } = required(statement.subscribe, 'a subscription');
  const table = requireStreamTable(scope.snapshot.get(oid, 'table'));
  if (!isStreamTable(database.snapshot().find(oid))) {
    throw new SqlError('object_not_in_prerequisite_state', `stream table "${table.name}" is not committed yet`);
  }
  const plan = subscribePlanOf(statement.query);
  const start = isFromEarliest ? 'earliest' : plan.start && requireOffset(await evaluate(plan.start, admitted));
  const subscription = name === undefined ? undefined : await findOrCreate(database, table, name, start, admitted);
  const offset =
    subscription && start === undefined
      ? nextOffsetOf(subscription, database.committer.counters.find)
      : offsetAt(start, table, database);
  const admission = {
    scope,
    needs: authorize(statement, scope).needs,
    table,
    columns: plan.scan.columns,
    subscription,
  };
  return new Subscriber(database, feeds, { admission, plan, offset, context, flush });
}

function offsetAt(start: Start, table: StreamTable, { committer }: Database): bigint {
  const { first, next } = offsetsOf(table, committer.snapshot, committer.counters.find);
  if (start === 'earliest') return first;
  return start === undefined || start === NEXT_ROW ? next : start;
}

async function evaluate(start: Expression, { transaction, context }: Admitted<ReadStatement>): Promise<bigint | null> {
  let value: Value = null;
  await drain(await transaction.read(select([{ id: -1, expression: start }]), context), (batch) => {
    value = batch.values(0)[0] ?? null;
  });
  return value;
}

async function findOrCreate(
  database: Database,
  table: StreamTable,
  name: string,
  start: Start,
  { transaction, context }: Admitted<ReadStatement>,
): Promise<Subscription> {
  const { committer } = database;
  if (transaction.snapshot().named(table.oid, name, 'subscription') && !committed()) {
    throw new SqlError('object_not_in_prerequisite_state', `subscription "${name}" is not committed yet`);
  }
  for (;;) {
    const scope = { ...context.functions.scope, snapshot: database.snapshot() };
    const found = committed();
    if (found) {
      requireNeeds([{ kind: 'ownership', object: found.oid }], scope);
      if (!found.handler) return found;
      throw new SqlError('wrong_object_type', `subscription "${name}" on "${table.name}" belongs to a handler`);
    }
    if (transaction.isReadOnly) throw readOnlyViolation('SUBSCRIBE with a new name');
    if (!scope.snapshot.find(table.oid))
      throw new SqlError('undefined_table', `relation "${table.name}" does not exist`);
    const range = offsetsOf(table, scope.snapshot, committer.counters.find);
    const firstOffset = startWithin(table, offsetAt(start, table, database), range);
    const object = newSubscription(table, { name, firstOffset }, scope, () => database.allocateOid());
    const statement = { kind: 'define', tag: 'SUBSCRIBE', definition: definitionOf({ kind: 'put', object }) } as const;
    await defineApart(database, statement, { ...context, functions: { ...context.functions, scope } });
  }

  function committed(): Subscription | undefined {
    return database.snapshot().named(table.oid, name, 'subscription');
  }
}

/**
 * In a transaction of its own, since that of a SUBSCRIBE never commits. It does nothing if the metadata has changed
 * while it waited for its locks.
 */
async function defineApart(database: Database, statement: DefineStatement, context: StatementContext): Promise<void> {
  const { scope, connection } = context.functions;
  authorize(statement, scope);
  const transaction = database.begin({ processId: connection.processId, drawnValues: { bySequence: new Map() } });
  try {
    if (!(await transaction.lock(statement, scope.snapshot, context))) return;
    await transaction.define(statement.definition, context);
    await transaction.commit(() => context);
  } finally {
    await transaction.rollBack();
  }
}
