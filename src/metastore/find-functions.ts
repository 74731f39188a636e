import { findFunctionView, findPluginFunction } from './function-views.ts';
import type { NameScope } from './name-scope.ts';
import type { FunctionArgument, UserFunction } from './objects.ts';
import { findSchema, searchSchemas, splitQualifiedName } from './resolve-names.ts';
import { SLUICE_SCHEMA } from './sluice-schema.ts';

/** Every overload that a name can mean, in the order of the search path. */
export function findUserFunctions(scope: NameScope, nameParts: readonly string[]): UserFunction[] {
  const { catalog, schema, name } = splitQualifiedName(nameParts);
  const schemas =
    schema === undefined
      ? searchSchemas(scope).filter(({ isTemporary }) => !isTemporary)
      : [findSchema(scope, catalog, schema)];
  return schemas.flatMap((candidate) => (candidate ? scope.snapshot.allNamed(candidate.oid, name, 'function') : []));
}

/** As `findUserFunctions`, but a name that no function has can be a function view's. */
export function findFunctionsOrView(scope: NameScope, nameParts: readonly string[]): UserFunction[] {
  const ofPlugin = findPluginFunction(scope.snapshot, nameParts);
  if (ofPlugin) return [ofPlugin];
  const functions = findUserFunctions(scope, nameParts);
  const { schema = SLUICE_SCHEMA.name, name } = splitQualifiedName(nameParts);
  const view = schema === SLUICE_SCHEMA.name ? findFunctionView(scope.snapshot, name) : undefined;
  return view && functions.length === 0 ? [view] : functions;
}

/** What a call passes: the inputs, and for a procedure its OUT parameters among them. */
export function calledArguments(routine: UserFunction): FunctionArgument[] {
  const passed = [...routine.arguments];
  for (const { position, name, type } of routine.procedure?.placeholders ?? [])
    passed.splice(position, 0, { name, type });
  return passed;
}
