import type { NameScope } from '../metastore/name-scope.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Handler, Subscription } from '../metastore/stream-shapes.ts';
import type { Oid } from '../types/sql-type.ts';
import { administers, isAllowed } from './decide.ts';
import { storedEntries } from './entries.ts';
import { canBecome, groupsOf } from './membership.ts';
import type { Need } from './needs.ts';
import { missingPrivilege, refusal } from './refusals.ts';
import { requireLogin } from './submitters.ts';
import { roleName } from './wording.ts';

/** Whoever can read a stream table can subscribe to it. The table's owner can end any subscription. */
export function subscriptionNeeds(
  old: Subscription | undefined,
  next: Subscription | undefined,
  scope: NameScope,
): Need[] {
  const { snapshot, role, catalog: home } = scope;
  const needs: Need[] = [];
  if (old && (next || !administers(snapshot, role, old.parent))) needs.push({ kind: 'ownership', object: old.oid });
  if (!next) return needs;
  if (!old) needs.push({ kind: 'privilege', role, privileges: ['select'], object: next.parent, home });
  needs.push({ kind: 'membership', group: next.owner });
  if (next.handler && shedsDenies(snapshot, scope.sessionRole ?? role, next.owner)) {
    needs.push({ kind: 'superuser', action: 'leave a handler to a role that your denies do not bind' });
  }
  return needs;
}

/** What a handler needs before each batch, as a job does before each run. Its statements are checked by themselves. */
export function requireMayHandle({ owner }: Subscription, { submitter, catalog }: Handler, snapshot: Snapshot): void {
  const ownerName = roleName(snapshot, owner);
  const user = requireLogin(snapshot, submitter?.role ?? owner, ownerName);
  if (!canBecome(snapshot, user.oid, owner)) {
    throw refusal(`role "${user.name}", which made the handler, is no longer a member of role "${ownerName}"`);
  }
  if (!user.isSuperuser && shedsDenies(snapshot, user.oid, owner)) {
    throw refusal(`role "${user.name}", which made the handler, has denies that do not bind role "${ownerName}"`);
  }
  const entering = { privilege: 'connect', object: catalog } as const;
  if (snapshot.find(catalog) && !isAllowed(snapshot, owner, 'connect', catalog)) {
    throw missingPrivilege(snapshot, owner, entering);
  }
}

/** A handler runs in a session of its owner, which the denies of the user behind SET ROLE would not follow. */
function shedsDenies(snapshot: Snapshot, sessionRole: Oid, owner: Oid): boolean {
  const binds = (user: number, grantee: number): boolean => user === grantee || groupsOf(snapshot, user).has(grantee);
  return storedEntries(snapshot).some(
    ({ effect, grantee }) => effect === 'deny' && binds(sessionRole, grantee) && !binds(owner, grantee),
  );
}
