import { constants, createPrivateKey, X509Certificate } from 'node:crypto';
import { createSecureContext, type SecureContext } from 'node:tls';
import { hashCertificate } from './certificate-hash.ts';

/** Both in PEM. The certificate may be followed by its chain. */
export interface TlsCredentials {
  readonly cert: string | Buffer;
  readonly key: string | Buffer;
}

export interface TlsIdentity {
  readonly context: SecureContext;
  /** Absent if the certificate allows no channel binding. */
  readonly certificateHash?: Buffer;
  /** In milliseconds since 1970. */
  readonly expiresAt: number;
}

export function createTlsIdentity({ cert, key }: TlsCredentials): TlsIdentity {
  const certificate = new X509Certificate(cert);
  // OpenSSL notices a wrong key only if it is of the certificate's own kind.
  if (!certificate.checkPrivateKey(createPrivateKey(key))) throw new Error('the key does not match the certificate');
  return {
    context: createSecureContext({
      cert,
      key,
      minVersion: 'TLSv1.2',
      secureOptions: constants.SSL_OP_NO_RENEGOTIATION,
    }),
    certificateHash: hashCertificate(certificate.raw),
    expiresAt: Date.parse(certificate.validTo),
  };
}
