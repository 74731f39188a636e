import { changeEvents } from '../access/audit/change-events.ts';
import { type AuditEvent, auditEntry } from '../access/audit/entry.ts';
import type { RowSource } from '../engine/columns/column-block.ts';
import type { Counter, Engine, PlanStep, Position, QueryContext, RowStream } from '../engine/engine.ts';
import { streamOfRows } from '../engine/streams.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { FunctionContext } from '../functions/host-function.ts';
import type { Definition, DefinitionStep } from '../metastore/definition.ts';
import type { MetadataChange, Table } from '../metastore/objects.ts';
import { AUDIT_LOG } from '../metastore/sluice-schema.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Batch } from '../metastore/stream-shapes.ts';
import { literalRowOf } from '../sql/plan/literal-row.ts';
import type { Query, StagedRows } from '../sql/plan/query.ts';
import type { WritePlan } from '../sql/plan/write.ts';
import {
  COPY_INPUT,
  type CopyInStatement,
  type DataStatement,
  type DefineStatement,
} from '../sql/statement/statement.ts';
import type { Oid } from '../types/sql-type.ts';
import type { Row } from '../types/value.ts';
import { actorOf } from './audit/actor.ts';
import { commitWithEntries } from './audit/audit-rows.ts';
import type { AuditWriter } from './audit/audit-writer.ts';
import { changesOf, isEmpty, onCommitDrops, type TransactionChanges } from './change-set.ts';
import { type Acknowledge, findsLastingWorkDone, hasLastingChanges, writesLastingTable } from './commit-gate.ts';
import type { Committer, Pin } from './committer.ts';
import { checkDeferred, withTiming } from './constraints/deferred.ts';
import { validate, validateTable } from './constraints/validate.ts';
import { requireRoom, reserveEntries } from './dictionary-sizes.ts';
import { ComputedInserts } from './direct/computed-inserts.ts';
import { DirectInserts } from './direct/direct-inserts.ts';
import { type InsertPlan, insertPlanOf, overComputedRows } from './direct/insert-plan.ts';
import { statementLocks } from './locks/statement-locks.ts';
import { settleDuplicates, tablesToSettle } from './partitions/duplicate-settler.ts';
import { columnNumbersOf } from './plans/table-rows.ts';
import { refuseBlockingLock, refuseDefinition, refuseLastingWrites, refuseUnlessTemporary } from './read-only.ts';
import { TransactionSequences } from './sequences.ts';
import type { Gateways } from './sharing/gateways.ts';
import type { SharedTransaction } from './sharing/shared-transaction.ts';
import { spoolQuery } from './spool.ts';
import type { Staging } from './staging.ts';
import type { SubscriptionMove } from './streams/offsets.ts';
import type {
  IsolationLevel,
  LockSet,
  Savepoint,
  Spool,
  StatementContext,
  TableLockMode,
  Transaction,
  TransactionOwner,
  WaitLimits,
  WriteResult,
} from './transaction.ts';
import { NO_WORK, type Work, withClaims, withMetadata } from './work.ts';
import { queryContext, statementView, Workspace, withSnapshot } from './workspace.ts';
import type { Writer } from './writers.ts';
import { type WriteRequest, WriteStatement } from './writes/write-statement.ts';

export class OpenTransaction implements Transaction {
  isolation: IsolationLevel = 'readCommitted';
  isReadOnly = false;
  readonly sequences: TransactionSequences;
  private readonly inserts: ComputedInserts;
  private readonly shared: SharedTransaction | undefined;
  private pin: Pin | undefined;
  /** Kept only behind a gate. A write that finds its work done vouches for the commit that did it. */
  private hasTriedToWrite = false;
  private overlay: { committed: Snapshot; metadata: Work['metadata']; snapshot: Snapshot } | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly committer: Committer,
    private readonly writer: Writer,
    private readonly audit: AuditWriter,
    private readonly owner: TransactionOwner,
    gateways: Gateways | undefined,
  ) {
    this.shared = gateways?.join(writer.locks, owner);
    this.sequences = new TransactionSequences(committer.counters, owner.drawnValues, this, gateways);
    this.inserts = new ComputedInserts(
      new DirectInserts(engine.held, committer, writer),
      (insert, rows, context) => this.insertComputed(insert, rows, context),
      writer,
    );
  }

  get locks(): LockSet {
    return this.shared?.locks ?? this.writer.locks;
  }

  get hasChanges(): boolean {
    return this.writer.work.metadata.size > 0 || this.writer.work.claims.size > 0;
  }

  get batch(): Batch | undefined {
    return this.writer.work.moves?.findLast(({ batch }) => batch)?.batch;
  }

  snapshot(): Snapshot {
    const committed = this.committer.snapshot;
    const { metadata } = this.writer.work;
    if (metadata.size === 0) return committed;
    if (this.overlay?.committed !== committed || this.overlay.metadata !== metadata) {
      this.overlay = { committed, metadata, snapshot: committed.apply([...metadata.values()]) };
    }
    return this.overlay.snapshot;
  }

  async lock(statement: DataStatement, boundAgainst: Snapshot, limits: WaitLimits): Promise<boolean> {
    const { standby } = this.committer;
    if (statement.kind === 'define') this.checkDefinition(statement, boundAgainst);
    const locks = statementLocks(statement, boundAgainst);
    if (!this.shared) await this.writer.locks.acquire(locks, limits);
    else if (!(await this.shared.lock(statement, locks, boundAgainst, limits))) return false;
    if (locks.some(({ resource }) => resource === AUDIT_LOG.oid)) await this.audit.catchUp();
    if (this.isolation === 'repeatableRead') this.pin ??= await this.committer.pin();
    standby.requireReadable(locks, this.snapshot(), this.pin?.position);
    return this.snapshot() === boundAgainst;
  }

  async lockTable(table: Oid, mode: TableLockMode, nowait: boolean, limits: WaitLimits): Promise<void> {
    if (this.committer.standby.isActive) refuseBlockingLock(table, mode, this.snapshot());
    const lock = { resource: table, mode };
    const name = this.snapshot().find(table)?.name;
    if (nowait && !(await (this.shared?.lockWithoutWaiting(lock, limits) ?? this.locks.tryAcquire(lock)))) {
      throw new SqlError('lock_not_available', `could not obtain lock on relation "${name}"`);
    }
    await this.locks.acquire([lock], limits);
    if (!this.snapshot().find(table)) throw new SqlError('undefined_table', `relation "${name}" does not exist`);
  }

  read(query: Query, context: StatementContext): Promise<RowStream> {
    const literals = literalRowOf(query);
    if (literals) return Promise.resolve(streamOfRows([literals]));
    const { usesResultCache, keepsRowOrder } = context;
    return this.onceSettled(context, () =>
      this.engine.read(query, { ...this.readContext(context), usesResultCache, keepsRowOrder }),
    );
  }

  explain(query: Query, context: StatementContext, analyze: boolean): Promise<string[]> {
    return this.engine.explain(query, this.readContext(context), analyze);
  }

  explainSteps(query: Query, context: StatementContext, analyze: boolean): Promise<PlanStep> {
    return this.engine.explainSteps(query, this.readContext(context), analyze);
  }

  spool(query: Query, context: StatementContext): Promise<Spool> {
    return this.onceSettled(context, () => spoolQuery(this.engine, query, this.readContext(context)));
  }

  async write(plan: WritePlan, context: StatementContext): Promise<WriteResult> {
    this.checkWrite(plan);
    const insert = insertPlanOf(plan, context.functions.scope.snapshot);
    if (insert) return this.inserts.run(insert, context);
    return this.onceSettled(context, () =>
      this.withScratch((scratch) => this.runWrite(scratch, { plan, context, pinned: this.pin?.position })),
    );
  }

  async writeEach(plan: WritePlan, context: StatementContext, onDone: (rowCount: number) => void): Promise<void> {
    this.checkWrite(plan);
    const insert = insertPlanOf(plan, context.functions.scope.snapshot);
    if (insert) return this.inserts.runEach(insert, context, onDone);
    for (const parameters of context.parameterSets ?? []) {
      onDone((await this.write(plan, { ...context, parameters, parameterSets: undefined })).rowCount);
    }
  }

  async copyIn(statement: CopyInStatement, rows: RowSource, context: StatementContext): Promise<number> {
    const { input, insert } = statement;
    if (this.isReadOnly) refuseUnlessTemporary('COPY FROM', insert.table, this.snapshot());
    const types = input.map(({ type }) => type);
    return this.withScratch(async (scratch) => {
      const loading = this.engine.stageLoad(types, rows);
      const loaded = await (this.shared?.withoutTurn(loading, context.signal) ?? loading);
      const inputs = new Map([[COPY_INPUT, scratch.own(loaded)]]);
      const plan = { ctes: [], main: insert };
      return (await this.runWrite(scratch, { plan, context, pinned: this.pin?.position, inputs })).rowCount;
    });
  }

  async define({ steps }: Definition, context: StatementContext): Promise<number> {
    let filled = 0;
    for (const step of steps) filled += await this.withScratch((scratch) => this.runStep(step, scratch, context));
    return filled;
  }

  changeMetadata(changes: readonly MetadataChange[], author?: FunctionContext): void {
    if (changes.length === 0) return;
    const events = changeEvents(this.snapshot(), changes);
    const actor = author && events.length > 0 ? actorOf(author.scope, author.connection) : {};
    const entries = events.map((event) => auditEntry(actor, event));
    this.writer.advance(withMetadata(this.writer.work, changes, entries));
  }

  recordInAuditLog(event: AuditEvent, { functions }: StatementContext): void {
    const { work } = this.writer;
    const entry = auditEntry(actorOf(functions.scope, functions.connection), event);
    this.writer.advance({ ...work, audited: [...work.audited, entry] });
  }

  setCounter(counter: Counter): void {
    const { work } = this.writer;
    this.writer.advance({ ...work, counters: new Map(work.counters).set(counter.storage, counter) });
  }

  adoptRows(oid: Oid, rows: StagedRows): void {
    const table = this.snapshot().get(oid, 'table');
    const scratch = this.writer.newStaging();
    const added = { rows: scratch.own(rows), columnNumbers: columnNumbersOf(table) };
    this.writer.advance(withClaims(this.writer.work, table, { added, adoptedCount: rows.rowCount }), scratch);
  }

  moveSubscription(move: SubscriptionMove): void {
    const { work } = this.writer;
    this.writer.advance({ ...work, moves: [...(work.moves ?? []), move] });
  }

  setConstraintTiming(
    constraints: readonly Oid[] | 'all',
    deferred: boolean,
    context: StatementContext,
  ): Promise<void> {
    const { work } = this.writer;
    this.writer.advance({ ...work, timing: withTiming(work.timing, constraints, deferred) });
    return this.checkDeferred('due', context);
  }

  vouchForEarlierCommits(): void {
    if (this.committer.gate) this.hasTriedToWrite = true;
  }

  savepoint(): Savepoint {
    const retreat = this.writer.mark();
    return { rollBack: async () => retreat() };
  }

  async commit(context: () => StatementContext): Promise<void> {
    let acknowledge: Acknowledge | undefined;
    try {
      if (this.writer.work === NO_WORK && !this.sequences.hasMoved && !this.hasTriedToWrite) return;
      if (this.writer.work.deferred.size > 0) await this.checkDeferred('all', context());
      const unsettled = tablesToSettle(this.writer.work, this.snapshot());
      if (unsettled.length > 0) await this.settle(unsettled, context());
      const crowded = reserveEntries(this.writer.work, this.snapshot());
      if (crowded.length > 0) await this.requireRoom(crowded, context());
      this.changeMetadata(onCommitDrops(this.writer.work, this.snapshot()));
      const changes = changesOf(this.writer.work, this.committer.snapshot, this.snapshot());
      const { audited } = this.writer.work;
      acknowledge = this.admit(changes, context);
      const isIdle = isEmpty(changes) && audited.length === 0 && !this.sequences.hasMoved;
      if (!isIdle) await commitWithEntries(this.engine, this.committer, changes, audited);
    } finally {
      this.end();
    }
    if (acknowledge) await acknowledge(this.committer.position);
  }

  async rollBack(): Promise<void> {
    this.end();
  }

  private checkDefinition(statement: DefineStatement, snapshot: Snapshot): void {
    const { gate, standby } = this.committer;
    if (this.isReadOnly) refuseDefinition(statement, snapshot, standby.isActive);
    else if (gate) this.hasTriedToWrite ||= findsLastingWorkDone(statement, snapshot);
  }

  private checkWrite(plan: WritePlan): void {
    if (this.isReadOnly) refuseLastingWrites(plan, this.snapshot());
    else if (this.committer.gate) this.hasTriedToWrite ||= writesLastingTable(plan, this.snapshot());
  }

  /** The server's own commits, those of process 0, are acknowledged to nobody. */
  private admit(changes: TransactionChanges, context: () => StatementContext): Acknowledge | undefined {
    const { gate, snapshot: committed } = this.committer;
    if (!gate || this.owner.processId === 0) return undefined;
    const isLasting =
      this.hasTriedToWrite || this.sequences.hasMovedLasting || hasLastingChanges(changes, committed, this.snapshot());
    return isLasting ? gate.admit(context()) : undefined;
  }

  private end(): void {
    this.writer.end();
    this.writer.unlatch();
    this.shared?.end();
    this.pin?.release();
    this.pin = undefined;
    this.sequences.forgetUncommitted(this.committer.snapshot);
  }

  /** Under READ COMMITTED, a statement must not see its transaction's rows beside duplicates that have been committed. */
  private onceSettled<Result>(context: StatementContext, run: () => Promise<Result>): Promise<Result> {
    const tables = this.pin ? [] : tablesToSettle(this.writer.work, this.snapshot(), this.committer.position);
    if (tables.length === 0) return run();
    return this.settle(tables, context)
      .finally(() => this.writer.unlatch())
      .then(run);
  }

  private settle(tables: readonly Table[], context: StatementContext): Promise<void> {
    const position = (): Promise<Position> => this.committer.settledPosition();
    const workspace = (scratch: Staging): Workspace => this.workspace(scratch, context);
    return settleDuplicates(tables, { writer: this.writer, limits: context, position, workspace });
  }

  private async requireRoom(dictionaries: readonly Table[], context: StatementContext): Promise<void> {
    await this.writer.latch(dictionaries, context.signal);
    await this.withScratch((scratch) => requireRoom(dictionaries, this.workspace(scratch, context), this.committer));
  }

  private readContext(context: StatementContext): QueryContext {
    return queryContext(context, statementView(this.writer.work, this.pin?.position));
  }

  private insertComputed(insert: InsertPlan, rows: readonly Row[], context: StatementContext): Promise<WriteResult> {
    return this.onceSettled(context, () =>
      this.withScratch((scratch) => {
        const inputs = new Map([[COPY_INPUT, scratch.own(this.engine.held.hold(insert.types, rows))]]);
        return this.runWrite(scratch, { plan: overComputedRows(insert), context, pinned: this.pin?.position, inputs });
      }),
    );
  }

  private runWrite(scratch: Staging, request: WriteRequest): Promise<WriteResult> {
    return new WriteStatement(this.engine, this.committer, this.writer, scratch, request).run();
  }

  /** A definition's locks keep other writers away from its tables, so it needs no latches. */
  private async runStep(step: DefinitionStep, scratch: Staging, context: StatementContext): Promise<number> {
    const { changes, fill, validations = [] } = step;
    const rows = fill && (await this.stageFill(fill, this.workspace(scratch, context)));
    this.changeMetadata(changes, context.functions);
    if (!fill && validations.length === 0) return 0;
    const workspace = this.workspace(scratch, context);
    if (fill && rows?.rowCount) {
      const table = workspace.snapshot.get(fill.table, 'table');
      workspace.claim(table, { added: { rows, columnNumbers: columnNumbersOf(table) } });
      await validateTable(workspace, table);
    }
    for (const validation of validations) await validate(workspace, validation);
    this.writer.advance(workspace.work, scratch);
    return rows?.rowCount ?? 0;
  }

  private stageFill({ table, source }: NonNullable<DefinitionStep['fill']>, workspace: Workspace): Promise<StagedRows> {
    const old = workspace.snapshot.find(table);
    // A rewrite must carry over the rows that were committed after this transaction's snapshot too.
    const asOf: Position | undefined = old?.kind === 'table' && !old.materialized ? undefined : this.pin?.position;
    return workspace.stage(source, statementView(workspace.work, asOf));
  }

  private checkDeferred(which: 'all' | 'due', context: StatementContext): Promise<void> {
    return this.withScratch(async (scratch) => {
      const workspace = this.workspace(scratch, context);
      await checkDeferred(workspace, which);
      this.writer.advance(workspace.work, scratch);
    });
  }

  private workspace(scratch: Staging, context: StatementContext): Workspace {
    return new Workspace(this.engine, scratch, withSnapshot(context, this.snapshot()), this.writer.work);
  }

  private async withScratch<Result>(task: (scratch: Staging) => Promise<Result>): Promise<Result> {
    const scratch = this.writer.newStaging();
    try {
      return await task(scratch);
    } finally {
      scratch.discardFrom(0);
    }
  }
}
