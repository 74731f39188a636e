// What functions can see of replication. Times are in milliseconds since 1970.
import type { Oid } from '../../types/sql-type.ts';

/** The longest time, short of all since the start, that metrics can be given for. */
export const MAX_METRICS_SECONDS = 3600;

/** It checks no privilege. */
export interface ReplicationAccess {
  status(): ReplicationStatus;
  senders(): SenderReport[];
  /** Whether that connection's commit is waiting for synchronous replicas. */
  awaitsReplicas(processId: number): boolean;
  /** On a primary, the replicas for which it keeps its log, whether or not they are connected. */
  knownReplicas(): (readonly [node: string, confirmed: bigint])[];
  primaryTasks(): PrimaryTask[];
  replicaTasks(): ReplicaTask[];
  /** Of the last so many seconds, or without them, since the start. */
  metrics(seconds?: number): TaskMetrics & { readonly seconds: number };
  /** Undefined for a storage whose rows are the primary's. */
  markOf(storage: Oid): 'excluded' | 'diverged' | 'requested' | undefined;
}

export interface ReplicationStatus {
  readonly state: 'ENABLED' | 'DISABLED' | 'STOPPED';
  /** Why it is stopped, or not moving. */
  readonly details?: string;
  readonly node: string;
  readonly cluster?: string;
  readonly epoch?: number;
  readonly position: bigint;
  /** What the slowest known replica has confirmed. */
  readonly keptAfter?: bigint;
  /** The same among those that have followed this epoch, and so without a primary that was replaced. */
  readonly replicatedUpTo?: bigint;
  /** How many replicas must hold a commit before it is acknowledged. */
  readonly synchronousReplicas?: number;
  /** Set on a primary whose lease does not run, at its very start and in the moment before it steps down. */
  readonly isFenced?: boolean;
  /** Set on a replica alone. */
  readonly upstream?: Upstream;
}

export interface Upstream {
  /** These three are absent while an election goes on. */
  readonly host?: string;
  readonly port?: number;
  readonly address?: string;
  readonly isConnected: boolean;
  /** The primary's position, when it was last heard from. */
  readonly head?: bigint;
  readonly heardAt?: number;
  /** How far the replica may be behind. Absent while that is not known. */
  readonly lagMs?: number;
  readonly progress?: CopyProgress;
  readonly lastCommittedAt?: number;
}

export interface CopyProgress {
  readonly tableCount: number;
  tablesDone: number;
  bytes: number;
}

/** A replica's connection, as its primary sees it. */
export interface SenderReport {
  readonly processId: number;
  readonly node: string;
  readonly state: 'backup' | 'catchup' | 'streaming';
  readonly sent?: bigint;
  /** Durable and visible on the replica. */
  readonly confirmed?: bigint;
  /** When the oldest commit that it has not confirmed was made. */
  readonly behindSince?: number;
  readonly repliedAt: number;
  /** The replica asks for nothing. */
  readonly isPaused: boolean;
  readonly stoppedBecause?: string;
}

export interface Task {
  /** The position at its end. */
  readonly id: bigint;
  readonly operation: 'WRITE' | 'DDL' | 'COPY';
  /** Of the tables that it writes or defines. */
  readonly storage: readonly Oid[];
}

/** One commit of a primary. */
export interface PrimaryTask extends Task {
  readonly committedAt: number;
}

/** Commits that a replica applies together. */
export interface ReplicaTask extends Task {
  readonly state: 'WAITING' | 'EXECUTING' | 'FINISHED' | 'FAILED';
  readonly commitCount: number;
  readonly firstCommittedAt?: number;
  readonly lastCommittedAt?: number;
  readonly startedAt: number;
  readonly finishedAt?: number;
  readonly failures: number;
  readonly details?: string;
}

export interface TaskMetrics {
  readonly tasks: number;
  readonly commits: number;
  readonly failures: number;
  readonly elapsedMs: number;
  readonly maxElapsedMs: number;
  readonly maxLagMs: number;
}
