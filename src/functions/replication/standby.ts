// PostgreSQL's own functions and views for standby servers.

import { isSuperuser } from '../../access/membership.ts';
import { backendRows } from '../activity/backends.ts';
import type { NamedRow } from '../activity/named-rows.ts';
import type { CallSite, FunctionContext, HostFunctions } from '../host-function.ts';
import { intervalOf, notAPrimary, notAReplica, statusOf, timestampOf } from './common.ts';
import { lsnOf } from './lsn.ts';
import type { SenderReport } from './replication-access.ts';

/** The rows of pg_stat_replication. */
export function senderRows(context: FunctionContext): NamedRow[] {
  const { snapshot, role } = context.scope;
  const isQuorum = Boolean(statusOf(context).synchronousReplicas);
  return context.connection.server.replication.senders().flatMap((sender) =>
    backendRows(context, sender.processId).map(({ pid, usesysid, usename, application_name, ...backend }) => {
      const { client_addr, client_port, backend_start } = backend;
      const details = { client_addr, client_port, backend_start, ...senderColumns(sender, isQuorum) };
      return { pid, usesysid, usename, application_name, ...(isSuperuser(snapshot, role) && details) };
    }),
  );
}

/** A replica writes, flushes and shows a commit in one step. */
function senderColumns({ state, sent, confirmed, behindSince, repliedAt }: SenderReport, isQuorum: boolean): NamedRow {
  const lsn = lsnOf(confirmed);
  const lag = state === 'backup' ? null : intervalOf(behindSince === undefined ? 0 : Date.now() - behindSince);
  return {
    state,
    sent_lsn: lsnOf(sent ?? confirmed),
    write_lsn: lsn,
    flush_lsn: lsn,
    replay_lsn: lsn,
    write_lag: lag,
    flush_lag: lag,
    replay_lag: lag,
    sync_priority: isQuorum ? 1 : 0,
    sync_state: isQuorum ? 'quorum' : 'async',
    reply_time: timestampOf(repliedAt),
  };
}

/** The rows of pg_replication_slots. Each replica has one from its first contact, named by its node ID. */
export function slotRows({ connection }: FunctionContext): NamedRow[] {
  const { replication } = connection.server;
  return replication.knownReplicas().map(([node, confirmed]) => {
    const sender = replication.senders().find((each) => each.node === node);
    return {
      slot_name: node,
      slot_type: 'physical',
      temporary: false,
      active: sender !== undefined,
      active_pid: sender?.processId,
      restart_lsn: lsnOf(confirmed),
      wal_status: 'reserved',
      two_phase: false,
    };
  });
}

/** The row of pg_stat_wal_receiver. */
export function receiverRows(context: FunctionContext): NamedRow[] {
  const { upstream, position, epoch } = statusOf(context);
  if (!upstream?.isConnected) return [];
  if (!isSuperuser(context.scope.snapshot, context.scope.role)) return [{ pid: 0 }];
  return [
    {
      pid: 0,
      status: 'streaming',
      written_lsn: lsnOf(position),
      flushed_lsn: lsnOf(position),
      received_tli: epoch,
      last_msg_receipt_time: timestampOf(upstream.heardAt),
      latest_end_lsn: lsnOf(upstream.head),
      latest_end_time: timestampOf(upstream.heardAt),
      sender_host: upstream.host,
      sender_port: upstream.port,
    },
  ];
}

function currentLsn(_: [], { context }: CallSite): bigint | null {
  const { upstream, position } = statusOf(context);
  if (upstream) throw notAPrimary();
  return lsnOf(position);
}

function replayedLsn(_: [], { context }: CallSite): bigint | null {
  const { upstream, position } = statusOf(context);
  return upstream ? lsnOf(position) : null;
}

function isPaused(context: FunctionContext): boolean {
  const { upstream, state } = statusOf(context);
  if (!upstream) throw notAReplica();
  return state !== 'ENABLED';
}

export const STANDBY_FUNCTIONS: HostFunctions = {
  'pg_current_wal_lsn()': currentLsn,
  'pg_current_wal_insert_lsn()': currentLsn,
  'pg_current_wal_flush_lsn()': currentLsn,
  'pg_last_wal_receive_lsn()': replayedLsn,
  'pg_last_wal_replay_lsn()': replayedLsn,
  'pg_last_xact_replay_timestamp()': (_: [], { context }) => timestampOf(statusOf(context).upstream?.lastCommittedAt),
  'pg_is_wal_replay_paused()': (_: [], { context }) => isPaused(context),
  'pg_get_wal_replay_pause_state()': (_: [], { context }) => (isPaused(context) ? 'paused' : 'not paused'),
};
