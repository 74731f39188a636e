import { randomBytes } from 'node:crypto';
import { commitMetadata } from '../changes/commit-metadata.ts';
import { withTurn } from '../changes/sharing/with-turn.ts';
import type { Database } from '../changes/transaction.ts';
import type { ClusterChoice } from '../engine/cluster-address.ts';
import { bootstrapChanges, FIRST_ROLE } from '../metastore/bootstrap.ts';
import { ROOT_OID, type ScramVerifier } from '../metastore/objects.ts';
import { allRoles, roleNamed } from '../metastore/roles.ts';
import { createVerifier } from '../metastore/scram-verifier.ts';
import { openDataFolder } from './data-folder.ts';
import { OperatorError } from './operator-error.ts';

const RANDOM_PASSWORD_BYTES = 16;

export interface PasswordSource {
  /** If this is absent or empty, a random password is made. */
  readonly password?: string;
  /** Shows a random password. It is stored only after this resolves, so none is ever in force that was not shown. */
  announce(password: string): Promise<void>;
}

/** Creates `admin` and `main` in one commit, unless an earlier start got that far. */
export async function bootstrapIfNew(database: Database, source: PasswordSource): Promise<void> {
  if (allRoles(database.snapshot()).length > 0) return;
  const changes = bootstrapChanges(() => database.allocateOid(), await chooseVerifier(source));
  await commitMetadata(database, changes);
}

/** Makes `admin` a superuser who can log in again, whatever has become of it. */
export async function resetAdminPassword(
  dataDirectory: string,
  source: PasswordSource,
  cluster?: ClusterChoice,
): Promise<void> {
  const { database, close } = await openDataFolder(dataDirectory, 'refuse', { cluster });
  try {
    await withTurn(database, () => restoreAdmin(database, dataDirectory, source));
  } finally {
    await close();
  }
}

async function restoreAdmin(database: Database, dataDirectory: string, source: PasswordSource): Promise<void> {
  if (database.committer.standby.isActive) {
    throw new OperatorError(`${dataDirectory} is a replica's data folder; change the password on the primary`);
  }
  const snapshot = database.snapshot();
  if (allRoles(snapshot).length === 0) {
    throw new OperatorError(`${dataDirectory} has no user "${FIRST_ROLE}" yet; run "sluice serve" first`);
  }
  const admin = roleNamed(snapshot, FIRST_ROLE) ?? {
    oid: database.allocateOid(),
    name: FIRST_ROLE,
    parent: ROOT_OID,
  };
  const verifier = await chooseVerifier(source);
  // Its settings go too, since one such as a short statement_timeout locks a user out as well as a lost password.
  const restored = { isSuperuser: true, canLogin: true, verifier, validUntil: undefined, settings: undefined };
  await commitMetadata(database, [{ kind: 'put', object: { ...admin, kind: 'role', ...restored } }]);
}

async function chooseVerifier(source: PasswordSource): Promise<ScramVerifier> {
  if (source.password) return createVerifier(source.password);
  // Hex needs no quoting in a shell or a URL.
  const password = randomBytes(RANDOM_PASSWORD_BYTES).toString('hex');
  await source.announce(password);
  return createVerifier(password);
}
