import type { Notice } from '../errors/sql-error.ts';
import type { Definition } from '../metastore/definition.ts';
import type { NameScope } from '../metastore/name-scope.ts';
import type { Ordering } from '../sql/plan/query.ts';
import type { TypeContext } from '../types/codec.ts';
import type { Oid, SqlType } from '../types/sql-type.ts';
import type { Row, Value } from '../types/value.ts';
import type {
  AdvisoryLockAccess,
  ConnectionContents,
  Endpoints,
  NotificationAccess,
  ServerActivity,
} from './server-activity.ts';

export interface SequenceAccess {
  next(sequence: Oid): bigint;
  /** What `next` last gave this connection: for one sequence, or with none for any. */
  current(sequence?: Oid): bigint;
  set(sequence: Oid, value: bigint, isCalled: boolean): void;
  read(sequence: Oid): { readonly lastValue: bigint; readonly isCalled: boolean };
}

/** What a function can ask of the connection that calls it. */
export interface ConnectionAccess {
  readonly processId: number;
  /** The role that logged in. SET SESSION AUTHORIZATION can make `sessionRole` another. */
  readonly loginRole: Oid;
  readonly sessionRole: Oid;
  readonly statementStart: bigint;
  readonly serverStart: bigint;
  readonly endpoints?: Endpoints;
  readonly server: ServerActivity;
  readonly advisoryLocks: AdvisoryLockAccess;
  readonly contents: ConnectionContents;
  readonly notifications: NotificationAccess;
  /** The text that the client sent. */
  readonly queryText?: string;
  /** Undefined if there is no such setting. */
  setting(name: string): string | undefined;
  /** Returns the new value. Null resets. */
  changeSetting(name: string, value: string | null, isLocal: boolean): string;
  useCatalog(catalog: Oid): void;
  notify(notice: Notice): void;
  /** Runs DDL in the statement's transaction, after its rows are computed and before any is sent. */
  defineLater(plan: (scope: NameScope, allocateOid: () => Oid) => Definition): void;
  /** A function cannot block, so its statement waits for it, at that same moment. `signal` ends the wait. */
  waitLater(wait: (signal: AbortSignal) => Promise<void>): void;
}

export interface FunctionContext extends TypeContext {
  readonly scope: NameScope;
  readonly sequences: SequenceAccess;
  /** See `Needs.sequenceCalls`. */
  readonly sequenceCalls?: ReadonlySet<string>;
  readonly connection: ConnectionAccess;
  /** Inside a function view or a SECURITY DEFINER routine. */
  readonly runsAsOwner?: boolean;
}

/** One call in one statement. It is the same object for every row, so it can key a cache. */
export interface CallSite {
  /** The actual types, also of polymorphic arguments. */
  readonly argumentTypes: readonly SqlType[];
  /** For a set-returning function, the type of one row. */
  readonly resultType: SqlType;
  /** See `Call.spreadsLast`. */
  readonly spreadsLast: boolean;
  readonly context: FunctionContext;
}

/**
 * A function that the gateway computes, where the engine has nothing with PostgreSQL's meaning. Each declares its
 * own tuple: `([text, count]: [string, number]) => ...`. One that the catalog calls strict never sees NULL.
 * A set-returning one returns an array with one value for each row.
 */
export type HostFunction = (values: never, site: CallSite) => Value;

/** Keyed by `Routine.signature`. */
export type HostFunctions = Readonly<Record<string, HostFunction>>;

export interface AggregateInput {
  /** The group's arguments, filtered, sorted and made distinct as the call asks. NULLs are kept. */
  readonly rows: readonly Row[];
  /** For an ordered-set aggregate: its direct arguments, and how `rows`, its WITHIN GROUP values, are sorted. */
  readonly direct: Row;
  readonly orderings: readonly Ordering[];
}

/** Computes an aggregate from a whole group, which can be empty. `site.argumentTypes` are those of `rows`. */
export type HostAggregate = (input: AggregateInput, site: CallSite) => Value;

export type HostAggregates = Readonly<Record<string, HostAggregate>>;
