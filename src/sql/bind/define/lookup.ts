// Finds the objects that a statement names, with the errors that PostgreSQL gives.

import type { ObjectType, ObjectWithArgs, RangeVar, RoleSpec } from '@pgsql/types';
import { functionsNamed } from '../../../../catalog/functions.ts';
import { builtinType } from '../../../../catalog/types.ts';
import { SqlError, unsupported } from '../../../errors/sql-error.ts';
import { type RelationWord, relationWord } from '../../../metastore/describe.ts';
import { calledArguments, findUserFunctions } from '../../../metastore/find-functions.ts';
import { findPluginFunction } from '../../../metastore/function-views.ts';
import type { NameScope } from '../../../metastore/name-scope.ts';
import type {
  Constraint,
  Relation,
  Table,
  TableColumn,
  UserFunction,
  UserType,
  View,
} from '../../../metastore/objects.ts';
import {
  findRelation,
  isSystemSchema,
  resolveRelation,
  resolveSchema,
  splitQualifiedName,
} from '../../../metastore/resolve-names.ts';
import { missingRole, roleNamed } from '../../../metastore/roles.ts';
import type { Snapshot } from '../../../metastore/snapshot.ts';
import { findTypeOid, formatTypeName } from '../../../metastore/user-types.ts';
import type { Oid, SqlType } from '../../../types/sql-type.ts';
import type { BindEnvironment } from '../bind-environment.ts';
import { bindTypeName } from '../bind-type-name.ts';
import { namesOf, relationNameParts, unwrapAll } from '../syntax.ts';
import type { BindingDraft } from './binding-draft.ts';

export const RELATION_WORDS: Partial<Record<ObjectType, RelationWord>> = {
  OBJECT_TABLE: 'table',
  OBJECT_VIEW: 'view',
  OBJECT_MATVIEW: 'materialized view',
  OBJECT_SEQUENCE: 'sequence',
  OBJECT_INDEX: 'index',
};

const OBJECT_KEYWORDS: Partial<Record<ObjectType, string>> = {
  OBJECT_MATVIEW: 'MATERIALIZED VIEW',
  OBJECT_DOMCONSTRAINT: 'DOMAIN',
  OBJECT_TABCONSTRAINT: 'TABLE',
  OBJECT_ATTRIBUTE: 'TYPE',
  OBJECT_FOREIGN_SERVER: 'SERVER',
  OBJECT_FDW: 'FOREIGN DATA WRAPPER',
  OBJECT_STATISTIC_EXT: 'STATISTICS',
};

/** As it is written in a statement and its tag. */
export function objectKeyword(type: ObjectType = 'OBJECT_TABLE'): string {
  return OBJECT_KEYWORDS[type] ?? type.replace('OBJECT_', '').replaceAll('_', ' ');
}

export function withArticle(word: string): string {
  return `${word === 'index' ? 'an' : 'a'} ${word}`;
}

export function wrongKind(name: string, expected: string, hint?: string): SqlError {
  return new SqlError('wrong_object_type', `"${name}" is not ${withArticle(expected)}`, { hint });
}

/** A missing schema is reported as such, which a query does not do. */
export function requireSchemaOf(scope: NameScope, nameParts: readonly string[]): void {
  const { catalog, schema } = splitQualifiedName(nameParts);
  if (schema !== undefined && !isSystemSchema(schema)) resolveSchema(scope, catalog, schema);
}

export function lookUpRelation(scope: NameScope, nameParts: readonly string[]): Relation {
  requireSchemaOf(scope, nameParts);
  return resolveRelation(scope, nameParts);
}

export function lookUpTable(scope: NameScope, name: RangeVar): Table {
  const relation = lookUpRelation(scope, relationNameParts(name));
  if (relation.kind !== 'table' || relation.materialized) throw wrongKind(relation.name, 'table');
  return relation;
}

/** The target of an ALTER statement. ALTER TABLE takes any relation. */
export function relationToAlter(
  draft: BindingDraft,
  name: RangeVar = {},
  type: ObjectType = 'OBJECT_TABLE',
  ifExists = false,
): Relation | undefined {
  const nameParts = relationNameParts(name);
  if (ifExists && !findRelation(draft.scope, nameParts)) {
    return draft.failOrSkip(new SqlError('undefined_table', `relation "${name.relname}" does not exist`), true);
  }
  const relation = lookUpRelation(draft.scope, nameParts);
  draft.places.add(relation.parent);
  const expected = RELATION_WORDS[type];
  if (!expected) throw unsupported(`ALTER ${objectKeyword(type)}`);
  if (expected !== 'table' && expected !== relationWord(relation)) throw wrongKind(relation.name, expected);
  return relation;
}

export function missingColumn(relation: { readonly name: string }, name: string | undefined): SqlError {
  return new SqlError('undefined_column', `column "${name}" of relation "${relation.name}" does not exist`);
}

export function duplicateColumn(relation: { readonly name: string }, name: string | undefined): SqlError {
  return new SqlError('duplicate_column', `column "${name}" of relation "${relation.name}" already exists`);
}

export function findColumn({ columns }: Pick<Table, 'columns'>, name: string | undefined): TableColumn | undefined {
  return columns.find((column) => column.name === name);
}

export function lookUpColumn(relation: Table | View, name: string | undefined): TableColumn {
  const column = findColumn(relation, name);
  if (!column) throw missingColumn(relation, name);
  return column;
}

export function lookUpConstraint(snapshot: Snapshot, relation: Relation, name: string): Constraint {
  const constraint = snapshot.named(relation.oid, name, 'constraint');
  if (constraint) return constraint;
  throw new SqlError('undefined_object', `constraint "${name}" for table "${relation.name}" does not exist`);
}

export function lookUpUserType(scope: NameScope, nameParts: readonly string[]): UserType {
  requireSchemaOf(scope, nameParts);
  const oid = findTypeOid(scope, nameParts);
  if (oid === undefined) throw new SqlError('undefined_object', `type "${nameParts.join('.')}" does not exist`);
  const owner = scope.snapshot.typeOwner(oid);
  if (owner && 'arrayType' in owner && owner.oid === oid) return owner;
  const name = builtinType(oid)?.sqlName ?? nameParts.join('.');
  throw new SqlError('wrong_object_type', `${name} is not a type made by CREATE TYPE or CREATE DOMAIN`);
}

export function haveSameTypes(routine: Pick<UserFunction, 'arguments'>, types: readonly SqlType[]): boolean {
  const identities = (list: readonly SqlType[]): string => list.map((type) => type.domain ?? type.oid).join();
  return identities(routine.arguments.map(({ type }) => type)) === identities(types);
}

export function lookUpFunction(
  target: ObjectWithArgs,
  environment: BindEnvironment,
  word = 'function',
  find = findUserFunctions,
): UserFunction {
  const { scope } = environment;
  const nameParts = namesOf(target.objname);
  const name = nameParts.join('.');
  if (!findPluginFunction(scope.snapshot, nameParts)) requireSchemaOf(scope, nameParts);
  const overloads = find(scope, nameParts);
  if (target.args_unspecified) return onlyOverload(overloads, name, word);
  const types = unwrapAll(target.objargs, 'TypeName').map((typeName) => bindTypeName(typeName, environment));
  const found =
    overloads.find((overload) => haveSameTypes(overload, types)) ??
    overloads.find((overload) => haveSameTypes({ arguments: calledArguments(overload) }, types));
  if (found) return found;
  const signature = `${name}(${types.map((type) => formatTypeName(type, scope)).join(', ')})`;
  const isBuiltin = functionsNamed(nameParts.at(-1) ?? '').some(
    (builtin) =>
      !builtin.yieldsToUsers &&
      builtin.schema === (nameParts.at(-2) ?? builtin.schema) &&
      builtin.arguments.join() === types.map(({ oid }) => oid).join(),
  );
  if (isBuiltin)
    throw new SqlError('insufficient_privilege', `function ${signature} is built in and cannot be changed`);
  throw new SqlError('undefined_function', `${word} ${signature} does not exist`);
}

function onlyOverload([found, another]: readonly UserFunction[], name: string, word: string): UserFunction {
  if (!found) throw new SqlError('undefined_function', `could not find a ${word} named "${name}"`);
  if (!another) return found;
  throw new SqlError('ambiguous_function', `${word} name "${name}" is not unique`, {
    hint: 'Specify the argument list to select the function unambiguously.',
  });
}

export function lookUpRole(scope: NameScope, { roletype, rolename = 'public' }: RoleSpec = {}): Oid {
  if (roletype === 'ROLESPEC_SESSION_USER') return scope.sessionRole ?? scope.role;
  if (roletype !== 'ROLESPEC_CSTRING' && roletype !== 'ROLESPEC_PUBLIC') return scope.role;
  const role = roleNamed(scope.snapshot, rolename);
  if (!role) throw missingRole(rolename);
  return role.oid;
}
