import { TLSSocket } from 'node:tls';
import { type FastifyInstance, type FastifyReply, type FastifyRequest, fastify } from 'fastify';
import { type ServerTls, tlsRequired } from '../wire/server-tls.ts';
import { addConsoleRoutes } from './console-assets.ts';
import { badRequest, describeError, HttpError, STATUS } from './http-error.ts';
import { createListener } from './listener.ts';
import { SECURITY_HEADERS } from './security-headers.ts';
import type { Health } from './services.ts';

/** They carry nothing secret, and many load balancers probe without TLS. */
const PROBES: ReadonlySet<string | undefined> = new Set(['/healthz', '/readyz']);

/** What holds for every route, and the routes that need nothing else of the server. */
export function createHttpServer(health: () => Health, tls?: ServerTls): FastifyInstance {
  const closing = new AbortController();
  const http = fastify({
    forceCloseConnections: true,
    serverFactory: (handler) => createListener(handler, tls, closing.signal),
    frameworkErrors: (_error, _request, reply: FastifyReply) => {
      const error = describeError(badRequest('the URL is invalid'));
      void reply.headers(SECURITY_HEADERS).code(STATUS.badRequest).send({ error });
    },
  });
  http.addHook('preClose', async () => closing.abort());
  http.addHook('onRequest', async (request, reply) => {
    reply.headers(SECURITY_HEADERS);
    const isAllowed = !tls?.isRequired || request.socket instanceof TLSSocket || PROBES.has(request.routeOptions.url);
    return isAllowed ? undefined : refusePlain(request, reply);
  });
  // A route reads its own body, once it knows who sent it.
  http.removeAllContentTypeParsers();
  http.addContentTypeParser('*', (_request, _body, done) => done(null));

  http.get('/healthz', (_request, reply) => {
    const status = health();
    return reply.code(status === 'ok' ? STATUS.ok : STATUS.unavailable).send({ status });
  });
  addConsoleRoutes(http);
  return http;
}

function refusePlain(request: FastifyRequest, reply: FastifyReply): FastifyReply {
  const isPage = request.method === 'GET' && request.headers.accept?.includes('text/html');
  if (isPage && request.host) return reply.redirect(`https://${request.host}/`, STATUS.temporaryRedirect);
  throw HttpError.from(STATUS.forbidden, tlsRequired('Use https:// on the same port.'));
}
