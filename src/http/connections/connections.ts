import type { Socket } from 'node:net';
import { TLSSocket } from 'node:tls';
import type { FastifyRequest } from 'fastify';
import { findRole } from '../../access/membership.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { Endpoints } from '../../functions/server-activity.ts';
import { FIRST_CATALOG } from '../../metastore/bootstrap.ts';
import { truncateName } from '../../metastore/names.ts';
import type { Gateway, Startup } from '../../session/gateway.ts';
import { LocalClient } from '../../session/local/local-client.ts';
import type { Applicant } from '../../wire/admission.ts';
import { shuttingDown } from '../../wire/fatal-error.ts';
import { encryptionOf } from '../../wire/server-tls.ts';
import type { Caller } from '../auth/callers.ts';
import { unauthorized } from '../auth/principal.ts';
import { HttpError, STATUS } from '../http-error.ts';
import type { ConnectionRequest } from '../openapi/requests.ts';
import { requireText } from '../request-body.ts';
import type { HttpServices } from '../services.ts';
import { HttpConnection, NoticeRelay } from './http-connection.ts';

/** Opens the connections of the HTTP port, under the limits that the wire's have. */
export class Connections {
  private readonly client: LocalClient;
  private readonly all = new Set<HttpConnection>();

  constructor(
    private readonly services: HttpServices,
    private readonly gateway: Gateway,
  ) {
    this.client = new LocalClient(gateway, () => services.database.snapshot());
  }

  /** The caller must close it. It also ends with the caller's sign-in. */
  async open(
    caller: Caller,
    { catalog, settings }: ConnectionRequest,
    { socket }: FastifyRequest,
    purpose?: 'sign-in',
  ): Promise<HttpConnection> {
    const { admission } = this.services;
    const { principal, signIn } = caller;
    this.requireMayOpen(caller);
    const notices = new NoticeRelay();
    let connection: HttpConnection | undefined;
    const applicant: Applicant = { terminate: (reason) => void connection?.end(reason) };
    const startup = {
      door: signIn || purpose ? 'console' : 'http',
      purpose,
      role: principal.role,
      catalog: catalog === undefined ? this.defaultCatalog(caller) : truncateName(requireText(catalog, 'catalog')),
      settings: settingsOf(settings),
      endpoints: endpointsOf(socket),
      onNotice: notices.send.bind(notices),
      onEnd: applicant.terminate,
    } as const;

    admission.admit(applicant);
    const session = await this.client.open(startup).catch((error: unknown) => {
      admission.leave(applicant);
      const isRefusedLogin = error instanceof SqlError && error.condition === 'invalid_authorization_specification';
      throw isRefusedLogin ? HttpError.from(STATUS.unauthorized, error) : error;
    });
    const findCatalog = () => this.gateway.activity.backend(session.processId)?.catalog;
    const opened: HttpConnection = new HttpConnection(session, notices, findCatalog, () => {
      admission.leave(applicant);
      this.all.delete(opened);
    });
    connection = opened;
    this.all.add(opened);
    signIn?.connections.own(opened);
    return opened;
  }

  endIdle(reason: SqlError): void {
    for (const connection of this.all) if (!connection.isBusy) void connection.end(reason);
  }

  async endAll(reason: SqlError): Promise<void> {
    await Promise.all(Array.from(this.all, (connection) => connection.end(reason)));
  }

  /** The caller was identified before the request's body came, which can be long ago. */
  private requireMayOpen({ principal, signIn }: Caller): void {
    if (this.services.health() === 'stopping') throw shuttingDown();
    signIn?.connections.requireOpen();
    const role = findRole(this.services.database.snapshot(), principal.role);
    if (role?.verifier?.storedKey !== principal.storedKey) throw unauthorized('the password is no longer valid');
  }

  private defaultCatalog({ signIn }: Caller): string | number {
    return signIn?.catalog ?? FIRST_CATALOG;
  }
}

function settingsOf(settings: ConnectionRequest['settings'] = {}): Startup['settings'] {
  return Object.entries(settings).map(([name, value]) => [
    requireText(name, 'settings'),
    requireText(String(value), 'settings'),
  ]);
}

function endpointsOf(socket: Socket): Endpoints {
  return {
    clientAddress: socket.remoteAddress,
    clientPort: socket.remotePort,
    serverAddress: socket.localAddress,
    serverPort: socket.localPort,
    encryption: socket instanceof TLSSocket && !socket.destroyed ? encryptionOf(socket) : undefined,
  };
}
