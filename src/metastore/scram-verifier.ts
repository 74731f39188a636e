import { createHash, createHmac, pbkdf2, pbkdf2Sync, randomBytes, timingSafeEqual } from 'node:crypto';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import type { ScramVerifier } from './objects.ts';

export const SCRAM_ITERATIONS = 4096;
export const SCRAM_SALT_BYTES = 16;
export const SCRAM_KEY_BYTES = 32;

const PRINTABLE_ASCII = /^[ -~]*$/;

/** What is stored in place of a password (RFC 5802). */
export function createVerifier(
  password: string,
  salt: Buffer = randomBytes(SCRAM_SALT_BYTES),
  iterations: number = SCRAM_ITERATIONS,
): ScramVerifier {
  const saltedPassword = pbkdf2Sync(normalizePassword(password), salt, iterations, SCRAM_KEY_BYTES, 'sha256');
  return {
    iterations,
    salt: salt.toString('base64'),
    storedKey: scramHash(scramHmac(saltedPassword, 'Client Key')).toString('base64'),
    serverKey: scramHmac(saltedPassword, 'Server Key').toString('base64'),
  };
}

/** For a door that is given the password itself. The hashing is off the gateway's thread. */
export async function isPasswordOf({ salt, iterations, storedKey }: ScramVerifier, password: string): Promise<boolean> {
  const saltBytes = Buffer.from(salt, 'base64');
  const salted = await promisify(pbkdf2)(normalizePassword(password), saltBytes, iterations, SCRAM_KEY_BYTES, 'sha256');
  return timingSafeEqual(scramHash(scramHmac(salted, 'Client Key')), Buffer.from(storedKey, 'base64'));
}

/** As pg_authid shows it. */
export function formatVerifier({ iterations, salt, storedKey, serverKey }: ScramVerifier): string {
  return `SCRAM-SHA-256$${iterations}:${salt}$${storedKey}:${serverKey}`;
}

export function scramHmac(key: Buffer, text: string | Buffer): Buffer {
  return createHmac('sha256', key).update(text).digest();
}

export function scramHash(bytes: Buffer): Buffer {
  return createHash('sha256').update(bytes).digest();
}

/** PostgreSQL's clients use a password as it is where SASLprep refuses it or leaves nothing. */
function normalizePassword(password: string): string {
  // SASLprep leaves these alone, and its tables are slow to load.
  if (PRINTABLE_ASCII.test(password)) return password;
  const saslprep: (text: string) => string = createRequire(import.meta.url)('@mongodb-js/saslprep');
  try {
    return saslprep(password) || password;
  } catch {
    return password;
  }
}
