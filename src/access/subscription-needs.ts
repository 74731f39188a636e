import type { NameScope } from '../metastore/name-scope.ts';
import type { Subscription } from '../metastore/stream-shapes.ts';
import { administers } from './decide.ts';
import { storedEntries } from './entries.ts';
import { groupsOf } from './membership.ts';
import type { Need } from './needs.ts';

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
  if (next.handler && shedsDenies(next, scope)) {
    needs.push({ kind: 'superuser', action: 'leave a handler to a role that your denies do not bind' });
  }
  return needs;
}

/** A handler runs in a session of its owner, which the denies of the user behind SET ROLE would not follow. */
function shedsDenies({ owner }: Subscription, { snapshot, role, sessionRole = role }: NameScope): boolean {
  const binds = (user: number, grantee: number): boolean => user === grantee || groupsOf(snapshot, user).has(grantee);
  return storedEntries(snapshot).some(
    ({ effect, grantee }) => effect === 'deny' && binds(sessionRole, grantee) && !binds(owner, grantee),
  );
}
