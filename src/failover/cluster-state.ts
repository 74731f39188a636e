// What the gateways keep in etcd. These are stored as they are, so a change here must suit a cluster of mixed versions.
import type { Position } from '../engine/engine.ts';
import { type Lineage, standingAt } from '../replication/lineage.ts';

/** How far a history has come: the epoch of its last commit, and then its position. */
export interface Rank {
  readonly epoch: number;
  readonly position: Position;
}

export interface Gateway {
  /** The id of its data folder. */
  readonly node: string;
  readonly address: string;
}

/** What outlasts every lease. Only the winner of an election and the primary write it. */
export interface Charter {
  /** The id of the data. Absent until the first primary has some. */
  readonly cluster?: string;
  /** No two elections give the same. */
  readonly epoch: number;
  /** The node that won that epoch. */
  readonly primary: string;
  /** The nodes that have had this cluster's data. Only they stand for election, and count as synchronous replicas. */
  readonly voters: readonly Gateway[];
  /** Every acknowledged commit is on this many voters besides the primary. */
  readonly copies: number;
  /** A node that has less is known to be stale. */
  readonly floor: Rank;
  /** The primary has stopped writing of its own accord, and the floor is its last commit. */
  readonly isReleased?: boolean;
  /** The node that it has asked to follow it. */
  readonly successor?: string;
}

/** It lasts as long as the primary's lease. */
export interface Leader extends Gateway {
  readonly epoch: number;
  /** Its latest terms. Absent until it has been promoted. */
  readonly lineage?: Lineage;
}

/** A node casts it once it has stopped writing and following, and then stands still until there is a new primary. */
export interface Ballot {
  /** The epoch whose primary is gone. */
  readonly round: number;
  /** Absent if it has no data. */
  readonly cluster?: string;
  readonly rank: Rank;
  /** The latest that it has heard of. */
  readonly knownEpoch: number;
  readonly wasPrimary: boolean;
  /** It has been a primary or followed one since its process started. */
  readonly isWitness: boolean;
  /** None of its tables has diverged or awaits a copy. */
  readonly isWhole: boolean;
  /** An administrator has called pg_promote() there. */
  readonly isForced: boolean;
}

/** It lasts as long as the gateway's lease. */
export interface Member extends Gateway {
  readonly ballot?: Ballot;
}

export interface ClusterState {
  readonly charter?: Charter;
  readonly leader?: Leader;
  readonly members: readonly Member[];
}

export function rankAt(lineage: Lineage | undefined, position: Position): Rank {
  return { epoch: (lineage && standingAt(lineage, position).term?.epoch) ?? 0, position };
}

export function compareRanks(left: Rank, right: Rank): number {
  return left.epoch - right.epoch || Number(left.position - right.position);
}

/** Why a gateway must stay out. Of two with one address, the one that came first goes on. */
export function clashOf({ node, address }: Gateway, members: readonly Gateway[]): string | undefined {
  const known = members.find((member) => member.node === node);
  if (known?.address === address) return undefined;
  if (known) return `${known.address} runs on a copy of this data folder; start one on an empty folder`;
  if (!members.some((member) => member.address === address)) return undefined;
  return `another gateway advertises ${address}; waiting for its lease to end, or give each its own --advertise`;
}

export function isAmong(gateways: readonly Gateway[] | undefined, node: string): boolean {
  return gateways?.some((gateway) => gateway.node === node) ?? false;
}
