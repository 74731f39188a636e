import type { AddressInfo } from 'node:net';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { serverFailed, shuttingDown } from '../wire/fatal-error.ts';
import type { Api } from './api.ts';
import { STATUS } from './http-error.ts';
import { createHttpServer } from './http-server.ts';
import type { Metrics } from './metrics/metrics.ts';
import { judgeReadiness } from './readiness.ts';
import { noSuchRoute, sendError, toClientError } from './send-error.ts';
import type { HttpServices } from './services.ts';
import { Traffic } from './traffic.ts';

/** The HTTP port. What stands behind a route is loaded at its first request, so a start does not wait for it. */
export class HttpDoor {
  readonly http: FastifyInstance;
  private readonly traffic: Traffic;
  private loadingApi: Promise<Api> | undefined;
  private api: Api | undefined;
  private metrics: Promise<Metrics> | undefined;

  constructor(private readonly services: HttpServices) {
    const http = createHttpServer(services.health, services.tls);
    this.http = http;
    this.traffic = new Traffic(services.log);
    http.addHook('onRequest', async (request, reply) => this.traffic.watch(request, reply));
    http.setErrorHandler((error, _request, reply) => sendError(reply, toClientError(error, services.log)));
    http.setNotFoundHandler((request, reply) => sendError(reply, noSuchRoute(request, reply)));
  }

  /** Returns the port, which the system picks if `port` is 0. */
  async listen(host: string, port: number): Promise<number> {
    this.addRoutes();
    await this.http.listen({ host, port });
    return (this.http.server.address() as AddressInfo).port;
  }

  /** Lets running statements finish for a limited time, and then ends them. The probes answer until `close`. */
  async drain(): Promise<void> {
    const { drainTimeoutMs, lingerMs } = this.services.limits;
    this.api?.connections.endIdle(shuttingDown());
    await this.traffic.quiet(drainTimeoutMs);
    await this.api?.close(shuttingDown());
    await this.traffic.quiet(lingerMs);
  }

  async close(): Promise<void> {
    await this.http.close();
  }

  /** Ends every statement at once. An ordinary error would claim that a commit under way was rolled back. */
  fail(): void {
    void this.api?.close(serverFailed());
  }

  private addRoutes(): void {
    const { http, services } = this;
    const viaApi = (choose: (api: Api) => (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>) => {
      return async (request: FastifyRequest, reply: FastifyReply) => choose(await this.loadApi())(request, reply);
    };
    http.get('/readyz', (request, reply) => {
      const status = services.replication.status();
      const isEngineInReach = services.database.gateways?.isEngineInReach;
      const readiness = judgeReadiness(services.health(), status, request.query as object, isEngineInReach);
      return reply.code(readiness.ready ? STATUS.ok : STATUS.unavailable).send(readiness);
    });
    if (services.metricsReaders !== 'nobody')
      http.get('/metrics', (request, reply) => this.sendMetrics(request, reply));
    http.get('/openapi.json', async () => (await import('./openapi/description.ts')).DESCRIPTION);
    const routes = [
      ['POST', '/v1/query', (api: Api) => api.queries.run],
      ['POST', '/v1/session', (api: Api) => api.session.signIn],
      ['GET', '/v1/session', (api: Api) => api.session.whoAmI],
      ['DELETE', '/v1/session', (api: Api) => api.session.signOut],
      ['POST', '/v1/connections', (api: Api) => api.kept.open],
      ['POST', '/v1/connections/:id/cancel', (api: Api) => api.kept.cancel],
      ['DELETE', '/v1/connections/:id', (api: Api) => api.kept.close],
    ] as const;
    for (const [method, url, choose] of routes) http.route({ method, url, handler: viaApi(choose) });
  }

  private async sendMetrics(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    if (this.services.metricsReaders === 'users') await (await this.loadApi()).callers.requireUser(request, reply);
    this.metrics ??= import('./metrics/metrics.ts').then(({ Metrics }) => new Metrics(this.services, this.traffic));
    const metrics = await this.metrics;
    return reply.type(metrics.contentType).send(await metrics.text());
  }

  private async loadApi(): Promise<Api> {
    const { services } = this;
    if (services.health() === 'stopping') throw shuttingDown();
    this.loadingApi ??= import('./api.ts').then(async ({ Api }) => new Api(services, await services.gateway));
    this.api = await this.loadingApi;
    return this.api;
  }
}
