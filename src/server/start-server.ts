import { pino } from 'pino';
import { SqlError } from '../errors/sql-error.ts';
import { systemCodeOf } from '../errors/system-error.ts';
import type { Failover } from '../failover/failover.ts';
import { HttpDoor } from '../http/http-door.ts';
import type { Health } from '../http/services.ts';
import { ImportFolder } from '../load/server/import-folder.ts';
import type { Imports } from '../load/server/server-load.ts';
import { DEFAULT_REPLICATION_LIMITS } from '../replication/limits.ts';
import { Replication, RoleMismatch } from '../replication/replication.ts';
import type { Gateway } from '../session/gateway.ts';
import { StatementStatistics } from '../session/statement-statistics.ts';
import { Streams } from '../streams/streams.ts';
import { DEFAULT_WIRE_LIMITS } from '../wire/limits.ts';
import type { TlsCredentials } from '../wire/tls-identity.ts';
import { WireServer } from '../wire/wire-server.ts';
import { bootstrapIfNew } from './admin-password.ts';
import { type DataFolder, openDataFolder } from './data-folder.ts';
import { messageOf, OperatorError } from './operator-error.ts';
import { addModulesAndDemo, passwordSourceOf, prepareGateway } from './prepare-gateway.ts';
import { readScripts } from './scripts/script-file.ts';
import type { ServerOptions } from './server-options.ts';
import { slowQueryLog } from './slow-query-log.ts';
import { openFailover, requireFailoverFits } from './start-failover.ts';
import { openPlugins } from './start-plugins.ts';
import { StartUp } from './start-up.ts';
import { exposureWarning, loadTls, replaceTls } from './tls-settings.ts';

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
  const startUp = new StartUp(folder.database, scripts, { roll: folder.database.gateways?.roll, ...options.jobs }, log);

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
    const parts = { folder, replication, failover, streams, startUp, imports, plugins, statistics, log };
    gateway.resolve(await prepareGateway(parts, { ...options, port }));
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

async function openImportFolder({ importDirectory, dataDirectory }: ServerOptions): Promise<ImportFolder | undefined> {
  if (importDirectory === undefined) return undefined;
  return ImportFolder.open(importDirectory, dataDirectory).catch((error: unknown) => {
    throw new OperatorError(`cannot use the import folder ${importDirectory}: ${messageOf(error)}`);
  });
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
