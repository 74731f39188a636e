import { functionsNamed } from '../../../../catalog/functions.ts';
import { builtinTypeNamed } from '../../../../catalog/types.ts';
import { isInModule, MODULE_SEPARATOR } from '../../../access/entries.ts';
import { SqlError, unsupported } from '../../../errors/sql-error.ts';
import type { Draft } from '../../../metastore/draft.ts';
import { dropObjects } from '../../../metastore/drop.ts';
import { allFunctionViews, findFunctionView, missingFunctionView } from '../../../metastore/function-views.ts';
import { isRedefinable } from '../../../metastore/init-functions.ts';
import type { NameScope } from '../../../metastore/name-scope.ts';
import { truncateName } from '../../../metastore/names.ts';
import { ROOT_OID, type UserFunction } from '../../../metastore/objects.ts';
import type { Snapshot } from '../../../metastore/snapshot.ts';
import { OID, TYPE } from '../../../types/sql-type.ts';
import type { ChangeFunctionViewOwner, CreateFunctionView, DropFunctionView } from '../../parse/parsed-statement.ts';
import type { OutputColumn } from '../../plan/query.ts';
import { unwrapAll } from '../syntax.ts';
import type { BindingDraft } from './binding-draft.ts';
import { checkColumns } from './columns.ts';
import { putWithBody } from './function-body.ts';
import { bindArguments, invalidFunction, isOutput, type Signature } from './function-signature.ts';
import { inPlaceOfNamesake } from './init-redefinition.ts';
import { lookUpRole } from './lookup.ts';
import { bindSteps } from './routine-script.ts';

const NO_RESULT = { result: TYPE.void, returnsSet: false };

export function createFunctionView(draft: BindingDraft, statement: CreateFunctionView): void {
  const { name, statements, sourceText } = statement;
  if (statement.replaces) {
    throw unsupported('replacing a function view').withDefaults({ hint: 'Drop it, and create it again.' });
  }
  const { catalog, searchPath } = draft.scope;
  const placement = placeFunctionView(draft, name);
  const parameters = unwrapAll(statement.parameters, 'FunctionParameter');
  if (parameters.some(isOutput)) {
    throw invalidFunction(
      'a function view cannot have output parameters',
      'Its columns are those of its last statement.',
    );
  }
  if (statements.length === 0) throw invalidFunction('no function body specified');
  const inputs = { name, arguments: bindArguments(parameters, draft.environment) };
  const { output } = bindSteps(statements, inputs, draft.environment);
  const routine = {
    kind: 'function',
    ...placement,
    ...inputs,
    ...inferResult(output, draft.scope),
    isStrict: false,
    volatility: 'v',
    sourceText,
    home: { catalog, searchPath },
  } as const;
  putWithBody(draft, inPlaceOfNamesake(draft, routine), { statements, text: sourceText });
}

type Placement = Pick<
  UserFunction,
  'oid' | 'name' | 'parent' | 'owner' | 'runsAsOwner' | 'isFunctionView' | 'initScript'
>;

export function placeFunctionView(draft: Draft, name: string): Placement {
  const existing = findFunctionView(draft.snapshot, name);
  if (existing && !isRedefinable(existing, draft.scope)) {
    throw new SqlError('duplicate_function', `function view "${name}" already exists`);
  }
  const plugin = allFunctionViews(draft.snapshot).find(({ plugin }) => plugin && isInModule(name, plugin.name))?.plugin;
  if (plugin) throw new SqlError('reserved_name', `"${name}" is in the namespace of plugin "${plugin.name}"`);
  if (functionsNamed(name).length > 0 || builtinTypeNamed(name)) {
    throw new SqlError('reserved_name', `"${name}" is the name of a built-in function or type`);
  }
  if (name.split(MODULE_SEPARATOR).some((part) => part === '' || part === '*')) {
    throw new SqlError('invalid_name', `invalid function view name "${name}"`);
  }
  if (truncateName(name) !== name) {
    const detail = 'The limit is 63 bytes, with the module.';
    throw new SqlError('name_too_long', `function view name "${name}" is too long`, { detail });
  }
  const { role: owner, initScript } = draft.scope;
  return {
    oid: draft.allocateOid(),
    name,
    parent: ROOT_OID,
    owner,
    runsAsOwner: true,
    isFunctionView: true,
    initScript,
  };
}

function inferResult(output: readonly OutputColumn[] | undefined, scope: NameScope): Omit<Signature, 'arguments'> {
  const fields = (output ?? []).map(({ name, type }) => ({ name, type }));
  const [first, second] = fields;
  if (!first || (!second && first.type.oid === OID.void)) return NO_RESULT;
  checkColumns(fields, scope);
  if (second) return { result: { ...TYPE.record, fields }, returnsSet: true };
  return { result: first.type, resultName: first.name, returnsSet: true };
}

export function dropFunctionViews(draft: BindingDraft, { targets, ifExists, cascade }: DropFunctionView): void {
  const found = targets.flatMap((target) => {
    const views = functionViewsNamed(draft.snapshot, target);
    if (views.length === 0) draft.failOrSkip(missingTarget(target), ifExists);
    return views;
  });
  dropObjects(draft, [...new Set(found)], { cascade });
}

type Target = DropFunctionView['targets'][number];

function functionViewsNamed(snapshot: Snapshot, { name, isModule }: Target): UserFunction[] {
  return allFunctionViews(snapshot).filter((view) => (isModule ? isInModule(view.name, name) : view.name === name));
}

function missingTarget({ name, isModule }: Target): SqlError {
  return isModule
    ? new SqlError('undefined_function', `module "${name}" has no function views`)
    : missingFunctionView(name);
}

export function changeFunctionViewOwner(draft: BindingDraft, { name, owner }: ChangeFunctionViewOwner): void {
  const view = findFunctionView(draft.snapshot, name);
  if (!view) throw missingFunctionView(name);
  draft.put({ ...view, owner: lookUpRole(draft.scope, owner) });
}
