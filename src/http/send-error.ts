import type { FastifyError, FastifyReply, FastifyRequest, HTTPMethods } from 'fastify';
import type { Logger } from 'pino';
import { SqlError } from '../errors/sql-error.ts';
import { describeError, HttpError, STATUS, statusOf } from './http-error.ts';

const METHODS: readonly HTTPMethods[] = ['GET', 'HEAD', 'POST', 'DELETE'];
const RETRY_AFTER_SECONDS = 2;

/** Every failure has this one form. `more` goes beside the error. */
export function sendError(reply: FastifyReply, error: SqlError, more: object = {}): FastifyReply {
  const status = statusOf(error);
  if (status === STATUS.tooManyRequests) reply.header('retry-after', RETRY_AFTER_SECONDS);
  return reply
    .code(status)
    .type('application/json')
    .send({ error: describeError(error), ...more });
}

export function toClientError(thrown: unknown, log: Logger): SqlError {
  if (thrown instanceof SqlError) return thrown;
  const { statusCode = STATUS.internalError, message } = thrown as FastifyError;
  if (statusCode < STATUS.internalError) return new HttpError(statusCode, 'protocol_violation', message.toLowerCase());
  log.error({ err: thrown }, 'internal error');
  return new SqlError('internal_error', 'internal error', { hint: "The server's log has the cause." });
}

export function noSuchRoute({ server, method, url }: FastifyRequest, reply: FastifyReply): HttpError {
  const [path = ''] = url.split('?');
  const allowed = METHODS.filter((each) => server.findRoute({ method: each, url: path })).join(', ');
  if (allowed === '') return new HttpError(STATUS.notFound, 'undefined_object', `there is no route ${path}`);
  reply.header('allow', allowed);
  return new HttpError(STATUS.methodNotAllowed, 'protocol_violation', `${path} takes ${allowed}, not ${method}`);
}
