import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '../../changes/transaction.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { isBackground } from '../../functions/server-activity.ts';
import { truncateName } from '../../metastore/names.ts';
import type { Role, ScramVerifier } from '../../metastore/objects.ts';
import { roleNamed } from '../../metastore/roles.ts';
import { currentTimestamp } from '../../types/datetime/clock.ts';
import type { LoginAttempt, Startup } from '../gateway.ts';
import { decoyVerifier } from './decoy-verifier.ts';
import { type Claimant, LoginThrottle } from './login-throttle.ts';

/** Judges passwords. Why one failed goes to the audit log alone: the client hears the same in every case. */
export class Logins {
  private readonly throttle = new LoginThrottle();

  constructor(
    private readonly database: Database,
    private readonly secret: Buffer,
    private readonly statistics: { failedLogins: number },
  ) {}

  begin({ user, clientAddress }: Claimant): LoginAttempt {
    const claimant = { user: truncateName(user), clientAddress };
    // Made for every user, so that the time taken says nothing either.
    const decoy = decoyVerifier(this.secret, claimant.user);
    const verifier = this.roleOf(claimant)?.verifier ?? decoy;
    return { verifier, conclude: (isProved) => this.conclude(claimant, isProved ? verifier : undefined) };
  }

  recordFailure(claimant: Claimant & { readonly catalog?: string }, detail: string): void {
    this.statistics.failedLogins++;
    this.database.audit.record(claimant, { category: 'failed_login', action: 'login', detail });
  }

  private async conclude(claimant: Claimant, proved: ScramVerifier | undefined): Promise<void> {
    const failure = this.failureOf(claimant, proved);
    const waitMs = this.throttle.schedule(claimant, failure === undefined, performance.now());
    if (waitMs === undefined) {
      this.recordFailure(claimant, 'too many failed logins');
      throw new SqlError('too_many_connections', 'too many failed logins', { hint: 'Try again in a few seconds.' });
    }
    if (failure) this.recordFailure(claimant, failure);
    if (waitMs > 0) await sleep(waitMs, undefined, { ref: false });
    // The role can have changed during the wait.
    const lateFailure = failure ? undefined : this.failureOf(claimant, proved);
    if (lateFailure) this.recordFailure(claimant, lateFailure);
    if (failure || lateFailure) {
      throw new SqlError('invalid_password', `password authentication failed for user "${claimant.user}"`);
    }
  }

  private failureOf(claimant: Claimant, proved: ScramVerifier | undefined): string | undefined {
    const role = this.roleOf(claimant);
    if (!role) return 'role does not exist';
    if (!role.verifier) return 'role has no password';
    if (role.verifier.storedKey !== proved?.storedKey) return 'wrong password';
    return role.validUntil !== undefined && role.validUntil < currentTimestamp() ? 'password has expired' : undefined;
  }

  private roleOf({ user }: Claimant): Role | undefined {
    return roleNamed(this.database.snapshot(), user);
  }
}

/** For a user who has proved the password, and so may be told the reason. */
export function requireMayConnect(
  role: Role | undefined,
  { user, local }: Startup,
  countConnections: () => number,
): Role {
  if (!role || !(role.canLogin || local?.waivesLogin)) {
    throw new SqlError('invalid_authorization_specification', `role "${user}" is not permitted to log in`);
  }
  const isLimited = !role.isSuperuser && !isBackground(local?.door);
  if (isLimited && role.connectionLimit !== undefined && countConnections() >= role.connectionLimit) {
    throw new SqlError('too_many_connections', `too many connections for role "${user}"`);
  }
  return role;
}
