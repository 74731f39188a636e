import { randomInt } from 'node:crypto';
import type { ClientEncoding } from '../bytes/client-text.ts';
import { SqlError, toSqlError } from '../errors/sql-error.ts';
import type { Backend } from '../functions/server-activity.ts';
import { redactError } from '../sql/parse/redact.ts';
import { timestampOf } from '../types/datetime/clock.ts';
import type { Oid } from '../types/sql-type.ts';
import type { Activity } from './activity.ts';
import type { Request } from './connection-access.ts';
import type {
  BatchListener,
  BindRequest,
  FieldDescription,
  ResultSink,
  Session,
  StatementDescription,
  TransactionStatus,
} from './gateway.ts';
import type { IdleTimer } from './idle-timer.ts';
import type { Interrupts } from './interrupts.ts';
import { SECRET_KEY_BOUND } from './limits.ts';
import type { AccessWatch } from './login/access-watch.ts';
import type { Notification } from './notifications/bus.ts';
import type { Inbox } from './notifications/inbox.ts';
import { positionError } from './positions.ts';
import type { Protocol } from './protocol.ts';
import { connectionClosed } from './session-registry.ts';
import type { Settings } from './settings/settings.ts';
import type { SharedCalls } from './shared-calls.ts';
import type { StatementStatistics, Step } from './statement-statistics.ts';
import type { TransactionState } from './transaction-state.ts';

export interface SessionParts {
  readonly request: Request;
  readonly activity: Activity;
  readonly protocol: Protocol;
  readonly settings: Settings;
  readonly transactions: TransactionState;
  readonly interrupts: Interrupts;
  readonly idleTimer: IdleTimer;
  readonly watch: AccessWatch;
  readonly inbox: Inbox;
  readonly shared?: SharedCalls;
}

export interface SessionOwner {
  readonly statistics: StatementStatistics;
  onBug(error: unknown): void;
  /** Tells the client, and hangs up. */
  hangUp(error: SqlError): void;
  /** Frees what outlives transactions, once the last has ended. */
  release(): Promise<void>;
}

/** What is common to all of a door's calls: cancelling, idle timeouts, the form of errors, and closing. */
export class ClientSession implements Session {
  readonly secretKey = randomInt(SECRET_KEY_BOUND);
  private running: Promise<unknown> | undefined;
  private closing: Promise<void> | undefined;

  constructor(
    readonly processId: number,
    private readonly parts: SessionParts,
    private readonly owner: SessionOwner,
  ) {
    parts.idleTimer.start('idle');
  }

  get transactionStatus(): TransactionStatus {
    return this.parts.transactions.status;
  }

  get encoding(): ClientEncoding {
    return this.parts.settings.format.encoding;
  }

  get loginRole(): Oid {
    return this.parts.settings.roles.login;
  }

  get catalog(): Oid {
    return this.parts.settings.state.catalog;
  }

  simpleQuery(text: string, sink: ResultSink): Promise<void> {
    return this.callThenIdle(() => this.parts.protocol.simpleQuery(text, sink), 'query');
  }

  parse(name: string, text: string, parameterTypes: readonly Oid[]): Promise<void> {
    return this.call(async () => {
      await this.parts.protocol.parse(name, text, parameterTypes);
      this.parts.interrupts.check();
    }, 'parse');
  }

  bind(request: BindRequest): Promise<void> {
    return this.call(() => this.parts.protocol.bind(request), 'bind');
  }

  describeStatement(name: string): Promise<StatementDescription> {
    return this.call(() => this.parts.protocol.describeStatement(name));
  }

  describePortal(name: string): Promise<readonly FieldDescription[] | undefined> {
    return this.call(() => this.parts.protocol.describePortal(name));
  }

  execute(portal: string, maxRows: number, sink: ResultSink): Promise<void> {
    return this.call(() => this.parts.protocol.execute(portal, maxRows, sink), 'execute');
  }

  canBatch(statement: string): boolean {
    return this.parts.protocol.batches.accepts(statement);
  }

  executeBatch(requests: readonly BindRequest[], listener: BatchListener): Promise<void> {
    return this.call(() => this.parts.protocol.executeBatch(requests, listener), 'execute');
  }

  closeStatement(name: string): Promise<void> {
    return this.call(() => this.parts.protocol.closeStatement(name));
  }

  closePortal(name: string): Promise<void> {
    return this.call(() => this.parts.protocol.closePortal(name));
  }

  sync(): Promise<void> {
    return this.callThenIdle(() => this.parts.protocol.sync(), 'commit');
  }

  async abort(): Promise<void> {
    if (this.closing || this.parts.watch.isUserDropped) return;
    await this.callThenIdle(() => this.parts.transactions.fail().catch(this.owner.onBug));
  }

  takeSettingReports(): readonly (readonly [name: string, value: string])[] {
    return this.parts.settings.takeReports();
  }

  takeNotifications(): readonly Notification[] {
    const { inbox, transactions, watch } = this.parts;
    if (inbox.bytes === 0 || transactions.isOpen) return [];
    if (watch.isUserDropped) inbox.close();
    return inbox.take();
  }

  cancel(): void {
    this.parts.interrupts.cancel(new SqlError('query_canceled', 'canceling statement due to user request'));
  }

  report(): Backend {
    return { ...this.parts.activity.report(), transaction: this.parts.transactions.report() };
  }

  terminate(reason: SqlError): Promise<void> {
    if (!this.closing) this.parts.activity.count('sessionsKilled');
    this.owner.hangUp(reason);
    return this.close();
  }

  close(): Promise<void> {
    this.closing ??= this.shutDown();
    return this.closing;
  }

  private async shutDown(): Promise<void> {
    this.parts.idleTimer.stop();
    this.parts.interrupts.cancel(connectionClosed());
    await Promise.allSettled([this.running]);
    await this.parts.transactions.rollBack().catch(this.owner.onBug);
    this.parts.inbox.close();
    this.parts.activity.rest('idle');
    await this.owner.release().catch(this.owner.onBug);
  }

  private call<Result>(serve: () => Promise<Result> | Result, step?: Step): Promise<Result> {
    if (this.closing) return Promise.reject(connectionClosed());
    const running = this.serveCall(serve, step);
    this.running = running;
    return running;
  }

  private async callThenIdle(serve: () => Promise<void> | undefined, step?: Step): Promise<void> {
    await this.call(serve, step);
    if (this.parts.shared) await this.parts.shared.tellOfReleases();
    this.parts.activity.rest(this.transactionStatus);
    if (!this.closing) this.parts.idleTimer.start(this.transactionStatus);
  }

  private async serveCall<Result>(serve: () => Promise<Result> | Result, step: Step | undefined): Promise<Result> {
    const { request, interrupts, idleTimer, watch, shared } = this.parts;
    idleTimer.stop();
    interrupts.beginCall();
    const startedAt = performance.now();
    request.receivedAt = timestampOf(startedAt);
    let failureCode: string | undefined;
    try {
      // A failed transaction can only end, which needs no engine.
      if (shared && step && step !== 'commit' && this.transactionStatus !== 'failed') await shared.begin();
      watch.requireUser();
      return await serve();
    } catch (thrown) {
      const error = redactError(positionError(this.toClientError(thrown), request.text), request.text);
      watch.recordIfRefusal(error);
      failureCode = error.code;
      throw error;
    } finally {
      shared?.end();
      interrupts.endCall();
      this.owner.statistics.record(step, performance.now() - startedAt, failureCode, this);
    }
  }

  private toClientError(thrown: unknown): SqlError {
    if (thrown instanceof RangeError && thrown.message.includes('call stack')) {
      return new SqlError('statement_too_complex', 'stack depth limit exceeded');
    }
    if (!(thrown instanceof SqlError)) this.owner.onBug(thrown);
    else if (thrown.condition === 'deadlock_detected') this.parts.activity.count('deadlocks');
    return toSqlError(thrown);
  }
}
