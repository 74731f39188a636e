import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Callers } from '../auth/callers.ts';
import { STATUS } from '../http-error.ts';
import { MAX_SMALL_BODY_BYTES } from '../limits.ts';
import { CONNECTION_REQUEST, type ConnectionRequest } from '../openapi/requests.ts';
import { readJsonBody } from '../request-body.ts';
import type { Connections } from './connections.ts';
import type { HttpConnection } from './http-connection.ts';

/** /v1/connections: those that a sign-in keeps between its requests. */
export class ConnectionRoutes {
  constructor(
    private readonly callers: Callers,
    private readonly connections: Connections,
  ) {}

  readonly open = async (request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> => {
    const signIn = this.callers.signedIn(request);
    const { content } = await readJsonBody<ConnectionRequest>(request, CONNECTION_REQUEST, MAX_SMALL_BODY_BYTES);
    const connection = await this.connections.open({ principal: signIn, signIn }, content, request);
    const id = signIn.connections.keep(connection);
    return reply.code(STATUS.created).send({ id, pid: connection.session.processId });
  };

  readonly cancel = async (request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> => {
    this.named(request).session.cancel();
    return reply.code(STATUS.noContent).send();
  };

  readonly close = async (request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> => {
    await this.named(request).close();
    return reply.code(STATUS.noContent).send();
  };

  private named(request: FastifyRequest): HttpConnection {
    return this.callers.signedIn(request).connections.get((request.params as { id: string }).id);
  }
}
