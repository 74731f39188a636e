import type { Savepoint, StatementContext, Transaction } from '../changes/transaction.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { Backend } from '../functions/server-activity.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { TransactionStatus } from './gateway.ts';
import { MAX_SAVEPOINTS } from './limits.ts';
import type { Notifications } from './notifications/notifications.ts';
import type { Portals } from './portals.ts';
import type { SettingChange, Settings, SettingsState } from './settings/settings.ts';

/**
 * - `single`: the implicit transaction of a lone statement, or of the messages up to a Sync.
 * - `implicit`: that of a simple query with several statements, which counts as a block for most purposes.
 * - `explicit`: after BEGIN.
 * - `failed`: after an error in an explicit block.
 */
export type Block = 'single' | 'implicit' | 'explicit' | 'failed';

/** A moment that can be rolled back to. */
interface Mark {
  readonly settings: SettingsState;
  readonly portalMark: number;
  readonly notificationMark: number;
}

interface NamedSavepoint extends Mark {
  readonly name: string;
  readonly data: Savepoint;
}

interface OpenTransaction extends Mark {
  readonly data: Transaction;
  readonly number: number;
  readonly startedAt: bigint;
  readonly savepoints: NamedSavepoint[];
  hasQueried: boolean;
  isDataEnded: boolean;
}

export interface TransactionSource {
  begin(): Transaction;
  statementStart(): bigint;
  commitContext(): StatementContext;
  ended(outcome: 'commits' | 'rollbacks'): void;
}

/** Keeps data, settings, portals and notifications in step through commits, rollbacks and savepoints. */
export class TransactionState {
  block: Block = 'single';
  private open: OpenTransaction | undefined;
  private startCount = 0;

  constructor(
    private readonly source: TransactionSource,
    private readonly settings: Settings,
    private readonly portals: Portals,
    private readonly notifications: Notifications,
  ) {}

  get isOpen(): boolean {
    return this.open !== undefined;
  }

  get status(): TransactionStatus {
    if (this.block === 'failed') return 'failed';
    return this.block === 'explicit' ? 'inTransaction' : 'idle';
  }

  get data(): Transaction {
    return this.start().data;
  }

  /** Undefined between transactions. Unlike `data`, it starts none. */
  get snapshot(): Snapshot | undefined {
    return this.open?.data.snapshot();
  }

  get startedAt(): bigint {
    return this.start().startedAt;
  }

  /** Starts none. One that has failed as a whole holds nothing, and counts as over. */
  report(): Backend['transaction'] {
    const { open } = this;
    return open && !(open.isDataEnded && this.block === 'failed') ? open : undefined;
  }

  /** Every message that does anything belongs to a transaction. */
  start(): OpenTransaction {
    this.open ??= {
      data: this.source.begin(),
      number: ++this.startCount,
      startedAt: this.source.statementStart(),
      settings: this.settings.state,
      portalMark: this.portals.mark,
      notificationMark: 0,
      savepoints: [],
      hasQueried: false,
      isDataEnded: false,
    };
    return this.open;
  }

  /** The transaction with its characteristics as they are now set. The first query fixes its isolation level. */
  forQuery(): Transaction {
    const open = this.start();
    if (!open.hasQueried) {
      const isRepeatable = this.settings.value('transaction_isolation') === 'repeatable read';
      open.data.isolation = isRepeatable ? 'repeatableRead' : 'readCommitted';
      open.hasQueried = true;
    }
    open.data.isReadOnly = this.settings.value('transaction_read_only') === 'on';
    return open.data;
  }

  requireNotFailed(): void {
    if (this.block !== 'failed') return;
    const message = 'current transaction is aborted, commands ignored until end of transaction block';
    throw new SqlError('in_failed_sql_transaction', message);
  }

  requireBlock(command: string): void {
    if (this.block === 'single') throw outsideBlock(command);
  }

  requireExplicitBlock(command: string): void {
    if (this.status === 'idle') throw outsideBlock(command);
  }

  requireNoBlock(command: string): void {
    if (this.block === 'single') return;
    throw new SqlError('active_sql_transaction', `${command} cannot run inside a transaction block`);
  }

  /** Returns the new value as SHOW gives it. Null resets. */
  changeSetting(name: string, text: string | null, isLocal: boolean): string {
    const change = this.settings.resolve(name, text);
    const isReadWrite = change.definition.name === 'transaction_read_only' && change.value === 'off';
    if (isReadWrite && text !== null && this.settings.value('in_hot_standby') === 'on') {
      throw new SqlError('feature_not_supported', 'cannot set transaction read-write mode during recovery');
    }
    const refusal = this.refusalOf(change);
    if (refusal) throw new SqlError('active_sql_transaction', refusal);
    this.settings.assign(change, isLocal);
    return this.settings.show(change.definition);
  }

  async commit(): Promise<void> {
    // If the commit fails, it is no block that has failed: the transaction is simply over.
    this.block = 'single';
    const { open } = this;
    if (!open) return;
    try {
      if (!this.portals.isEmpty) await this.portals.closeUnheld();
      open.isDataEnded = true;
      await open.data.commit(() => this.source.commitContext());
    } catch (error) {
      await this.rollBack();
      throw error;
    }
    this.open = undefined;
    this.settings.commit();
    this.source.ended('commits');
    if (this.notifications.mark > 0) await this.notifications.commit();
  }

  async rollBack(): Promise<void> {
    const { open } = this;
    this.block = 'single';
    this.open = undefined;
    this.settings.rollBack();
    if (!open) return;
    this.source.ended('rollbacks');
    try {
      await this.portals.closeSince(open.portalMark);
    } finally {
      this.notifications.rollBackTo(open.notificationMark);
      if (!open.isDataEnded) await open.data.rollBack();
    }
  }

  /** As in PostgreSQL, what is lost anyway is undone at once, so that its locks hold nobody up. */
  async fail(): Promise<void> {
    if (this.block === 'failed') return;
    if (this.block !== 'explicit') return this.rollBack();
    this.block = 'failed';
    const open = this.start();
    const target = open.savepoints.at(-1) ?? open;
    this.settings.rollBack(target.settings);
    await this.portals.releaseSince(target.portalMark);
    this.notifications.rollBackTo(target.notificationMark);
    open.isDataEnded = target === open;
    await target.data.rollBack();
  }

  addSavepoint(name: string): void {
    const { savepoints, data } = this.start();
    if (savepoints.length >= MAX_SAVEPOINTS) {
      throw new SqlError('program_limit_exceeded', `a transaction can have at most ${MAX_SAVEPOINTS} savepoints`);
    }
    const marks = { portalMark: this.portals.mark, notificationMark: this.notifications.mark };
    savepoints.push({ name, data: data.savepoint(), settings: this.settings.state, ...marks });
  }

  releaseSavepoint(name: string): void {
    const { settings } = this.unwindTo(name);
    this.start().savepoints.pop();
    // Alone among settings, READ ONLY ends with the savepoint under which it was set.
    const wasReadOnly = this.settings.value('transaction_read_only', settings);
    this.settings.assign(this.settings.resolve('transaction_read_only', wasReadOnly), true);
  }

  async rollBackToSavepoint(name: string): Promise<void> {
    const savepoint = this.unwindTo(name);
    this.settings.rollBack(savepoint.settings);
    await this.portals.closeSince(savepoint.portalMark);
    this.notifications.rollBackTo(savepoint.notificationMark);
    await savepoint.data.rollBack();
    this.block = 'explicit';
  }

  /** Forgets the savepoints after the latest of this name. */
  private unwindTo(name: string): NamedSavepoint {
    const { savepoints } = this.start();
    const index = savepoints.findLastIndex((savepoint) => savepoint.name === name);
    const savepoint = savepoints[index];
    if (!savepoint) throw new SqlError('invalid_savepoint_specification', `savepoint "${name}" does not exist`);
    savepoints.length = index + 1;
    return savepoint;
  }

  private refusalOf({ definition: { name }, value }: SettingChange): string | undefined {
    const { hasQueried, savepoints } = this.start();
    const isChanged = value !== this.settings.value(name);
    const isNested = savepoints.length > 0;
    if (name === 'transaction_isolation' && isChanged) {
      if (hasQueried) return 'SET TRANSACTION ISOLATION LEVEL must be called before any query';
      if (isNested) return 'SET TRANSACTION ISOLATION LEVEL must not be called in a subtransaction';
    }
    if (name === 'transaction_read_only' && isChanged && value === 'off') {
      if (isNested) return 'cannot set transaction read-write mode inside a read-only transaction';
      if (hasQueried) return 'transaction read-write mode must be set before any query';
    }
    if (name === 'transaction_deferrable') {
      if (isNested) return 'SET TRANSACTION [NOT] DEFERRABLE cannot be called within a subtransaction';
      if (hasQueried) return 'SET TRANSACTION [NOT] DEFERRABLE must be called before any query';
    }
    return undefined;
  }
}

export function outsideBlock(command: string): SqlError {
  return new SqlError('no_active_sql_transaction', `${command} can only be used in transaction blocks`);
}
