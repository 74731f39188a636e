import { ByteReader } from '../bytes/byte-reader.ts';
import { required } from '../errors/assert.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { LoginAttempt } from '../session/gateway.ts';
import { protocolViolation } from './fatal-error.ts';
import { decodeWhole, FRONTEND, readNullableBytes } from './frontend-messages.ts';
import type { Output } from './output.ts';
import { challenge, checkMechanism, offeredMechanisms } from './scram.ts';
import { type CancelRequest, decodeStartupPacket, type StartupMessage } from './startup-packet.ts';
import type { TlsIdentity } from './tls-identity.ts';
import type { Transport } from './transport.ts';

const ACCEPT_TLS = Buffer.from('S');
const DECLINE = Buffer.from('N');

/** The steps of a connection before it has a session. Any error from here is fatal. */
export class Handshake {
  constructor(
    private readonly transport: Transport,
    private readonly output: Output,
    private readonly tls: TlsIdentity | undefined,
    private readonly maxMessageBytes: number,
  ) {}

  /** Settles encryption and the protocol's version, and returns what the client came for. */
  async negotiate(): Promise<StartupMessage | CancelRequest> {
    const answered = new Set<string>();
    for (;;) {
      const packet = decodeStartupPacket(await this.transport.readStartup());
      if (packet.kind === 'CancelRequest') return packet;
      if (packet.kind === 'StartupMessage') {
        if (packet.minorVersion > 0 || packet.protocolOptions.length > 0) {
          this.output.write({ kind: 'NegotiateProtocolVersion', unknownOptions: packet.protocolOptions });
        }
        return packet;
      }
      if (answered.has(packet.kind) || this.transport.isEncrypted) throw protocolViolation(`unexpected ${packet.kind}`);
      answered.add(packet.kind);
      if (packet.kind === 'SSLRequest' && this.tls) this.startTls(this.tls);
      else this.transport.write(DECLINE);
    }
  }

  /** Takes the same steps, and fails in the same words, whether or not the user exists. */
  async authenticate(attempt: LoginAttempt): Promise<void> {
    const certificateHash = this.transport.isEncrypted ? this.tls?.certificateHash : undefined;
    this.output.send({ kind: 'AuthenticationSASL', mechanisms: offeredMechanisms(certificateHash) });
    const { mechanism, initialResponse } = decodeWhole(new ByteReader(await this.readResponse()), (reader) => ({
      mechanism: reader.cstring(),
      initialResponse: readNullableBytes(reader),
    }));
    checkMechanism(mechanism, certificateHash);

    const clientFirst = initialResponse ?? (await this.ask(''));
    const { serverFirst, verify } = challenge(mechanism, clientFirst, attempt.verifier, certificateHash);
    const serverFinal = verify(await this.ask(serverFirst));
    const hungUp = this.transport.ended.then(() =>
      Promise.reject(new SqlError('connection_failure', 'connection closed')),
    );
    await Promise.race([attempt.conclude(serverFinal !== undefined), hungUp]);
    this.output.write({ kind: 'AuthenticationSASLFinal', data: required(serverFinal, 'the proof of a login') });
    this.output.write({ kind: 'AuthenticationOk' });
  }

  private startTls(tls: TlsIdentity): void {
    // Anyone on the way could have added these bytes, and they would pass for encrypted ones.
    if (this.transport.hasQueuedInput) throw protocolViolation('received unencrypted data after SSL request');
    this.transport.write(ACCEPT_TLS);
    this.transport.startTls(tls.context);
  }

  private ask(data: string): Promise<Buffer> {
    this.output.send({ kind: 'AuthenticationSASLContinue', data });
    return this.readResponse();
  }

  private async readResponse(): Promise<Buffer> {
    const { type, buffer, start, end } = await this.transport.read(this.maxMessageBytes);
    if (type === FRONTEND.SASLResponse) return buffer.subarray(start, end);
    throw protocolViolation(`expected SASL response, got message type ${type.charCodeAt(0)}`);
  }
}
