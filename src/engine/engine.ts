import type { ByteWriter } from '../bytes/byte-writer.ts';
import type { FunctionContext } from '../functions/host-function.ts';
import type { MetadataChange, MetastoreObject, Table, UserFunction } from '../metastore/objects.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Expression } from '../sql/plan/expression.ts';
import type { CteId, Query, StagedRows, SystemScan } from '../sql/plan/query.ts';
import type { FormatSettings } from '../types/codec.ts';
import type { Oid, SqlType } from '../types/sql-type.ts';
import type { Row, Value } from '../types/value.ts';
import type { RowSource } from './columns/column-block.ts';
import type { History } from './history.ts';
import type { Sharing } from './sharing.ts';

/**
 * A place in the history of commits. Row ids come from the same counter, so a row existed at a position if its id is
 * no greater and it had not been removed by then.
 */
export type Position = bigint;

/**
 * The engine holds no open transaction for a client. Each read sees the commits before it, uncommitted rows are
 * staged apart from the tables, and `commit` moves them in.
 */
export interface Engine {
  /** What was stored when the engine opened. */
  readonly stored: StoredState;
  readonly history: History;
  readonly parquet: ParquetFiles;
  readonly held: RowHolder;
  /** Present if other gateways can use it too. */
  readonly sharing?: Sharing;

  /** When this resolves, the stream has its snapshot: it is not affected by later commits, appends or discards. */
  read(query: Query, context: QueryContext): Promise<RowStream>;
  explain(query: Query, context: QueryContext, analyze: boolean): Promise<string[]>;
  /** The same as a tree. */
  explainSteps(query: Query, context: QueryContext, analyze: boolean): Promise<PlanStep>;

  /** Values in the gateway's memory as a batch, where the engine can give one that is quicker to send. */
  batchOf?(types: readonly SqlType[], columns: readonly (readonly Value[])[]): RowBatch;

  /** Puts the query's rows aside, in its order. A table's are in the order in which they were written. */
  stage(query: Query, context: QueryContext): Promise<StagedRows>;
  stageValues(
    types: readonly SqlType[],
    batches: AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>,
  ): Promise<StagedRows>;
  /** For any number of rows. They take little memory. */
  stageLoad(types: readonly SqlType[], source: RowSource): Promise<StagedRows>;
  /** Adds rows after `rows.rowCount`, in place of any that are there. So an older value of `rows` is a savepoint. */
  append(rows: StagedRows, query: Query, context: QueryContext): Promise<StagedRows>;
  discard(rows: StagedRows): Promise<void>;

  /** Applies the change sets in order, all or none. They are durable when this resolves. One at a time. */
  commit(changeSets: readonly ChangeSet[]): Promise<Position>;
  /** The logged commits after a position, oldest first. */
  readLog(after: Position, limit: number): Promise<LoggedCommit[]>;
  /** Forgets the log, the removed rows and the retired storage up to a position. Not while a commit runs. */
  trimLog(upTo: Position): Promise<void>;

  close(): Promise<void>;
}

/** Stages rows in the gateway's memory, which takes no call of the engine. They are discarded like any others. */
export interface RowHolder {
  hold(types: readonly SqlType[], rows: readonly Row[]): StagedRows;
  /** Like `Engine.append`, and for any staged rows. */
  holdMore(staged: StagedRows, rows: readonly Row[]): StagedRows;
  /** The rows after the first `skipped`, if they are all in memory. */
  find(staged: StagedRows, skipped?: number): readonly Row[] | undefined;
  /** Then they take so much memory that their owner must `spill` them. */
  isFull(staged: StagedRows): boolean;
  spill(staged: StagedRows): Promise<void>;
}

export type FileBytes = AsyncIterable<Buffer>;

/** Rows as Parquet files, exact for every type. Files pass as bytes, so the engine never sees a caller's path. */
export interface ParquetFiles {
  /**
   * Groups rows by their first column, a row id, into ranges of `rangeSize` ids. Two ranges with the same fingerprint
   * give files of the same content.
   */
  fingerprint(query: Query, rangeSize: bigint, context: QueryContext): Promise<RowRange[]>;
  /**
   * The same within each group of rows that agree in the `keyCount` columns after the id, in the order of those. Only
   * the other columns are hashed.
   */
  fingerprintGroups(query: Query, keyCount: number, rangeSize: bigint, context: QueryContext): Promise<GroupRange[]>;
  /** The file's columns are `c1`, `c2` and so on. Its bytes can be read until `consume` ends. */
  write<Result>(query: Query, context: QueryContext, consume: (file: FileBytes) => Promise<Result>): Promise<Result>;
  /** Puts the rows of one or more files aside, in order. */
  stage(files: Iterable<FileBytes>, reading: ParquetReading, signal: AbortSignal): Promise<StagedRows>;
  /** Puts the rows of a query aside, to write several files from. */
  copy(query: Query, context: QueryContext): Promise<StagedRows>;
  discard(rows: StagedRows): Promise<void>;
}

export interface GroupRange {
  readonly keys: Row;
  readonly firstId: bigint;
  readonly lastId: bigint;
  readonly rowCount: number;
  /** Says how the values are stored. */
  readonly layout: string;
  /** That of several ranges together is the sum of theirs. */
  readonly hashSum: bigint;
}

export interface RowRange {
  readonly firstId: bigint;
  readonly rowCount: number;
  readonly fingerprint: string;
}

export interface ParquetReading {
  readonly types: readonly SqlType[];
  /** Has the enums among `types`, with every label that the files hold. */
  readonly snapshot: Snapshot;
  /** What the values of regclass and its kin become. */
  readonly movedOids: ReadonlyMap<Oid, Oid>;
}

/** One operator of the engine's own plan. */
export interface PlanStep {
  readonly name: string;
  readonly estimatedRows?: number;
  readonly actual?: { readonly rows: number; readonly milliseconds: number };
  readonly details?: Readonly<Record<string, unknown>>;
  readonly inputs: readonly PlanStep[];
}

export interface CommittedState {
  readonly position: Position;
  readonly nextOid: Oid;
  readonly objects: readonly MetastoreObject[];
  readonly counters: readonly Counter[];
}

export interface StoredState extends CommittedState {
  readonly trimmedUpTo: Position;
  readonly notes: Notes;
}

/** Facts about this server, by name, that are stored in the same transaction as what they describe. */
export type Notes = Readonly<Record<string, unknown>>;

export interface QueryContext {
  readonly functions: FunctionContext;
  readonly parameters: readonly Value[];
  /** Aborted with the `SqlError` to report. */
  readonly signal: AbortSignal;
  tableState(table: Table): TableState;
  /** The rows of a system relation, in parts. Each has all of its `readableColumns`. */
  systemRows?(scan: SystemScan): readonly StagedRows[];
  /** Present if the metadata has any function of a plugin. */
  readonly plugins?: PluginCalls;
  /** The rows of a call that reads files or a plugin's table, if they have been put aside. */
  fileRows?(call: Expression): StagedRows | undefined;
  /** The CTEs of a `WritePlan` that have run. */
  readonly stagedCtes?: ReadonlyMap<CteId, StagedRows>;
  /** The bytes that a table takes, where one engine computes for another that stores it. */
  sizeOf?(table: Table): Promise<bigint>;
  /** For `read`: an earlier result may stand in, if it is certain to be the same. */
  readonly usesResultCache?: boolean;
  /** For `read`: the rows may be loaded again, so a table's come in the order in which they were written. */
  readonly keepsRowOrder?: boolean;
}

/** Given one array for each argument, gives one value for each row. */
export type BatchFunction = (columns: readonly (readonly Value[])[], rowCount: number) => Value[];

export interface PluginCalls {
  /** Results that were computed under another may be outdated. */
  readonly generation: number;
  /** Fails if the plugin is not loaded. A table function's value is an array of its rows, of the type `result`. */
  prepare(routine: UserFunction, result: SqlType, context: QueryContext): BatchFunction;
}

/** A transaction's uncommitted changes to one storage. */
export interface PendingRows {
  /** The nth row has the provisional id -n. Columns that it lacks are NULL, and the number 0 marks one to ignore. */
  readonly added?: { readonly rows: StagedRows; readonly columnNumbers: readonly number[] };
  /** Its first column holds row ids, provisional ones included. */
  readonly removed?: StagedRows;
}

/** Which rows a scan sees: the stored ones and `added`, without `removed`. */
export interface TableState extends PendingRows {
  /** Reads the stored rows as of a position that has not been trimmed, in place of the latest. */
  readonly asOf?: Position;

  /** More row ids to leave out, each in one int8 column. */
  readonly hidden?: readonly StagedRows[];
}

export interface TableChange extends PendingRows {
  /** As it is at the commit. The engine creates its storage, or adds the columns that this lacks. */
  readonly table: Table;
  /**
   * For a stream table, whose `table` then has the columns `STREAM_OFFSET` and `STREAM_TIME` too. The engine fills them
   * in: the first counts up through the added rows, and the second is the same timestamptz in all.
   */
  readonly stamps?: { readonly firstOffset: bigint; readonly committedAt: bigint };
}

/** The state of a sequence's storage. Those of stream tables and subscriptions have their next offset as `lastValue`. */
export interface Counter {
  readonly storage: Oid;
  readonly lastValue: bigint;
  readonly isCalled: boolean;
  /** The first offset that a stream table still holds. */
  readonly retainedFrom?: bigint;
}

/** All that one transaction changed. */
export interface ChangeSet {
  readonly metadata: readonly MetadataChange[];
  /** Every table that was created, altered or written, and still exists. */
  readonly tables: readonly TableChange[];
  /** The storage of tables and sequences that nothing names any longer. */
  readonly retiredStorage: readonly Oid[];
  readonly counters: readonly Counter[];
  readonly nextOid: Oid;
  /** That of the tables whose rows replicas are not sent. */
  readonly withheldStorage?: readonly Oid[];
  /** Only its rows are stored. It is not logged and moves no position, so its tables have no history. */
  readonly isLocal?: true;
  readonly notes?: Notes;
}

export function changedStorage(changeSets: readonly ChangeSet[]): Oid[] {
  return changeSets.flatMap(({ tables, retiredStorage }) => [
    ...tables.map(({ table }) => table.storage),
    ...retiredStorage,
  ]);
}

/** The rows added have ids above `after`, up to `position`. The rows removed are kept, marked with `position`. */
export interface LoggedCommit {
  readonly after: Position;
  readonly position: Position;
  readonly metadata: readonly MetadataChange[];
  /** In milliseconds since 1970, by the primary's clock. */
  readonly committedAt: number;
  readonly nextOid: Oid;
  readonly writtenStorage: readonly Oid[];
  readonly withheldStorage?: readonly Oid[];
  readonly retiredStorage: readonly Oid[];
  readonly counters: readonly Counter[];
}

export interface RowStream {
  /** The next batch, which is never empty, or undefined once the result is known to be complete. */
  next(): Promise<RowBatch | undefined>;
  /** Needed unless `next` has ended or failed, and harmless then. */
  close(): Promise<void>;
}

export type Format = 'text' | 'binary';

/**
 * Writes one field as the wire has it: a 32-bit length, -1 for NULL, and then the bytes. For a rare value it can write
 * nothing and give false, which leaves that to the codec.
 */
export type FieldWriter = (row: number, writer: ByteWriter) => boolean;

export interface RowBatch {
  readonly rowCount: number;
  values(column: number): readonly Value[];
  /** A shortcut from the engine's memory, where it has one. It writes the same bytes as the codec. */
  fieldWriter?(column: number, format: Format, settings: FormatSettings): FieldWriter | undefined;
  /** The same rows in a form to hold on to, and about how much memory that takes. */
  keep?(): { readonly batch: RowBatch; readonly bytes: number };
}
