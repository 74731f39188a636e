import { FIRST_ROLE } from '../metastore/bootstrap.ts';
import { resetAdminPassword } from '../server/admin-password.ts';
import { type ClusterFlags, readCluster } from './cluster-flags.ts';
import { print } from './print.ts';

export async function resetPassword(flags: ClusterFlags & { readonly data: string }): Promise<void> {
  await resetAdminPassword(
    flags.data,
    {
      password: process.env.SLUICE_ADMIN_PASSWORD,
      announce: (password) => print(`New password for ${FIRST_ROLE}: ${password}`),
    },
    readCluster(flags),
  );
  await print('Done. The old one no longer works.');
}
