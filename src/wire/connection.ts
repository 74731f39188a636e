import type { Socket } from 'node:net';
import type { Logger } from 'pino';
import { SqlError, toSqlError } from '../errors/sql-error.ts';
import type { Gateway, Session, Startup } from '../session/gateway.ts';
import type { Admission } from './admission.ts';
import { Conversation } from './conversation.ts';
import { shuttingDown } from './fatal-error.ts';
import { Handshake } from './handshake.ts';
import type { WireLimits } from './limits.ts';
import { Output } from './output.ts';
import { type ServerTls, tlsRequired } from './server-tls.ts';
import { interpretStartup, startupUser } from './startup-parameters.ts';
import { Transport } from './transport.ts';

export interface WireOptions {
  readonly limits: WireLimits;
  readonly tls?: ServerTls;
  readonly log: Logger;
}

/** One client, from its first byte until its session and its socket are both released. */
export class Connection {
  private readonly transport: Transport;
  private readonly output: Output;
  private readonly endpoints: Pick<Startup, 'clientAddress' | 'clientPort' | 'serverAddress' | 'serverPort'>;
  private conversation: Conversation | undefined;
  private isDraining = false;

  constructor(
    socket: Socket,
    private readonly admission: Admission,
    private readonly options: WireOptions,
  ) {
    this.endpoints = {
      clientAddress: socket.remoteAddress,
      clientPort: socket.remotePort,
      serverAddress: socket.localAddress,
      serverPort: socket.localPort,
    };
    this.transport = new Transport(socket, options.limits, () => this.probe());
    this.output = new Output(this.transport, options.limits.outputBatchBytes, () => this.conversation?.encoding);
  }

  /** Waits for the gateway if the server is still starting. It never throws. */
  async run(gateway: Promise<Gateway>): Promise<void> {
    this.admission.arrive(this);
    try {
      const session = await this.logIn(gateway);
      if (session) await this.converse(session);
    } catch (error) {
      this.terminate(error);
    }
    this.transport.close();
    this.admission.leave(this);
    await this.transport.closed;
  }

  /** Ends the connection as soon as it owes the client no reply. */
  drain(): void {
    this.isDraining = true;
    if (!this.conversation || this.conversation.isReady) this.terminate(shuttingDown());
  }

  /** Reports a fatal error and hangs up, which cancels whatever is running. */
  terminate(error: unknown): void {
    if (!(error instanceof SqlError)) this.logBug(error);
    if (this.transport.isEnded) return;
    const report = toSqlError(error);
    this.options.log.info({ client: this.endpoints.clientAddress, code: report.code }, report.message);
    this.output.sendError('FATAL', report);
    this.transport.close();
  }

  /** Undefined if the client came only to cancel. */
  private async logIn(startingGateway: Promise<Gateway>): Promise<Session | undefined> {
    const { limits, tls } = this.options;
    const handshake = new Handshake(this.transport, this.output, tls?.identity, limits.maxStartupMessageBytes);
    const request = await handshake.negotiate();
    const gateway = await startingGateway;
    if (request.kind === 'CancelRequest') {
      gateway.cancel(request.processId, request.secretKey);
      return undefined;
    }
    // A cancel request is let through, since libpq sends it in the clear whatever its sslmode.
    if (tls?.isRequired && !this.transport.isEncrypted)
      throw tlsRequired('Connect with sslmode=verify-full or require.');
    const user = startupUser(request.parameters);
    this.admission.checkRoom();
    await handshake.authenticate(await gateway.beginLogin({ user, clientAddress: this.endpoints.clientAddress }));
    this.admission.admit(this);
    return gateway.openSession(
      { ...interpretStartup(request.parameters), ...this.endpoints, encryption: this.transport.encryption },
      {
        notice: (notice) => this.output.send({ kind: 'NoticeResponse', severity: notice.severity, report: notice }),
        notified: () => this.conversation?.notified(),
        flush: () => this.output.flush(),
        terminate: (error) => this.terminate(error),
      },
    );
  }

  private async converse(session: Session): Promise<void> {
    const released = this.transport.ended.then(() => session.close());
    this.conversation = new Conversation(this.transport, this.output, session, {
      bug: (error) => this.logBug(error),
      ready: () => {
        if (this.isDraining) this.drain();
      },
    });
    await this.conversation.run().catch((error: unknown) => this.terminate(error));
    await released;
  }

  /** Repeats a setting that never changes. The protocol allows that at any time, and a closed socket resets on it. */
  private probe(): void {
    if (!this.conversation || this.transport.isCongested) return;
    this.output.send({ kind: 'ParameterStatus', name: 'server_encoding', value: 'UTF8' });
  }

  private logBug(error: unknown): void {
    this.options.log.error({ err: error, client: this.endpoints.clientAddress }, 'internal error');
  }
}
