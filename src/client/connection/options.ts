import { readFileSync } from 'node:fs';
import type { ConnectionOptions as TlsOptions } from 'node:tls';
import { badOption, wholeNumber } from '../errors.ts';

const DEFAULT_PORT = 5433;
/** Well within the hour for which a server remembers a writer's last batch. */
const MAX_RETRY_MS = 1_800_000;
const URL_FORM = /^postgres(?:ql)?:\/\/(?:([^/?]*)@)?([^/?]*)(.*)$/;
const URL_PARAMETERS = ['sslmode', 'sslrootcert', 'application_name', 'connect_timeout'];
const ADDRESS_FORM = /^(?:\[([^\]]+)\]|([^:[\]]+))(?::(\d+))?$/;

export interface ClientOptions {
  /** `postgres://user:password@host:port,host:port/catalog`. The other options go before what it says. */
  readonly url?: string;
  /** The primary and its replicas in any order, each as `host` or `host:port`. */
  readonly hosts?: readonly string[];
  readonly user?: string;
  readonly password?: string;
  /** The catalog. */
  readonly database?: string;
  readonly ssl?: boolean | TlsOptions;
  readonly applicationName?: string;
  /** For each host. */
  readonly connectTimeoutMs?: number;
  /** A server that owes a writer or a subscription a message, and is silent for this long, counts as dead. */
  readonly silenceTimeoutMs?: number;
  /** How long to go on trying after a break. */
  readonly retryForMs?: number;
}

export interface Address {
  readonly host: string;
  readonly port: number;
}

export interface Settings {
  readonly addresses: readonly Address[];
  readonly login: Pick<ClientOptions, 'user' | 'password' | 'database' | 'ssl'> & {
    readonly application_name?: string;
  };
  readonly connectTimeoutMs: number;
  readonly silenceTimeoutMs: number;
  readonly retryForMs: number;
}

export function settingsOf(options: ClientOptions): Settings {
  const inUrl = options.url === undefined ? {} : readUrl(options.url);
  const hosts = options.hosts ?? inUrl.hosts ?? [];
  if (hosts.length === 0) throw badOption('a client needs a url or hosts');
  return {
    addresses: hosts.map(readAddress),
    login: {
      user: options.user ?? inUrl.user,
      password: options.password ?? inUrl.password,
      database: options.database ?? inUrl.database ?? 'main',
      ssl: options.ssl ?? inUrl.ssl,
      application_name: options.applicationName ?? inUrl.applicationName,
    },
    connectTimeoutMs: wholeNumber('connectTimeoutMs', options.connectTimeoutMs ?? inUrl.connectTimeoutMs ?? 5000, 1),
    silenceTimeoutMs: wholeNumber('silenceTimeoutMs', options.silenceTimeoutMs ?? 30_000, 1),
    retryForMs: wholeNumber('retryForMs', options.retryForMs ?? 120_000, 0, MAX_RETRY_MS),
  };
}

export function addressText({ host, port }: Address): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}

/** The standard parser refuses a list of hosts, so it gets the rest alone. */
function readUrl(url: string): ClientOptions {
  const [, credentials, hosts, rest] = URL_FORM.exec(url) ?? [];
  if (hosts === undefined) throw badOption('a url must have the form postgres://user:password@host:port/catalog');
  const { username, password, pathname, searchParams } = new URL(`postgres://${credentials ?? ''}@host${rest}`);
  const unknown = [...searchParams.keys()].find((key) => !URL_PARAMETERS.includes(key));
  if (unknown) throw badOption(`the url's parameter "${unknown}" is not supported`);
  const seconds = searchParams.get('connect_timeout');
  return {
    connectTimeoutMs: seconds === null ? undefined : wholeNumber('connect_timeout', Number(seconds), 1, 86_400) * 1000,
    hosts: hosts.split(','),
    user: decodeURIComponent(username) || undefined,
    password: decodeURIComponent(password) || undefined,
    database: decodeURIComponent(pathname.slice(1)) || undefined,
    ssl: readTls(searchParams.get('sslmode'), searchParams.get('sslrootcert')),
    applicationName: searchParams.get('application_name') ?? undefined,
  };
}

function readTls(mode: string | null, authorities: string | null): ClientOptions['ssl'] {
  if (mode !== null && !['disable', 'require', 'verify-full'].includes(mode)) {
    throw badOption('sslmode must be disable, require or verify-full');
  }
  if (mode === 'disable') return false;
  if (authorities !== null) return { ca: readFileSync(authorities) };
  return mode === null ? undefined : { rejectUnauthorized: mode === 'verify-full' };
}

function readAddress(text: string): Address {
  const [, bracketed, plain, port = DEFAULT_PORT] = ADDRESS_FORM.exec(text) ?? [];
  const host = bracketed ?? plain;
  if (host === undefined) throw badOption(`"${text}" is not a host or host:port`);
  return { host, port: wholeNumber('a port', Number(port), 1, 65_535) };
}
