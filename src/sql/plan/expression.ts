// Views, defaults and constraints are stored as these trees, so a change here is a change of the data format.
import type { ErrorFields } from '../../errors/sql-error.ts';
import type { Condition } from '../../errors/sqlstate.ts';
import type { Oid, SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import type { Column, ColumnId, Frame, Query } from './query.ts';
import type { RowGroup } from './series.ts';
import type { Spelling } from './spelling.ts';

export type Expression =
  | Constant
  | Parameter
  | ColumnReference
  | Call
  | UserCall
  | Cast
  | Logical
  | Not
  | Test
  | Distinct
  | Case
  | Choice
  | InList
  | ArrayComparison
  | ArrayConstructor
  | Subscript
  | RecordConstructor
  | FieldSelection
  | Subquery
  | SubqueryComparison
  | Let
  | Along
  | Iteration
  | ArrayAggregate
  | Raise;

interface Typed {
  readonly type: SqlType;
  readonly spelling?: Spelling<Cast>;
}

export interface Constant extends Typed {
  readonly kind: 'constant';
  readonly value: Value;
}

export interface Parameter extends Typed {
  readonly kind: 'parameter';
  /** 0 for `$1`. */
  readonly index: number;
}

export interface ColumnReference extends Typed {
  readonly kind: 'column';
  readonly id: ColumnId;
}

/** A function or operator of `catalog/`. */
export interface Routine {
  /** From `signatureOf`, with the declared argument types: `+(int4,int8)`, `array_length(anyarray,int4)`. */
  readonly signature: string;
  /** The function's OID. For an operator, that of the function behind it. */
  readonly oid: Oid;
}

/**
 * Arguments are in declared order, cast to the declared types, with defaults filled in. A variadic tail is packed
 * into one array, except for `VARIADIC "any"`, whose arguments stay as written.
 */
export interface Call extends Typed {
  readonly kind: 'call';
  readonly routine: Routine;
  readonly arguments: readonly Expression[];
  /** The last argument of a `VARIADIC "any"` function was written `VARIADIC array`. */
  readonly spreadsLast?: true;
}

/** A call of a function in the metastore. */
export interface UserCall extends Typed {
  readonly kind: 'userCall';
  readonly function: Oid;
  readonly arguments: readonly Expression[];
  /** A polymorphic function's body, as bound for these arguments. Such a call is never stored. */
  readonly query?: Query;
  /** Gives the columns of a plugin's table function, and not its rows. Such a call is never stored. */
  readonly asksColumns?: true;
}

/** Converts to `type` and applies its modifier. A domain's checks are separate nodes around it. */
export interface Cast extends Typed {
  readonly kind: 'cast';
  readonly operand: Expression;
  readonly context: 'implicit' | 'assignment' | 'explicit';
}

export interface Logical extends Typed {
  readonly kind: 'and' | 'or';
  readonly operands: readonly Expression[];
}

export interface Not extends Typed {
  readonly kind: 'not';
  readonly operand: Expression;
}

/** `IS [NOT] NULL`, `TRUE` or `FALSE`. On a record, `null` looks at its fields and `absent` at the record itself. */
export interface Test extends Typed {
  readonly kind: 'test';
  readonly test: 'null' | 'absent' | 'true' | 'false';
  readonly negated: boolean;
  readonly operand: Expression;
}

/** `IS [NOT] DISTINCT FROM`, over operands cast as for `=`. */
export interface Distinct extends Typed {
  readonly kind: 'distinct';
  readonly negated: boolean;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Case extends Typed {
  readonly kind: 'case';
  readonly branches: readonly { readonly when: Expression; readonly result: Expression }[];
  readonly otherwise: Expression;
}

export interface Choice extends Typed {
  readonly kind: 'coalesce' | 'greatest' | 'least';
  readonly operands: readonly Expression[];
}

/** `operand IN (items)`, all of one type. */
export interface InList extends Typed {
  readonly kind: 'in';
  readonly operand: Expression;
  readonly items: readonly Expression[];
}

/** `left operator ANY | ALL (array)`. */
export interface ArrayComparison extends Typed {
  readonly kind: 'arrayComparison';
  readonly quantifier: 'any' | 'all';
  readonly operator: Routine;
  readonly left: Expression;
  readonly array: Expression;
}

/** Elements that are arrays themselves add a dimension. */
export interface ArrayConstructor extends Typed {
  readonly kind: 'array';
  readonly elements: readonly Expression[];
}

/** Reads an element or a slice of an array, or a byte of a name. With `assigned`, replaces that part of the array. */
export interface Subscript extends Typed {
  readonly kind: 'subscript';
  readonly array: Expression;
  readonly isSlice: boolean;
  /** int4. A plain subscript has `upper` alone; in a slice an absent bound is the array's own. */
  readonly indexes: readonly { readonly lower?: Expression; readonly upper?: Expression }[];
  readonly assigned?: Expression;
}

export interface RecordConstructor extends Typed {
  readonly kind: 'record';
  readonly fields: readonly Expression[];
}

export interface FieldSelection extends Typed {
  readonly kind: 'field';
  readonly record: Expression;
  readonly index: number;
}

export interface Subquery extends Typed {
  readonly kind: 'subquery';
  readonly form: 'scalar' | 'exists' | 'array';
  readonly query: Query;
}

/** `x operator ANY | ALL (query)`. `test` compares outer expressions with the query's output columns. */
export interface SubqueryComparison extends Typed {
  readonly kind: 'subqueryComparison';
  readonly quantifier: 'any' | 'all';
  readonly query: Query;
  readonly test: Expression;
}

export interface Binding {
  readonly id: ColumnId;
  readonly value: Expression;
}

/**
 * Evaluates each value once, in the outer scope, and names it in `body`. This is also how a stored expression is
 * applied to a row: its column numbers are bound to the row's values.
 */
export interface Let extends Typed {
  readonly kind: 'let';
  readonly bindings: readonly Binding[];
  readonly body: Expression;
}

/**
 * A window function or aggregate whose partition and order come from where it stands in a SELECT with `series`. Unlike a
 * window call it can nest, and stand in WHERE, in a key and in an aggregate.
 */
export interface Along extends Typed {
  readonly kind: 'along';
  readonly routine: Routine;
  readonly arguments: readonly Expression[];
  readonly filter?: Expression;
  readonly frame?: Frame;
  /** OVER, which takes the place of the partition, and goes ahead of the order. */
  readonly over?: RowGroup;
  /** Divides the partition further. */
  readonly splitBy?: readonly Expression[];
  /** eachPre, moving or accumulate, over the values that `routine`, which is array_agg, would gather. */
  readonly traversal?: Traversal;
}

/** `body` also sees the columns around it. */
export interface Lambda {
  readonly parameters: readonly (Column & { readonly alias: string })[];
  readonly body: Expression;
}

/** How a higher-order function calls its lambda, for an array's elements or for rows. */
export interface Traversal {
  readonly form: 'each' | 'cross' | 'eachPre' | 'moving' | 'reduce' | 'accumulate' | 'byRow';
  readonly lambda: Lambda;
  /** What a fold starts from, or what eachPre takes to precede the first element. */
  readonly initial?: Expression;
  /** For moving: the length of a window, and how many values it needs if it need not be full. */
  readonly size?: Expression;
  readonly minimum?: Expression;
}

/**
 * Calls a lambda on the elements of arrays, as the function that `form` names does. It is NULL if one of them is.
 * `byRow` alone calls it once, on the arguments as they are.
 */
export interface Iteration extends Typed, Traversal {
  readonly kind: 'iteration';
  readonly arguments: readonly Expression[];
}

/** An aggregate over the elements of arrays, which run in step. An argument that is no array goes with each. */
export interface ArrayAggregate extends Typed {
  readonly kind: 'arrayAggregate';
  readonly routine: Routine;
  readonly arguments: readonly Expression[];
}

/** Fails the statement when it is evaluated. */
export interface Raise extends Typed {
  readonly kind: 'raise';
  readonly condition: Condition;
  readonly message: string;
  readonly fields?: ErrorFields;
}
