// pg_stat_activity and its kin.
import { findRole, isSuperuser } from '../../access/membership.ts';
import type { NameScope } from '../../metastore/name-scope.ts';
import { redactPasswords } from '../../sql/parse/redact.ts';
import { truncateBytes } from '../../types/character/codecs.ts';
import type { Value } from '../../types/value.ts';
import type { FunctionContext, HostFunction, HostFunctions } from '../host-function.ts';
import type { AwaitedLock, Backend, Encryption, ServerActivity } from '../server-activity.ts';
import { toInet } from '../session/server.ts';
import { lockTypeOf } from './locks.ts';
import { asRecords, type NamedRow } from './named-rows.ts';

/** What track_activity_query_size says, less a terminator. */
const MAX_QUERY_BYTES = 1023;

/** Whether the current role may see what a connection does, and stop it. */
export function mayOversee({ snapshot, role }: NameScope, backend: Backend): boolean {
  return backend.role === role || isSuperuser(snapshot, role);
}

/** The columns of both pg_stat_get_activity and pg_stat_activity. With a process ID, for that connection alone. */
export function backendRows({ scope, connection: { server } }: FunctionContext, only?: number): NamedRow[] {
  const waits = new Map(server.locks.awaited().map((wait) => [wait.processId, wait]));
  const backends = server.backends().filter(({ processId }) => only === undefined || processId === only);
  return backends.map((backend) => ({
    datid: backend.catalog,
    datname: scope.snapshot.find(backend.catalog)?.name,
    pid: backend.processId,
    usesysid: backend.role,
    usename: findRole(scope.snapshot, backend.role)?.name,
    application_name: backend.applicationName,
    ...(mayOversee(scope, backend)
      ? { ...privateColumns(backend), ...waitColumns(scope, server, backend, waits.get(backend.processId)) }
      : { query: '<insufficient privilege>' }),
  }));
}

function privateColumns({ kind, state, query, transaction, endpoints, startedAt, stateChangedAt }: Backend): NamedRow {
  return {
    state,
    query: truncateBytes(redactPasswords(query?.text ?? ''), MAX_QUERY_BYTES),
    query_start: query?.startedAt,
    xact_start: transaction?.startedAt,
    backend_start: startedAt,
    state_change: stateChangedAt,
    client_addr: toInet(endpoints.clientAddress),
    client_port: endpoints.clientPort,
    backend_type: kind ?? 'client backend',
    ...encryptionColumns(endpoints.encryption),
    gss_auth: false,
    gss_enc: false,
  };
}

function waitColumns(
  scope: NameScope,
  { replication }: ServerActivity,
  { state, processId }: Backend,
  wait: AwaitedLock | undefined,
): NamedRow {
  if (wait) return { wait_event_type: 'Lock', wait_event: lockTypeOf(scope.snapshot, wait.target) };
  if (replication.awaitsReplicas(processId)) return { wait_event_type: 'IPC', wait_event: 'SyncRep' };
  return state === 'active' ? {} : { wait_event_type: 'Client', wait_event: 'ClientRead' };
}

function encryptionColumns(encryption: Encryption | undefined): NamedRow {
  if (!encryption) return { ssl: false };
  // The ciphers on offer are AES with either size of key, and ChaCha20.
  const sslbits = /AES_?128/.test(encryption.cipher) ? 128 : 256;
  return { ssl: true, sslversion: encryption.version, sslcipher: encryption.cipher, sslbits };
}

/** The columns of both pg_stat_ssl and pg_stat_gssapi. */
export function encryptionRows(context: FunctionContext): NamedRow[] {
  return backendRows(context)
    .filter((row) => row.client_port !== undefined)
    .map((row) => ({
      pid: row.pid,
      ssl: row.ssl,
      version: row.sslversion,
      cipher: row.sslcipher,
      bits: row.sslbits,
      gss_authenticated: row.gss_auth,
      encrypted: row.gss_enc,
    }));
}

/** A connection's number for these functions is its process ID. */
function backendColumn(column: string): HostFunction {
  return ([processId]: [number], { context }): Value => backendRows(context, processId)[0]?.[column] ?? null;
}

export const BACKEND_FUNCTIONS: HostFunctions = {
  'pg_stat_get_activity(int4)': ([processId]: [number | null], site) =>
    asRecords(backendRows(site.context, processId ?? undefined), site),
  'pg_stat_get_backend_idset()': (_: [], { context }) =>
    context.connection.server.backends().map(({ processId }) => processId),
  'pg_stat_get_backend_pid(int4)': backendColumn('pid'),
  'pg_stat_get_backend_dbid(int4)': backendColumn('datid'),
  'pg_stat_get_backend_userid(int4)': backendColumn('usesysid'),
  'pg_stat_get_backend_activity(int4)': backendColumn('query'),
  'pg_stat_get_backend_activity_start(int4)': backendColumn('query_start'),
  'pg_stat_get_backend_xact_start(int4)': backendColumn('xact_start'),
  'pg_stat_get_backend_start(int4)': backendColumn('backend_start'),
  'pg_stat_get_backend_client_addr(int4)': backendColumn('client_addr'),
  'pg_stat_get_backend_client_port(int4)': backendColumn('client_port'),
  'pg_stat_get_backend_wait_event_type(int4)': backendColumn('wait_event_type'),
  'pg_stat_get_backend_wait_event(int4)': backendColumn('wait_event'),
  // Every statement sees the present, so no snapshot is kept and nothing waits to be flushed.
  'pg_stat_clear_snapshot()': () => '',
  'pg_stat_force_next_flush()': () => '',
};
