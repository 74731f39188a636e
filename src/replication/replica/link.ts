import { readFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import pg from 'pg';
import { serializeMetadata } from '../../metastore/serialize.ts';
import { decodeFrame, type Frame, type Hello, type Request, type Welcome } from '../protocol.ts';
import type { PrimaryAddress } from './primary-address.ts';

/** The SQLSTATE classes of a lack of resources, a limit, a failure of the system and a bug. */
const FAILURE_TO_SEND = /^(53|54|58|XX)/;

/** The primary cannot be reached, or did not answer as it should. */
export class LinkError extends Error {
  /** The primary is there, and could not read or send what was asked for. Any other is no fault of a task. */
  get isFailureToSend(): boolean {
    const { cause } = this;
    return cause instanceof pg.DatabaseError && cause.severity === 'ERROR' && FAILURE_TO_SEND.test(cause.code ?? '');
  }
}

/** The primary has another history. Trying again cannot help. */
export class Refusal extends Error {}

type FrameOf<Kind extends Frame['kind']> = Extract<Frame, { kind: Kind }>;

/** The replica's end of a connection to its primary. It holds at most two replies: one being read, and the next. */
export class Link {
  private client: pg.Client | undefined;
  /** The rest of the reply that is being read, last first. */
  private frames: Frame[] = [];
  private arriving: Frame[] = [];
  private nextReply: Promise<Frame[]> | undefined;
  private silence: NodeJS.Timeout | undefined;
  private failure: unknown;
  private readonly cut = (): void => this.close();

  constructor(
    private readonly address: PrimaryAddress,
    private readonly silenceTimeoutMs: number,
    private readonly signal: AbortSignal,
  ) {}

  /** `close` must follow, whether or not this succeeds. */
  async open(hello: Hello): Promise<Welcome> {
    const client = new pg.Client(await clientConfig(this.address).catch(failLink));
    this.signal.throwIfAborted();
    this.client = client;
    this.signal.addEventListener('abort', this.cut, { once: true });
    client.on('error', (error) => {
      this.failure ??= error;
    });
    refuseWeakLogins(client, (reason) => this.close(reason));
    await this.watching(client.connect());
    client.connection.stream.on('data', () => this.silence?.refresh());
    client.connection.on('copyData', ({ chunk }: { chunk: Buffer }) => this.receive(chunk));
    this.send(hello);
    const answer = await this.read('welcome', 'refusal');
    if (answer.kind === 'refusal') throw new Refusal(answer.reason);
    await this.read('done');
    return answer;
  }

  /** The last answer must have been read to its end. */
  send(request: Request): void {
    this.nextReply = this.exchange(request);
    // Nobody may be left to read it.
    this.nextReply.catch(() => {});
  }

  async read<Kind extends Frame['kind']>(...kinds: Kind[]): Promise<FrameOf<Kind>> {
    while (this.frames.length === 0) {
      if (!this.nextReply) throw new LinkError('the primary ended its answer too soon');
      this.frames = (await this.nextReply).reverse();
      this.nextReply = undefined;
      if (this.frames[0]?.kind !== 'done') this.send({ kind: 'more' });
    }
    const frame = this.frames.pop() as Frame;
    if ((kinds as string[]).includes(frame.kind)) return frame as FrameOf<Kind>;
    throw new LinkError(`the primary sent "${frame.kind}" in place of "${kinds.join('" or "')}"`);
  }

  close(reason = 'the connection was closed'): void {
    this.failure ??= new Error(reason);
    this.signal.removeEventListener('abort', this.cut);
    this.client?.connection.stream.destroy();
  }

  private receive(bytes: Buffer): void {
    try {
      this.arriving.push(decodeFrame(bytes));
    } catch {
      this.close('the primary sent a damaged frame');
    }
  }

  private async exchange(request: Request): Promise<Frame[]> {
    if (this.failure || !this.client) failLink(this.failure);
    this.arriving = [];
    await this.watching(this.client.query(serializeMetadata(request)));
    if (this.failure) failLink(this.failure);
    return this.arriving;
  }

  private async watching(call: Promise<unknown>): Promise<void> {
    const reason = `the primary has been silent for ${this.silenceTimeoutMs} ms`;
    this.silence = setTimeout(() => this.close(reason), this.silenceTimeoutMs);
    try {
      await call;
    } catch (error) {
      failLink(error instanceof pg.DatabaseError ? error : (this.failure ?? error));
    } finally {
      clearTimeout(this.silence);
      this.silence = undefined;
    }
  }
}

/** Each field is given, since `pg` would take a missing one from the environment. */
async function clientConfig(address: PrimaryAddress): Promise<pg.ClientConfig> {
  const { host, port, user, password, sslMode, rootCertificateFile, applicationName = hostname() } = address;
  const ca = rootCertificateFile === undefined ? undefined : await readFile(rootCertificateFile);
  // Without `host`, the certificate of a primary that is named by its address would be checked against localhost.
  const ssl = sslMode !== 'disable' && { host, ca, rejectUnauthorized: sslMode === 'verify-full' };
  const extras = { replication: 'sluice', enableChannelBinding: true };
  return { host, port, user, password, database: user, ssl, application_name: applicationName, ...extras };
}

/** Only SCRAM keeps the password from whoever answers, and proves that the answerer knows it too. */
function refuseWeakLogins({ connection }: pg.Client, refuse: (reason: string) => void): void {
  const onWeakLogin = (): void => refuse('the server did not log in with SCRAM, so it is not a Sluice primary');
  for (const event of ['authenticationCleartextPassword', 'authenticationMD5Password', 'authenticationOk']) {
    connection.on(event, onWeakLogin);
  }
  connection.once('authenticationSASLFinal', () => connection.off('authenticationOk', onWeakLogin));
}

function failLink(cause: unknown): never {
  const first = cause instanceof AggregateError ? cause.errors[0] : cause;
  throw new LinkError(first instanceof Error ? first.message : 'the connection is not open', { cause });
}
