import { generate } from 'selfsigned';

/** A self-signed certificate for localhost and its key, in PEM. */
export async function makeCertificate(keyType: 'ec' | 'rsa' = 'ec', algorithm = 'sha256', dates = {}) {
  const made = await generate([{ name: 'commonName', value: 'localhost' }], {
    keyType,
    algorithm,
    keySize: 2048,
    ...dates,
  });
  return { cert: made.cert, key: made.private };
}
