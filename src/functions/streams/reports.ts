import { administers, holdsAnyPrivilege } from '../../access/decide.ts';
import { roleName } from '../../access/wording.ts';
import { relationName } from '../../metastore/describe.ts';
import type { Subscription } from '../../metastore/stream-shapes.ts';
import { type StreamTable, streamTablesOf } from '../../metastore/streams.ts';
import type { Row } from '../../types/value.ts';
import type { CallSite, FunctionContext, HostFunctions } from '../host-function.ts';

export const STREAM_FUNCTIONS: HostFunctions = {
  'getstreamtables()': (_: [], { context }: CallSite) => {
    const { snapshot, role } = context.scope;
    const tables = streamTablesOf(snapshot).filter(({ oid }) => holdsAnyPrivilege(snapshot, role, oid));
    return tables.map((table) => tableRow(table, context));
  },

  'getsubscriptions()': (_: [], { context }: CallSite) => {
    const { snapshot, role } = context.scope;
    return streamTablesOf(snapshot).flatMap((table) =>
      snapshot
        .children(table.oid, 'subscription')
        .filter(({ oid }) => administers(snapshot, role, oid) || administers(snapshot, role, table.oid))
        .map((subscription) => subscriptionRow(subscription, table, context)),
    );
  },
};

function tableRow(table: StreamTable, { scope, connection }: FunctionContext): Row {
  const { streams } = connection.server;
  const { first, next } = streams.offsetsOf(table);
  const { retentionRows = null, retentionAge = null } = table.stream;
  return [relationName(table, scope), first, next, retentionRows, retentionAge, streams.countSubscribers(table.oid)];
}

function subscriptionRow(subscription: Subscription, table: StreamTable, { scope, connection }: FunctionContext): Row {
  const { streams } = connection.server;
  const { oid, name, owner, handler } = subscription;
  const { nextOffset, state, failure } = streams.statusOf(subscription);
  // The SQL and its errors can quote what the table's owner may not read.
  const isOwn = administers(scope.snapshot, scope.role, oid);
  const ownText = (text: string | undefined): string | null => (isOwn ? (text ?? null) : null);
  return [
    relationName(table, scope),
    name,
    roleName(scope.snapshot, owner),
    nextOffset,
    streams.offsetsOf(table).next - nextOffset,
    state,
    ownText(handler?.sql),
    ownText(handler?.filter),
    handler?.batchSize ?? null,
    handler ? handler.throttleMs / 1000 : null,
    handler ? (failure?.count ?? 0) : null,
    ownText(failure?.error.message),
    failure?.error.code ?? null,
    failure?.since ?? null,
  ];
}
