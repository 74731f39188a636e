// The objects that a caller may ask about. Any other is answered for as one that does not exist.

import { holdsAnyPrivilege } from '../../access/decide.ts';
import type { NameScope } from '../../metastore/name-scope.ts';
import type { DomainCheck, DomainType, MetastoreObject } from '../../metastore/objects.ts';
import { isJobObject, isOfKind, type ObjectKind, type ObjectOfKind, type Snapshot } from '../../metastore/snapshot.ts';
import type { Oid } from '../../types/sql-type.ts';

/** An entry lives as long as its scope or snapshot, and has at most one item for each object there. */
const hiddenSchemas = new WeakMap<NameScope, Map<Oid, boolean>>();
const domainsByCheck = new WeakMap<Snapshot, Map<Oid, DomainType>>();

export function findKnown(scope: NameScope, oid: Oid): MetastoreObject | undefined {
  const object = scope.snapshot.find(oid);
  return object && !isHidden(scope, object) ? object : undefined;
}

export function findKnownOfKind<Kind extends ObjectKind>(
  scope: NameScope,
  oid: Oid,
  ...kinds: Kind[]
): ObjectOfKind<Kind> | undefined {
  const object = findKnown(scope, oid);
  return object && isOfKind(object, kinds) ? object : undefined;
}

export function findKnownDomainCheck(
  scope: NameScope,
  oid: Oid,
): { domain: DomainType; check: DomainCheck } | undefined {
  const domain = domainsOf(scope.snapshot).get(oid);
  const check = domain?.checks.find((candidate) => candidate.oid === oid);
  return domain && check && !isHidden(scope, domain) ? { domain, check } : undefined;
}

/** Whether the object lies in a schema in which the role holds no privilege. */
export function isHidden(scope: NameScope, object: MetastoreObject): boolean {
  if (object.kind === 'accessEntry' || isJobObject(object)) return true;
  if (object.kind === 'function' && object.isFunctionView)
    return !holdsAnyPrivilege(scope.snapshot, scope.role, object.oid);
  const parent = scope.snapshot.find(object.parent);
  if (!parent || parent.kind === 'catalog') return false;
  if (parent.kind !== 'schema') return isHidden(scope, parent);
  const answers = hiddenSchemas.get(scope) ?? new Map<Oid, boolean>();
  const answer = answers.get(parent.oid) ?? !holdsAnyPrivilege(scope.snapshot, scope.role, parent.oid);
  hiddenSchemas.set(scope, answers.set(parent.oid, answer));
  return answer;
}

function domainsOf(snapshot: Snapshot): Map<Oid, DomainType> {
  const known = domainsByCheck.get(snapshot);
  if (known) return known;
  const domains = new Map<Oid, DomainType>();
  for (const object of snapshot.all()) {
    if (object.kind === 'domain') for (const { oid } of object.checks) domains.set(oid, object);
  }
  domainsByCheck.set(snapshot, domains);
  return domains;
}
