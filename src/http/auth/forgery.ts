// Keeps another site's page from acting with what the browser remembers, be that a cookie or a Basic password.
import { timingSafeEqual } from 'node:crypto';
import type { FastifyRequest } from 'fastify';
import { HttpError, STATUS } from '../http-error.ts';

export const CSRF_HEADER = 'x-csrf-token';

/** Programs send neither header. Browsers send the first over TLS and to loopback, and else only the second. */
export function requireSameOrigin({ headers }: FastifyRequest): void {
  const { 'sec-fetch-site': site, origin, host } = headers;
  const isForeign = site ? site !== 'same-origin' && site !== 'none' : origin !== undefined && hostOf(origin) !== host;
  if (isForeign) throw forged('requests from the pages of other origins are refused');
}

export function requireCsrfToken({ headers }: FastifyRequest, csrfToken: string): void {
  const [given, expected] = [Buffer.from(String(headers[CSRF_HEADER] ?? '')), Buffer.from(csrfToken)];
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) {
    throw forged('the X-CSRF-Token header is missing or wrong');
  }
}

function hostOf(origin: string): string | undefined {
  return URL.canParse(origin) ? new URL(origin).host : origin;
}

function forged(message: string): HttpError {
  return new HttpError(STATUS.forbidden, 'sqlserver_rejected_establishment_of_sqlconnection', message);
}
