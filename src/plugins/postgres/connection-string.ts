// A URL, or libpq's `key=value` form. The driver's own reader would open the files that a string names.
// No error quotes any part of the string, since a mistake can make any part of it a piece of the password.

const KEYS = [
  'host',
  'port',
  'dbname',
  'user',
  'password',
  'sslmode',
  'connect_timeout',
  'application_name',
  'options',
];
const SERVERS_OWN = ['sslcert', 'sslkey', 'sslrootcert', 'sslcrl', 'sslcrldir', 'passfile', 'service', 'servicefile'];
const SSL_MODES = ['disable', 'prefer', 'require', 'verify-full'] as const;
const DEFAULT_PORT = 5432;
const MAX_PORT = 65535;
const DEFAULT_TIMEOUT_SECONDS = 30;
const MAX_TIMEOUT_SECONDS = 3600;

export interface Target {
  readonly host: string;
  readonly port: number;
  readonly database: string;
  readonly user: string;
  readonly password?: string;
  readonly sslMode: (typeof SSL_MODES)[number];
  readonly timeoutSeconds: number;
  readonly applicationName: string;
  readonly options?: string;
}

export function parseConnectionString(text: string): Target {
  const settings = /^postgres(ql)?:\/\//.test(text) ? readUrl(text) : readPairs(text);
  for (const [key, value] of settings) {
    if (SERVERS_OWN.includes(key)) throw invalid(`${key} would name a file of this server`);
    if (!KEYS.includes(key)) throw invalid(`it has a key that is not one of ${KEYS.join(', ')}`);
    if (value.includes('\0')) throw invalid(`${key} holds a zero character`);
  }
  const given = (key: string): string | undefined => settings.get(key) || undefined;
  const [host, user] = [given('host'), given('user')];
  if (!host || !user) throw invalid('it must name a host and a user');
  if (!/^[\w.:-]+$/.test(host)) throw invalid('host must be one name or address, and not a Unix socket');
  const sslMode = SSL_MODES.find((mode) => mode === (given('sslmode') ?? 'prefer'));
  if (!sslMode) throw invalid(`sslmode must be one of ${SSL_MODES.join(', ')}`);
  const count = (key: string, fallback: number, maximum: number): number => {
    const written = given(key) ?? String(fallback);
    if (/^\d+$/.test(written) && Number(written) >= 1 && Number(written) <= maximum) return Number(written);
    throw invalid(`${key} must be a whole number from 1 to ${maximum}`);
  };
  return {
    host,
    port: count('port', DEFAULT_PORT, MAX_PORT),
    database: given('dbname') ?? user,
    user,
    password: given('password'),
    sslMode,
    timeoutSeconds: count('connect_timeout', DEFAULT_TIMEOUT_SECONDS, MAX_TIMEOUT_SECONDS),
    applicationName: given('application_name') ?? 'sluice',
    options: given('options'),
  };
}

function readUrl(text: string): Map<string, string> {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || url.hash || url.pathname.includes('@'))
    throw invalid('it is not a valid URL, in which a password must be percent-encoded');
  const parts = {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: url.port,
    dbname: url.pathname.slice(1),
    user: url.username,
    password: url.password,
  };
  // A plus sign is not a space to libpq.
  const query = new URLSearchParams(url.search.replaceAll('+', '%2B'));
  return new Map([...Object.entries(parts).map(([key, value]) => [key, decode(value)] as const), ...query]);
}

function readPairs(text: string): Map<string, string> {
  const pair = /\s*(\w+)\s*=\s*(?:'((?:[^'\\]|\\.)*)'|((?!')(?:[^\s\\]|\\.)*))/sy;
  const trimmed = text.trimEnd();
  const settings = new Map<string, string>();
  while (pair.lastIndex < trimmed.length) {
    const [, key, quoted, bare = ''] = pair.exec(trimmed) ?? [];
    if (key === undefined) throw invalid('it is neither a postgres:// URL nor a list of key=value');
    settings.set(key, (quoted ?? bare).replace(/\\(.)/gs, '$1'));
  }
  return settings;
}

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw invalid('a "%" in a URL must be written "%25"');
  }
}

function invalid(problem: string): Error {
  return Object.assign(new Error(`invalid connection string: ${problem}`), { code: '22023' });
}
