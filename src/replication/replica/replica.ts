import type { Logger } from 'pino';
import type { Database } from '../../changes/transaction.ts';
import type { Position } from '../../engine/engine.ts';
import { notAReplica } from '../../functions/replication/common.ts';
import type { ReplicationStatus } from '../../functions/replication/replication-access.ts';
import type { Table } from '../../metastore/objects.ts';
import type { KnownReplicas } from '../known-replicas.ts';
import { MEBIBYTE, type ReplicationLimits } from '../limits.ts';
import { epochOf, newLineage, withNewTerm } from '../lineage.ts';
import type { NodeState } from '../node-state.ts';
import type { Mark, ReplicationNotes } from '../notes.ts';
import { Applier } from './applier.ts';
import { Follower } from './follower.ts';
import { lagMsOf } from './lag.ts';
import { describeAddress, type PrimaryAddress } from './primary-address.ts';
import { type Evict, ReplayLocks } from './replay-locks.ts';
import { tablesByStorage, wantedStorage } from './replay-plan.ts';
import { skipLater } from './skip-later.ts';
import type { TaskLog } from './task-log.ts';
import { UpstreamLinks } from './upstream-links.ts';
import { type Verification, verifyReplica } from './verify.ts';

interface ReplicaOptions {
  readonly primary: PrimaryAddress | undefined;
  readonly limits: ReplicationLimits;
  readonly log: Logger;
}

export interface Promotion {
  readonly epoch: number;
  /** Those whose rows are not what the old primary had. */
  readonly marked: readonly (readonly [Table, Mark])[];
}

/** The controls of a replica. Each runs alone, while no stretch is being applied. */
export class Replica {
  private readonly links: UpstreamLinks;
  private readonly applier: Applier;
  private readonly follower: Follower;
  private readonly closed = new AbortController();
  private readonly firstContactMs: number;
  private evict: Evict | undefined;
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly database: Database,
    private readonly state: NodeState,
    replicas: KnownReplicas,
    { primary, limits, log }: ReplicaOptions,
  ) {
    const locks = new ReplayLocks(database, limits.maxStandbyDelayMs, (pid, error) => this.evict?.(pid, error));
    const links = new UpstreamLinks(primary, database.committer, state, limits.silenceTimeoutMs);
    const applier = new Applier(database, state, locks, limits.maxInboxBytes);
    this.firstContactMs = limits.firstContactMs;
    this.links = links;
    this.applier = applier;
    this.follower = new Follower({ database, state, replicas, applier, links, log, taskRetryMs: limits.taskRetryMs });
  }

  get tasks(): TaskLog {
    return this.follower.tasks;
  }

  get isConnected(): boolean {
    return this.follower.contact === 'connected';
  }

  /** Whether a table that should be here is still to be copied. */
  get awaitsTables(): boolean {
    return wantedStorage(this.state.marks, this.database.snapshot()).length > 0;
  }

  /** Gives the primary's refusal, if that comes at once. A primary that is away does not keep its replica from serving. */
  async start(evict: Evict): Promise<string | undefined> {
    const { follower } = this;
    this.evict = evict;
    if (!this.links.address) return undefined;
    follower.start();
    await this.state.waitUntil(() => follower.contact !== 'none', this.firstContactMs, this.closed.signal);
    return follower.contact === 'refused' ? follower.stoppedBecause : undefined;
  }

  /** Without an address it follows nobody, and its position stands still once this has resolved. */
  follow(primary: PrimaryAddress | undefined): Promise<void> {
    return this.whileHalted(async () => {
      this.links.address = primary;
      this.follower.forgetPrimary();
    });
  }

  /** Gives the reason if there will be none. */
  async firstCopy(): Promise<string | undefined> {
    const { state, follower, closed } = this;
    await state.waitUntil(() => Boolean(state.lineage || follower.stoppedBecause), undefined, closed.signal);
    return state.lineage ? undefined : follower.stoppedBecause;
  }

  describeFirstCopy(): string {
    const { progress } = this.applier;
    // Whoever asks has not logged in, so the reason is left to the server's log.
    if (!progress) return 'it is waiting for the primary';
    const mebibytes = Math.round(progress.bytes / MEBIBYTE);
    return `${progress.tablesDone} of ${progress.tableCount} tables and ${mebibytes} MiB have come`;
  }

  async close(): Promise<void> {
    this.closed.abort(new Error('the server is stopping'));
    await this.lastTurn;
    await this.follower.halt();
  }

  status(): Partial<ReplicationStatus> {
    const { stoppedBecause, contact, linkProblem, lastHeard, tasks } = this.follower;
    const { address } = this.links;
    return {
      ...(stoppedBecause !== undefined && { state: 'STOPPED' }),
      details:
        stoppedBecause ?? linkProblem ?? (lastHeard?.isPaused ? 'the primary has paused replication' : undefined),
      upstream: {
        host: address?.host,
        port: address?.port,
        address: address && describeAddress(address),
        isConnected: contact === 'connected',
        head: lastHeard?.head,
        heardAt: lastHeard?.at,
        lagMs: lagMsOf(this.follower, this.database.committer.position, Date.now()),
        progress: this.applier.progress,
        lastCommittedAt: tasks.lastCommittedAt,
      },
    };
  }

  setPaused(isPaused: boolean): Promise<void> {
    return this.whileHalted(async () => {
      await this.state.save({ isPaused });
      if (!isPaused) this.follower.forgiveFailures();
    });
  }

  /** Gives the tables that it has made diverge, or will once its turn comes. */
  skip(taskId: Position, signal: AbortSignal): Promise<Table[]> {
    return this.whileHalted(async () => {
      const { database, state, links } = this;
      const touched = new Set(this.tasks.current?.storage);
      if (await this.follower.skipFailed(taskId, signal)) {
        return this.markedTables().flatMap(([table]) => (touched.has(table.storage) ? [table] : []));
      }
      const { writtenStorage } = await skipLater(taskId, { database, state, links }, signal);
      return writtenStorage.flatMap((storage) => tablesByStorage(database.snapshot()).get(storage) ?? []);
    });
  }

  recopy({ storage }: Table): Promise<void> {
    return this.whileHalted(async () => {
      const { marks } = this.state;
      if (marks.get(storage) !== 'excluded')
        await this.state.save({ marks: [...new Map(marks).set(storage, 'requested')] });
    });
  }

  verify(signal: AbortSignal): Promise<Verification> {
    return verifyReplica(this.database, this.links, signal);
  }

  /** An election names the epoch, and can choose a server that has no data yet. */
  promote(electedEpoch?: number): Promise<Promotion> {
    return this.whileHalted(async () => {
      const { state, database } = this;
      const { position } = database.committer;
      const epoch = electedEpoch ?? (state.lineage ? epochOf(state.lineage) + 1 : 1);
      const lineage = state.lineage ? withNewTerm(state.lineage, position, epoch) : newLineage(epoch);
      const marked = this.markedTables();
      // Other replicas may have the true rows of these tables, and must now take this server's.
      const differsFromOthers = this.awaitsTables || marked.some(([, mark]) => mark === 'diverged');
      const completeAfter = differsFromOthers ? position + 1n : state.completeAfter;
      const notes = { lineage, completeAfter, marks: [], skips: [], isPaused: false } satisfies ReplicationNotes;
      await database.committer.promote(notes);
      state.adopt(notes);
      return { epoch, marked };
    });
  }

  private markedTables(): [Table, Mark][] {
    const tables = tablesByStorage(this.database.snapshot());
    return [...this.state.marks].flatMap(([storage, mark]): [Table, Mark][] => {
      const table = tables.get(storage);
      return table ? [[table, mark]] : [];
    });
  }

  private whileHalted<Result>(action: () => Promise<Result>): Promise<Result> {
    const { standby } = this.database.committer;
    const turn = this.lastTurn.then(async () => {
      if (!standby.isActive) throw notAReplica();
      await this.follower.halt();
      try {
        return await action();
      } finally {
        if (standby.isActive && this.links.address && !this.closed.signal.aborted) this.follower.start();
      }
    });
    this.lastTurn = Promise.allSettled([turn]);
    return turn;
  }
}
