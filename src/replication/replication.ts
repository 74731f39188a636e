import type { Logger } from 'pino';
import { warnOfFailure } from '../changes/background.ts';
import type { Database } from '../changes/transaction.ts';
import type { Position } from '../engine/engine.ts';
import { SqlError, unsupported } from '../errors/sql-error.ts';
import { notAPrimary, notAReplica } from '../functions/replication/common.ts';
import type {
  PrimaryTask,
  ReplicaTask,
  ReplicationStatus,
  SenderReport,
  TaskMetrics,
} from '../functions/replication/replication-access.ts';
import type { ReplicaLink, ReplicationService } from '../session/replica-session.ts';
import type { Oid } from '../types/sql-type.ts';
import { KnownReplicas } from './known-replicas.ts';
import { MAX_COMMITS_IN_STRETCH, type ReplicationLimits } from './limits.ts';
import { epochOf, epochStart, newLineage, withNewTerm } from './lineage.ts';
import { NodeState } from './node-state.ts';
import type { KnownReplica, Mark, ReplicationNotes } from './notes.ts';
import { Acknowledgements } from './primary/acknowledgements.ts';
import { Sender } from './primary/sender.ts';
import { commitsAfter } from './primary/shipments.ts';
import { unreplicatedTables } from './primary/unreplicated-tables.ts';
import { Recent } from './recent.ts';
import type { PrimaryAddress } from './replica/primary-address.ts';
import type { Evict } from './replica/replay-locks.ts';
import { Replica } from './replica/replica.ts';
import { describeTask } from './task.ts';

const OTHER_DATA =
  "the data folder holds data of its own, which a replica's copy would overwrite; start the replica on an empty folder";
const REPLICA_WITHOUT_PRIMARY =
  "the data folder is a replica's; start it with --replica-of, and call pg_promote() there if it is to be the primary";
const ELECTED_WITHOUT_ETCD =
  'the data folder has been under automatic failover, and another server may be the primary; start it with --etcd, or to take it out, with --replica-of';

export interface ReplicationOptions {
  /** Makes this server a replica. */
  readonly primary?: PrimaryAddress;
  /** It starts as a replica of nobody, and an election gives it its role. */
  readonly isElected?: boolean;
  readonly synchronousReplicas?: number;
  readonly limits: ReplicationLimits;
  readonly log: Logger;
}

/** The data folder does not go with what the server was asked to be. The message gives advice. */
export class RoleMismatch extends Error {}

/** One server's part in replication: a primary's, or a replica's until it is promoted. */
export class Replication implements ReplicationService {
  readonly state: NodeState;
  readonly acknowledgements: Acknowledgements;
  /** Why an election has left this server without a primary. */
  electionDetails: string | undefined;
  private readonly replicas: KnownReplicas;
  private readonly links = new Set<Sender>();
  private readonly committed = new Recent<PrimaryTask>();
  private recordedUpTo: Position;
  private following: Replica | undefined;
  private upkeepTimer: NodeJS.Timeout | undefined;
  private upkeep: Promise<void> | undefined;

  constructor(
    private readonly database: Database,
    private readonly options: ReplicationOptions,
  ) {
    const { primary, isElected, synchronousReplicas = 0, limits, log } = options;
    this.state = new NodeState(database);
    this.replicas = new KnownReplicas(database, limits.maxLogBytes, log);
    this.acknowledgements = new Acknowledgements(this.state, synchronousReplicas);
    if (isElected) this.acknowledgements.setTenure(undefined);
    if (isElected || synchronousReplicas > 0) database.committer.gate = this.acknowledgements;
    if (primary || isElected)
      this.following = new Replica(database, this.state, this.replicas, { primary, limits, log });
    this.recordedUpTo = database.committer.position;
    database.committer.listeners.add(() => void this.recordTasks().catch(warnOfFailure));
  }

  /** Undefined on a primary. */
  get replica(): Replica | undefined {
    return this.database.committer.standby.isActive ? this.following : undefined;
  }

  /** Comes before any commit. */
  async open(): Promise<void> {
    const { state, following } = this;
    const { standby, position } = this.database.committer;
    const { isElected = false } = this.options;
    if (following) {
      const isRestored = !state.lineage && position > 0n;
      if (isRestored && !isElected) throw new RoleMismatch(OTHER_DATA);
      if (isRestored) await state.save({ lineage: newLineage() });
      if (!standby.isActive && !isElected) await this.requireNoSoleRows();
      standby.isActive = true;
      await state.save({ node: state.node, ...(!isElected && { isElected }) });
    } else {
      const notes: ReplicationNotes = this.database.log.stored.notes;
      if (notes.isElected) throw new RoleMismatch(ELECTED_WITHOUT_ETCD);
      if (standby.isActive) throw new RoleMismatch(REPLICA_WITHOUT_PRIMARY);
      const lineage = state.lineage ? withNewTerm(state.lineage, position, epochOf(state.lineage)) : newLineage();
      await state.save({ node: state.node, lineage });
    }
    this.upkeepTimer = setInterval(() => this.startUpkeep(), this.options.limits.upkeepIntervalMs).unref();
  }

  /** On a replica, it throws if the primary answers at once and has another history. */
  async start(evict: Evict): Promise<void> {
    const refusal = await this.following?.start(evict);
    if (refusal) throw new RoleMismatch(refusal);
  }

  /** Resolves once there is data to serve. Rejects if the first copy has stopped for good, or at `close`. */
  async firstCopy(): Promise<void> {
    const reason = await this.following?.firstCopy();
    if (reason) throw new RoleMismatch(reason);
  }

  async close(): Promise<void> {
    clearInterval(this.upkeepTimer);
    await this.following?.close();
    await this.upkeep;
    await this.replicas.save().catch(warnOfFailure);
  }

  async setPaused(isPaused: boolean): Promise<void> {
    await (this.replica?.setPaused(isPaused) ?? this.state.save({ isPaused }));
  }

  requireReplica(): Replica {
    if (!this.replica) throw notAReplica();
    return this.replica;
  }

  /** False if the time runs out first. */
  waitFor(position: Position, timeoutMs: number, signal: AbortSignal): Promise<boolean> {
    const isReached = (): boolean => this.database.committer.position >= position && !this.replica?.awaitsTables;
    return this.state.waitUntil(isReached, timeoutMs, signal);
  }

  requireCopy(): void {
    if (this.state.usableLineage || !this.replica) return;
    const detail = `This replica has no copy of its primary's data yet: ${this.replica.describeFirstCopy()}.`;
    throw new SqlError('cannot_connect_now', 'the database system is starting up', { detail });
  }

  openLink(processId: number): ReplicaLink {
    if (!this.database.log.history.isAvailable) throw unsupported('a replica of a server whose data is in a cluster');
    if (this.replica)
      throw new SqlError('cannot_connect_now', 'this server is a replica, and only a primary can be followed');
    const sender: Sender = new Sender(processId, this.database, this.state, this.replicas, this.acknowledgements, () =>
      this.links.delete(sender),
    );
    this.links.add(sender);
    return sender;
  }

  status(): ReplicationStatus {
    const { node, lineage, isPaused } = this.state;
    const { synchronousReplicas, tenure } = this.acknowledgements;
    return {
      state: isPaused ? 'DISABLED' : 'ENABLED',
      node,
      cluster: lineage?.cluster,
      epoch: lineage && epochOf(lineage),
      position: this.database.committer.position,
      keptAfter: this.database.committer.keepLogAfter,
      replicatedUpTo: lineage && this.replicas.slowest(epochStart(lineage))?.[1],
      synchronousReplicas,
      isFenced: !this.replica && !tenure?.isValid(),
      ...this.replica?.status(),
      ...(this.electionDetails !== undefined && { details: this.electionDetails }),
    };
  }

  senders(): SenderReport[] {
    return [...this.links].flatMap(({ report }) => report ?? []);
  }

  awaitsReplicas(processId: number): boolean {
    return this.acknowledgements.waiting.has(processId);
  }

  knownReplicas(): KnownReplica[] {
    return this.replica ? [] : this.replicas.list();
  }

  /** Keeps no more log for a replica that has been retired. */
  async forgetReplica(node: string): Promise<void> {
    if (this.replica) throw notAPrimary();
    if (!this.replicas.list().some(([known]) => known === node)) {
      throw new SqlError('undefined_object', `replication slot "${node}" does not exist`);
    }
    const sender = this.senders().find((each) => each.node === node);
    if (sender) throw new SqlError('object_in_use', `replication slot "${node}" is active for PID ${sender.processId}`);
    this.replicas.forget(node);
    this.acknowledgements.forget(node);
    await this.replicas.save();
  }

  primaryTasks(): PrimaryTask[] {
    return this.committed.list();
  }

  replicaTasks(): ReplicaTask[] {
    return this.requireReplica().tasks.list();
  }

  metrics(seconds?: number): TaskMetrics & { readonly seconds: number } {
    return this.requireReplica().tasks.metrics(seconds);
  }

  markOf(storage: Oid): Mark | undefined {
    return this.state.marks.get(storage);
  }

  /** A replica drops the rows of excluded schemas, and those of a former primary exist nowhere else. */
  private async requireNoSoleRows(): Promise<void> {
    const tables = await unreplicatedTables(this.database);
    if (tables.length === 0) return;
    throw new RoleMismatch(
      `the data folder has the only rows of tables that were excluded from replication, which a replica would drop: ${tables.join(', ')}; start it alone on another port to back them up, and then start the replica on an empty folder`,
    );
  }

  /** The commits have just been stored, so the engine has them in memory. */
  private async recordTasks(): Promise<void> {
    const after = this.recordedUpTo;
    this.recordedUpTo = this.database.committer.position;
    if (this.replica) return;
    for (const commit of await commitsAfter(this.database, after, MAX_COMMITS_IN_STRETCH)) {
      this.committed.add({ id: commit.position, committedAt: commit.committedAt, ...describeTask([commit]) });
    }
  }

  private startUpkeep(): void {
    this.upkeep ??= this.replicas
      .upkeep()
      .catch(warnOfFailure)
      .finally(() => {
        this.upkeep = undefined;
      });
  }
}
