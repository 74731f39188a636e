import type { AlterFunctionStmt, CreateFunctionStmt } from '@pgsql/types';
import { SqlError, unsupported } from '../../../errors/sql-error.ts';
import { DEFAULT_SCHEMA } from '../../../metastore/catalogs.ts';
import { functionSignature } from '../../../metastore/describe.ts';
import { isRedefinable } from '../../../metastore/init-functions.ts';
import type { NameScope } from '../../../metastore/name-scope.ts';
import type { RoutineHome, UserFunction } from '../../../metastore/objects.ts';
import type { Snapshot } from '../../../metastore/snapshot.ts';
import { formatTypeName } from '../../../metastore/user-types.ts';
import type { RoutineStatement } from '../../parse/parse-postgres.ts';
import { itemsOf, namesOf, unwrap, unwrapAll } from '../syntax.ts';
import type { BindingDraft } from './binding-draft.ts';
import { bodyOfSource, inlineBodyOf, putEvenIfBroken, putWithBody } from './function-body.ts';
import { bindSignature, invalidFunction, type Signature } from './function-signature.ts';
import { hasSameBody, makeRoomInInit, typeShape } from './init-redefinition.ts';
import { haveSameTypes } from './lookup.ts';
import { type Options, optionText, readOptions } from './options.ts';
import { refuseReplacingKeyFunction } from './partitions/key-functions.ts';
import { placeObject } from './placement.ts';
import { lookUpRoutine } from './routine-lookup.ts';

type Traits = Pick<UserFunction, 'isStrict' | 'volatility' | 'runsAsOwner'>;

const VOLATILITIES: Readonly<Record<string, Traits['volatility']>> = { immutable: 'i', stable: 's', volatile: 'v' };
const DEFAULT_TRAITS: Traits = { isStrict: false, volatility: 'v', runsAsOwner: false };
/** The last four only guide PostgreSQL's planner. */
const FUNCTION_OPTIONS = ['strict', 'volatility', 'cost', 'rows', 'parallel', 'leakproof'];
const ROUTINE_OPTIONS = ['as', 'language', 'security', 'set'];

export function createFunction(draft: BindingDraft, statement: RoutineStatement): void {
  const placement = placeObject(draft, namesOf(statement.funcname));
  const options = readOptions(statement.options);
  const sourceText = sourceTextOf(statement, options);
  const signature = bindSignature(statement, draft.environment);
  const found = findSameSignature({ ...placement, ...signature }, draft.snapshot);
  if (found && !statement.replace && !isRedefinable(found, draft.scope)) {
    throw new SqlError('duplicate_function', `function "${placement.name}" already exists with same argument types`);
  }
  const { initScript } = draft.scope;
  const existing = found && initScript ? makeRoomInInit(draft, found, signature) : found;
  if (existing && !initScript) checkReplacement(existing, signature, draft.scope);
  if (existing && !initScript) refuseReplacingKeyFunction(existing, draft.snapshot);
  const isDeferred = draft.environment.defersFunctionBodies && !statement.sql_body;
  const home = homeOf(options, isDeferred ? withUsualPath(draft.scope) : draft.scope);
  const { catalog, searchPath } = home;
  const routine = {
    kind: 'function',
    ...(existing ?? { oid: draft.allocateOid(), ...placement }),
    ...signature,
    ...bindTraits(options, DEFAULT_TRAITS, statement.is_procedure),
    ...(initScript && { initScript }),
    home,
    sourceText,
    lateBinding: statement.sql_body ? undefined : { catalog, searchPath, role: draft.scope.role },
  } as const;
  draft.within({ searchPath }, () => {
    if (statement.sql_body) putWithBody(draft, routine, inlineBodyOf(statement.sql_body, statement.atomicText));
    else if (isDeferred) putEvenIfBroken(draft, routine);
    else putWithBody(draft, routine, bodyOfSource(sourceText));
  });
  if (existing && initScript && !hasSameBody(existing, draft.snapshot.get(existing.oid, 'function'))) {
    refuseReplacingKeyFunction(existing, draft.snapshot);
  }
}

/** A dump empties the search path, and leaves its functions' bodies to be read by the paths of their callers. */
function withUsualPath(scope: NameScope): NameScope {
  return scope.searchPath.every((name) => name === '') ? { ...scope, searchPath: [DEFAULT_SCHEMA] } : scope;
}

function homeOf(options: Options, { catalog, searchPath }: NameScope): RoutineHome {
  const option = options.get('set');
  if (!option) return { catalog, searchPath };
  const { name, kind, args } = unwrap(option.arg, 'VariableSetStmt');
  if (name !== 'search_path') throw unsupported('SET of anything but search_path in a function', option.location);
  if (kind === 'VAR_SET_CURRENT') return { catalog, searchPath, isPathSet: true };
  if (kind !== 'VAR_SET_VALUE') return { catalog, searchPath };
  const names = unwrapAll(args, 'A_Const').flatMap(({ sval }) => sval?.sval || []);
  return { catalog, searchPath: names, isPathSet: true };
}

export function alterFunction(draft: BindingDraft, statement: AlterFunctionStmt): void {
  const routine = lookUpRoutine(statement.objtype, statement.func ?? {}, draft.environment);
  const options = readOptions(statement.actions);
  if (options.has('set')) throw unsupported('changing the settings of a function');
  draft.put({ ...routine, ...bindTraits(options, routine, routine.procedure !== undefined) });
}

/** For a function that is being renamed or moved. */
export function requireFreeSignature(routine: UserFunction, scope: NameScope): void {
  if (!findSameSignature(routine, scope.snapshot)) return;
  const types = routine.arguments.map(({ type }) => formatTypeName(type, scope)).join(', ');
  const schema = scope.snapshot.get(routine.parent, 'schema').name;
  throw new SqlError('duplicate_function', `function ${routine.name}(${types}) already exists in schema "${schema}"`);
}

function findSameSignature(
  routine: Pick<UserFunction, 'parent' | 'name' | 'arguments'>,
  snapshot: Snapshot,
): UserFunction | undefined {
  const types = routine.arguments.map(({ type }) => type);
  return snapshot.allNamed(routine.parent, routine.name, 'function').find((other) => haveSameTypes(other, types));
}

function sourceTextOf({ sql_body: inlineBody }: CreateFunctionStmt, options: Options): string {
  const language = optionText(options.get('language')) ?? (inlineBody && 'sql');
  if (language === undefined) throw invalidFunction('no language specified');
  if (language !== 'sql') throw unsupported(`LANGUAGE ${language}`);
  const [text, another] = namesOf(itemsOf(options.get('as')?.arg));
  if (text === undefined && !inlineBody) throw invalidFunction('no function body specified');
  if (text !== undefined && inlineBody) throw invalidFunction('duplicate function body specified');
  if (another !== undefined) throw invalidFunction('only one AS item needed for language "sql"');
  return text ?? '';
}

function bindTraits(options: Options, old: Traits, isProcedure = false): Traits {
  for (const [name, { location }] of options) {
    if (ROUTINE_OPTIONS.includes(name)) continue;
    if (isProcedure) throw invalidFunction('invalid attribute in procedure definition').withDefaults({ location });
    if (!FUNCTION_OPTIONS.includes(name)) throw unsupported(`the function option ${name.toUpperCase()}`, location);
  }
  return {
    runsAsOwner: options.has('security') ? optionText(options.get('security')) === 'true' : old.runsAsOwner,
    isStrict: options.has('strict') ? optionText(options.get('strict')) === 'true' : old.isStrict,
    volatility: VOLATILITIES[optionText(options.get('volatility')) ?? ''] ?? old.volatility,
  };
}

/** Stored calls must keep their meaning. */
function checkReplacement(old: UserFunction, signature: Signature, scope: NameScope): void {
  const refuse = (message: string): SqlError =>
    invalidFunction(message, `Use DROP FUNCTION ${functionSignature(old, scope)} first.`);
  if (!old.procedure !== !signature.procedure) throw new SqlError('wrong_object_type', 'cannot change routine kind');
  if (old.returnsSet !== signature.returnsSet || typeShape(old.result) !== typeShape(signature.result)) {
    throw refuse('cannot change return type of existing function');
  }
  old.arguments.forEach(({ name, default: fallback }, position) => {
    const argument = signature.arguments[position];
    if (name !== undefined && name !== argument?.name) throw refuse(`cannot change name of input parameter "${name}"`);
    if (fallback && !argument?.default) throw refuse('cannot remove parameter defaults from existing function');
  });
}
