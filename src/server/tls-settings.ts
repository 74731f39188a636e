import { X509Certificate } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { BlockList } from 'node:net';
import type { Logger } from 'pino';
import type { ServerTls } from '../wire/server-tls.ts';
import { createTlsIdentity, type TlsCredentials, type TlsIdentity } from '../wire/tls-identity.ts';
import { messageOf, OperatorError } from './operator-error.ts';

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

export function loadTls(credentials: TlsCredentials | undefined, isRequired = false): ServerTls | undefined {
  if (credentials) return { identity: loadIdentity(credentials), isRequired };
  if (isRequired) throw new OperatorError('--require-tls needs --tls-cert and --tls-key');
  return undefined;
}

/** Changes nothing if it throws. */
export function replaceTls(tls: ServerTls | undefined, credentials: TlsCredentials, log: Logger): void {
  if (!tls) throw new OperatorError('the server was started without TLS');
  const identity = loadIdentity(credentials);
  const { subject, validTo, fingerprint256 } = new X509Certificate(credentials.cert);
  if (identity.expiresAt < Date.now()) throw new OperatorError(`the new certificate expired on ${validTo}`);
  tls.identity = identity;
  log.info({ subject, validTo, fingerprint: fingerprint256 }, 'reloaded the TLS certificate');
}

/** The warning for a server that other machines can talk to in the clear. */
export async function exposureWarning(host: string, tls: ServerTls | undefined): Promise<string | undefined> {
  if (tls?.isRequired) return undefined;
  const { address, family } = await lookup(host);
  if (LOOPBACK.check(address, family === 6 ? 'ipv6' : 'ipv4')) return undefined;
  const [lack, flags] = tls
    ? ['without requiring TLS', '--require-tls']
    : ['without TLS', '--tls-cert, --tls-key and --require-tls'];
  return `listening on ${host}, beyond loopback, ${lack}: queries, results and HTTP passwords can cross the network in the clear; give ${flags}`;
}

function loadIdentity(credentials: TlsCredentials): TlsIdentity {
  try {
    return createTlsIdentity(credentials);
  } catch (error) {
    throw new OperatorError(`cannot use the TLS certificate and key: ${messageOf(error)}`);
  }
}
