// Finds what GRANT, DENY, REVOKE and SHOW GRANTS name after ON.

import { isInModule, MODULE_SEPARATOR } from '../../../access/entries.ts';
import type { Place } from '../../../access/wording.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import { resolveCatalog } from '../../../metastore/catalogs.ts';
import { findFunctionsOrView, findUserFunctions } from '../../../metastore/find-functions.ts';
import type { NameScope } from '../../../metastore/name-scope.ts';
import { type MetastoreObject, ROOT_OID, type UserFunction } from '../../../metastore/objects.ts';
import { findCatalog, findRelation, findSchema } from '../../../metastore/resolve-names.ts';
import type { Snapshot } from '../../../metastore/snapshot.ts';
import { foldName } from '../../parse/identifiers.ts';
import { parseRoutineSignature } from '../../parse/parse-fragment.ts';
import type { PrivilegeTarget, TargetName, TargetType } from '../../parse/privilege-statement.ts';
import type { BindEnvironment } from '../bind-environment.ts';
import { nameNodes, namesOf } from '../syntax.ts';
import { lookUpRelation, lookUpUserType, wrongKind } from './lookup.ts';
import { lookUpDomain, lookUpSchema } from './named-objects.ts';
import { lookUpRoutineOrView } from './routine-lookup.ts';

const ROUTINE_TYPES = {
  function: 'OBJECT_FUNCTION',
  procedure: 'OBJECT_PROCEDURE',
  routine: 'OBJECT_ROUTINE',
} as const;

export function lookUpPlaces(
  { names, isAllInSchema }: PrivilegeTarget,
  type: TargetType,
  environment: BindEnvironment,
): Place[] {
  return names.flatMap((name): Place[] => {
    if (name.kind === 'pattern') return [lookUpPattern(environment.scope.snapshot, name.module)];
    const plugin =
      isAllInSchema && type !== 'table' && type !== 'sequence' && pluginMeant(partsOf(name), environment.scope);
    if (plugin) return [{ object: ROOT_OID, module: plugin }];
    const objects = isAllInSchema
      ? allInSchema(environment.scope, type, partsOf(name))
      : lookUpObjects(name, type, environment);
    return objects.map(({ oid }) => ({ object: oid }));
  });
}

/** For a name that nothing says the kind of: the first kind that has an object of that name. */
export function guessType(name: TargetName, scope: NameScope): TargetType {
  if (name.kind !== 'name') return 'routine';
  const { parts } = name;
  const last = parts.at(-1) ?? '';
  if (findRelation(scope, parts)) return 'table';
  if (parts.length <= 2 && findSchema(scope, parts.at(-2), last)) return 'schema';
  if (parts.length === 1 && findCatalog(scope.snapshot, last)) return 'catalog';
  const isFunction =
    findFunctionsOrView(scope, parts).length > 0 || functionViewsNamed(scope.snapshot, last).length > 0;
  return isFunction ? 'routine' : 'table';
}

function lookUpObjects(
  name: Exclude<TargetName, { kind: 'pattern' }>,
  type: TargetType,
  environment: BindEnvironment,
): MetastoreObject[] {
  const { scope } = environment;
  if (type === 'functionView' || type === 'function' || type === 'procedure' || type === 'routine') {
    return lookUpRoutines(name, type, environment);
  }
  const parts = partsOf(name);
  switch (type) {
    case 'catalog':
    case 'database':
      return [resolveCatalog(scope.snapshot, parts.join('.'), type)];
    case 'schema':
      if (parts.length > 2) throw new SqlError('syntax_error', `improper schema name: ${parts.join('.')}`);
      return [lookUpSchema(scope, parts)];
    case 'type':
      return [lookUpUserType(scope, parts)];
    case 'domain':
      return [lookUpDomain(scope, parts)];
    case 'table':
    case 'sequence': {
      const relation = lookUpRelation(scope, parts);
      if (relation.kind === 'index') throw new SqlError('wrong_object_type', `"${relation.name}" is an index`);
      if (type === 'sequence' && relation.kind !== type) throw wrongKind(relation.name, type);
      return [relation];
    }
  }
}

function lookUpRoutines(
  name: Exclude<TargetName, { kind: 'pattern' }>,
  type: keyof typeof ROUTINE_TYPES | 'functionView',
  environment: BindEnvironment,
): UserFunction[] {
  const written = name.kind === 'name' ? { objname: nameNodes(...name.parts), args_unspecified: true } : name.routine;
  const routine = typeof written === 'string' ? parseRoutineSignature(written) : written;
  const parts = namesOf(routine.objname);
  const views = functionViewsNamed(environment.scope.snapshot, parts.join('.'));
  if (type === 'functionView') {
    if (views.length > 0) return views;
    throw new SqlError('undefined_function', `function view "${parts.join('.')}" does not exist`);
  }
  const isViewAlone = views.length > 0 && findUserFunctions(environment.scope, parts).length === 0;
  if (isViewAlone && type !== 'procedure') return views;
  return [lookUpRoutineOrView(ROUTINE_TYPES[type], routine, environment)];
}

function functionViewsNamed(snapshot: Snapshot, name: string): UserFunction[] {
  const exact = snapshot.allNamed(ROOT_OID, name, 'function');
  return exact.length > 0
    ? exact
    : snapshot.children(ROOT_OID, 'function').filter((view) => foldName(view.name) === foldName(name));
}

/** A module need not have any function view yet. Where it has, it is spelt as they spell it. */
function lookUpPattern(snapshot: Snapshot, module: string | undefined): Place {
  if (module === undefined) return { object: ROOT_OID };
  const names = snapshot.children(ROOT_OID, 'function').map(({ name }) => name);
  if (names.some((name) => isInModule(name, module))) return { object: ROOT_OID, module };
  const similar = names.find((name) => foldName(name).startsWith(foldName(module) + MODULE_SEPARATOR));
  return { object: ROOT_OID, module: similar?.slice(0, module.length) ?? module };
}

/** A plugin's namespace can be written as a schema, where there is none of its name. */
function pluginMeant([name = '', another]: readonly string[], scope: NameScope): string | undefined {
  const isPlugin = scope.snapshot.children(ROOT_OID, 'function').some(({ plugin }) => plugin?.name === name);
  return isPlugin && another === undefined && !findSchema(scope, undefined, name) ? name : undefined;
}

function allInSchema(scope: NameScope, type: TargetType, parts: readonly string[]): MetastoreObject[] {
  const { oid } = lookUpSchema(scope, parts);
  if (type === 'table') return scope.snapshot.children(oid, 'table', 'view');
  if (type === 'sequence') return scope.snapshot.children(oid, 'sequence');
  const routines = scope.snapshot.children(oid, 'function');
  return routines.filter(({ procedure }) => type === 'routine' || type === (procedure ? 'procedure' : 'function'));
}

function partsOf(name: TargetName): readonly string[] {
  if (name.kind === 'name') return name.parts;
  throw new SqlError('syntax_error', 'only a function can be named with argument types');
}
