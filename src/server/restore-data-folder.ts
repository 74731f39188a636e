import type { Path } from '../backup/manifest.ts';
import { findServerBackup, restoreServer } from '../backup/restore/restore-server.ts';
import { withTurn } from '../changes/sharing/with-turn.ts';
import type { ClusterChoice } from '../engine/cluster-address.ts';
import { SqlError } from '../errors/sql-error.ts';
import { systemCodeOf } from '../errors/system-error.ts';
import { allRoles } from '../metastore/roles.ts';
import { openDataFolder } from './data-folder.ts';
import { messageOf, OperatorError } from './operator-error.ts';

export interface RestoredServer {
  readonly tables: readonly Path[];
  readonly takenAt: string;
}

/** The data folder must be new, or left empty by a restore that did not finish. */
export async function restoreDataFolder(
  backupFolder: string,
  dataDirectory: string,
  cluster?: ClusterChoice,
): Promise<RestoredServer> {
  const { signal } = new AbortController();
  try {
    const backup = await findServerBackup(backupFolder, signal);
    const { database, close } = await openDataFolder(dataDirectory, 'create', { cluster });
    try {
      return await withTurn(database, async () => {
        if (allRoles(database.snapshot()).length > 0) {
          if (cluster)
            throw new OperatorError(
              `the engine at ${cluster.address} already holds a server; choose another database or schema`,
            );
          throw new OperatorError(`data folder ${dataDirectory} already holds a server; choose a new one with --data`);
        }
        return { tables: await restoreServer(backup, database, signal), takenAt: backup.manifest.takenAt };
      });
    } finally {
      await close();
    }
  } catch (error) {
    throw error instanceof SqlError || systemCodeOf(error) ? new OperatorError(messageOf(error)) : error;
  }
}
