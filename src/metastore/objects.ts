// These objects are stored as they are, so a change here is a change of the data format.

import type { Expression } from '../sql/plan/expression.ts';
import type { Ordering, Query } from '../sql/plan/query.ts';
import type { EnumLabel } from '../types/codec.ts';
import type { Oid, RecordField, SqlType } from '../types/sql-type.ts';
import type { AccessEntry, Role, RoleSetting } from './access-shapes.ts';
import type { Job, Schedule } from './jobs/shapes.ts';
import type { Named, Owned } from './named.ts';
import type { ColumnEncoding, PartitionScheme, TableLayout } from './partitions/shapes.ts';
import type { UserFunction } from './routine-shapes.ts';
import type { Stream, Subscription } from './stream-shapes.ts';

export type * from './access-shapes.ts';
export type * from './routine-shapes.ts';

export const FIRST_USER_OID = 16384;
/** The parent of catalogs and roles, and of the schemas that are in no catalog. */
export const ROOT_OID = 0;
/** Stands for every role, as a grantee. */
export const PUBLIC_OID = 0;

export type MetastoreObject =
  | Role
  | Catalog
  | Schema
  | Relation
  | Constraint
  | UserType
  | UserFunction
  | AccessEntry
  | Job
  | Schedule
  | Subscription;
export type Relation = Table | View | Sequence | Index;
export type UserType = EnumType | DomainType | CompositeType;

export interface Catalog extends Owned {
  readonly kind: 'catalog';
  /** The defaults of those who connect to it. */
  readonly settings?: readonly RoleSetting[];
}

export interface Schema extends Owned {
  readonly kind: 'schema';
  /** Fixed at creation, so it survives renames. */
  readonly dbUrl: string;
  /** Belongs to one connection and to no catalog, and is dropped with all that it holds when the connection ends. */
  readonly isTemporary?: true;
  /** Replicas get its definitions, and none of its rows. */
  readonly isExcludedFromReplication?: true;
  readonly scheme?: PartitionScheme;
}

/** In a table's stored expressions, a `ColumnId` is the number of one of its columns. */
export interface TableColumn {
  /** From 1. Never used again after the column is dropped. */
  readonly number: number;
  readonly name: string;
  readonly type: SqlType;
  readonly notNull: boolean;
  /** Already of the column's type. For an identity column, the call of nextval. */
  readonly default?: Expression;
  readonly identity?: 'always' | 'byDefault';
  readonly generated?: Expression;
  /** As declared. Every collation that is accepted sorts by bytes. */
  readonly collation?: string;
  readonly hints?: StorageHints;
  readonly encoding?: ColumnEncoding;
  readonly comment?: string;
}

/** Parameters such as fillfactor, which are kept and have no effect. */
export type StorageHints = Readonly<Record<string, string>>;

interface RowTyped {
  readonly rowType: Oid;
  readonly rowArrayType: Oid;
}

export interface Table extends Owned, RowTyped {
  readonly kind: 'table';
  /** Names the rows in the engine. A rewrite or TRUNCATE takes a new one, which starts empty. */
  readonly storage: Oid;
  readonly columns: readonly TableColumn[];
  readonly nextColumnNumber: number;
  readonly onCommit?: 'deleteRows' | 'drop';
  /** Only a record of what was asked: the rows are as durable as any. */
  readonly isUnlogged?: true;
  readonly hints?: StorageHints;
  readonly layout?: TableLayout;
  readonly stream?: Stream;
  /** Set on what syncDict makes. Its columns are `key`, `value`, and `ordinal` if it is ordered. */
  readonly dictionary?: { readonly isOrdered: boolean; readonly maxEntries: number };
  /** Set on a materialized view. */
  readonly materialized?: { readonly query: Query; readonly isPopulated: boolean };
}

export interface View extends Owned, RowTyped {
  readonly kind: 'view';
  /** Column n is the query's nth output. */
  readonly columns: readonly TableColumn[];
  readonly query: Query;
  /** Rows written through the view must pass its WHERE, and if cascaded those of the views under it too. */
  readonly checkOption?: 'local' | 'cascaded';
  /** Kept as written. Every view is a barrier to those who lack its owner's rights. */
  readonly isSecurityBarrier?: boolean;
}

export interface Sequence extends Owned {
  readonly kind: 'sequence';
  /** Names the counter, which is not transactional. RESTART takes a new one, which is. */
  readonly storage: Oid;
  /** What a counter that was never used gives first. */
  readonly firstValue: bigint;
  readonly type: SqlType;
  readonly start: bigint;
  readonly increment: bigint;
  readonly minimum: bigint;
  readonly maximum: bigint;
  readonly cache: bigint;
  readonly cycles: boolean;
  readonly ownedBy?: { readonly table: Oid; readonly column: number };
}

export interface IndexKey extends Ordering {
  readonly expression: Expression;
  /** How a key that is not a plain column is shown in messages. */
  readonly label?: string;
  readonly operatorClass?: string;
}

/** The engine builds no index. A unique one is a rule that the write path enforces. */
export interface Index extends Owned {
  readonly kind: 'index';
  readonly table: Oid;
  readonly method: string;
  readonly keys: readonly IndexKey[];
  readonly included: readonly number[];
  readonly predicate?: Expression;
  readonly isUnique: boolean;
  readonly nullsNotDistinct: boolean;
  readonly hints?: StorageHints;
}

export interface Constraint extends Named {
  readonly kind: 'constraint';
  readonly rule: CheckRule | KeyRule | ForeignKeyRule;
  /** False after NOT VALID: new rows are checked, and the old ones were not. */
  readonly isValidated: boolean;
  readonly timing: 'immediate' | 'deferrable' | 'deferred';
}

export interface CheckRule {
  readonly kind: 'check';
  readonly condition: Expression;
}

export interface KeyRule {
  readonly kind: 'primaryKey' | 'unique';
  readonly columns: readonly number[];
  readonly index: Oid;
}

export type ReferentialAction = 'noAction' | 'restrict' | 'cascade' | 'setNull' | 'setDefault';

export interface ForeignKeyRule {
  readonly kind: 'foreignKey';
  readonly columns: readonly number[];
  readonly referencedTable: Oid;
  readonly referencedColumns: readonly number[];
  readonly referencedIndex: Oid;
  readonly match: 'simple' | 'full';
  readonly onUpdate: ReferentialAction;
  readonly onDelete: ReferentialAction;
  /** The columns that ON DELETE SET NULL or SET DEFAULT sets, if not all. */
  readonly deleteSetColumns?: readonly number[];
}

interface TypeBase extends Owned {
  readonly arrayType: Oid;
}

export interface EnumType extends TypeBase {
  readonly kind: 'enum';
  /** In sort order. */
  readonly labels: readonly EnumLabel[];
}

/** The `ColumnId` of VALUE in a domain's checks. */
export const DOMAIN_VALUE = 1;

export interface DomainType extends TypeBase {
  readonly kind: 'domain';
  readonly base: SqlType;
  readonly notNull: boolean;
  readonly default?: Expression;
  readonly checks: readonly DomainCheck[];
}

export interface DomainCheck {
  readonly oid: Oid;
  readonly name: string;
  readonly condition: Expression;
  readonly comment?: string;
}

export interface CompositeType extends TypeBase {
  readonly kind: 'composite';
  readonly fields: readonly RecordField[];
}

export type MetadataChange =
  { readonly kind: 'put'; readonly object: MetastoreObject } | { readonly kind: 'remove'; readonly oid: Oid };
