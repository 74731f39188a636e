import type pg from 'pg';
import { afterSilence } from '../connection/deadline.ts';
import type { Link } from '../connection/link.ts';
import { ERROR_CODES, SluiceError } from '../errors.ts';
import { Wakeup } from '../wakeup.ts';

/** Past this much that has not been taken, the socket is not read, and the server waits. */
const MAX_BUFFERED_BYTES = 1024 * 1024;
const OFFSET_NOTICE = /at offset (\d+)$/;

export interface Chunk {
  /** In COPY's text format, each starting with its offset. */
  readonly lines: readonly string[];
  /** The server has said that it has sent all that lies before this offset. */
  readonly reached: number | undefined;
}

/** One run of `COPY (SUBSCRIBE ...) TO STDOUT`. Of the ways to read rows, only COPY has all digits of a nanosecond. */
export class Feed {
  private lines: string[] = [];
  private bytes = 0;
  private reached: number | undefined;
  private startOffset: number | undefined;
  private failure: SluiceError | undefined;
  private readonly arrived = new Wakeup();

  constructor(
    readonly link: Link,
    statement: string,
    private readonly silenceTimeoutMs: number,
  ) {
    link.client.on('notice', ({ message = '' }) => {
      const [, offset] = OFFSET_NOTICE.exec(message) ?? [];
      if (offset === undefined) return;
      this.reached = Number(offset);
      this.startOffset ??= this.reached;
      this.arrived.wake();
    });
    const query = {
      submit: (connection: pg.Connection) => connection.query(statement),
      handleCopyData: ({ chunk }: { readonly chunk: Buffer }) => this.receive(chunk),
      handleError: (error: unknown) => this.fail(link.describe(error)),
      handleCommandComplete: () => this.fail(new SluiceError(ERROR_CODES.connectionLost, 'the server ended the rows')),
      handleReadyForQuery: () => {},
    };
    link.client.query(query);
  }

  /** Resolves with its first offset, once no later commit can be missed. */
  async started(): Promise<number> {
    await this.until(() => this.startOffset !== undefined);
    return this.startOffset ?? 0;
  }

  /** What came before a failure is given first. */
  async next(): Promise<Chunk> {
    await this.until(() => this.lines.length > 0 || this.reached !== undefined);
    const { lines, reached } = this;
    this.lines = [];
    this.bytes = 0;
    this.reached = undefined;
    this.link.client.connection.stream.resume();
    return { lines, reached };
  }

  fail(error: SluiceError): void {
    this.failure ??= error;
    this.link.destroy(error);
    this.arrived.wake();
  }

  private receive(data: Buffer): void {
    this.lines.push(data.toString('utf8', 0, data.length - 1));
    this.bytes += data.length;
    if (this.bytes > MAX_BUFFERED_BYTES) this.link.client.connection.stream.pause();
    this.arrived.wake();
  }

  /** The server sends heartbeats, so silence means that it, or the way to it, is dead. */
  private async until(hasCome: () => boolean): Promise<void> {
    if (hasCome()) return;
    const callOff = afterSilence(this.silenceTimeoutMs, () => this.fail(this.link.silence(this.silenceTimeoutMs)));
    await this.arrived.until(() => hasCome() || this.failure !== undefined);
    callOff();
    if (!hasCome()) throw this.failure;
  }
}
