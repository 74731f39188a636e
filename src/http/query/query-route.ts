import type { FastifyReply, FastifyRequest } from 'fastify';
import { SqlError } from '../../errors/sql-error.ts';
import type { RunOptions } from '../../session/local/local-session.ts';
import type { ResultHandler } from '../../session/local/result-handler.ts';
import type { Caller, Callers } from '../auth/callers.ts';
import type { Connections } from '../connections/connections.ts';
import type { HttpConnection } from '../connections/http-connection.ts';
import { badRequest } from '../http-error.ts';
import { HTTP_TIMEOUT_MS, MAX_QUERY_BODY_BYTES } from '../limits.ts';
import { QUERY_REQUEST, type QueryRequest } from '../openapi/requests.ts';
import { type JsonBody, readJsonBody, requireText } from '../request-body.ts';
import { chooseFormat } from '../results/choose-format.ts';
import { parameterFormOf } from '../results/column-types.ts';
import type { ConnectionState, ResultFormat } from '../results/result-format.ts';
import { ResultStream } from '../results/result-stream.ts';
import { toClientError } from '../send-error.ts';
import type { HttpServices } from '../services.ts';
import { departureOf } from '../traffic.ts';
import { readParameters } from './parameters.ts';

const TRANSACTION_WORDS = { idle: 'idle', inTransaction: 'open', failed: 'failed' } as const;

interface Query {
  readonly request: QueryRequest;
  readonly options: RunOptions;
  readonly format: ResultFormat;
}

/** POST /v1/query. */
export class QueryRoute {
  constructor(
    private readonly callers: Callers,
    private readonly connections: Connections,
    private readonly services: HttpServices,
  ) {}

  readonly run = async (request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> => {
    const caller = await this.callers.identify(request, reply);
    const body = await readJsonBody<QueryRequest>(request, QUERY_REQUEST, MAX_QUERY_BODY_BYTES);
    const { content } = body;
    requireText(content.sql, 'sql');
    const options = { parameters: this.parametersOf(body), signal: departureOf(reply) };
    const query = { request: content, options, format: chooseFormat(content, reply) };
    const connection = keptConnection(caller, content) ?? (await this.connections.open(caller, content, request));
    // A statement can be silent for as long as it runs.
    request.socket.setTimeout(0);
    try {
      await connection.inTurn(() => this.serve(query, connection));
    } finally {
      if (!reply.raw.writableFinished) request.socket.setTimeout(HTTP_TIMEOUT_MS);
      if (content.connection === undefined) await connection.close();
    }
    return reply;
  };

  private async serve({ request, options, format }: Query, connection: HttpConnection): Promise<void> {
    // Its client left while it waited, and to fail it would fail the transaction of the requests before it.
    if (options.signal?.aborted) return format.body.abandon();
    const { session, notices } = connection;
    const results = new ResultStream(format, request.maxRows, session, () => this.services.database.snapshot());
    const foresee = foreseeFor(request, format);
    format.start(session.processId);
    notices.listen((notice) => results.notice(notice));
    let failure = await session.run(request.sql, options, { ...results.handler, foresee }).then(
      () => undefined,
      (error: unknown) => toClientError(error, this.services.log),
    );
    notices.stopListening();
    let state = this.stateOf(connection);
    if (request.connection === undefined) {
      if (state.transaction !== 'idle') failure ??= transactionLeftOpen();
      state = { ...state, transaction: 'idle' };
      // Before the answer, so that the client's next request finds its locks and its place under a limit free.
      await connection.close();
    }
    if (failure) format.fail(failure, state);
    else format.end(state);
  }

  private parametersOf(body: JsonBody<QueryRequest>): RunOptions['parameters'] {
    if (!body.content.params?.length) return undefined;
    const textsFor = readParameters(body);
    return (types) => textsFor(types.map((type) => parameterFormOf(type, this.services.database.snapshot())));
  }

  private stateOf({ session, catalog }: HttpConnection): ConnectionState {
    const name = this.services.database.snapshot().find(catalog)?.name ?? null;
    return { transaction: TRANSACTION_WORDS[session.transactionStatus], catalog: name };
  }
}

function foreseeFor({ repeatable }: QueryRequest, format: ResultFormat): ResultHandler['foresee'] {
  if (repeatable === undefined) return undefined;
  return ({ isRepeatable }) => {
    if (repeatable === 'report') format.statement?.(isRepeatable);
    else if (!isRepeatable) {
      throw new SqlError('read_only_sql_transaction', 'the statement may change something, so it is not repeatable');
    }
  };
}

function keptConnection({ signIn }: Caller, request: QueryRequest): HttpConnection | undefined {
  if (request.connection === undefined) return undefined;
  if (!signIn) throw badRequest('field "connection" needs the cookie of the sign-in that opened it');
  if (request.catalog !== undefined || request.settings !== undefined) {
    throw badRequest('fields "catalog" and "settings" cannot go with "connection"', {
      hint: 'Run USE CATALOG or SET.',
    });
  }
  return signIn.connections.get(request.connection);
}

function transactionLeftOpen(): SqlError {
  return new SqlError('active_sql_transaction', 'the request left a transaction open, which has been rolled back', {
    hint: 'End it with COMMIT in the same request.',
  });
}
