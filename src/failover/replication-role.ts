import { commitMetadata } from '../changes/commit-metadata.ts';
import { ROOT_OID, type Role } from '../metastore/objects.ts';
import { roleNamed } from '../metastore/roles.ts';
import { createVerifier } from '../metastore/scram-verifier.ts';
import type { FailoverParts } from './parts.ts';

/** When a cluster is founded. A role that exists is left as it is. */
export async function createReplicationRole({ database, options }: FailoverParts): Promise<void> {
  const { user, password } = options.login;
  if (roleNamed(database.snapshot(), user)) return;
  const role: Role = {
    kind: 'role',
    oid: database.allocateOid(),
    name: user,
    parent: ROOT_OID,
    isSuperuser: false,
    canLogin: true,
    canReplicate: true,
    verifier: createVerifier(password),
  };
  await commitMetadata(database, [{ kind: 'put', object: role }]);
}
