import { requireNeeds, requireOpenSchema, requirePrivilege } from '../access/authorize.ts';
import { placeName } from '../access/wording.ts';
import type { ProcedureCall, Procedures } from '../changes/procedure.ts';
import { readOnlyViolation } from '../changes/read-only.ts';
import { movedConcurrently, nextOffsetOf, type OffsetRange, offsetsOf } from '../changes/streams/offsets.ts';
import type { Database } from '../changes/transaction.ts';
import { SqlError, unsupported } from '../errors/sql-error.ts';
import { VOID } from '../functions/catalogs/defining.ts';
import type { NameScope } from '../metastore/name-scope.ts';
import { truncateName } from '../metastore/names.ts';
import { resolveRelation } from '../metastore/resolve-names.ts';
import type { Subscription } from '../metastore/stream-shapes.ts';
import { offsetPassed, requireStreamTable, type StreamTable } from '../metastore/streams.ts';
import { parseQualifiedName } from '../sql/parse/qualified-name.ts';
import type { Oid } from '../types/sql-type.ts';
import type { Value } from '../types/value.ts';
import { bindHandler } from './handlers/bind-handler.ts';
import { offsetBeyondEnd, requireOffset, startWithin } from './start-offsets.ts';
import { definitionOf, newSubscription, subscriptionNamed } from './subscriptions.ts';

type Text = string | null;

type SubscribeArguments = [
  table: Text,
  name: Text,
  offset: bigint | null,
  handler: Text,
  msgAsTable: boolean | null,
  batchSize: number | null,
  throttle: number | null,
  hash: number | null,
  reconnect: boolean | null,
  filter: Text,
  persistOffset: boolean | null,
  server: Text,
];

/** In the original system, the offset that was persisted. A subscription that is new has none, and takes all rows. */
const PERSISTED_OFFSET = -2n;

export function streamProcedures(database: Database): Procedures {
  const rangeOf = (table: StreamTable): OffsetRange =>
    offsetsOf(table, database.snapshot(), database.committer.counters.find);

  return {
    'subscribetable(text,text,int8,text,bool,int4,float8,int4,bool,text,bool,text)': (
      values: SubscribeArguments,
      call,
    ) => subscribeTable(values, call, rangeOf),

    async 'unsubscribetable(text,text,bool,text)'(
      [table, name, removes, server]: [Text, Text, boolean | null, Text],
      call,
    ) {
      requireThisServer(server);
      if (removes === false) throw unsupported('keeping the offset of a subscription that is dropped');
      await call.define((scope) => definitionOf({ kind: 'remove', oid: givenSubscription(table, name, scope).oid }));
      return [VOID];
    },

    async 'acksubscription(text,text,int8)'([tableName, name, given]: [Text, Text, bigint | null], call) {
      const { oid } = givenSubscription(tableName, name, call.context.functions.scope);
      const { table } = await claim(oid, 'ackSubscription()', call);
      const [offset, { next }] = [requireOffset(given), rangeOf(table)];
      if (offset >= next) throw offsetBeyondEnd(table, offset, next);
      call.transaction.moveSubscription({ subscription: oid, to: offset + 1n });
      return [VOID];
    },

    async 'sluice_take_batch(oid,int8,int8)'([oid, first, end]: [Oid | null, bigint | null, bigint | null], call) {
      const { subscription, table } = await claim(oid ?? 0, 'a handler', call);
      if (database.gateways) await takeFromOtherGateways(subscription, requireOffset(first), database, call);
      const [from, to, range] = [requireOffset(first), requireOffset(end), rangeOf(table)];
      requirePrivilege('select', table.oid, call.context.functions.scope);
      if (from < range.first) throw offsetPassed(table, from, range.first);
      if (to > range.next) throw offsetBeyondEnd(table, to, range.next);
      const batch = { table: table.oid, from, to, filter: subscription.handler?.filter };
      call.transaction.moveSubscription({ subscription: subscription.oid, to, batch });
      return [VOID];
    },
  };
}

/** Every gateway runs every handler. The commit would refuse a second batch too, but only after its SQL had run. */
async function takeFromOtherGateways(
  subscription: Subscription,
  from: bigint,
  { committer }: Database,
  { transaction, context }: ProcedureCall,
): Promise<void> {
  await transaction.locks.acquire(
    [{ resource: `the batch of subscription ${subscription.oid}`, mode: 'exclusive' }],
    context,
  );
  if (from !== nextOffsetOf(subscription, committer.counters.find)) throw movedConcurrently(subscription);
}

async function subscribeTable(
  values: SubscribeArguments,
  { define, context }: ProcedureCall,
  rangeOf: (table: StreamTable) => OffsetRange,
): Promise<Value[]> {
  const [tableName, givenName, offset, sql, , batchSize, throttle, , , filter, , server] = values;
  requireThisServer(server);
  const name = subscriptionName(givenName);
  let topic = '';
  await define((scope, allocateOid) => {
    const table = givenTable(tableName, scope);
    requirePrivilege('select', table.oid, scope);
    const range = rangeOf(table);
    const firstOffset = offset === PERSISTED_OFFSET ? range.first : startWithin(table, requireOffset(offset), range);
    const handler = bindHandler({ sql, filter, batchSize, throttle }, table, { ...context.functions, scope });
    topic = `${placeName(scope.snapshot, { object: table.oid })}/${name}`;
    return definitionOf({
      kind: 'put',
      object: newSubscription(table, { name, firstOffset, handler }, scope, allocateOid),
    });
  });
  return [topic];
}

/** Checks that the caller can move the subscription, and keeps it from being dropped until the commit. */
async function claim(
  oid: Oid,
  command: string,
  { transaction, context }: ProcedureCall,
): Promise<{ subscription: Subscription; table: StreamTable }> {
  if (transaction.isReadOnly) throw readOnlyViolation(command);
  const find = (): Subscription => {
    const found = transaction.snapshot().find(oid);
    if (found?.kind === 'subscription') return found;
    throw new SqlError('undefined_object', `subscription with OID ${oid} does not exist`);
  };
  const { parent } = find();
  requireNeeds([{ kind: 'ownership', object: oid }], context.functions.scope);
  const locks = [parent, oid].map((resource) => ({ resource, mode: 'accessShare' }) as const);
  await transaction.locks.acquire(locks, context);
  return { subscription: find(), table: requireStreamTable(transaction.snapshot().get(parent, 'table')) };
}

function givenTable(name: Text, scope: NameScope): StreamTable {
  if (name === null) throw new SqlError('null_value_not_allowed', 'the name of a stream table must not be null');
  const relation = resolveRelation(scope, parseQualifiedName(name));
  requireOpenSchema('select', relation, scope);
  return requireStreamTable(relation);
}

function givenSubscription(table: Text, name: Text, scope: NameScope): Subscription {
  return subscriptionNamed(givenTable(table, scope), subscriptionName(name), scope.snapshot);
}

function subscriptionName(name: Text): string {
  if (name === null) throw new SqlError('null_value_not_allowed', 'the name of a subscription must not be null');
  return truncateName(name);
}

function requireThisServer(server: Text): void {
  if (server) throw unsupported('a subscription to another server');
}
