// What a door, such as the wire, sees of the gateway. Every method reports failure by throwing a `SqlError`.
import type { ByteRange } from '../bytes/byte-reader.ts';
import type { ByteWriter } from '../bytes/byte-writer.ts';
import type { ClientEncoding } from '../bytes/client-text.ts';
import type { Format } from '../engine/engine.ts';
import type { Notice, SqlError } from '../errors/sql-error.ts';
import type { Door, Endpoints, ServerActivity } from '../functions/server-activity.ts';
import type { ScramVerifier } from '../metastore/objects.ts';
import type { Oid } from '../types/sql-type.ts';
import type { Notification } from './notifications/bus.ts';

export interface Gateway {
  readonly activity: ServerActivity;
  beginLogin(claimant: { readonly user: string; readonly clientAddress?: string }): Promise<LoginAttempt>;
  /** For a user whose login attempt has succeeded. */
  openSession(startup: Startup, listener: SessionListener): Promise<Session>;
  /** Does nothing unless both numbers match a session. */
  cancel(processId: number, secretKey: number): void;
  /** Ends a session for the server's own reasons. */
  evict(processId: number, reason: SqlError): void;
}

export interface LoginAttempt {
  /** For a user who has no password, a stable made-up one that nothing matches and that looks like any other. */
  readonly verifier: ScramVerifier;
  /** Resolves if the user may go on. The client must hear nothing until it settles, which after failures takes a while. */
  conclude(isProved: boolean): Promise<void>;
}

export interface Startup extends Endpoints {
  readonly user: string;
  readonly database: string;
  /** The client is a replica of this server. */
  readonly isReplica?: true;
  /** The client is a part of this server. */
  readonly local?: LocalOrigin;
  /** The other start-up parameters, with those of `options` first. */
  readonly settings: readonly (readonly [name: string, value: string])[];
}

export interface LocalOrigin {
  readonly door: Door;
  /** Added to the login's entry in the audit log, such as the name of a job. */
  readonly purpose?: string;
  /** Admits a role without LOGIN. */
  readonly waivesLogin?: boolean;
  /** See `NameScope.initScript`. */
  readonly initScript?: string;
}

export interface SessionListener {
  notice(notice: Notice): void;
  /** The running statement is about to wait for more rows, so those that it has given must go out. */
  flush?(): void;
  /** Notifications wait for `takeNotifications`. It can be called at any time. */
  notified?(): void;
  /** The session asks its door to report a fatal error and hang up, as when it idles too long in a transaction. */
  terminate(error: SqlError): void;
}

export interface FieldDescription {
  readonly name: string;
  /** These two are 0 unless the field comes straight from a table. */
  readonly table: Oid;
  readonly column: number;
  readonly type: Oid;
  readonly typeLength: number;
  readonly typmod: number;
  readonly format: Format;
}

export interface EncodedRows {
  readonly rowCount: number;
  readonly fieldCount: number;
  /** Writes each field of a row as a 32-bit length, -1 for NULL, and its bytes. It can throw part way. */
  writeRow(row: number, writer: ByteWriter): void;
}

/** Where results go. A promise from here resolves when the client can take more, and rejects if it has gone. */
export interface ResultSink {
  /** Comes before each statement runs, and can throw to keep it from running. */
  foresee?(statement: { readonly isRepeatable: boolean }): void;
  /** Only a simple query calls this. */
  describe(fields: readonly FieldDescription[]): void;
  /** Stops waiting for a slow client when `signal` aborts, and rejects with its reason. */
  rows(rows: EncodedRows, signal: AbortSignal): Promise<void>;
  complete(tag: string): void;
  suspended(): void;
  emptyQuery(): void;
  /** Starts COPY FROM STDIN. The chunks end at CopyDone; CopyFail and `signal` make the iteration throw. */
  copyIn(format: Format, columnCount: number, signal: AbortSignal): AsyncIterable<Buffer>;
  beginCopyOut(format: Format, columnCount: number): void;
  /** Each line becomes one CopyData message. */
  copyOut(lines: readonly (string | Buffer)[], signal: AbortSignal): Promise<void>;
  endCopyOut(): void;
}

export interface BindRequest {
  readonly portal: string;
  readonly statement: string;
  /** Format codes as the client sent them: none, one for all, or one each. */
  readonly parameterFormats: readonly number[];
  readonly parameterCount: number;
  /** As on the wire: each is led by its length, which is -1 for NULL. */
  readonly parameters: ByteRange;
  readonly resultFormats: readonly number[];
}

export interface BatchListener {
  /** This many of the requests will be executed, unless one fails. */
  bound(count: number): void;
  completed(tag: string): void;
}

export interface StatementDescription {
  readonly parameterTypes: readonly Oid[];
  /** Absent if the statement returns no rows. */
  readonly fields?: readonly FieldDescription[];
}

export type TransactionStatus = 'idle' | 'inTransaction' | 'failed';

/** One call at a time, except for `close`. */
export interface Session {
  readonly processId: number;
  readonly secretKey: number;
  readonly transactionStatus: TransactionStatus;
  /** That of the text in messages. It can change with any statement. Rows and COPY data come already converted. */
  readonly encoding: ClientEncoding;

  /** Runs every statement of the text, and ends the implicit transaction. */
  simpleQuery(text: string, sink: ResultSink): Promise<void>;

  parse(name: string, text: string, parameterTypes: readonly Oid[]): Promise<void>;
  bind(request: BindRequest): Promise<void>;
  describeStatement(name: string): Promise<StatementDescription>;
  describePortal(name: string): Promise<readonly FieldDescription[] | undefined>;
  /** `maxRows` is 0 for all. */
  execute(portal: string, maxRows: number, sink: ResultSink): Promise<void>;
  /** Whether `executeBatch` takes the statement. */
  canBatch?(statement: string): boolean;
  /** Binds the unnamed portal to one statement and executes it, for each request. It can stop before any of them. */
  executeBatch?(requests: readonly BindRequest[], listener: BatchListener): Promise<void>;
  closeStatement(name: string): Promise<void>;
  closePortal(name: string): Promise<void>;
  /** Commits the implicit transaction. */
  sync(): Promise<void>;

  /** The door calls this after any error, its own or thrown from here. It fails the transaction, and never throws. */
  abort(): Promise<void>;
  /** The reported settings that changed since the last call; at first, all. Call it before each ReadyForQuery. */
  takeSettingReports(): readonly (readonly [name: string, value: string])[];
  /** What LISTEN has heard. Inside a transaction it gives nothing, so call it before each ReadyForQuery too. */
  takeNotifications?(): readonly Notification[];
  /** Cancels what runs, waits for it, rolls back and frees everything. It never throws. */
  close(): Promise<void>;
}
