// These objects are stored as they are, so a change here is a change of the data format.

import type { Expression } from '../sql/plan/expression.ts';
import type { Ordering, Query } from '../sql/plan/query.ts';
import type { WritePlan } from '../sql/plan/write.ts';
import type { EnumLabel } from '../types/codec.ts';
import type { Oid, RecordField, SqlType } from '../types/sql-type.ts';
import type { Row } from '../types/value.ts';
import type { Job, Schedule } from './jobs/shapes.ts';
import type { ColumnEncoding, PartitionScheme, TableLayout } from './partitions/shapes.ts';
import type { Stream, Subscription } from './stream-shapes.ts';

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

interface Named {
  readonly oid: Oid;
  readonly name: string;
  /** The catalog of a schema, the table of a constraint, the schema of a relation, type or function. */
  readonly parent: Oid;
  readonly comment?: string;
}

interface Owned extends Named {
  readonly owner: Oid;
}

export interface ScramVerifier {
  readonly iterations: number;
  /** These three are in base64. */
  readonly salt: string;
  readonly storedKey: string;
  readonly serverKey: string;
}

export interface Role extends Named {
  readonly kind: 'role';
  readonly isSuperuser: boolean;
  readonly canLogin: boolean;
  readonly verifier?: ScramVerifier;
  readonly canCreateCatalogs?: boolean;
  readonly canCreateRoles?: boolean;
  readonly canReplicate?: boolean;
  readonly bypassesRowSecurity?: boolean;
  /** NOINHERIT: its groups' grants reach it only through SET ROLE. Their denies bind it all the same. */
  readonly noInherit?: boolean;
  /** When the password expires, as a timestamptz. */
  readonly validUntil?: bigint;
  /** Absent for no limit. */
  readonly connectionLimit?: number;
  readonly memberOf?: readonly Membership[];
  readonly settings?: readonly RoleSetting[];
}

export interface Membership {
  readonly role: Oid;
  readonly hasAdminOption: boolean;
}

export interface RoleSetting {
  readonly name: string;
  readonly value: string;
  /** Absent if it holds in every catalog. */
  readonly catalog?: Oid;
}

export type Privilege =
  | 'select'
  | 'insert'
  | 'update'
  | 'delete'
  | 'truncate'
  | 'references'
  | 'trigger'
  | 'execute'
  | 'usage'
  | 'create'
  | 'connect'
  | 'temporary'
  | 'manage'
  | 'extend'
  | 'drop'
  | 'view_owner';

/**
 * One privilege of one grantee on its `parent`, which is `ROOT_OID` for the whole server. Its name is made from its
 * other fields, so two transactions cannot both add it. It is an object of its own so that GRANT waits for no reader.
 */
export interface AccessEntry extends Named {
  readonly kind: 'accessEntry';
  /** `withdrawn` takes away what an owner or PUBLIC has without any grant. */
  readonly effect: 'allow' | 'deny' | 'withdrawn';
  readonly privilege: Privilege;
  readonly grantee: Oid;
  readonly column?: number;
  /** Narrows an entry of the server to the function views whose names start with this and `::`. */
  readonly module?: string;
  readonly isGrantable?: boolean;
  /** The entry whose grant option it was made with. Absent if an owner or a superuser made it. */
  readonly source?: Oid;
  /** A deny that a superuser made, and that no owner can lift. */
  readonly isImposed?: boolean;
  /** A default privilege: it gives nothing itself, and is copied to what `creator` later makes inside `parent`. */
  readonly forNew?: { readonly creator: Oid; readonly objects: DefaultPrivilegeObjects };
}

export type DefaultPrivilegeObjects = 'tables' | 'sequences' | 'functions' | 'types' | 'schemas';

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

export interface FunctionArgument {
  readonly name?: string;
  readonly type: SqlType;
  readonly default?: Expression;
  readonly isVariadic?: true;
}

/** As pg_proc has them: IN, OUT, INOUT, VARIADIC, or a column of RETURNS TABLE. */
export type ParameterMode = 'i' | 'o' | 'b' | 'v' | 't';

export interface UserFunction extends Owned {
  readonly kind: 'function';
  /** The input arguments. In `body`, the nth has the `ColumnId` n, from 1. */
  readonly arguments: readonly FunctionArgument[];
  /** The type of one result row: a record where there are several columns. */
  readonly result: SqlType;
  readonly returnsSet: boolean;
  /** The name of a lone OUT or TABLE column. */
  readonly resultName?: string;
  /** Those of all the parameters, in the order of their declaration. Absent if none is an output. */
  readonly parameterModes?: readonly ParameterMode[];
  readonly isStrict: boolean;
  readonly volatility: 'i' | 's' | 'v';
  /** Has one output column, of the type `result`. With a `script`, it only converts the rows of the last step. */
  readonly body: Query;
  /** Empty unless the body was given as a string. */
  readonly sourceText: string;
  /** Set where the body was given as a string. Such a body names objects, and does not hold on to them. */
  readonly lateBinding?: LateBinding;
  /** SECURITY DEFINER, and every function view. PUBLIC cannot call such a function without a grant. */
  readonly runsAsOwner?: boolean;
  /** Then `parent` is `ROOT_OID`, and `name` includes the module, as in `dir1::reports::daily`. */
  readonly isFunctionView?: true;
  /** Then it is named and granted as a function view is, and `body` only stands in for the plugin's code. */
  readonly plugin?: { readonly name: string; readonly isPublic: boolean };
  /** The function that addFunctionView copied, which may since have been dropped. */
  readonly madeFrom?: Oid;
  /** The digest of the init script that defined it. */
  readonly initScript?: string;
  readonly home: RoutineHome;
  /** Set where the body writes or has several statements. */
  readonly script?: Script;
  /** Set on a procedure, whose `result` is void or a record of its output parameters. */
  readonly procedure?: { readonly placeholders: readonly Placeholder[] };
}

/** Where a body's names were bound. Those that it resolves as it runs with its owner's rights are looked up here too. */
export interface RoutineHome {
  readonly catalog: Oid;
  readonly searchPath: readonly string[];
  /** By SET search_path, which holds whoever's rights the body runs with. */
  readonly isPathSet?: true;
}

export interface Script {
  /** The nth argument is the nth parameter of each. */
  readonly steps: readonly WritePlan[];
  /** A write's plan spells out its table's columns and defaults, so it is bound again from this when they change. */
  readonly text: string;
  /** What the objects in `text` were called when it was written. */
  readonly names?: readonly BoundName[];
}

export interface BoundName {
  readonly oid: Oid;
  readonly name: string;
  readonly parent: Oid;
  readonly columns?: readonly { readonly number: number; readonly name: string }[];
}

/** An OUT parameter of a procedure. CALL takes an argument for it, and ignores that. */
export interface Placeholder extends RecordField {
  /** Among all the parameters, from 0. */
  readonly position: number;
}

export interface LateBinding {
  /** These are the creator's, so that whoever has the body bound again cannot redirect its names. */
  readonly catalog: Oid;
  readonly searchPath: readonly string[];
  readonly role: Oid;
  /** The body no longer binds, and raises the error when it is called. */
  readonly isBroken?: true;
  /** What the body's columns were made from, such as the keys of a pivot. */
  readonly facts?: readonly BodyFact[];
}

export interface BodyFact {
  /** Those of the rows, by name. */
  readonly types: string;
  readonly rows: readonly Row[];
}

export type MetadataChange =
  { readonly kind: 'put'; readonly object: MetastoreObject } | { readonly kind: 'remove'; readonly oid: Oid };
