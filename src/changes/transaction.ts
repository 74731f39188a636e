import type { AuditEvent } from '../access/audit/entry.ts';
import type { RowSource } from '../engine/columns/column-block.ts';
import type { Counter, Engine, ParquetFiles, PlanStep, Position, RowStream } from '../engine/engine.ts';
import type { FunctionContext, SequenceAccess } from '../functions/host-function.ts';
import type { AdvisoryKey, LockReports } from '../functions/server-activity.ts';
import type { Definition } from '../metastore/definition.ts';
import type { MetadataChange } from '../metastore/objects.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Batch } from '../metastore/stream-shapes.ts';
import type { Query, StagedRows } from '../sql/plan/query.ts';
import type { WritePlan } from '../sql/plan/write.ts';
import type { CopyInStatement, DataStatement } from '../sql/statement/statement.ts';
import type { Oid } from '../types/sql-type.ts';
import type { Value } from '../types/value.ts';
import type { AuditWriter } from './audit/audit-writer.ts';
import type { Committer } from './committer.ts';
import type { Gateways } from './sharing/gateways.ts';
import type { SubscriptionMove } from './streams/offsets.ts';

/** The one way to data and metadata. */
export interface Database {
  /** For what belongs to no transaction. Changes to the metadata are audited without being asked. */
  readonly audit: Pick<AuditWriter, 'record' | 'retain' | 'catchUp'>;
  readonly locks: LockReports;
  /** These two are for replication, which moves whole commits and not statements. */
  readonly committer: Committer;
  readonly log: Pick<Engine, 'stored' | 'readLog' | 'history'>;
  readonly parquet: ParquetFiles;
  /** Present if other gateways can use the engine too. */
  readonly gateways?: Gateways;
  /** For streams, which read committed rows under a short pin and in no transaction. */
  readonly rows: Pick<Engine, 'read' | 'stage' | 'discard' | 'held' | 'batchOf'>;
  /** The committed metadata. */
  snapshot(): Snapshot;
  /** Keeps the committed state readable, without any lock, until it is released. */
  pinState(): Promise<PinnedState>;
  allocateOid(): Oid;
  /** Cheap: a transaction costs nothing until it locks or writes. */
  begin(owner: TransactionOwner): Transaction;
  sessionLocks(owner: TransactionOwner): SessionLocks;
  /** Waits for the commits under way, then closes the engine. */
  close(): Promise<void>;
}

export interface PinnedState {
  readonly position: Position;
  readonly snapshot: Snapshot;
  /** Those of sequences are not transactional, and so can be ahead of the rows. */
  readonly counters: readonly Counter[];
  /** Fails on a replica that lacks the rows of one of the tables, or has copied them afresh since. */
  requireReadable(tables: readonly Oid[]): void;
  release(): void;
}

/** The connection that a transaction belongs to. It has one at a time, and its locks never conflict with its own. */
export interface TransactionOwner {
  readonly processId: number;
  /** What currval and lastval give. It outlives transactions. */
  readonly drawnValues: { readonly bySequence: Map<Oid, bigint>; lastSequence?: Oid };
}

export type IsolationLevel = 'readCommitted' | 'repeatableRead';

export type TableLockMode =
  | 'accessShare'
  | 'rowShare'
  | 'rowExclusive'
  | 'shareUpdateExclusive'
  | 'share'
  | 'shareRowExclusive'
  | 'exclusive'
  | 'accessExclusive';

export interface WaitLimits {
  /** Aborted with the `SqlError` to report. */
  readonly signal: AbortSignal;
  /** 0 for none. */
  readonly lockTimeoutMs: number;
}

export interface Lock {
  /** An object's OID, or a text that stands for something that is not an object. */
  readonly resource: number | string;
  readonly mode: TableLockMode;
  readonly advisoryKey?: AdvisoryKey;
}

export interface LockSet {
  readonly count: number;
  holds(lock: Lock): boolean;
  tryAcquire(lock: Lock): boolean;
  acquire(locks: readonly Lock[], limits: WaitLimits): Promise<void>;
}

/** Locks that outlive transactions. Each is held until it has been released as often as it was taken. */
export interface SessionLocks extends LockSet {
  list(): Lock[];
  timesHeld(lock: Lock): number;
  release(lock: Lock, times: number): void;
}

export interface StatementContext extends WaitLimits {
  /** Its snapshot is the one that the statement was bound against. */
  readonly functions: FunctionContext;
  readonly parameters: readonly Value[];
  /** How long a commit waits for synchronous replicas. Absent or 0 for no limit. */
  readonly commitTimeoutMs?: number;
  /** See `QueryContext.usesResultCache`. */
  readonly usesResultCache?: boolean;
  /** See `QueryContext.keepsRowOrder`. */
  readonly keepsRowOrder?: boolean;
  /** In place of `parameters`. `write` takes them for an INSERT that `isComputedInsert`, as more rows of its VALUES. */
  readonly parameterSets?: readonly (readonly Value[])[];
}

export interface WriteResult {
  readonly rowCount: number;
  /** Already computed, so reading it cannot fail. It stays readable after the transaction ends. */
  readonly rows?: RowStream;
}

export interface Savepoint {
  /** Undoes all that came after, and releases its locks. It can be used again. */
  rollBack(): Promise<void>;
}

/** One call at a time. After one has failed, only `rollBack`, here or on a savepoint, may follow. */
export interface Transaction {
  /** Can be set until the first statement is locked. */
  isolation: IsolationLevel;
  /** Then changes to anything but temporary tables fail with 25006. */
  isReadOnly: boolean;
  readonly hasChanges: boolean;
  readonly sequences: SequenceAccess;
  /** That of its last `moveSubscription`. */
  readonly batch: Batch | undefined;
  /** They end with the transaction, or at a rollback to a savepoint before them. */
  readonly locks: LockSet;

  /** The committed metadata with this transaction's own changes. The same object for as long as neither changes. */
  snapshot(): Snapshot;

  /**
   * Takes the locks that a statement needs, before it runs. False means that the metadata has changed since
   * `boundAgainst`: bind it again and retry. The locks stay, so a retry that does no I/O in between succeeds.
   */
  lock(statement: DataStatement, boundAgainst: Snapshot, limits: WaitLimits): Promise<boolean>;
  lockTable(table: Oid, mode: TableLockMode, nowait: boolean, limits: WaitLimits): Promise<void>;

  /** The stream keeps its snapshot through later statements, and after the transaction ends. */
  read(query: Query, context: StatementContext): Promise<RowStream>;
  explain(query: Query, context: StatementContext, analyze: boolean): Promise<string[]>;
  explainSteps(query: Query, context: StatementContext, analyze: boolean): Promise<PlanStep>;
  /** Computes the whole result now, for a cursor that scrolls or is held. */
  spool(query: Query, context: StatementContext): Promise<Spool>;
  write(plan: WritePlan, context: StatementContext): Promise<WriteResult>;
  /** Runs a write that returns no rows once for each of `parameterSets`, up to the first that fails. */
  writeEach(plan: WritePlan, context: StatementContext, onDone: (rowCount: number) => void): Promise<void>;
  /** Returns the number of rows loaded. */
  copyIn(statement: CopyInStatement, rows: RowSource, context: StatementContext): Promise<number>;
  /** Like every statement, it must have been locked. Returns the number of rows filled in. */
  define(definition: Definition, context: StatementContext): Promise<number>;
  /** Takes no locks and checks no rows. */
  changeMetadata(changes: readonly MetadataChange[]): void;
  /** For a change that is not one of the metadata. The entry is stored if the transaction commits. */
  recordInAuditLog(event: AuditEvent, context: StatementContext): void;
  /** Commits a counter of no sequence with the rest. The caller must hold a lock that keeps others from it. */
  setCounter(counter: Counter): void;
  /** Takes over staged rows as all those of a table whose storage is new. It checks none of them. */
  adoptRows(table: Oid, rows: StagedRows): void;
  /** The caller has locked the subscription. */
  moveSubscription(move: SubscriptionMove): void;
  /** SET CONSTRAINTS. */
  setConstraintTiming(constraints: readonly Oid[] | 'all', deferred: boolean, context: StatementContext): Promise<void>;
  /** Its client will take what it has read as acknowledged, so its commit needs the lease and the replicas as a write's. */
  vouchForEarlierCommits(): void;

  savepoint(): Savepoint;
  /**
   * Checks deferred constraints, for which it asks for a context, and makes the changes durable. If it fails, the
   * transaction has been rolled back.
   */
  commit(context: () => StatementContext): Promise<void>;
  rollBack(): Promise<void>;
}

/** A whole result, put aside. It belongs to its caller and outlives the transaction. */
export interface Spool {
  readonly rowCount: number;
  /** The rows numbered `first` to `last`, from 1, in either direction. */
  read(first: number, last: number, direction: 'forward' | 'backward', signal: AbortSignal): Promise<RowStream>;
  discard(): Promise<void>;
}
