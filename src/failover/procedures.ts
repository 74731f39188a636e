// The SQL functions of automatic failover.
import { actorOf } from '../changes/audit/actor.ts';
import type { Procedure, ProcedureCall, Procedures } from '../changes/procedure.ts';
import { SqlError } from '../errors/sql-error.ts';
import { VOID } from '../functions/catalogs/defining.ts';
import { requireAdministrator } from '../functions/replication/common.ts';
import { lsnOf } from '../functions/replication/lsn.ts';
import { MAX_WAIT_MS } from '../replication/limits.ts';
import type { Row, Value } from '../types/value.ts';
import { type ClusterState, isAmong } from './cluster-state.ts';
import { EtcdError } from './etcd/etcd-error.ts';
import type { Failover } from './failover.ts';
import { notReady, requirePrimacy, switchOver, votersNamed } from './switchover.ts';

type Control<Values> = (failover: Failover, values: Values, call: ProcedureCall) => Promise<readonly Value[]>;

export function failoverProcedures(failover: Failover | undefined): Procedures {
  const control =
    <Values>(name: string, act: Control<Values>): Procedure =>
    async (values: Values, call) => {
      requireAdministrator(call.context.functions.scope, name);
      if (!failover) throw notReady('automatic failover is not in use', 'The server was started without --etcd.');
      return act(failover, values, call).catch((error: unknown) => {
        throw error instanceof EtcdError ? notReady('cannot reach etcd', error.message) : error;
      });
    };
  return {
    'switchover(text,int8)': control('switchover', switchover),
    'failover_members()': control('failover_members', listMembers),
    'remove_member(text)': control('remove_member', removeMember),
    // Under etcd it takes the place of the one that promotes at once.
    ...(failover && { 'pg_promote(bool,int4)': control('pg_promote', forcePromotion) }),
  };
}

async function switchover(
  failover: Failover,
  [target, timeoutMs]: [string | null, bigint | null],
  call: ProcedureCall,
): Promise<Value[]> {
  if (timeoutMs === null || timeoutMs < 1n || timeoutMs > MAX_WAIT_MS) {
    throw new SqlError('invalid_parameter_value', `timeout_ms must be from 1 to ${MAX_WAIT_MS}`);
  }
  if (call.transaction.hasChanges) {
    throw new SqlError('active_sql_transaction', 'switchover cannot run in a transaction that has made changes');
  }
  const { signal, functions } = call.context;
  const { processId } = functions.connection;
  const request = { target: target ?? undefined, timeoutMs: Number(timeoutMs), processId, signal };
  const { address, epoch } = await switchOver(failover, request);
  audit(failover, call, 'switchover', `to ${address}, epoch ${epoch}`);
  return [address];
}

async function listMembers({ store, parts }: Failover): Promise<Row[]> {
  const { charter, leader, members } = await store.read();
  const { node: own } = parts.replication.state;
  const absent = charter?.voters.filter(({ node }) => !isAmong(members, node)) ?? [];
  return [...members, ...absent]
    .sort((left, right) => left.address.localeCompare(right.address))
    .map(({ node, address }) => {
      const member = members.find((each) => each.node === node);
      const role = node === leader?.node ? 'primary' : member ? 'replica' : 'down';
      const position =
        node === own
          ? parts.database.committer.position
          : (parts.replication.acknowledgements.confirmed.get(node) ?? member?.ballot?.rank.position);
      return [address, role, isAmong(charter?.voters, node), lsnOf(position), node];
    });
}

async function removeMember(failover: Failover, [name]: [string | null], call: ProcedureCall): Promise<Value[]> {
  if (name === null) throw new SqlError('null_value_not_allowed', 'the arguments of remove_member must not be null');
  const { replication } = failover.parts;
  const removed = await failover.inTurn(async () => {
    const primacy = await requirePrimacy(failover);
    const view = await failover.store.read();
    const gone = votersNamed(view, name).find(({ node }) => !isAmong(view.members, node));
    if (!gone) throw new SqlError('object_in_use', `member "${name}" is up`, { hint: 'Stop it first.' });
    if (await primacy.removeVoter(view, gone.node)) return gone;
    throw notReady(`member "${name}" may hold acknowledged commits that too few other replicas have`);
  });
  const hasSlot = replication.knownReplicas().some(([node]) => node === removed.node);
  const isConnected = replication.senders().some(({ node }) => node === removed.node);
  if (hasSlot && !isConnected) await replication.forgetReplica(removed.node);
  audit(failover, call, 'forget', `member ${removed.address} (node ${removed.node})`);
  return [VOID];
}

/** Settles an election that waits for gateways which will not come back. It too must get the lease from etcd. */
async function forcePromotion(
  failover: Failover,
  [, seconds]: [boolean | null, number | null],
  call: ProcedureCall,
): Promise<Value[]> {
  if (seconds === null) throw new SqlError('null_value_not_allowed', 'the arguments of pg_promote must not be null');
  const { replication } = failover.parts;
  replication.requireReplica();
  if (seconds <= 0) throw new SqlError('numeric_value_out_of_range', '"wait_seconds" must not be negative or zero');
  const { leader } = await failover.store.read();
  if (leader) {
    throw new SqlError('object_not_in_prerequisite_state', `cannot promote while ${leader.address} is the primary`, {
      hint: 'Call sluice.switchover() there.',
    });
  }
  failover.isForced = true;
  try {
    const isOver = ({ leader }: ClusterState): boolean => leader?.lineage !== undefined;
    const view = await failover.waitFor(isOver, seconds * 1000, call.context.signal);
    const hasWon = view?.leader?.node === replication.state.node;
    if (hasWon) audit(failover, call, 'promote', `epoch ${view?.leader?.epoch}, by force`);
    return [hasWon];
  } finally {
    failover.isForced = false;
  }
}

function audit({ parts }: Failover, { context }: ProcedureCall, action: string, detail: string): void {
  const { scope, connection } = context.functions;
  parts.database.audit.record(actorOf(scope, connection), {
    category: 'change',
    action,
    objectType: 'replication',
    detail,
  });
}
