// What functions can see of the connections to the server, and do to them.
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Oid, SqlType } from '../types/sql-type.ts';
import type { ReplicationAccess } from './replication/replication-access.ts';
import type { StreamAccess } from './streams/stream-access.ts';

export interface Encryption {
  readonly version: string;
  /** As OpenSSL names it. */
  readonly cipher: string;
}

/** The two ends of a connection, where it came over a network. */
export interface Endpoints {
  readonly clientAddress?: string;
  readonly clientPort?: number;
  readonly serverAddress?: string;
  readonly serverPort?: number;
  readonly encryption?: Encryption;
}

/** How a session that is not the wire's came to be, as `backend_type` shows it. */
export type Door = 'http' | 'console' | 'job' | 'start-up script' | 'stream handler';

/** No client waits on such a session, and CONNECTION LIMIT leaves it out, as PostgreSQL's does background workers. */
export function isBackground(kind: Backend['kind']): boolean {
  return kind === 'job' || kind === 'start-up script' || kind === 'stream handler';
}

export type BackendState = 'active' | 'idle' | 'idle in transaction' | 'idle in transaction (aborted)';

/** A connection, as it is at one moment. */
export interface Backend {
  readonly processId: number;
  /** The one that logged in. */
  readonly role: Oid;
  readonly catalog: Oid;
  readonly applicationName: string;
  /** Absent for a client of the wire. */
  readonly kind?: 'walsender' | Door;
  readonly endpoints: Endpoints;
  readonly startedAt: bigint;
  readonly state: BackendState;
  readonly stateChangedAt: bigint;
  /** The running or the last one, exactly as it was sent. */
  readonly query?: { readonly text: string; readonly startedAt: bigint };
  /** Each connection numbers its own transactions. */
  readonly transaction?: { readonly number: number; readonly startedAt: bigint };
}

/** An advisory lock's key as pg_locks shows it. A bigint is cut into halves, and is of another `form` than a pair. */
export interface AdvisoryKey {
  readonly catalog: Oid;
  readonly high: number;
  readonly low: number;
  readonly form: 1 | 2;
}

export type LockTarget =
  | { readonly kind: 'object'; readonly oid: Oid }
  | { readonly kind: 'advisory'; readonly key: AdvisoryKey }
  /** A row, a key or a name that another transaction has claimed. */
  | { readonly kind: 'transaction' };

export interface HeldLock {
  readonly processId: number;
  readonly target: LockTarget;
  /** Such as `AccessShareLock`. */
  readonly mode: string;
}

export interface AwaitedLock extends HeldLock {
  readonly since: bigint;
  blockers(): number[];
}

export interface LockReports {
  held(): HeldLock[];
  awaited(): AwaitedLock[];
}

/** Counts since the server started. Times are in microseconds. */
export interface CatalogCounters {
  commits: number;
  rollbacks: number;
  deadlocks: number;
  sessions: number;
  sessionsKilled: number;
  sessionTime: number;
  activeTime: number;
  idleInTransactionTime: number;
}

/** It checks no privilege. */
export interface ServerActivity {
  readonly locks: LockReports;
  readonly replication: ReplicationAccess;
  readonly streams: StreamAccess;
  /** It can be later than a running statement's. */
  committedSnapshot(): Snapshot;
  backends(): Backend[];
  backend(processId: number): Backend | undefined;
  countUsers(catalog: Oid): number;
  counters(catalog: Oid): Readonly<CatalogCounters>;
  /** Of all catalogs, with those that have been dropped. */
  totals(): Readonly<CatalogCounters>;
  cancel(processId: number): void;
  /** Resolves when the connection has let go of all that it held, and never rejects. */
  terminate(processId: number): Promise<void>;
}

export interface AdvisoryLock {
  readonly key: AdvisoryKey;
  readonly isShared: boolean;
}

export type LockLevel = 'session' | 'transaction';

export interface AdvisoryLockAccess {
  /** Takes the lock now if it is free, and else waits for it as `ConnectionAccess.waitLater` does. */
  lock(lock: AdvisoryLock, level: LockLevel): void;
  tryLock(lock: AdvisoryLock, level: LockLevel): boolean;
  /** False unless it is held at session level. */
  unlock(lock: AdvisoryLock): boolean;
  unlockAll(): void;
}

export interface OpenCursor {
  readonly name: string;
  readonly text: string;
  readonly isHeld: boolean;
  readonly isBinary: boolean;
  readonly isScrollable: boolean;
  readonly createdAt: bigint;
}

export interface NamedStatement {
  readonly name: string;
  readonly text: string;
  readonly parameterTypes: readonly SqlType[];
  readonly isFromSql: boolean;
  readonly preparedAt: bigint;
  readonly useCount: number;
}

/** Numbers are in the setting's own unit, and have none after them. */
export interface SettingStatus {
  readonly value: string;
  readonly bootValue: string;
  readonly resetValue: string;
  readonly source: 'default' | 'user' | 'client' | 'session';
}

/** What a connection holds for itself alone. */
export interface ConnectionContents {
  /** The ctid of the row of `table` that a cursor is on. Throws if it is on none. */
  cursorRowAddress(cursor: string, table: Oid): bigint;
  cursors(): OpenCursor[];
  preparedStatements(): NamedStatement[];
  /** For a name in its declared spelling. */
  settingStatus(name: string): SettingStatus;
}

/** One connection's side of LISTEN and NOTIFY. */
export interface NotificationAccess {
  /** How full the fullest listener's queue is, from 0 to 1. */
  readonly queueUsage: number;
  /** Those of the current catalog that it listens on. */
  channels(): string[];
  /** It is sent when the transaction commits. */
  send(channel: string, payload: string): void;
}
