import { SqlError } from '../errors/sql-error.ts';
import type { Definition } from '../metastore/definition.ts';
import type { NameScope } from '../metastore/name-scope.ts';
import type { MetadataChange } from '../metastore/objects.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Subscription } from '../metastore/stream-shapes.ts';
import { type StreamTable, streamTablesOf } from '../metastore/streams.ts';
import type { Oid } from '../types/sql-type.ts';
import { MAX_HANDLERS, MAX_SUBSCRIPTIONS_PER_TABLE } from './limits.ts';

/** It belongs to the current role. */
export function newSubscription(
  table: StreamTable,
  { name, firstOffset, handler }: Pick<Subscription, 'name' | 'firstOffset' | 'handler'>,
  { snapshot, role: owner }: NameScope,
  allocateOid: () => Oid,
): Subscription {
  if (snapshot.named(table.oid, name, 'subscription')) {
    throw new SqlError('duplicate_object', `subscription "${name}" on "${table.name}" already exists`);
  }
  if (snapshot.children(table.oid, 'subscription').length >= MAX_SUBSCRIPTIONS_PER_TABLE) {
    throw tooMany(`a stream table can have at most ${MAX_SUBSCRIPTIONS_PER_TABLE} subscriptions`);
  }
  if (handler && handledSubscriptions(snapshot).length >= MAX_HANDLERS) {
    throw tooMany(`a server can have at most ${MAX_HANDLERS} handlers`);
  }
  const [oid, storage] = [allocateOid(), allocateOid()];
  return { kind: 'subscription', oid, name, parent: table.oid, owner, storage, firstOffset, handler };
}

export function subscriptionNamed(table: StreamTable, name: string, snapshot: Snapshot): Subscription {
  const subscription = snapshot.named(table.oid, name, 'subscription');
  if (subscription) return subscription;
  throw new SqlError('undefined_object', `subscription "${name}" on "${table.name}" does not exist`);
}

export function handledSubscriptions(snapshot: Snapshot): Subscription[] {
  return streamTablesOf(snapshot).flatMap(({ oid }) =>
    snapshot.children(oid, 'subscription').filter(({ handler }) => handler),
  );
}

export function definitionOf(change: MetadataChange): Definition {
  return { steps: [{ changes: [change] }], notices: [] };
}

function tooMany(message: string): SqlError {
  return new SqlError('program_limit_exceeded', message);
}
