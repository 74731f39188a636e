const URL_FORM = 'it must look like postgres://user:password@host:port/database';
const DEFAULT_SCHEMA = 'sluice';
const SSL_MODES = ['disable', 'require', 'verify-ca', 'verify-full'];
const PARAMETERS = ['schema', 'host', 'sslmode', 'sslrootcert', 'sslcert', 'sslkey', 'application_name'];
const SCHEMA_NAME = /^(?!pg_)[a-z_][a-z0-9_]{0,62}$/;

export const DEFAULT_ENGINE_CONNECTIONS = 20;

export interface ClusterChoice {
  readonly address: ClusterAddress;
  /** For queries. One more is kept for commits. */
  readonly maxConnections?: number;
}

/** Its message never holds the URL, which can hold a password. */
export class ClusterAddressError extends Error {}

/** Where a PostgreSQL or Citus engine is. The password is in a private field, so no log or message can show it. */
export class ClusterAddress {
  /** Holds all that Sluice stores. It needs no quoting apart from being a keyword. */
  readonly schema: string;
  readonly #url: URL;

  constructor(text: string, fallbackPassword?: string) {
    const url = URL.canParse(text) ? new URL(text) : undefined;
    if (
      !url ||
      !/^postgres(ql)?:$/.test(url.protocol) ||
      !url.hostname ||
      !/^\/[^/]+$/.test(url.pathname) ||
      url.hash
    ) {
      throw new ClusterAddressError(URL_FORM);
    }
    checkParameters(url.searchParams);
    requireDecodable(url);
    this.schema = url.searchParams.get('schema') ?? DEFAULT_SCHEMA;
    url.searchParams.delete('schema');
    if (url.searchParams.has('sslrootcert') && !url.searchParams.has('sslmode')) {
      url.searchParams.set('sslmode', 'verify-full');
    }
    url.searchParams.set('uselibpqcompat', 'true');
    if (!url.password && fallbackPassword) url.password = encodeURIComponent(fallbackPassword);
    this.#url = url;
  }

  revealUrl(): string {
    return this.#url.href;
  }

  toString(): string {
    return `${this.#url.host}${this.#url.pathname}`;
  }
}

function checkParameters(parameters: URLSearchParams): void {
  if ([...parameters.keys()].some((name) => !PARAMETERS.includes(name))) {
    throw new ClusterAddressError(`its only parameters are ${PARAMETERS.join(', ')}`);
  }
  if (!SSL_MODES.includes(parameters.get('sslmode') ?? 'disable')) {
    throw new ClusterAddressError(`sslmode must be one of ${SSL_MODES.join(', ')}`);
  }
  if (!SCHEMA_NAME.test(parameters.get('schema') ?? DEFAULT_SCHEMA)) {
    throw new ClusterAddressError('schema must be a name of lower-case letters, digits and underscores');
  }
}

function requireDecodable({ username, password, pathname }: URL): void {
  try {
    for (const part of [username, password, pathname]) decodeURIComponent(part);
  } catch {
    throw new ClusterAddressError('a "%" in the user, the password or the database must be written "%25"');
  }
}
