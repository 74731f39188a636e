// Names objects as PostgreSQL's messages do.
import { quoteIdentifier } from '../../catalog/keywords.ts';
import type { SystemRelation } from '../../catalog/relations.ts';
import { itemAt, required } from '../errors/assert.ts';
import type { Oid } from '../types/sql-type.ts';
import type { Address, Part } from './address.ts';
import type { NameScope } from './name-scope.ts';
import type { MetastoreObject, Relation, Schema, TableColumn, UserFunction } from './objects.ts';
import { ROOT_OID } from './objects.ts';
import { findRelation, findSystemRelation, searchSchemas } from './resolve-names.ts';
import { formatTypeName, sqlTypeOf } from './user-types.ts';

export type RelationWord = 'table' | 'view' | 'materialized view' | 'sequence' | 'index';

export function relationWord(relation: Relation): RelationWord {
  return relation.kind === 'table' && relation.materialized ? 'materialized view' : relation.kind;
}

export function columnNumbered(columns: readonly TableColumn[], number: number): TableColumn {
  return required(
    columns.find((column) => column.number === number),
    `column ${number}`,
  );
}

/** With the catalog only if that is not the current one. */
export function schemaName(schema: Schema, scope: NameScope): string {
  const name = quoteIdentifier(schema.name);
  if (schema.parent === ROOT_OID || schema.parent === scope.catalog) return name;
  return `${quoteIdentifier(scope.snapshot.get(schema.parent, 'catalog').name)}.${name}`;
}

export function qualifiedName(object: MetastoreObject, scope: NameScope): string {
  return `${schemaName(scope.snapshot.get(object.parent, 'schema'), scope)}.${quoteIdentifier(object.name)}`;
}

/** Qualified only as far as it takes to mean this relation. */
export function relationName(relation: Relation, scope: NameScope): string {
  const isVisible = findRelation(scope, [relation.name])?.oid === relation.oid;
  return isVisible ? quoteIdentifier(relation.name) : qualifiedName(relation, scope);
}

export function systemRelationName(
  { schema, name }: SystemRelation,
  scope: NameScope,
  catalog = scope.catalog,
): string {
  if (catalog === scope.catalog) return findSystemRelation(scope, [name]) ? name : `${schema}.${name}`;
  return `${quoteIdentifier(scope.snapshot.get(catalog, 'catalog').name)}.${schema}.${name}`;
}

export function functionName(routine: UserFunction, scope: NameScope): string {
  const isVisible = routine.isFunctionView || searchSchemas(scope).some(({ oid }) => oid === routine.parent);
  return isVisible ? quoteIdentifier(routine.name) : qualifiedName(routine, scope);
}

export function functionSignature(routine: UserFunction, scope: NameScope): string {
  return `${functionName(routine, scope)}(${routine.arguments.map(({ type }) => formatTypeName(type, scope)).join(',')})`;
}

export function describeAddress({ oid, part }: Address, scope: NameScope): string {
  return part ? describePart(oid, part, scope) : describeObject(oid, scope);
}

function describeObject(oid: Oid, scope: NameScope): string {
  const object = required(scope.snapshot.find(oid), `object ${oid}`);
  switch (object.kind) {
    case 'role':
    case 'catalog':
    case 'job':
    case 'schedule':
      return `${object.kind} ${object.name}`;
    case 'schema':
      return `schema ${schemaName(object, scope)}`;
    case 'accessEntry':
      return `privileges on ${object.parent === ROOT_OID ? 'the server' : describeObject(object.parent, scope)}`;
    case 'constraint':
    case 'subscription':
      return `${object.kind} ${object.name} on ${describeObject(object.parent, scope)}`;
    case 'enum':
    case 'domain':
    case 'composite':
      return `type ${formatTypeName(sqlTypeOf(scope.snapshot, oid), scope)}`;
    case 'function':
      return `function ${object.isFunctionView && !object.plugin ? 'view ' : ''}${functionSignature(object, scope)}`;
    default:
      return `${relationWord(object)} ${relationName(object, scope)}`;
  }
}

function describePart(oid: Oid, { kind, id }: Part, scope: NameScope): string {
  const { snapshot } = scope;
  const whole = describeObject(oid, scope);
  switch (kind) {
    case 'column':
      return `column ${columnNumbered(snapshot.get(oid, 'table', 'view').columns, id).name} of ${whole}`;
    case 'default':
      return `default value for ${describePart(oid, { kind: 'column', id }, scope)}`;
    case 'field':
      return `column ${itemAt(snapshot.get(oid, 'composite').fields, id).name} of composite ${whole}`;
    case 'domainCheck':
      return `constraint ${snapshot.get(oid, 'domain').checks.find((check) => check.oid === id)?.name}`;
    case 'functionBody':
      return whole;
  }
}
