import type { TLSSocket } from 'node:tls';
import { SqlError } from '../errors/sql-error.ts';
import type { Encryption } from '../functions/server-activity.ts';
import type { TlsIdentity } from './tls-identity.ts';

/** The TLS settings of both ports. */
export interface ServerTls {
  /** It can be replaced. A connection keeps the one that it began with. */
  identity: TlsIdentity;
  readonly isRequired: boolean;
}

export function encryptionOf(socket: TLSSocket): Encryption {
  const { name: cipher, version } = socket.getCipher();
  return { version: socket.getProtocol() ?? version, cipher };
}

export function tlsRequired(hint: string): SqlError {
  return new SqlError('invalid_authorization_specification', 'this server requires TLS', { hint });
}
