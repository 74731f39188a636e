// DDL locks follow from its changes alone. Whatever is changed, removed or newly named is held exclusively and whatever
// is referred to is shared, so concurrent DDL cannot commit a duplicate, an orphan or a dangling reference.

import { isDeepStrictEqual } from 'node:util';
import type { Definition } from '../../metastore/definition.ts';
import { dependenciesOf } from '../../metastore/dependencies.ts';
import { type MetastoreObject, ROOT_OID } from '../../metastore/objects.ts';
import { isLastingSuperuser } from '../../metastore/roles.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { Query } from '../../sql/plan/query.ts';
import type { Lock } from '../transaction.ts';

export function definitionLocks(
  definition: Definition,
  committed: Snapshot,
  readLocks: (query: Query, snapshot: Snapshot) => Lock[],
): Lock[] {
  const locks: Lock[][] = [];
  let before = committed;
  for (const { changes, fill, validations = [] } of definition.steps) {
    const after = before.apply(changes);
    for (const change of changes) {
      const oid = change.kind === 'put' ? change.object.oid : change.oid;
      const [old, next] = [before.find(oid), after.find(oid)];
      locks.push(changeLocks(old, next, after), roleLocks(old, next));
    }
    if (fill) locks.push(readLocks(fill.source, before));
    for (const validation of validations) {
      // Rows that are not committed yet would escape the validation.
      if (validation.kind === 'query') locks.push(readLocks(validation.query, after).map(excludingWriters));
    }
    before = after;
  }
  return locks.flat();
}

function excludingWriters({ resource }: Lock): Lock {
  return { resource, mode: 'share' };
}

function changeLocks(old: MetastoreObject | undefined, next: MetastoreObject | undefined, after: Snapshot): Lock[] {
  if (!next) return old ? [{ resource: old.oid, mode: 'accessExclusive' }, ...removalLocks(old)] : [];
  const locks = [...nameLocks(old, next), ...referenceLocks(next, after)];
  if (old && leavesUsersAlone(old, next)) return [...locks, { resource: old.oid, mode: 'shareUpdateExclusive' }];
  if (old) locks.push({ resource: old.oid, mode: 'accessExclusive' });
  return [...locks, ...ruleLocks(next)];
}

/**
 * Two rules span all roles: memberships form no cycle, and some superuser can log in. The changes that could break
 * either take turns, and each is bound again once it has seen the one before.
 */
function roleLocks(old: MetastoreObject | undefined, next: MetastoreObject | undefined): Lock[] {
  const [before, after] = [old, next].map((object) => (object?.kind === 'role' ? object : undefined));
  const joined = (after?.memberOf ?? []).filter(({ role }) => !before?.memberOf?.some((held) => held.role === role));
  const locks = joined.map(({ role }): Lock => ({ resource: role, mode: 'accessShare' }));
  if (before && joined.length > 0) locks.push({ resource: 'the memberships of roles', mode: 'exclusive' });
  if (before && isLastingSuperuser(before) && !(after && isLastingSuperuser(after))) {
    locks.push({ resource: 'the set of superusers', mode: 'exclusive' });
  }
  return locks;
}

function leavesUsersAlone(old: MetastoreObject, next: MetastoreObject): boolean {
  if (next.kind === 'role' || next.kind === 'catalog' || next.kind === 'schema') return true;
  return isDeepStrictEqual(withoutComments(old), withoutComments(next));
}

function withoutComments(object: MetastoreObject): unknown {
  const columns = 'columns' in object ? object.columns.map((column) => ({ ...column, comment: undefined })) : [];
  return { ...object, comment: undefined, columns };
}

function nameLocks(old: MetastoreObject | undefined, { parent, name }: MetastoreObject): Lock[] {
  if (old?.parent === parent && old.name === name) return [];
  return [nameLock(parent, name)];
}

export function nameLock(parent: number, name: string): Lock {
  return { resource: `the name "${name}" in object ${parent}`, mode: 'accessExclusive' };
}

function referenceLocks(object: MetastoreObject, snapshot: Snapshot): Lock[] {
  const referenced = new Set(dependenciesOf(object, snapshot).map(({ referenced }) => referenced.oid));
  if ('owner' in object) referenced.add(object.owner);
  // Dropping a catalog locks all that it holds, so the nearest parent is enough.
  referenced.add(object.parent).delete(ROOT_OID);
  return [...referenced].map((resource) => ({ resource, mode: 'accessShare' }));
}

/** A table's rules cannot change under its writers. */
function ruleLocks(object: MetastoreObject): Lock[] {
  if (object.kind === 'index') return [{ resource: object.table, mode: 'share' }];
  if (object.kind !== 'constraint') return [];
  if (object.rule.kind !== 'foreignKey') return [{ resource: object.parent, mode: 'accessExclusive' }];
  return [object.parent, object.rule.referencedTable].map((resource) => ({ resource, mode: 'shareRowExclusive' }));
}

function removalLocks(object: MetastoreObject): Lock[] {
  return ruleLocks(object).map(({ resource }) => ({ resource, mode: 'accessExclusive' }));
}
