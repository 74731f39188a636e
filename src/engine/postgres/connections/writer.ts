import { setTimeout as sleep } from 'node:timers/promises';
import { SqlError } from '../../../errors/sql-error.ts';
import type { ClusterAddress } from '../../cluster-address.ts';
import { translateClusterError } from '../errors.ts';
import { Connection } from './connection.ts';
import { rollBack } from './connection-pool.ts';
import { endEarlierBackend, isEnrolled, lockGateway, markConnection, printWriteMark, resume } from './membership.ts';
import { finishPreparedCommits, warningDuring } from './prepared-commits.ts';

const RECONNECT_INTERVAL_MS = 250;
/** For this long after the cluster is lost, statements wait for it. Later ones fail at once. */
const OUTAGE_PATIENCE_MS = 15_000;
/** A gateway that cannot learn in this time whether its commit was made stops. */
const DOUBT_PATIENCE_MS = 120_000;
/** A write that is known not to have been made is tried on a new connection. */
const MAX_WRITE_ATTEMPTS = 3;

/**
 * SQL, a utility statement, or rows for COPY. Citus hands the workers the whole message that holds a utility statement,
 * so each gets one of its own. A write can run more than once, so `rows` must give the same each time.
 */
export type Step = string | { readonly utility: string } | { readonly target: string; rows(): AsyncIterable<Buffer> };

export function utilitySteps(statements: readonly string[]): Step[] {
  return statements.map((utility) => ({ utility }));
}

export interface WriterOptions {
  readonly address: ClusterAddress;
  readonly gateway: number;
  readonly isCitus: boolean;
  onFailure(reason: string): void;
  onNotice?(message: string): void;
}

/**
 * The connection that makes all commits, so that they never wait behind queries, and that holds the gateway's lock.
 * Each write stores its own number. So after a lost connection the cluster tells whether the last one was made, and
 * whether it still has all that were acknowledged.
 */
export class Writer {
  private lastWrite = 0;
  private isInDoubt = false;
  private outage: { readonly since: number; readonly ended: Promise<void>; reason: string } | undefined;
  private stopped: SqlError | undefined;

  constructor(
    private connection: Connection,
    private readonly options: WriterOptions,
  ) {
    this.watch(connection);
  }

  get isInOutage(): boolean {
    return this.outage !== undefined;
  }

  /** Resolves once the cluster is known to be as this gateway left it. */
  async ready(signal?: AbortSignal): Promise<void> {
    if (this.connection.isLost) this.beginOutage();
    while (this.outage && !this.stopped) {
      const { since, reason, ended } = this.outage;
      if (performance.now() > since + OUTAGE_PATIENCE_MS) throw unreachable(reason);
      await Promise.race([ended, sleep(RECONNECT_INTERVAL_MS)]);
      signal?.throwIfAborted();
    }
    if (this.stopped) throw this.stopped;
  }

  /** Another connection, for queries. */
  async connect(signal?: AbortSignal): Promise<Connection> {
    for (let attempt = 1; ; attempt++) {
      await this.ready(signal);
      const { address, gateway } = this.options;
      let connection: Connection | undefined;
      try {
        connection = await Connection.open(address);
        await markConnection(connection, address.schema, gateway);
        return connection;
      } catch (error) {
        await connection?.close();
        if (attempt === MAX_WRITE_ATTEMPTS) throw unreachable(reasonOf(error));
        // The cluster may be going down, and this connection not have heard yet.
        await sleep(RECONNECT_INTERVAL_MS);
      }
    }
  }

  /** Runs the steps in one transaction. If it fails, nothing was changed, or else the engine has stopped. */
  async write(steps: readonly Step[]): Promise<void> {
    for (let attempt = 1; attempt <= MAX_WRITE_ATTEMPTS; attempt++) {
      await this.ready();
      if (await this.attempt(steps)) return;
    }
    throw unreachable('the connection was lost again and again');
  }

  /** For what must follow a commit before it is acknowledged. If that cannot be done, the engine stops. */
  async insist(work: () => Promise<unknown>): Promise<void> {
    for (const since = performance.now(); !this.stopped; await sleep(RECONNECT_INTERVAL_MS)) {
      try {
        await work();
        return;
      } catch (error) {
        if (performance.now() > since + DOUBT_PATIENCE_MS)
          this.fail(`a commit cannot be completed: ${reasonOf(error)}`);
      }
    }
    throw commitInDoubt();
  }

  /** Stops the engine, and gives what its statements fail with from now on. */
  fail(reason: string): SqlError {
    if (this.stopped) return this.stopped;
    this.stopped = new SqlError('crash_shutdown', 'the engine has failed', { detail: reason });
    this.options.onFailure(reason);
    return this.stopped;
  }

  failAsExpelled(): SqlError {
    return this.fail(
      'the cluster no longer knows this gateway; the others took it for dead, or older data was put back',
    );
  }

  /** `farewell` is run first, if the cluster is there. */
  async close(farewell: string): Promise<void> {
    this.stopped ??= new SqlError('admin_shutdown', 'the server is shutting down');
    await this.outage?.ended;
    if (!this.connection.isLost) await Promise.allSettled([this.connection.run(farewell)]);
    await this.connection.close();
  }

  /** False if the connection was lost, and the write is known not to have been made. */
  private async attempt(steps: readonly Step[]): Promise<boolean> {
    const { connection } = this;
    const { gateway, isCitus } = this.options;
    const write = this.lastWrite + 1;
    try {
      const rest = await runAllButLast(connection, ['BEGIN', printWriteMark(gateway, write), ...steps, 'COMMIT']);
      if (connection.isLost) return false;
      this.isInDoubt = true;
      const warning = await warningDuring(connection, rest);
      if (!warning || !isCitus) {
        this.isInDoubt = false;
        this.lastWrite = write;
        return true;
      }
    } catch (error) {
      if (await rollBack(connection)) {
        this.isInDoubt = false;
        throw translateClusterError(error);
      }
    }
    const wasInDoubt = this.isInDoubt;
    await connection.close();
    if (connection === this.connection) this.beginOutage();
    if (wasInDoubt) await this.outage?.ended;
    if (this.isInDoubt) throw commitInDoubt();
    return this.lastWrite === write;
  }

  private watch(connection: Connection): void {
    void connection.ended.then(() => connection === this.connection && this.beginOutage());
  }

  private beginOutage(): void {
    if (this.stopped || this.outage) return;
    this.options.onNotice?.('the connection to the engine was lost');
    this.outage = { since: performance.now(), reason: 'the connection was lost', ended: this.reconnect() };
  }

  private async reconnect(): Promise<void> {
    await this.connection.close();
    while (this.outage && !this.stopped) {
      try {
        await this.rejoin();
        this.outage = undefined;
        if (!this.stopped) this.options.onNotice?.('the engine is back');
      } catch (error) {
        this.noteFailedAttempt(reasonOf(error));
        await sleep(RECONNECT_INTERVAL_MS);
      }
    }
  }

  private noteFailedAttempt(reason: string): void {
    if (!this.outage) return;
    if (reason !== this.outage.reason) this.options.onNotice?.(`the engine cannot be reached: ${reason}`);
    this.outage.reason = reason;
    if (this.isInDoubt && performance.now() > this.outage.since + DOUBT_PATIENCE_MS) {
      this.fail(`the cluster cannot say whether the last commit was made: ${reason}`);
    }
  }

  private async rejoin(): Promise<void> {
    const { address, gateway, isCitus } = this.options;
    const connection = await Connection.open(address);
    try {
      await endEarlierBackend(connection, gateway);
      // Once the lock is had, the earlier connection is over, and its transaction with it.
      const hasLock = await lockGateway(connection, address.schema, gateway);
      if (!hasLock && (await isEnrolled(connection, gateway))) throw new Error('its lock is still held');
      if (hasLock && isCitus && this.isInDoubt) await finishPreparedCommits(connection);
      this.adopt(hasLock ? await resume(connection, gateway) : undefined);
    } catch (error) {
      await connection.close();
      throw error;
    }
    this.connection = connection;
    this.watch(connection);
  }

  private adopt(storedWrite: number | undefined): void {
    if (storedWrite === undefined) {
      this.failAsExpelled();
    } else if (storedWrite < this.lastWrite) {
      this.fail('the cluster has come back without commits that it had acknowledged');
    } else {
      this.lastWrite = storedWrite;
      this.isInDoubt = false;
    }
  }
}

/** Plain statements that follow each other go in one message. Gives the last message, which it has not sent. */
async function runAllButLast(connection: Connection, steps: readonly Step[]): Promise<string> {
  const statements: string[] = [];
  for (const step of steps) {
    if (typeof step === 'string') {
      statements.push(step);
      continue;
    }
    if (statements.length > 0) await connection.run(statements.splice(0).join(';\n'));
    if ('utility' in step) await connection.run(step.utility);
    else await connection.copyInto(step.target, step.rows());
  }
  return statements.join(';\n');
}

/** A refused connection to a name with several addresses has no message of its own. */
export function reasonOf(error: unknown): string {
  if (error instanceof AggregateError) return reasonOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

function commitInDoubt(): SqlError {
  return new SqlError('transaction_resolution_unknown', 'the engine was lost, and the commit may have been made');
}

function unreachable(reason: string): SqlError {
  return new SqlError('cannot_connect_now', 'the engine cannot be reached', { detail: reason });
}
