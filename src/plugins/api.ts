// The package's `sluice-sql/plugin`: all that a plugin sees of the server. It imports nothing.

type NumberType =
  'int2' | 'smallint' | 'int4' | 'int' | 'integer' | 'float4' | 'real' | 'float8' | 'float' | 'double precision';
type MomentType = 'date' | `timestamp${string}`;
type DecimalType = `numeric${string}` | `decimal${string}`;

/** What a plugin is given for a value of an SQL type that is not NULL. Most types come as their text. */
export type Input<Type extends string> = string extends Type
  ? unknown
  : Type extends `${infer Element}[]`
    ? (Input<Element> | null)[]
    : Type extends NumberType | 'short' | 'double'
      ? number
      : Type extends 'int8' | 'bigint' | 'long'
        ? bigint
        : Type extends 'bool' | 'boolean'
          ? boolean
          : Type extends 'bytea' | 'blob'
            ? Uint8Array
            : string;

/** What a plugin may give for an SQL type. */
export type Output<Type extends string> =
  | null
  | (Type extends `${infer Element}[]` ? readonly Output<Element>[] : Input<Type>)
  | (Type extends 'int8' | 'bigint' | 'long' | DecimalType ? number | bigint : never)
  | (Type extends MomentType ? Date : never);

/** A type's name, such as `numeric(10,2)` or `text[]`, alone or with a default. */
export type Argument = string | { readonly type: string; readonly default?: unknown };
/** By name, in their order. */
export type Arguments = Readonly<Record<string, Argument>>;

type TypeOf<Declared extends Argument> = Declared extends { readonly type: infer Type extends string }
  ? Type
  : Declared & string;
type Given<Declared extends Argument, Strict extends boolean> =
  Input<TypeOf<Declared>> | (Strict extends true ? never : null);

export type Values<Args extends Arguments, Strict extends boolean = true> = {
  readonly [Name in keyof Args]: Given<Args[Name], Strict>;
};
export type Columns<Args extends Arguments, Strict extends boolean = true> = {
  readonly [Name in keyof Args]: Given<Args[Name], Strict>[];
};

export interface Column {
  readonly name: string;
  readonly type: string;
}

export interface Context {
  /** The session user. */
  readonly user: string;
  /** Aborted once the call is over, for whatever reason. */
  readonly signal: AbortSignal;
}

export interface BatchContext extends Context {
  readonly rowCount: number;
}

export interface TableContext extends Context {
  /** What each row must hold: the declared columns, those that `columns` gave, or a column definition list. */
  readonly columns: readonly Column[];
}

export type Volatility = 'immutable' | 'stable' | 'volatile';

export interface CommonKeys<Args extends Arguments, Strict extends boolean> {
  readonly args?: Args;
  /** As in PostgreSQL, and `volatile` by default. */
  readonly volatility?: Volatility;
  /** True by default: a NULL argument gives NULL, or no rows, and never reaches the plugin. */
  readonly strict?: Strict;
  /** Lets everybody call it without a grant. */
  readonly public?: boolean;
  readonly description?: string;
}

export interface ScalarFunction<
  Args extends Arguments = Arguments,
  Returns extends string = string,
  Strict extends boolean = boolean,
> extends CommonKeys<Args, Strict> {
  readonly kind: 'scalar';
  readonly returns: Returns;
  /** Given an array for each argument, gives one value for each row. */
  call(
    columns: Columns<Args, Strict>,
    context: BatchContext,
  ): ArrayLike<Output<Returns>> | Promise<ArrayLike<Output<Returns>>>;
}

/** Rows, each with a value for each column. */
export type Batch = readonly (readonly unknown[])[];

export interface TableFunction<Args extends Arguments = Arguments, Strict extends boolean = boolean>
  extends CommonKeys<Args, Strict> {
  readonly kind: 'table';
  /** Types by name, or a function where they depend on the arguments. */
  readonly columns:
    | Readonly<Record<string, string>>
    | {
        describe(values: Values<Args, Strict>, context: Context): readonly Column[] | Promise<readonly Column[]>;
      }['describe'];
  /** With `text`, each value of a row is null or PostgreSQL's text for it. */
  readonly format?: 'values' | 'text';
  rows(values: Values<Args, Strict>, context: TableContext): Iterable<Batch> | AsyncIterable<Batch>;
}

/** The default export of a plugin's module. */
export interface Plugin {
  /** The namespace of its functions. */
  readonly name: string;
  readonly version?: string;
  readonly functions: Readonly<Record<string, ScalarFunction | TableFunction>>;
}

// These three only help TypeScript to infer types. A plain object is as good to the server.

export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}

export function scalar<const Args extends Arguments, const Returns extends string, Strict extends boolean = true>(
  definition: Omit<ScalarFunction<Args, Returns, Strict>, 'kind'>,
): ScalarFunction {
  return { ...definition, kind: 'scalar' } as ScalarFunction;
}

export function table<const Args extends Arguments, Strict extends boolean = true>(
  definition: Omit<TableFunction<Args, Strict>, 'kind'>,
): TableFunction {
  return { ...definition, kind: 'table' } as TableFunction;
}
