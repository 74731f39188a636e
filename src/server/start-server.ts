import { join } from 'node:path';
import { type Logger, pino } from 'pino';
import { backupProcedures } from '../backup/procedures.ts';
import { type AuditRetention, DEFAULT_AUDIT_RETENTION } from '../changes/audit/limits.ts';
import { withTurn } from '../changes/sharing/with-turn.ts';
import type { Database } from '../changes/transaction.ts';
import { emptyDictionaries } from '../dictionaries/empty-dictionaries.ts';
import { DICTIONARY_PROCEDURES } from '../dictionaries/procedures.ts';
import type { ClusterChoice } from '../engine/cluster-address.ts';
import { SqlError } from '../errors/sql-error.ts';
import { systemCodeOf } from '../errors/system-error.ts';
import type { Failover } from '../failover/failover.ts';
import type { FailoverOptions } from '../failover/options.ts';
import { failoverProcedures } from '../failover/procedures.ts';
import { HttpDoor } from '../http/http-door.ts';
import type { Health, MetricsReaders } from '../http/services.ts';
import { jobProcedures } from '../jobs/procedures.ts';
import { ImportFolder } from '../load/server/import-folder.ts';
import { loadProcedures } from '../load/server/procedures.ts';
import type { Imports } from '../load/server/server-load.ts';
import type { Plugins } from '../plugins/plugins.ts';
import { pluginProcedures } from '../plugins/procedures.ts';
import { DEFAULT_REPLICATION_LIMITS, type ReplicationLimits } from '../replication/limits.ts';
import { replicationProcedures } from '../replication/procedures.ts';
import type { PrimaryAddress } from '../replication/replica/primary-address.ts';
import { Replication, RoleMismatch } from '../replication/replication.ts';
import { createGateway } from '../session/create-gateway.ts';
import type { Gateway } from '../session/gateway.ts';
import { LocalClient } from '../session/local/local-client.ts';
import { StatementStatistics } from '../session/statement-statistics.ts';
import { streamProcedures } from '../streams/procedures.ts';
import { Streams } from '../streams/streams.ts';
import { DEFAULT_WIRE_LIMITS, type WireLimits } from '../wire/limits.ts';
import type { TlsCredentials } from '../wire/tls-identity.ts';
import { WireServer } from '../wire/wire-server.ts';
import { writerProcedures } from '../writers/writers.ts';
import { bootstrapIfNew, type PasswordSource } from './admin-password.ts';
import { type DataFolder, openDataFolder } from './data-folder.ts';
import { addDemoCatalog } from './demo.ts';
import { messageOf, OperatorError } from './operator-error.ts';
import { readScripts, type ScriptPaths } from './scripts/script-file.ts';
import { slowQueryLog } from './slow-query-log.ts';
import { openFailover, requireFailoverFits } from './start-failover.ts';
import { openPlugins, preloadPlugins } from './start-plugins.ts';
import { type JobOptions, StartUp } from './start-up.ts';
import { exposureWarning, loadTls, replaceTls } from './tls-settings.ts';

const DEFAULT_BACKUP_FOLDER = 'backups';

export interface ServerOptions {
  readonly dataDirectory: string;
  /** PostgreSQL or Citus, in place of the embedded engine. */
  readonly cluster?: ClusterChoice;
  /** Every backup stays inside it. By default it is in the data folder. */
  readonly backupDirectory?: string;
  /** The only folder whose files SQL can read. Without it, it can read none. */
  readonly importDirectory?: string;
  /** The only folder from which SQL can load a plugin. */
  readonly pluginDirectory?: string;
  /** The plugins to load at the start, by name or by path. */
  readonly preloadModules?: readonly string[];
  readonly host: string;
  /** For these two, 0 picks a free port. */
  readonly port: number;
  readonly httpPort: number;
  /** Counts only at the first start, which needs either this or `announcePassword`. */
  readonly adminPassword?: string;
  /** Shows the random password of a first start, before it is stored. */
  readonly announcePassword?: (password: string, port: number) => Promise<void>;
  readonly tls?: TlsCredentials;
  /** On both ports. */
  readonly requireTls?: boolean;
  readonly metricsReaders?: MetricsReaders;
  /** Without it there is no slow-query log. */
  readonly slowQueryMs?: number;
  readonly demo?: boolean;
  readonly scripts?: ScriptPaths;
  readonly jobs?: JobOptions;
  readonly limits?: Partial<WireLimits>;
  /** For the whole process. */
  readonly memoryLimitBytes?: number;
  readonly auditRetention?: AuditRetention;
  /** Makes the server a replica. */
  readonly replicaOf?: PrimaryAddress;
  /** Leaves it to an election whether the server is the primary or a replica. */
  readonly failover?: FailoverOptions;
  readonly synchronousReplicas?: number;
  readonly replicationLimits?: Partial<ReplicationLimits>;
  readonly log?: Logger;
}

export interface RunningServer {
  readonly port: number;
  readonly httpPort: number;
  /** Resolves when clients can log in, which is after a new replica's first copy and the scripts. */
  readonly ready: Promise<void>;
  /** Resolves if the engine or a first copy fails. The server then serves nobody, and must be stopped. */
  readonly failed: Promise<OperatorError>;
  /** For the connections that come later. It throws, and changes nothing, if they cannot be used. */
  replaceTls(credentials: TlsCredentials): void;
  /** Drains the connections and closes the data folder. */
  stop(): Promise<void>;
}

/** Takes the folder and both ports before it creates anything, so a start that fails makes no password. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { host, log = pino({ enabled: false }) } = options;
  if (options.cluster && options.replicaOf)
    throw new OperatorError('--replica-of needs the embedded engine, so it cannot go with --engine');
  if (options.demo && options.replicaOf)
    throw new OperatorError('a replica cannot add the demo; give --demo to its primary');
  requireFailoverFits(options);
  const tls = loadTls(options.tls, options.requireTls);
  const scripts = await readScripts(options.scripts);
  const imports: Imports = { folder: await openImportFolder(options), audit: () => folder.database.audit };
  const plugins = await openPlugins(options.pluginDirectory, log);
  const folder: DataFolder = await openDataFolder(options.dataDirectory, 'create', {
    cluster: options.cluster,
    log,
    memoryLimitBytes: options.memoryLimitBytes,
    imports,
    plugins,
  });

  let health: Health = 'starting';
  const gateway = deferred<Gateway>();
  const doorOptions = { limits: { ...DEFAULT_WIRE_LIMITS, ...options.limits }, tls, log };
  const wire = new WireServer(gateway.promise, doorOptions);
  const limits = { ...DEFAULT_REPLICATION_LIMITS, ...options.replicationLimits };
  const replication = new Replication(folder.database, {
    primary: options.replicaOf,
    isElected: options.failover !== undefined,
    synchronousReplicas: options.synchronousReplicas,
    limits,
    log,
  });
  const streams = new Streams(folder.database, log);
  const statistics = new StatementStatistics(slowQueryLog(options.slowQueryMs, folder.database, log));
  const http = new HttpDoor({
    ...doorOptions,
    health: () => health,
    gateway: gateway.promise,
    database: folder.database,
    replication,
    statistics,
    admission: wire.admission,
    metricsReaders: options.metricsReaders ?? 'anyone',
  });
  const startUp = new StartUp(
    folder.database,
    scripts,
    { isShared: options.cluster !== undefined, ...options.jobs },
    log,
  );

  const failed = deferred<OperatorError>();
  folder.failure.addEventListener('abort', () => {
    health = 'stopping';
    wire.fail();
    http.fail();
    failed.resolve(folder.failure.reason);
  });

  let failover: Failover | undefined;
  let stopped: Promise<void> | undefined;
  const drain = (): Promise<unknown> => Promise.all([wire.stop(), http.drain(), streams.stop(), startUp.stop()]);
  const stop = (): Promise<void> => {
    health = 'stopping';
    stopped ??= (failover ? failover.stop().finally(drain) : drain())
      .then(() => http.close())
      .finally(() => replication.close())
      .finally(() => plugins.close())
      .finally(folder.close);
    return stopped;
  };

  try {
    const port = await wire.listen(host, options.port).catch(refusePort(host, options.port, '--port'));
    const httpPort = await http.listen(host, options.httpPort).catch(refusePort(host, options.httpPort, '--http-port'));
    const exposure = await exposureWarning(host, tls);
    if (exposure) log.warn(exposure);
    const { database } = folder;
    failover = await openFailover(options, {
      database,
      replication,
      gateway: gateway.promise,
      log,
      bootstrap: () => bootstrapIfNew(database, passwordSourceOf({ ...options, port })),
      prepareAsPrimary: async () => addModulesAndDemo(await gateway.promise, database, plugins, options),
    });
    gateway.resolve(
      await prepareGateway(
        folder,
        replication,
        streams,
        startUp,
        imports,
        plugins,
        { ...options, port, statistics, election: failover },
        log,
      ),
    );
    const ready = deferred<void>();
    const becomeReady = async (): Promise<void> => {
      if (!(await startUp.run(await gateway.promise, (client) => streams.start(client)))) return;
      replication.acknowledgements.isStarting = false;
      if (health === 'starting') health = 'ok';
      ready.resolve();
    };
    const failOnMismatch = (error: unknown): void => {
      if (error instanceof RoleMismatch) failed.resolve(new OperatorError(error.message));
    };
    Promise.all([replication.firstCopy(), failover?.start(failOnMismatch)]).then(becomeReady, failOnMismatch);
    return {
      port,
      httpPort,
      ready: ready.promise,
      failed: failed.promise,
      replaceTls: (credentials) => replaceTls(tls, credentials, log),
      stop,
    };
  } catch (error) {
    gateway.reject(new SqlError('cannot_connect_now', 'the database system failed to start'));
    await stop();
    throw error instanceof RoleMismatch ? new OperatorError(error.message) : error;
  }
}

async function prepareGateway(
  folder: DataFolder,
  replication: Replication,
  streams: Streams,
  startUp: StartUp,
  imports: Imports,
  plugins: Plugins,
  options: ServerOptions & { readonly statistics: StatementStatistics; readonly election?: Failover },
  log: Logger,
): Promise<Gateway> {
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
      ...failoverProcedures(options.election),
      ...loadProcedures(imports),
      ...pluginProcedures(database, plugins),
      ...DICTIONARY_PROCEDURES,
      ...jobProcedures(database, () => startUp.hasScheduler),
      ...writerProcedures(database),
      ...streamProcedures(database),
    },
    replication,
    streams,
    statistics: options.statistics,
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
async function addModulesAndDemo(
  gateway: Gateway,
  database: Database,
  plugins: Plugins,
  options: ServerOptions,
): Promise<void> {
  await preloadPlugins(options.preloadModules ?? [], database, plugins);
  if (!options.demo || database.committer.standby.isActive) return;
  await addDemoCatalog(new LocalClient(gateway, () => database.snapshot()), database.snapshot());
}

async function openImportFolder({ importDirectory, dataDirectory }: ServerOptions): Promise<ImportFolder | undefined> {
  if (importDirectory === undefined) return undefined;
  return ImportFolder.open(importDirectory, dataDirectory).catch((error: unknown) => {
    throw new OperatorError(`cannot use the import folder ${importDirectory}: ${messageOf(error)}`);
  });
}

function passwordSourceOf({ adminPassword, announcePassword, port }: ServerOptions): PasswordSource {
  return {
    password: adminPassword,
    announce: (password) => {
      if (!announcePassword) throw new OperatorError('the first start needs a password for admin');
      return announcePassword(password, port);
    },
  };
}

function refusePort(host: string, port: number, flag: string): (error: unknown) => never {
  return (error) => {
    throw new OperatorError(
      systemCodeOf(error) === 'EADDRINUSE'
        ? `port ${port} on ${host} is already in use; choose another with ${flag}`
        : `cannot listen on ${host} port ${port}: ${messageOf(error)}`,
    );
  };
}

interface Deferred<Result> {
  readonly promise: Promise<Result>;
  resolve(result: Result): void;
  reject(error: Error): void;
}

function deferred<Result>(): Deferred<Result> {
  let resolve: Deferred<Result>['resolve'] = () => {};
  let reject: Deferred<Result>['reject'] = () => {};
  const promise = new Promise<Result>((onResult, onError) => {
    resolve = onResult;
    reject = onError;
  });
  // Nobody may be waiting when it is rejected.
  promise.catch(() => {});
  return { promise, resolve, reject };
}
