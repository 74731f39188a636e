import { SqlError } from '../errors/sql-error.ts';
import { unreplicatedTables } from '../replication/primary/unreplicated-tables.ts';
import { type ClusterState, type Gateway, isAmong, type Leader } from './cluster-state.ts';
import type { View } from './cluster-store.ts';
import type { Failover } from './failover.ts';
import type { Primacy } from './primacy.ts';

export interface SwitchoverRequest {
  /** An address or a node id. Without it, the first replica to catch up takes over. */
  readonly target: string | undefined;
  readonly timeoutMs: number;
  readonly processId: number;
  readonly signal: AbortSignal;
}

/** Hands the lead to a replica that has every commit, and gives the new primary. */
export async function switchOver(failover: Failover, request: SwitchoverRequest): Promise<Leader> {
  const { timeoutMs, signal } = request;
  const { database } = failover.parts;
  const primacy = await requirePrimacy(failover);
  const view = await failover.store.read();
  const nodes = targetsOf(view, request.target).map(({ node }) => node);
  await requireAllReplicated(failover);
  const giveUpAt = performance.now() + timeoutMs;
  const catchUp = async (): Promise<string> => {
    const holder = await primacy.waitForAny(nodes, Math.max(0, giveUpAt - performance.now()), signal);
    if (!primacy.isValid()) throw notReady('this server has ceased to be the primary');
    if (holder) return holder;
    throw notReady(`${request.target ?? 'a replica'} did not catch up within ${timeoutMs} ms`, 'Nothing has changed.');
  };
  // Writes go on through the first wait, so that they stop only for a short one.
  await catchUp();
  await failover.inTurn(async () => {
    try {
      database.committer.setStandby(true);
      const holder = await catchUp();
      await requireAllReplicated(failover);
      failover.standby.spared = request.processId;
      await primacy.release('a switchover was asked for', holder);
    } finally {
      if (primacy.isValid()) database.committer.setStandby(false);
    }
  });
  const isOver = ({ leader }: ClusterState): boolean =>
    leader?.lineage !== undefined && leader.epoch > (view.leader?.epoch ?? 0);
  const { leader } = (await failover.waitFor(isOver, timeoutMs, signal)) ?? {};
  if (!leader) throw notReady(`this server has stepped down, and no other took over within ${timeoutMs} ms`);
  if (nodes.includes(leader.node)) return leader;
  throw notReady(`the chosen replica did not take over, and ${leader.address} is the primary`, 'No commit was lost.');
}

export async function requirePrimacy(failover: Failover): Promise<Primacy> {
  if (failover.primacy) return failover.primacy;
  const { leader } = await failover.store.read();
  const hint = leader ? `The primary is ${leader.address}.` : 'There is no primary at present.';
  throw new SqlError('object_not_in_prerequisite_state', 'this server is not the primary', { hint });
}

export function notReady(message: string, detail?: string): SqlError {
  return new SqlError('object_not_in_prerequisite_state', message, { detail });
}

/** The voters that have the name as their address or their node id. */
export function votersNamed({ charter, members }: View, name: string): Gateway[] {
  const isNamed = ({ node, address }: Gateway): boolean => name === node || name === address;
  const named = charter?.voters.filter(isNamed) ?? [];
  if (named.length > 0) return named;
  if (members.some(isNamed)) {
    throw notReady(`member "${name}" is not a voter yet`, 'It becomes one when it has confirmed its copy of the data.');
  }
  throw new SqlError('undefined_object', `member "${name}" does not exist`, {
    hint: 'sluice.failover_members() lists the members. One that stopped before it was ready is only in pg_replication_slots.',
  });
}

function targetsOf(view: View, target: string | undefined): Gateway[] {
  const { charter, members } = view;
  const named = target === undefined ? (charter?.voters ?? []) : votersNamed(view, target);
  const others = named.filter(({ node }) => node !== charter?.primary);
  if (target !== undefined && others.length === 0) throw notReady(`member "${target}" is the primary already`);
  const present = others.filter(({ node }) => isAmong(members, node));
  if (present.length > 0) return present;
  throw notReady(target === undefined ? 'no replica is up to take over' : `member "${target}" is not up`);
}

async function requireAllReplicated({ parts }: Failover): Promise<void> {
  const tables = await unreplicatedTables(parts.database);
  if (tables.length === 0) return;
  throw notReady('a switchover would lose the rows of tables that are excluded from replication', tables.join(', '));
}
