// The functions that add, list and drop function views.

import { administers } from '../../access/decide.ts';
import { MODULE_SEPARATOR } from '../../access/entries.ts';
import { notOwner } from '../../access/refusals.ts';
import { SqlError, unsupported } from '../../errors/sql-error.ts';
import { allFunctionViews } from '../../metastore/function-views.ts';
import type { NameScope } from '../../metastore/name-scope.ts';
import { sortedByName } from '../../metastore/names.ts';
import type { UserFunction } from '../../metastore/objects.ts';
import { findSchema } from '../../metastore/resolve-names.ts';
import { BindingDraft } from '../../sql/bind/define/binding-draft.ts';
import { rebindFunctions } from '../../sql/bind/define/function-body.ts';
import { dropFunctionViews, placeFunctionView } from '../../sql/bind/define/function-views.ts';
import { inPlaceOfNamesake } from '../../sql/bind/define/init-redefinition.ts';
import { lookUpFunction } from '../../sql/bind/define/lookup.ts';
import { isTemporaryObject } from '../../sql/bind/define/placement.ts';
import { unwrap } from '../../sql/bind/syntax.ts';
import { inlineBodyOf } from '../../sql/deparse/routines.ts';
import { foldName } from '../../sql/parse/identifiers.ts';
import { parseStatementsSync, withoutPosition } from '../../sql/parse/parse-fragment.ts';
import type { Value } from '../../types/value.ts';
import type { CallSite, HostFunction, HostFunctions } from '../host-function.ts';
import { VOID } from './defining.ts';
import type { GivenName } from './given-names.ts';

export const FUNCTION_VIEW_FUNCTIONS: HostFunctions = {
  'addfunctionview(text,text)': definingViews((draft, [udf, moduleName]: [GivenName, GivenName]) => {
    const module = foldName(moduleName ?? '');
    if (!udf && !module) throw new SqlError('invalid_parameter_value', 'either udf or moduleName must be given');
    const sources = udf ? [givenFunction(draft, udf)] : functionsOfModule(draft.scope, module);
    for (const source of sources) addFunctionView(draft, source, module);
  }),
  'dropfunctionview(text,bool)': definingViews((draft, [given, isNamespace]: [GivenName, boolean | null]) => {
    if (given === null) throw new SqlError('null_value_not_allowed', 'the name of a function view must not be null');
    const isExact = allFunctionViews(draft.snapshot).some(({ name }) => name === given);
    const targets = [{ name: isExact ? given : foldName(given), isModule: isNamespace ?? false }];
    dropFunctionViews(draft, { kind: 'dropFunctionView', targets, ifExists: false, cascade: false });
  }),
  'getfunctionviews()': (_, { context: { scope } }) => {
    const { snapshot, role } = scope;
    const own = allFunctionViews(snapshot).filter(({ oid, plugin }) => !plugin && administers(snapshot, role, oid));
    return sortedByName(own).map((view) => [view.name, bodyText(view, scope).trim()]);
  },
};

function bodyText(view: UserFunction, scope: NameScope): string {
  return view.script?.text ?? inlineBodyOf(view, { scope }) ?? view.sourceText;
}

function definingViews<Values>(change: (draft: BindingDraft, values: Values) => void): HostFunction {
  return (values: Values, { context }: CallSite): Value => {
    context.connection.defineLater((scope, allocateOid) => {
      const draft = new BindingDraft({ scope, typeContext: context }, allocateOid, []);
      change(draft, values);
      draft.following(() => rebindFunctions(draft, scope.snapshot));
      return draft.finish();
    });
    return VOID;
  };
}

/** A name, with the argument types where it is overloaded. */
function givenFunction(draft: BindingDraft, text: string): UserFunction {
  const [statement, another] = withoutPosition(() => parseStatementsSync(`DROP ROUTINE ${text}`));
  const [target, second] = unwrap(statement, 'DropStmt').objects ?? [];
  if (another || second) throw new SqlError('invalid_name', `invalid function name "${text}"`);
  return lookUpFunction(unwrap(target, 'ObjectWithArgs'), draft.environment);
}

/** A module's functions are those of the schema with its name, where `a::b` can also be schema b of catalog a. */
function functionsOfModule(scope: NameScope, module: string): UserFunction[] {
  const [catalog, schemaName, ...rest] = module.split(MODULE_SEPARATOR);
  const inCatalog = schemaName !== undefined && rest.length === 0 ? findSchema(scope, catalog, schemaName) : undefined;
  const schema = findSchema(scope, undefined, module) ?? inCatalog;
  if (!schema) throw new SqlError('invalid_schema_name', `no schema is named like module "${module}"`);
  const functions = scope.snapshot.children(schema.oid, 'function');
  if (functions.length === 0) throw new SqlError('undefined_function', `schema "${schema.name}" has no functions`);
  return functions;
}

function addFunctionView(draft: BindingDraft, source: UserFunction, module: string): void {
  const { snapshot, scope } = draft;
  // The copy goes before its source in calls, so only the source's owner may make it.
  if (!administers(snapshot, scope.role, source.oid)) throw notOwner(snapshot, source.oid);
  if (isTemporaryObject(source, snapshot)) throw unsupported('a function view of a temporary function');
  if (source.lateBinding?.isBroken) {
    throw new SqlError('invalid_function_definition', `the body of function "${source.name}" no longer binds`);
  }
  const placement = placeFunctionView(draft, module ? module + MODULE_SEPARATOR + source.name : source.name);
  draft.put(inPlaceOfNamesake(draft, { ...source, ...placement, lateBinding: undefined, madeFrom: source.oid }));
}
