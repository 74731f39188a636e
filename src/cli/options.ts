import { InvalidArgumentError, Option } from 'commander';
import { DEFAULT_AUDIT_RETENTION } from '../changes/audit/limits.ts';
import { DEFAULT_ENGINE_CONNECTIONS } from '../engine/cluster-address.ts';
import { DEFAULT_LEASE_SECONDS, MAX_LEASE_SECONDS, MIN_LEASE_SECONDS } from '../failover/limits.ts';
import { METRICS_READERS, type MetricsReaders } from '../http/services.ts';
import { DEFAULT_JOB_OPTIONS } from '../jobs/limits.ts';
import { DEFAULT_REPLICATION_LIMITS, MAX_KNOWN_REPLICAS, MEBIBYTE } from '../replication/limits.ts';
import { type PrimaryAddress, SSL_MODES } from '../replication/replica/primary-address.ts';
import { DEFAULT_WIRE_LIMITS } from '../wire/limits.ts';

export const SECOND_MS = 1000;

const DEFAULT_PORT = 5433;
const DEFAULT_HTTP_PORT = 8433;
const MAX_PORT = 65535;
const MAX_CONNECTION_LIMIT = 100_000;
const MAX_JOB_WORKERS = 256;
const MAX_AUDIT_DAYS = 36_500;
const MAX_AUDIT_ROWS = 100_000_000;
const MAX_LOG_MEBIBYTES = 100_000_000;
const MAX_STANDBY_DELAY_SECONDS = 86_400;
const DEFAULT_SWITCHOVER_SECONDS = 30;
const MAX_SWITCHOVER_SECONDS = 86_400;
const LOG_LEVELS = ['silent', 'error', 'warn', 'info', 'debug'];
const MAX_SLOW_QUERY_MS = 86_400_000;
const MIN_MEMORY_MEBIBYTES = 128;
const MEBIBYTES_BY_PREFIX: Readonly<Record<string, number>> = { k: 1 / 1024, m: 1, g: 1024, t: 1024 * 1024 };

const TRUE_WORDS = ['1', 'true', 'on', 'yes'];
const FALSE_WORDS = ['', '0', 'false', 'off', 'no'];

export interface ServeFlags {
  readonly data: string;
  readonly engine?: string;
  readonly engineConnections: number;
  readonly backupDir?: string;
  readonly importDir?: string;
  readonly pluginDir?: string;
  readonly preloadModules?: readonly string[];
  readonly host: string;
  readonly port: number;
  readonly httpPort: number;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly requireTls: boolean;
  readonly metrics: MetricsReaders;
  readonly slowQueryMs?: number;
  readonly demo: boolean;
  readonly init?: string;
  readonly startup?: string;
  readonly postStart?: string;
  readonly jobWorkers: number;
  readonly maxConnections: number;
  /** In bytes. */
  readonly memoryLimit?: number;
  readonly auditDays: number;
  readonly auditRows: number;
  readonly replicaOf?: string;
  readonly maxLogSize: number;
  readonly maxStandbyDelay: number;
  readonly synchronousReplicas: number;
  readonly etcd?: readonly string[];
  readonly cluster?: string;
  readonly advertise?: string;
  readonly leaseSeconds: number;
  readonly etcdUser?: string;
  readonly etcdCa?: string;
  readonly etcdCert?: string;
  readonly etcdKey?: string;
  readonly replicationUser?: string;
  readonly replicationSslmode?: PrimaryAddress['sslMode'];
  readonly replicationSslrootcert?: string;
  readonly logLevel: string;
}

export function configOption(): Option {
  return option('--config <file>', 'a YAML file whose keys are the flags of "serve"').argParser(parseName);
}

export function dataOption(): Option {
  return option('--data <dir>', 'the data folder').default('sluice-data').argParser(parseName);
}

export function engineOption(): Option {
  return option(
    '--engine <url>',
    'keep the data in PostgreSQL or Citus, at postgres://user:password@host:port/database',
  );
}

export function urlOption(): Option {
  return new Option('--url <url>', 'the server, as postgres://user:password@host:port/catalog');
}

export function switchoverTimeoutOption(): Option {
  return new Option('--timeout <seconds>', 'how long to wait for the replica to catch up')
    .default(DEFAULT_SWITCHOVER_SECONDS)
    .argParser(wholeNumberParser(1, MAX_SWITCHOVER_SECONDS));
}

export function serveOptions(): Option[] {
  const parsePort = wholeNumberParser(0, MAX_PORT);
  return [
    configOption(),
    dataOption(),
    engineOption(),
    option('--engine-connections <count>', 'the most connections to that engine for queries')
      .default(DEFAULT_ENGINE_CONNECTIONS)
      .argParser(wholeNumberParser(1, MAX_CONNECTION_LIMIT)),
    option('--backup-dir <dir>', 'the folder for backups (default: "backups" in the data folder)').argParser(parseName),
    option('--import-dir <dir>', 'the folder whose files loadText can read (default: none)').argParser(parseName),
    option('--plugin-dir <dir>', 'the folder that plugins are loaded from (default: none)').argParser(parseName),
    option('--preload-modules <names>', 'the plugins to load at the start, with commas between').argParser(parseList),
    option('--host <address>', 'the address to listen on').default('127.0.0.1').argParser(parseName),
    option('--port <port>', 'the port for PostgreSQL clients').default(DEFAULT_PORT).argParser(parsePort),
    option('--http-port <port>', 'the port for HTTP').default(DEFAULT_HTTP_PORT).argParser(parsePort),
    option('--tls-cert <file>', 'a PEM certificate, which turns TLS on'),
    option('--tls-key <file>', "the certificate's PEM key"),
    option('--require-tls [on|off]', 'refuse clients without TLS').preset('on').default(false).argParser(parseSwitch),
    option('--metrics <readers>', 'who may read /metrics').choices(METRICS_READERS).default('anyone'),
    option('--slow-query-ms <ms>', 'log the statements that take this long (default: none)').argParser(
      wholeNumberParser(0, MAX_SLOW_QUERY_MS),
    ),
    option('--demo [on|off]', 'add the sample catalog "trading"').preset('on').default(false).argParser(parseSwitch),
    option('--init <file>', 'a SQL script to run first at each start, whose functions are protected').argParser(
      parseName,
    ),
    option('--startup <file>', 'a SQL script to run at each start, before the job scheduler').argParser(parseName),
    option('--post-start <file>', 'a SQL script to run at each start, after the job scheduler').argParser(parseName),
    option('--job-workers <count>', 'how many submitted jobs run at once, and how many scheduled ones')
      .default(DEFAULT_JOB_OPTIONS.workers)
      .argParser(wholeNumberParser(1, MAX_JOB_WORKERS)),
    option('--max-connections <count>', 'the most clients at once')
      .default(DEFAULT_WIRE_LIMITS.maxConnections)
      .argParser(wholeNumberParser(1, MAX_CONNECTION_LIMIT)),
    option('--memory-limit <size>', 'the memory to stay within, such as 2GB; what needs more spills to disk').argParser(
      parseMemorySize,
    ),
    option('--audit-days <days>', 'how long the audit log keeps an entry')
      .default(DEFAULT_AUDIT_RETENTION.days)
      .argParser(wholeNumberParser(1, MAX_AUDIT_DAYS)),
    option('--audit-rows <count>', 'the most entries that the audit log keeps of each category')
      .default(DEFAULT_AUDIT_RETENTION.rows)
      .argParser(wholeNumberParser(1, MAX_AUDIT_ROWS)),
    option('--replica-of <url>', 'follow the primary at postgres://user:password@host:port'),
    option('--max-log-size <MiB>', 'the most history that is kept for replicas that are behind')
      .default(DEFAULT_REPLICATION_LIMITS.maxLogBytes / MEBIBYTE)
      .argParser(wholeNumberParser(0, MAX_LOG_MEBIBYTES)),
    option('--max-standby-delay <seconds>', "how long a replica's readers may hold up DDL from its primary")
      .default(DEFAULT_REPLICATION_LIMITS.maxStandbyDelayMs / SECOND_MS)
      .argParser(wholeNumberParser(0, MAX_STANDBY_DELAY_SECONDS)),
    ...failoverOptions(),
    option('--log-level <level>', 'what is logged to standard error').choices(LOG_LEVELS).default('info'),
  ];
}

function failoverOptions(): Option[] {
  return [
    option('--synchronous-replicas <count>', 'how many replicas must hold a commit before it is acknowledged')
      .default(0)
      .argParser(wholeNumberParser(0, MAX_KNOWN_REPLICAS)),
    option('--etcd <urls>', 'choose the primary through this etcd, with commas between URLs').argParser(parseList),
    option('--cluster <name>', 'the name in etcd that the gateways share'),
    option('--advertise <host:port>', 'where the other gateways reach this one'),
    option('--lease-seconds <seconds>', 'how long a primary can be silent before it is replaced')
      .default(DEFAULT_LEASE_SECONDS)
      .argParser(wholeNumberParser(MIN_LEASE_SECONDS, MAX_LEASE_SECONDS)),
    option('--etcd-user <name>', "etcd's user, whose password is SLUICE_ETCD_PASSWORD").argParser(parseName),
    option('--etcd-ca <file>', "the PEM authorities to trust for etcd, in place of Node's"),
    option('--etcd-cert <file>', 'a PEM client certificate for etcd'),
    option('--etcd-key <file>', "that certificate's PEM key"),
    option('--replication-user <name>', 'the role as which gateways log in to each other').argParser(parseName),
    option('--replication-sslmode <mode>', 'how they encrypt that').choices(SSL_MODES),
    option('--replication-sslrootcert <file>', "the PEM authorities of the gateways' certificates"),
  ];
}

/** A flag together with its variable: `--http-port` and SLUICE_HTTP_PORT. */
function option(flags: string, description: string): Option {
  const created = new Option(flags, description);
  return created.env(`SLUICE_${created.name().toUpperCase().replaceAll('-', '_')}`);
}

/** An empty host would mean every address, and an empty folder the current one. */
function parseName(text: string): string {
  if (text === '') throw new InvalidArgumentError('It must not be empty.');
  return text;
}

function parseList(text: string): string[] {
  return text
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean);
}

function wholeNumberParser(minimum: number, maximum: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^\d+$/.test(text) && value >= minimum && value <= maximum) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${minimum} to ${maximum}.`);
  };
}

/** Units are powers of 1024, as in PostgreSQL. A bare number counts MiB, as the other sizes here do. */
function parseMemorySize(text: string): number {
  const [, count, prefix = 'm'] = /^(\d{1,9}(?:\.\d+)?) ?(?:([kmgt])(?:i?b)?)?$/.exec(text.toLowerCase()) ?? [];
  const mebibytes = Number(count) * (MEBIBYTES_BY_PREFIX[prefix] ?? 1);
  if (mebibytes >= MIN_MEMORY_MEBIBYTES) return Math.floor(mebibytes * MEBIBYTE);
  throw new InvalidArgumentError(`It must be a size such as 512MB or 2GB, and at least ${MIN_MEMORY_MEBIBYTES}MB.`);
}

export function parseSwitch(text: string): boolean {
  const word = text.toLowerCase();
  if (TRUE_WORDS.includes(word)) return true;
  if (FALSE_WORDS.includes(word)) return false;
  throw new InvalidArgumentError('It must be on or off.');
}
