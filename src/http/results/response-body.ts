import { once } from 'node:events';
import type { OutgoingHttpHeaders } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { TLSSocket } from 'node:tls';
import type { FastifyReply } from 'fastify';
import { ByteWriter } from '../../bytes/byte-writer.ts';
import type { SqlError } from '../../errors/sql-error.ts';
import { STATUS } from '../http-error.ts';
import { RESULT_PIECE_BYTES } from '../limits.ts';
import { sendError } from '../send-error.ts';

/** A reset throws away what has not been delivered, so the last words get a head start. */
const RESET_DELAY_MS = 500;

/** A response that is sent in pieces. Its status goes with the first, and until then it can still be an error. */
export class ResponseBody {
  readonly writer = new ByteWriter();
  isStarted = false;

  constructor(
    private readonly reply: FastifyReply,
    private readonly headers: Readonly<Record<string, string>>,
  ) {}

  get isFull(): boolean {
    return this.writer.length >= RESULT_PIECE_BYTES;
  }

  write(text: string): void {
    this.writer.utf8(text);
    if (this.isFull) this.send();
  }

  /** Sends what has been written, without waiting for the client. */
  send(onSent?: () => void): void {
    if (this.writer.length === 0) return;
    if (!this.isStarted) this.writeHead();
    this.reply.raw.write(this.writer.take(), onSent);
  }

  /** Waits for a slow client, and gives other connections a turn even if the client is fast. */
  async waitForRoom(signal: AbortSignal): Promise<void> {
    const { raw } = this.reply;
    if (raw.writableNeedDrain) await once(raw, 'drain', { signal }).catch(() => signal.throwIfAborted());
    await nextTurn();
    signal.throwIfAborted();
  }

  end(): void {
    if (!this.isStarted) this.writeHead({ 'content-length': this.writer.length });
    this.reply.raw.end(this.writer.take());
  }

  /** In place of all that was written, which has not been sent. */
  replaceWithError(error: SqlError, more: object): void {
    void sendError(this.reply, error, more);
  }

  /** Sends `lastWords` and hangs up without the last chunk, which every HTTP client reports as a failure. */
  breakOff(lastWords: string): void {
    const { socket, raw } = this.reply.request;
    // HTTP/1.0 has no chunks, and takes an orderly close for the end. Some proxies still speak it.
    const needsReset = raw.httpVersionMinor === 0 && !(socket instanceof TLSSocket);
    this.writer.utf8(lastWords);
    const reset = (): void => void (socket.destroyed || socket.resetAndDestroy());
    this.send(() => (needsReset ? setTimeout(reset, RESET_DELAY_MS).unref() : socket.destroy()));
  }

  /** For a client that has gone. */
  abandon(): void {
    this.reply.hijack();
  }

  private writeHead(more: OutgoingHttpHeaders = {}): void {
    const { reply } = this;
    this.isStarted = true;
    reply.hijack();
    reply.raw.writeHead(STATUS.ok, { ...(reply.getHeaders() as OutgoingHttpHeaders), ...this.headers, ...more });
  }
}
