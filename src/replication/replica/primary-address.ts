import { isIPv6 } from 'node:net';

const DEFAULT_PRIMARY_PORT = 5433;
export const SSL_MODES = ['disable', 'require', 'verify-full'] as const;

export interface PrimaryAddress {
  readonly host: string;
  readonly port: number;
  readonly user: string;
  readonly password: string;
  /** `require` encrypts without asking who answers. */
  readonly sslMode: (typeof SSL_MODES)[number];
  /** The file of the authorities that `verify-full` trusts, if not Node's own. */
  readonly rootCertificateFile?: string;
  /** What pg_stat_replication calls this replica. */
  readonly applicationName?: string;
}

/** Its message never holds the URL, which can hold a password. */
export class AddressError extends Error {}

export function parsePrimaryAddress(text: string, fallbackPassword: string | undefined): PrimaryAddress {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^postgres(ql)?:$/.test(url.protocol) || !url.hostname || !url.username) {
    throw new AddressError('it must look like postgres://user:password@host:port');
  }
  const { sslmode, sslrootcert, application_name, ...others } = Object.fromEntries(url.searchParams);
  const [unknown] = Object.keys(others);
  if (unknown) throw new AddressError(`"${unknown}" is not one of sslmode, sslrootcert and application_name`);
  const sslMode = SSL_MODES.find((mode) => mode === (sslmode ?? (sslrootcert ? 'verify-full' : 'disable')));
  if (!sslMode) throw new AddressError(`sslmode must be one of ${SSL_MODES.join(', ')}`);
  if (sslrootcert && sslMode !== 'verify-full') throw new AddressError('sslrootcert needs sslmode=verify-full');
  const password = decode(url.password) || fallbackPassword;
  if (!password) throw new AddressError('it has no password, and SLUICE_REPLICATION_PASSWORD is not set');
  return {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || DEFAULT_PRIMARY_PORT),
    user: decode(url.username),
    password,
    sslMode,
    rootCertificateFile: sslrootcert,
    applicationName: application_name,
  };
}

export function describeAddress({ host, port }: PrimaryAddress): string {
  return `${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw new AddressError('a "%" in the user or the password must be written "%25"');
  }
}
