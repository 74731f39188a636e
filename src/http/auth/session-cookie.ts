import { TLSSocket } from 'node:tls';
import { parseCookie, stringifySetCookie } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';

export function readSessionCookie(request: FastifyRequest): string | undefined {
  return parseCookie(request.headers.cookie ?? '')[nameFor(request)];
}

/** Without a token it removes the cookie. It has no age, so it goes when the browser closes. */
export function setSessionCookie(reply: FastifyReply, token: string | undefined): void {
  const { request } = reply;
  // Behind a proxy that ends TLS, only the page's origin shows that the browser has it.
  const secure = request.socket instanceof TLSSocket || request.headers.origin?.startsWith('https:');
  const value = token === undefined ? { value: '', maxAge: 0 } : { value: token };
  const cookie = { name: nameFor(request), ...value, path: '/', httpOnly: true, sameSite: 'strict', secure } as const;
  reply.header('set-cookie', stringifySetCookie(cookie));
}

/**
 * Browsers share cookies between the ports of a host, so the name has the port. Its prefix keeps a plain page or a
 * sibling domain from planting one.
 */
function nameFor({ socket, port }: FastifyRequest): string {
  return `${socket instanceof TLSSocket ? '__Host-' : ''}sluice_session${port ? `_${port}` : ''}`;
}
