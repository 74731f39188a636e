import { isIPv6 } from 'node:net';
import { FIRST_CATALOG, FIRST_ROLE } from '../metastore/bootstrap.ts';
import { MEBIBYTE } from '../replication/limits.ts';
import { AddressError, type PrimaryAddress, parsePrimaryAddress } from '../replication/replica/primary-address.ts';
import { OperatorError } from '../server/operator-error.ts';
import { startServer } from '../server/start-server.ts';
import { readCluster } from './cluster-flags.ts';
import { readFailover } from './failover-flags.ts';
import { tuneGarbageCollector } from './garbage-collector.ts';
import { SECOND_MS, type ServeFlags } from './options.ts';
import { print } from './print.ts';
import { openServerLog } from './server-log.ts';
import { readTls, reloadTlsOnHangUp } from './tls-files.ts';

const STOP_SIGNALS = ['SIGTERM', 'SIGINT'] as const;
const LOOPBACK_FOR_WILDCARD: Readonly<Record<string, string>> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

export async function serve(flags: ServeFlags): Promise<void> {
  const { host } = flags;
  const stopRequested = stopSignal();
  const log = openServerLog(flags.logLevel);
  const starting = startServer({
    dataDirectory: flags.data,
    cluster: readCluster(flags),
    backupDirectory: flags.backupDir,
    importDirectory: flags.importDir,
    pluginDirectory: flags.pluginDir,
    preloadModules: flags.preloadModules,
    host,
    port: flags.port,
    httpPort: flags.httpPort,
    adminPassword: process.env.SLUICE_ADMIN_PASSWORD,
    announcePassword: (password, port) => announcePassword(password, host, port),
    tls: await readTls(flags),
    requireTls: flags.requireTls,
    metricsReaders: flags.metrics,
    slowQueryMs: flags.slowQueryMs,
    demo: flags.demo,
    scripts: { init: flags.init, startup: flags.startup, postStart: flags.postStart },
    jobs: { workers: flags.jobWorkers },
    limits: { maxConnections: flags.maxConnections },
    memoryLimitBytes: flags.memoryLimit,
    auditRetention: { days: flags.auditDays, rows: flags.auditRows },
    replicaOf: readPrimaryAddress(flags),
    synchronousReplicas: flags.synchronousReplicas,
    failover: await readFailover(flags),
    replicationLimits: {
      maxLogBytes: flags.maxLogSize * MEBIBYTE,
      maxStandbyDelayMs: flags.maxStandbyDelay * SECOND_MS,
    },
    log,
  });
  reloadTlsOnHangUp(flags, starting, log);
  const server = await starting;
  // Not earlier, since a change of V8's flags makes Node compile its own modules anew as it loads them.
  tuneGarbageCollector();
  const shownHost = isIPv6(host) ? `[${host}]` : host;
  const addresses = `PostgreSQL on ${shownHost}:${server.port}, HTTP on ${shownHost}:${server.httpPort}`;
  void server.ready.then(() => {
    log.info({ host, port: server.port, httpPort: server.httpPort }, 'ready');
    console.log(`Sluice is ready: ${addresses}`);
  });

  const failure = await Promise.race([stopRequested.then(() => undefined), server.failed]);
  if (failure) {
    // Nothing more can be stored, so the stop may fail too, which says nothing new.
    await Promise.allSettled([server.stop()]);
    throw failure;
  }
  log.info('stopping');
  await server.stop();
  console.log('Sluice has stopped');
}

/** Later signals change nothing: Ctrl-C under `npm start` arrives twice, from the terminal and from npm. */
function stopSignal(): Promise<unknown> {
  return new Promise((resolve) => {
    for (const signal of STOP_SIGNALS) process.on(signal, resolve);
  });
}

function announcePassword(password: string, host: string, port: number): Promise<void> {
  const reachableHost = LOOPBACK_FOR_WILDCARD[host] ?? host;
  return print(
    `Password for ${FIRST_ROLE}: ${password}`,
    'It is shown only this once. To connect:',
    '',
    `  PGPASSWORD=${password} psql -h ${reachableHost} -p ${port} -U ${FIRST_ROLE} -d ${FIRST_CATALOG}`,
    '',
  );
}

/** The flag is not parsed with the others, whose errors quote the value, because it can hold a password. */
function readPrimaryAddress({ replicaOf }: ServeFlags): PrimaryAddress | undefined {
  try {
    return replicaOf ? parsePrimaryAddress(replicaOf, process.env.SLUICE_REPLICATION_PASSWORD) : undefined;
  } catch (error) {
    throw error instanceof AddressError ? new OperatorError(`--replica-of is invalid: ${error.message}`) : error;
  }
}
