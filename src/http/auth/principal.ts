import { findRole } from '../../access/membership.ts';
import type { Role } from '../../metastore/objects.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import { currentTimestamp } from '../../types/datetime/clock.ts';
import type { Oid } from '../../types/sql-type.ts';
import { HttpError, STATUS } from '../http-error.ts';

/** A role whose password has been proved. */
export interface Principal {
  readonly role: Oid;
  /** That of the password. */
  readonly storedKey: string;
}

/** Undefined once the password that was proved would no longer let anyone log in. */
export function standingRole(snapshot: Snapshot, principal: Principal): Role | undefined {
  const role = findRole(snapshot, principal.role);
  if (!role?.canLogin || role.verifier?.storedKey !== principal.storedKey) return undefined;
  return role.validUntil !== undefined && role.validUntil < currentTimestamp() ? undefined : role;
}

export function unauthorized(message: string, hint?: string): HttpError {
  return new HttpError(STATUS.unauthorized, 'invalid_authorization_specification', message, { hint });
}

export function signedOut(): HttpError {
  return unauthorized('the sign-in has ended');
}
