// These are stored as they are, so a change here is a change of the data format.

import type { Expression } from '../sql/plan/expression.ts';
import type { Query } from '../sql/plan/query.ts';
import type { WritePlan } from '../sql/plan/write.ts';
import type { Oid, RecordField, SqlType } from '../types/sql-type.ts';
import type { Row } from '../types/value.ts';
import type { Owned } from './named.ts';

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
