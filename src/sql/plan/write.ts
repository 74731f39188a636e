// Routines that write are stored as these trees, so a change here is a change of the data format.
import type { Oid } from '../../types/sql-type.ts';
import type { Expression } from './expression.ts';
import type { ColumnId, Computed, CteId, OutputColumn, Query, ScannedColumn } from './query.ts';

export type Write = Insert | Update | Delete | Merge | LockRows;

/** What the statement names as its target, for the privilege check. */
export interface TargetUse {
  /** The table, or a view over it. */
  readonly relation: Oid;
  /** The numbers, in `relation`, of the columns that the statement's own expressions read. */
  readonly readColumns: readonly number[];
}

interface WriteBase {
  readonly table: Oid;
  readonly target: TargetUse;
  /** One row for each row to change. Every `ColumnId` below is in its output, unless said otherwise. */
  readonly source: Query;
}

/** Sees the source's output. */
export interface Returning {
  readonly targets: readonly Computed[];
  readonly output: readonly OutputColumn[];
}

export interface Insert extends WriteBase {
  readonly kind: 'insert';
  /** One for each of the table's columns, in order, of the column's type, with defaults and generated values. */
  readonly newRow: readonly ColumnId[];
  /** The numbers of the columns that the statement names, for the privilege check. */
  readonly assignedColumns: readonly number[];
  /** Those of them in which no row takes the default. */
  readonly givenColumns?: readonly number[];
  readonly onConflict?: OnConflict;
  /** Sees `newRow` alone, which after ON CONFLICT DO UPDATE holds the updated row. */
  readonly returning?: Returning;
}

export interface OnConflict {
  /** The unique indexes whose conflicts are handled. */
  readonly arbiters: readonly Oid[];
  /** Absent for DO NOTHING. */
  readonly update?: ConflictUpdate;
  /** That of a plain INSERT into a dictionary, where a key may come twice. */
  readonly isImplied?: true;
}

/** Its expressions see `existing`, and the insert's `newRow` as EXCLUDED. */
export interface ConflictUpdate {
  /** All of the table's columns. */
  readonly existing: readonly ScannedColumn[];
  readonly newRow: readonly Expression[];
  readonly assignedColumns: readonly number[];
  readonly where?: Expression;
}

export interface Update extends WriteBase {
  readonly kind: 'update';
  /** No id comes twice. */
  readonly rowId: ColumnId;
  readonly newRow: readonly ColumnId[];
  /** The numbers of the columns that can change: those in SET, and generated ones. */
  readonly assignedColumns: readonly number[];
  readonly returning?: Returning;
}

export interface Delete extends WriteBase {
  readonly kind: 'delete';
  /** No id comes twice. */
  readonly rowId: ColumnId;
  readonly returning?: Returning;
}

export type MergeAction = 'insert' | 'update' | 'delete';

export interface Merge extends WriteBase {
  readonly kind: 'merge';
  /** A text column that holds each row's `MergeAction`. Rows with nothing to do are not in the source. */
  readonly action: ColumnId;
  readonly actions: readonly MergeAction[];
  /** NULL for an insert. An id that comes twice is an error. */
  readonly rowId: ColumnId;
  readonly newRow: readonly ColumnId[];
  readonly assignedColumns: readonly number[];
  /** Those that its INSERT clauses name, and those that its UPDATE clauses name, for the privilege check. */
  readonly insertedColumns: readonly number[];
  readonly updatedColumns: readonly number[];
}

/** SELECT ... FOR UPDATE and its weaker forms. */
export interface LockRows {
  readonly kind: 'lockRows';
  readonly source: Query;
  readonly locks: readonly RowLock[];
  readonly returning: Returning;
}

export interface RowLock {
  /** Those through which the table is read, outermost first. */
  readonly views?: readonly Oid[];
  readonly table: Oid;
  readonly rowId: ColumnId;
  readonly strength: 'update' | 'noKeyUpdate' | 'share' | 'keyShare';
  readonly wait: 'wait' | 'nowait' | 'skipLocked';
}

/** A statement that changes or locks rows. None of its parts sees what another part changes. */
export interface WritePlan {
  /** The top-level WITH, where it holds a write. Each part runs once, in order; later parts read it by `CteScan`. */
  readonly ctes: readonly { readonly id: CteId; readonly body: Write | Query }[];
  readonly main: Write | Query;
}
