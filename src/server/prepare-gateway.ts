import { join } from 'node:path';
import type { Logger } from 'pino';
import { backupProcedures } from '../backup/procedures.ts';
import { DEFAULT_AUDIT_RETENTION } from '../changes/audit/limits.ts';
import { withTurn } from '../changes/sharing/with-turn.ts';
import type { Database } from '../changes/transaction.ts';
import { emptyDictionaries } from '../dictionaries/empty-dictionaries.ts';
import { DICTIONARY_PROCEDURES } from '../dictionaries/procedures.ts';
import type { Failover } from '../failover/failover.ts';
import { failoverProcedures } from '../failover/procedures.ts';
import { jobProcedures } from '../jobs/procedures.ts';
import { loadProcedures } from '../load/server/procedures.ts';
import type { Imports } from '../load/server/server-load.ts';
import type { Plugins } from '../plugins/plugins.ts';
import { pluginProcedures } from '../plugins/procedures.ts';
import { replicationProcedures } from '../replication/procedures.ts';
import type { Replication } from '../replication/replication.ts';
import { createGateway } from '../session/create-gateway.ts';
import type { Gateway } from '../session/gateway.ts';
import { LocalClient } from '../session/local/local-client.ts';
import type { StatementStatistics } from '../session/statement-statistics.ts';
import { streamProcedures } from '../streams/procedures.ts';
import type { Streams } from '../streams/streams.ts';
import { writerProcedures } from '../writers/writers.ts';
import { bootstrapIfNew, type PasswordSource } from './admin-password.ts';
import type { DataFolder } from './data-folder.ts';
import { addDemoCatalog } from './demo.ts';
import { OperatorError } from './operator-error.ts';
import type { ServerOptions } from './server-options.ts';
import { preloadPlugins } from './start-plugins.ts';
import type { StartUp } from './start-up.ts';

const DEFAULT_BACKUP_FOLDER = 'backups';

export interface GatewayParts {
  readonly folder: DataFolder;
  readonly replication: Replication;
  readonly failover: Failover | undefined;
  readonly streams: Streams;
  readonly startUp: StartUp;
  readonly imports: Imports;
  readonly plugins: Plugins;
  readonly statistics: StatementStatistics;
  readonly log: Logger;
}

/** Makes the gateway with every capability's functions, and what a first start or a restart must define. */
export async function prepareGateway(parts: GatewayParts, options: ServerOptions): Promise<Gateway> {
  const { folder, replication, failover, streams, startUp, imports, plugins, statistics, log } = parts;
  const { database, loginSecret } = folder;
  database.audit.retain(options.auditRetention ?? DEFAULT_AUDIT_RETENTION);
  await replication.open();
  if (!replication.replica) await withTurn(database, () => bootstrapIfNew(database, passwordSourceOf(options)));
  const backupDirectory = options.backupDirectory ?? join(options.dataDirectory, DEFAULT_BACKUP_FOLDER);
  const gateway = await createGateway(database, {
    loginSecret,
    procedures: {
      ...backupProcedures(database, backupDirectory),
      ...replicationProcedures(database, replication),
      ...failoverProcedures(failover),
      ...loadProcedures(imports),
      ...pluginProcedures(database, plugins),
      ...DICTIONARY_PROCEDURES,
      ...jobProcedures(database, () => startUp.hasScheduler),
      ...writerProcedures(database),
      ...streamProcedures(database),
    },
    replication,
    streams,
    statistics,
    isRunningScripts: () => startUp.isRunningScripts,
    onBug: (error) => log.error({ err: error }, 'internal error'),
  });
  await withTurn(database, async () => {
    if (!database.gateways?.foundOthers) await emptyDictionaries(database);
    await addModulesAndDemo(gateway, database, plugins, options);
  });
  await replication.start((processId, reason) => gateway.evict(processId, reason));
  return gateway;
}

/** A gateway that is elected at its start does it again, since as a replica it could define nothing. */
export async function addModulesAndDemo(
  gateway: Gateway,
  database: Database,
  plugins: Plugins,
  options: ServerOptions,
): Promise<void> {
  await preloadPlugins(options.preloadModules ?? [], database, plugins);
  if (!options.demo || database.committer.standby.isActive) return;
  await addDemoCatalog(new LocalClient(gateway, () => database.snapshot()), database.snapshot());
}

export function passwordSourceOf({ adminPassword, announcePassword, port }: ServerOptions): PasswordSource {
  return {
    password: adminPassword,
    announce: (password) => {
      if (!announcePassword) throw new OperatorError('the first start needs a password for admin');
      return announcePassword(password, port);
    },
  };
}
