// What it takes to create, alter or drop one object. Any alteration that is not known to take less takes ownership.

import { isDeepStrictEqual } from 'node:util';
import { unreachable } from '../errors/assert.ts';
import type { Job, Schedule } from '../metastore/jobs/shapes.ts';
import type { NameScope } from '../metastore/name-scope.ts';
import {
  type AccessEntry,
  type Constraint,
  type ForeignKeyRule,
  type MetastoreObject,
  type Privilege,
  ROOT_OID,
  type Role,
  type Table,
} from '../metastore/objects.ts';
import { columnsReadBy, typeReferences } from '../metastore/references.ts';
import { isJobObject, type Snapshot } from '../metastore/snapshot.ts';
import type { Subscription } from '../metastore/stream-shapes.ts';
import type { Expression } from '../sql/plan/expression.ts';
import type { Oid, SqlType } from '../types/sql-type.ts';
import { administers } from './decide.ts';
import { entryNeeds } from './entry-needs.ts';
import { jobNeeds } from './job-access.ts';
import type { Need } from './needs.ts';
import { securableOf, VALID_PRIVILEGES } from './privileges.ts';
import { callsCode } from './stored-expressions.ts';
import { subscriptionNeeds } from './subscription-needs.ts';

type Structure = Exclude<MetastoreObject, Role | AccessEntry | Job | Schedule | Subscription>;
type Owned = Exclude<Structure, Constraint>;

export interface Change {
  readonly old?: MetastoreObject;
  readonly next?: MetastoreObject;
  /** The statement computes its rows. */
  readonly isFilled: boolean;
  readonly after: Snapshot;
}

export function changeNeeds(change: Change, scope: NameScope): Need[] {
  const { old, next } = change;
  if (old?.kind === 'role' || next?.kind === 'role') {
    return [
      {
        kind: 'roleChange',
        before: old?.kind === 'role' ? old : undefined,
        after: next?.kind === 'role' ? next : undefined,
      },
    ];
  }
  if (isJobObject(old)) return jobNeeds(old, 'change', scope);
  if (isJobObject(next)) return jobNeeds(next, 'change', scope);
  if (old?.kind === 'accessEntry') return entryNeeds(old, scope, next ? 'change' : 'remove');
  if (next?.kind === 'accessEntry') return entryNeeds(next, scope, 'add');
  if (next?.kind === 'subscription') return subscriptionNeeds(old?.kind === next.kind ? old : undefined, next, scope);
  if (old?.kind === 'subscription') return subscriptionNeeds(old, undefined, scope);
  if (!next) return old ? removalNeeds(old, scope) : [];
  const ownNeeds = old ? alterationNeeds(old, next, change, scope) : creationNeeds(next, change.after, scope);
  return [...ownNeeds, ...typeNeeds(old, next, change.after, scope)];
}

/** The least that any ALTER or DROP of the object takes. */
export function subjectNeeds(oid: Oid, scope: NameScope): Need[] {
  const { snapshot, role, catalog: home } = scope;
  const object = snapshot.find(oid);
  if (!object || object.kind === 'role' || object.kind === 'accessEntry' || isJobObject(object)) return [];
  if (object.kind === 'subscription') return subscriptionNeeds(object, undefined, scope);
  if (object.kind !== 'table') return removalNeeds(object, scope);
  // An owner who is denied one of these can still be told what is wrong with its statement.
  return administers(snapshot, role, oid)
    ? []
    : [{ kind: 'privilege', role, privileges: ['drop', 'extend'], object: oid, home }];
}

function privilegeOn(
  { role, catalog }: NameScope,
  privilege: Privilege,
  object: Oid,
  columns?: readonly number[],
): Need {
  return { kind: 'privilege', role, privileges: [privilege], object, columns, home: catalog };
}

function creationNeeds(object: Structure, after: Snapshot, scope: NameScope): Need[] {
  switch (object.kind) {
    case 'catalog':
      return [{ kind: 'catalogCreation' }, { kind: 'membership', group: object.owner }];
    case 'schema':
      if (object.isTemporary) return [];
      return [schemaPlaceNeed(object, scope), { kind: 'membership', group: object.owner }];
    case 'index': {
      const computed = object.keys.map(({ expression }) => expression).filter(({ kind }) => kind !== 'column');
      const expressions = object.predicate ? [...computed, object.predicate] : computed;
      return [privilegeOn(scope, 'extend', object.table), ...expressionNeeds(object.table, expressions, scope)];
    }
    case 'constraint': {
      const { parent, rule } = object;
      const references = rule.kind === 'foreignKey' ? foreignKeyNeeds(parent, rule, scope) : [];
      const conditions = rule.kind === 'check' ? [rule.condition] : [];
      return [privilegeOn(scope, 'extend', parent), ...references, ...expressionNeeds(parent, conditions, scope)];
    }
    case 'sequence':
      if (!object.ownedBy) return placementNeeds(object, after, scope);
      return [privilegeOn(scope, 'extend', object.ownedBy.table), placeNeed(scope, object.parent, after)];
    case 'table':
    case 'view':
    case 'enum':
    case 'domain':
    case 'composite':
    case 'function':
      return placementNeeds(object, after, scope);
    default:
      return unreachable(object);
  }
}

/** Even unvalidated, a key tells whoever writes to the other table which values are here, and its actions change rows. */
function foreignKeyNeeds(table: Oid, rule: ForeignKeyRule, scope: NameScope): Need[] {
  const { columns, onDelete, onUpdate } = rule;
  const updates =
    onUpdate === 'cascade' || [onDelete, onUpdate].some((action) => ['setNull', 'setDefault'].includes(action));
  return [
    privilegeOn(scope, 'references', rule.referencedTable, rule.referencedColumns),
    privilegeOn(scope, 'select', table, columns),
    ...(onDelete === 'cascade' ? [privilegeOn(scope, 'delete', table)] : []),
    ...(updates ? [privilegeOn(scope, 'update', table, columns)] : []),
  ];
}

/** An expression's errors can show the values that it reads, and the table's owner answers for the code that it calls. */
function expressionNeeds(table: Oid, expressions: readonly Expression[], scope: NameScope): Need[] {
  const read = expressions.flatMap(columnsReadBy);
  return [
    ...(read.length > 0 ? [privilegeOn(scope, 'select', table, read)] : []),
    ...(expressions.some(callsCode) ? [{ kind: 'ownership', object: table } as const] : []),
  ];
}

function placementNeeds({ parent, owner }: Owned, after: Snapshot, scope: NameScope): Need[] {
  return [placeNeed(scope, parent, after), { kind: 'membership', group: owner }];
}

/** A schema outside any catalog stands beside the catalogs, and takes what they take. */
function schemaPlaceNeed({ parent }: Owned, scope: NameScope): Need {
  return parent === ROOT_OID ? { kind: 'catalogCreation' } : privilegeOn(scope, 'create', parent);
}

function placeNeed(scope: NameScope, parent: Oid, after: Snapshot): Need {
  if (parent === ROOT_OID) return privilegeOn(scope, 'view_owner', ROOT_OID);
  const schema = after.find(parent);
  const isTemporary = schema?.kind === 'schema' && schema.isTemporary;
  return isTemporary ? privilegeOn(scope, 'temporary', scope.catalog) : privilegeOn(scope, 'create', parent);
}

function removalNeeds(object: Structure, scope: NameScope): Need[] {
  switch (object.kind) {
    case 'catalog':
    case 'schema':
      return [privilegeOn(scope, 'manage', object.oid)];
    case 'constraint':
      return [privilegeOn(scope, 'drop', object.parent)];
    case 'index':
      return [privilegeOn(scope, 'drop', object.table)];
    case 'table':
    case 'view':
    case 'sequence':
    case 'enum':
    case 'domain':
    case 'composite':
    case 'function':
      return [privilegeOn(scope, 'drop', object.oid)];
    default:
      return unreachable(object);
  }
}

function alterationNeeds(old: Structure, next: Structure, change: Change, scope: NameScope): Need[] {
  if (old.kind === 'constraint' || next.kind === 'constraint') return [{ kind: 'ownership', object: old.parent }];
  const handover = old.owner === next.owner ? [] : handoverNeeds(next, change.after, scope);
  if (old.kind === 'catalog' || old.kind === 'schema') {
    const isManaged = isSameBut(old, next, 'name', 'comment', 'scheme');
    const say: Need = isManaged ? privilegeOn(scope, 'manage', old.oid) : { kind: 'ownership', object: old.oid };
    return [say, ...handover, ...(old.parent === next.parent ? [] : [schemaPlaceNeed(next, scope)])];
  }
  if (old.kind === 'table' && next.kind === 'table' && !old.materialized) {
    const lesser = tableNeeds(old, next, change.isFilled, scope);
    if (lesser) return lesser;
  }
  const move =
    old.parent === next.parent ? [] : [placeNeed(scope, next.parent, change.after), ...undeniedNeeds(old, scope)];
  const adoption =
    next.kind === 'sequence' && next.ownedBy ? [{ kind: 'ownership' as const, object: next.ownedBy.table }] : [];
  return [{ kind: 'ownership', object: old.oid }, ...handover, ...move, ...adoption];
}

/** TRUNCATE, and adding and dropping columns, are open to others than the owner. */
function tableNeeds(old: Table, next: Table, isFilled: boolean, scope: NameScope): Need[] | undefined {
  if (!isSameBut(old, next, 'storage', 'columns', 'nextColumnNumber')) return undefined;
  const kept = next.columns.filter(({ number }) => number < old.nextColumnNumber);
  if (!kept.every((column) => old.columns.some((other) => isDeepStrictEqual(column, other)))) return undefined;
  const [adds, drops] = [kept.length < next.columns.length, kept.length < old.columns.length];
  const isEmptied = old.storage !== next.storage && !isFilled;
  if (!adds && !drops) return isEmptied ? [privilegeOn(scope, 'truncate', old.oid)] : undefined;
  const added = next.columns.filter((column) => !kept.includes(column));
  const expressions = added.flatMap((column) => column.generated ?? column.default ?? []);
  return [
    ...(adds ? [privilegeOn(scope, 'extend', old.oid), ...expressionNeeds(old.oid, expressions, scope)] : []),
    ...(drops ? [privilegeOn(scope, 'drop', old.oid)] : []),
  ];
}

/** As in PostgreSQL, an object goes only to a role that the giver can become, and that could have made it there. */
function handoverNeeds(object: Owned, after: Snapshot, scope: NameScope): Need[] {
  const membership: Need = { kind: 'membership', group: object.owner };
  if (object.kind === 'catalog') return [membership, { kind: 'catalogCreation' }];
  if (object.kind === 'schema') return [membership, schemaPlaceNeed(object, scope)];
  const recipient = { ...scope, role: object.owner };
  return [membership, { kind: 'unlessSuperuser', need: placeNeed(recipient, object.parent, after) }];
}

/** Moving an object must not take it out from under a deny. */
function undeniedNeeds(object: Owned, { role }: NameScope): Need[] {
  const securable = securableOf(object);
  const privileges: Privilege[] = securable ? [...VALID_PRIVILEGES[securable], 'extend', 'drop'] : [];
  return privileges.map((privilege) => ({ kind: 'undenied', role, question: { privilege, object: object.oid } }));
}

function typeNeeds(old: Structure | undefined, next: Structure, after: Snapshot, scope: NameScope): Need[] {
  const used = (object: Structure | undefined): Oid[] =>
    typesOf(object).flatMap((type) => typeReferences(type, after).map(({ oid }) => oid));
  const known = new Set(used(old));
  const isType = (oid: Oid): boolean => {
    const type = after.find(oid);
    return type !== undefined && securableOf(type) === 'type';
  };
  return used(next)
    .filter((oid) => !known.has(oid) && isType(oid))
    .map((oid) => privilegeOn(scope, 'usage', oid));
}

function typesOf(object: Structure | undefined): SqlType[] {
  if (object?.kind === 'domain') return [object.base];
  if (object?.kind === 'composite') return object.fields.map(({ type }) => type);
  if (object?.kind === 'function') return [...object.arguments.map(({ type }) => type), object.result];
  return object && 'columns' in object ? object.columns.map(({ type }) => type) : [];
}

function isSameBut(old: Owned, next: Owned, ...fields: string[]): boolean {
  const others = (object: Owned): unknown =>
    Object.fromEntries(
      Object.entries(object).filter(([field, value]) => value !== undefined && !fields.includes(field)),
    );
  return isDeepStrictEqual(others(old), others(next));
}
