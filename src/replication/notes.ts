// What replication stores with the data. These are stored as they are, so a change here is a change of the data format.
import type { CommitterNotes } from '../changes/committer.ts';
import type { LoggedCommit, Position } from '../engine/engine.ts';
import type { Oid } from '../types/sql-type.ts';
import type { Lineage } from './lineage.ts';

/**
 * Why a replica's rows of a storage are not the primary's.
 * - `excluded`: its schema is or was excluded, and it is empty here.
 * - `diverged`: a task that wrote to it was skipped.
 * - `requested`: an administrator has asked for a fresh copy of it.
 */
export type Mark = 'excluded' | 'diverged' | 'requested';

export type KnownReplica = readonly [node: string, confirmed: Position];

/** A commit that is to be applied without its rows. After a failover its position alone could name another. */
export type Skip = Pick<LoggedCommit, 'position' | 'committedAt'>;

export interface ReplicationNotes extends CommitterNotes {
  /** Tells this data folder from the others of its cluster. */
  readonly node?: string;
  /** Absent until the first start as a primary, or the first copy. */
  readonly lineage?: Lineage;
  /** Tables were copied, emptied or skipped up to here, so the log before it cannot bring another server up to date. */
  readonly completeAfter?: Position;
  readonly marks?: readonly (readonly [storage: Oid, mark: Mark])[];
  readonly replicas?: readonly KnownReplica[];
  /** In the order of their positions. */
  readonly skips?: readonly Skip[];
  readonly isPaused?: boolean;
  /** It has had a role from an election, so it must not start as a primary by itself. */
  readonly isElected?: boolean;
}
