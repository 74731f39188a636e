import type { BuiltinFunction } from '../../../catalog/function-definition.ts';
import { quoteIdentifier } from '../../../catalog/keywords.ts';
import { SYSTEM_SCHEMA_OIDS } from '../../../catalog/relations.ts';
import { SLUICE_FUNCTIONS } from '../../../catalog/sluice-functions.ts';
import type { UserFunction } from '../../metastore/objects.ts';
import { SLUICE_SCHEMA } from '../../metastore/sluice-schema.ts';
import { deparseExpression } from '../../sql/deparse/expression.ts';
import { inlineBodyOf, parametersOf } from '../../sql/deparse/routines.ts';
import { clientOid } from '../../types/field.ts';
import type { Oid } from '../../types/sql-type.ts';
import { aclText } from '../acl-text.ts';
import type { CatalogView } from '../catalog-view.ts';
import type { SystemRow } from '../row.ts';
import { fromSnapshot, type RowSources } from '../row-source.ts';

export interface RoutineRow extends SystemRow {
  readonly oid: Oid;
  readonly proname: string;
  readonly pronamespace: Oid;
  readonly proowner: Oid;
  readonly prolang: Oid;
  readonly prokind: string;
  readonly prorettype: Oid;
  readonly proargtypes: readonly Oid[];
  readonly proallargtypes?: readonly Oid[] | null;
  readonly proargmodes?: readonly string[] | null;
  readonly proargnames?: readonly string[] | null;
  readonly proacl?: readonly string[] | null;
}

export const LANGUAGES = { internal: 12, c: 13, sql: 14 } as const;

/** PostgreSQL's estimates for a function that declares none. */
const SQL_FUNCTION_COST = 100;
const SET_FUNCTION_ROWS = 1000;

export const ROUTINE_RELATIONS: RowSources = { pg_proc: fromSnapshot(routineRows) };

export function routineRows(view: CatalogView): RoutineRow[] {
  const ownFunctions = SLUICE_FUNCTIONS.filter(
    ({ schema }) => schema !== SLUICE_SCHEMA.name || showsSluiceSchema(view),
  );
  return [
    ...ownFunctions.map((routine) => sluiceFunctionRow(routine, view)),
    ...view.objects('function').map((routine) => userFunctionRow(routine, view)),
  ];
}

/** Until there is a function view, it would only be an empty schema in every tool's tree. */
export function showsSluiceSchema(view: CatalogView): boolean {
  return view.once(hasFunctionViews);
}

function hasFunctionViews(view: CatalogView): boolean {
  return view.objects('function').some(({ isFunctionView }) => isFunctionView);
}

function userFunctionRow(routine: UserFunction, view: CatalogView): RoutineRow {
  const { scope } = view;
  const { home, result } = routine;
  const parameters = parametersOf(routine);
  const hasModes = parameters.some(({ mode }) => mode !== 'i');
  const variadic = routine.arguments.find(({ isVariadic }) => isVariadic)?.type.element;
  const defaults = routine.arguments.flatMap((argument) => argument.default ?? []);
  return {
    oid: routine.oid,
    proname: routine.name,
    pronamespace: routine.isFunctionView ? SLUICE_SCHEMA.oid : routine.parent,
    proowner: routine.owner,
    prolang: routine.plugin ? LANGUAGES.internal : LANGUAGES.sql,
    procost: SQL_FUNCTION_COST,
    prorows: routine.returnsSet ? SET_FUNCTION_ROWS : 0,
    provariadic: variadic && clientOid(variadic),
    prokind: routine.procedure ? 'p' : 'f',
    prosecdef: routine.runsAsOwner,
    proisstrict: routine.isStrict,
    proretset: routine.returnsSet,
    provolatile: routine.volatility,
    proparallel: 'u',
    pronargs: routine.arguments.length,
    pronargdefaults: defaults.length,
    prorettype: clientOid(result),
    proargtypes: routine.arguments.map(({ type }) => clientOid(type)),
    proallargtypes: hasModes ? parameters.map(({ type }) => clientOid(type)) : undefined,
    proargmodes: hasModes ? parameters.map(({ mode }) => mode) : undefined,
    proargnames: parameters.some(({ name }) => name) ? parameters.map(({ name }) => name ?? '') : undefined,
    proargdefaults: defaults.map((expression) => deparseExpression(expression, { scope })).join(', ') || undefined,
    prosrc: routine.sourceText,
    prosqlbody: inlineBodyOf(routine, { scope }),
    proconfig: home.isPathSet && [`search_path=${home.searchPath.map(quoteIdentifier).join(', ') || '""'}`],
    proacl: aclText(view, routine.oid),
  };
}

function sluiceFunctionRow(routine: BuiltinFunction, view: CatalogView): RoutineRow {
  return {
    oid: routine.oid,
    proname: routine.name,
    pronamespace: routine.schema === SLUICE_SCHEMA.name ? SLUICE_SCHEMA.oid : SYSTEM_SCHEMA_OIDS.pg_catalog,
    proowner: view.builtinOwner.oid,
    prolang: LANGUAGES.internal,
    procost: 1,
    prorows: routine.returnsSet ? SET_FUNCTION_ROWS : 0,
    provariadic: routine.variadic,
    prokind: routine.kind,
    proisstrict: routine.strict,
    proretset: routine.returnsSet,
    provolatile: routine.volatility,
    proparallel: 'u',
    pronargs: routine.arguments.length,
    pronargdefaults: routine.defaultCount,
    prorettype: routine.result,
    proargtypes: routine.arguments,
    proallargtypes: routine.allArguments,
    proargmodes: routine.argumentModes,
    proargnames: routine.argumentNames?.length ? routine.argumentNames : undefined,
    proargdefaults: routine.defaults,
    prosrc: routine.name,
  };
}
