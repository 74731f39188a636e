// REASSIGN OWNED and DROP OWNED. Roles belong to the server, so both reach into every catalog.
import type { DropOwnedStmt, Node, ReassignOwnedStmt } from '@pgsql/types';
import { administers } from '../../../../access/decide.ts';
import { storedEntries } from '../../../../access/entries.ts';
import { actsFor } from '../../../../access/membership.ts';
import { refusal } from '../../../../access/refusals.ts';
import { submitterOf } from '../../../../access/submitters.ts';
import { dropObjects } from '../../../../metastore/drop.ts';
import type { NameScope } from '../../../../metastore/name-scope.ts';
import type { AccessEntry } from '../../../../metastore/objects.ts';
import { objectsOwnedBy } from '../../../../metastore/roles.ts';
import type { Oid } from '../../../../types/sql-type.ts';
import type { BindingDraft } from '../binding-draft.ts';
import { lookUpRole } from '../lookup.ts';
import { lookUpRoles } from './role-statements.ts';

type OwnedObject = ReturnType<typeof objectsOwnedBy>[number];

export function reassignOwned(draft: BindingDraft, { roles, newrole }: ReassignOwnedStmt): void {
  const owners = lookUpOwners(draft.scope, roles, 'reassign');
  const owner = lookUpRole(draft.scope, newrole);
  const owned = objectsOwnedBy(draft.snapshot, owners).filter((object) => object.owner !== owner);
  draft.apply(owned.map((object) => ({ kind: 'put', object: handedTo(owner, object, draft.scope) })));
}

/** A handler then answers to whoever hands it over, as if that user had made it. */
function handedTo(owner: Oid, object: OwnedObject, { snapshot, role, sessionRole = role }: NameScope): OwnedObject {
  if (object.kind !== 'subscription' || !object.handler) return { ...object, owner };
  const submitter = submitterOf(snapshot, owner, sessionRole, 'handler');
  return { ...object, owner, handler: { ...object.handler, submitter } };
}

/** Catalogs stay, as PostgreSQL's databases do. So do denies, or this would be a way to shed them. */
export function dropOwned(draft: BindingDraft, { roles, behavior }: DropOwnedStmt): void {
  const { scope, snapshot } = draft;
  const owners = lookUpOwners(scope, roles, 'drop');
  const objects = objectsOwnedBy(snapshot, owners).filter(({ kind }) => kind !== 'catalog' && kind !== 'index');
  const grants = storedEntries(snapshot).filter((entry) => goesWithOwners(entry, owners, scope));
  dropObjects(draft, [...objects, ...grants], { cascade: behavior === 'DROP_CASCADE' });
}

function goesWithOwners({ effect, grantee, forNew, parent }: AccessEntry, owners: Oid[], scope: NameScope): boolean {
  const { snapshot, role } = scope;
  if (forNew && owners.includes(forNew.creator)) return true;
  const canRevoke = forNew ? actsFor(snapshot, role, forNew.creator) : administers(snapshot, role, parent);
  return effect === 'allow' && owners.includes(grantee) && canRevoke;
}

function lookUpOwners(scope: NameScope, roles: readonly Node[] | undefined, verb: string): Oid[] {
  const owners = lookUpRoles(scope, roles);
  if (owners.every((owner) => actsFor(scope.snapshot, scope.role, owner))) return owners;
  throw refusal(`permission denied to ${verb} objects`);
}
