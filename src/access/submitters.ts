// Jobs and handlers answer to a user who can log in, so that taking LOGIN away stops them.
import { SqlError } from '../errors/sql-error.ts';
import type { Role } from '../metastore/objects.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Oid } from '../types/sql-type.ts';
import { findRole, isSuperuser } from './membership.ts';
import { refusal } from './refusals.ts';
import { roleName } from './wording.ts';

/** The user who leaves work to `role`. Undefined where that role answers for itself. */
export function submitterOf(
  snapshot: Snapshot,
  role: Oid,
  sessionRole: Oid,
  work: 'job' | 'handler',
): { readonly role: Oid } | undefined {
  const canLogIn = (oid: Oid): boolean => findRole(snapshot, oid)?.canLogin === true;
  if (canLogIn(role) && (role === sessionRole || isSuperuser(snapshot, sessionRole))) return undefined;
  if (canLogIn(sessionRole)) return { role: sessionRole };
  throw refusal(`permission denied to create a ${work}: role "${roleName(snapshot, sessionRole)}" cannot log in`);
}

/** `user` is the submitter, or else the owner itself. */
export function requireLogin(snapshot: Snapshot, user: Oid, ownerName: string): Role {
  const found = findRole(snapshot, user);
  if (!found) throw unauthorized(`the user who submitted it as role "${ownerName}" has been dropped`);
  if (!found.canLogin) throw unauthorized(`role "${found.name}" is not permitted to log in`);
  return found;
}

export function unauthorized(message: string): SqlError {
  return new SqlError('invalid_authorization_specification', message);
}
