import type { BuiltinFunction } from '../../../../catalog/function-definition.ts';
import { functionsNamed } from '../../../../catalog/functions.ts';
import { calledArguments } from '../../../metastore/find-functions.ts';
import { findFunctionView, findPluginFunction } from '../../../metastore/function-views.ts';
import type { NameScope } from '../../../metastore/name-scope.ts';
import type { Schema, UserFunction } from '../../../metastore/objects.ts';
import {
  isSystemSchema,
  precedesSystemSchema,
  resolveSchema,
  SYSTEM_SCHEMA,
  searchSchemas,
  splitQualifiedName,
} from '../../../metastore/resolve-names.ts';
import { SLUICE_SCHEMA } from '../../../metastore/sluice-schema.ts';
import { builtinSqlType, type SqlType, TYPE } from '../../../types/sql-type.ts';
import { functionViewMeant } from './function-view-names.ts';
import { variadicElementOf } from './polymorphism.ts';
import { unmodified } from './type-rules.ts';

/** A built-in function or a user's, as far as calling it goes. */
export interface Callable {
  readonly definition: BuiltinFunction | UserFunction;
  readonly inputs: readonly { readonly name?: string; readonly type: SqlType }[];
  readonly defaultCount: number;
  /** The element type of a variadic last input. */
  readonly variadic?: SqlType;
  /** Of one result row. */
  readonly result: SqlType;
  /** The name of a lone OUT argument. */
  readonly resultName?: string;
}

const OUTPUT_MODES = new Set(['o', 'b', 't']);
const INPUT_MODES = new Set(['i', 'b', 'v']);

const builtinCallables = new WeakMap<BuiltinFunction, Callable>();

/** The functions of a name: a list for each schema, in the order of the search path. */
export function callablesNamed(scope: NameScope, names: readonly string[], location?: number): Callable[][] {
  const { catalog, schema, name } = splitQualifiedName(names, location);
  const view = findPluginFunction(scope.snapshot, names) ?? namedFunctionView(scope, names, location);
  if (view) return [[userCallable(view)]];
  const inSchema = ({ oid }: Schema): Callable[] => scope.snapshot.allNamed(oid, name, 'function').map(userCallable);
  if (schema !== undefined && !isSystemSchema(schema)) {
    return [inSchema(resolveSchema(scope, catalog, schema, location))];
  }
  const builtinSchemas = schema === undefined ? [SYSTEM_SCHEMA, ...scope.searchPath] : [schema];
  const builtins = functionsNamed(name)
    .filter((definition) => builtinSchemas.includes(definition.schema))
    .map(builtinCallable);
  if (schema !== undefined) return [builtins];
  const path = searchSchemas(scope).filter(({ isTemporary }) => !isTemporary);
  const ahead = path.filter((candidate) => precedesSystemSchema(scope, candidate));
  return [...ahead.map(inSchema), builtins, ...path.slice(ahead.length).map(inSchema)];
}

/** A built-in function always goes first, also one that is newer than the function view. */
function namedFunctionView(scope: NameScope, names: readonly string[], location?: number): UserFunction | undefined {
  const { schema, name } = splitQualifiedName(names, location);
  if (functionsNamed(name).some((definition) => definition.schema === (schema ?? SYSTEM_SCHEMA))) return undefined;
  if (schema === undefined) return functionViewMeant(scope, name, location);
  return schema === SLUICE_SCHEMA.name ? findFunctionView(scope.snapshot, name) : undefined;
}

function builtinCallable(definition: BuiltinFunction): Callable {
  const known = builtinCallables.get(definition);
  if (known) return known;
  const all = (definition.allArguments ?? definition.arguments).map((oid, index) => ({
    name: definition.argumentNames?.[index] ?? '',
    type: builtinSqlType(oid),
    mode: definition.argumentModes?.[index] ?? 'i',
  }));
  const outputs = all.filter(({ mode }) => OUTPUT_MODES.has(mode)).map(({ name, type }) => ({ name, type }));
  const callable = {
    definition,
    inputs: all.filter(({ mode }) => INPUT_MODES.has(mode)),
    defaultCount: definition.defaultCount ?? 0,
    variadic: definition.variadic === undefined ? undefined : builtinSqlType(definition.variadic),
    result: outputs.length > 1 ? { ...TYPE.record, fields: outputs } : builtinSqlType(definition.result),
    resultName: outputs.length === 1 ? outputs[0]?.name : undefined,
  };
  builtinCallables.set(definition, callable);
  return callable;
}

function userCallable(definition: UserFunction): Callable {
  const last = definition.arguments.at(-1);
  return {
    definition,
    inputs: calledArguments(definition).map(({ name, type }) => ({ name, type: unmodified(type) })),
    defaultCount: definition.arguments.filter((argument) => argument.default).length,
    variadic: last?.isVariadic ? variadicElementOf(last.type) : undefined,
    result: definition.result,
    resultName: definition.resultName,
  };
}
