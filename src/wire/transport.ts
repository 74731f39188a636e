import type { Socket } from 'node:net';
import { type SecureContext, TLSSocket } from 'node:tls';
import type { Encryption } from '../functions/server-activity.ts';
import { connectionLost } from './fatal-error.ts';
import { FrameBuffer } from './frame-buffer.ts';
import type { Frame } from './frontend-messages.ts';
import type { WireLimits } from './limits.ts';
import { encryptionOf } from './server-tls.ts';
import { Wakeup } from './wakeup.ts';

/**
 * A client's socket, plain or encrypted, with both directions bounded. It goes on reading while a statement runs,
 * because that is the only way to see that the client has gone.
 */
export class Transport {
  /** Resolves when the client has gone or `close` is called. */
  readonly ended: Promise<void>;
  /** Resolves when the socket has been released. */
  readonly closed: Promise<void>;
  isEnded = false;

  private readonly frames = new FrameBuffer();
  private readonly ending = new Wakeup();
  private readonly arrival = new Wakeup();
  private readonly drain = new Wakeup();
  private probeTimer: NodeJS.Timeout | undefined;

  constructor(
    private socket: Socket,
    private readonly limits: WireLimits,
    /** Called at intervals while the socket is not being read, and so cannot show that the client has gone. */
    private readonly probe: () => void,
  ) {
    this.ended = this.ending.wait();
    this.closed = new Promise((resolve) => socket.once('close', () => resolve()));
    this.listen();
  }

  get isEncrypted(): boolean {
    return this.socket instanceof TLSSocket;
  }

  get encryption(): Encryption | undefined {
    return this.socket instanceof TLSSocket ? encryptionOf(this.socket) : undefined;
  }

  get hasQueuedInput(): boolean {
    return this.frames.size > 0;
  }

  get isCongested(): boolean {
    return this.socket.writableLength >= this.limits.outputBatchBytes;
  }

  /** Then nothing refers to the bytes that were written. */
  get hasSentAll(): boolean {
    return this.socket.writableLength === 0;
  }

  startTls(secureContext: SecureContext): void {
    this.socket.removeAllListeners('data');
    this.socket = new TLSSocket(this.socket, { isServer: true, secureContext });
    this.listen();
  }

  async readStartup(): Promise<Buffer> {
    for (;;) {
      const body = this.frames.takeStartup(this.limits.maxStartupMessageBytes);
      if (body) return body;
      await this.waitForInput();
    }
  }

  async read(maxBytes: number): Promise<Frame> {
    for (;;) {
      const frame = this.poll(maxBytes);
      if (frame) return frame;
      await this.waitForInput();
    }
  }

  /** The next message, if all of it is here. */
  poll(maxBytes: number = this.limits.maxMessageBytes): Frame | undefined {
    const frame = this.frames.take(maxBytes);
    if (this.frames.size < this.limits.maxQueuedInputBytes) this.resume();
    return frame;
  }

  pollCopyData(): Buffer | undefined {
    const data = this.frames.takeCopyData(this.limits.maxMessageBytes);
    if (this.frames.size < this.limits.maxQueuedInputBytes) this.resume();
    return data;
  }

  peekType(): Frame['type'] | undefined {
    return this.frames.peekType();
  }

  waitForInput(signal?: AbortSignal): Promise<void> {
    if (this.isEnded) return Promise.reject(connectionLost());
    this.resume();
    return this.arrival.wait(signal);
  }

  /** After `onSent` the bytes can be overwritten. */
  write(bytes: Buffer, onSent?: () => void): void {
    if (this.isEnded) return;
    // Nobody will wait for this one, and a callback costs a turn.
    if (!onSent && this.socket.writableLength + bytes.length < this.limits.outputBatchBytes) {
      this.socket.write(bytes);
      return;
    }
    this.socket.write(bytes, (error) => {
      if (!error) onSent?.();
      this.drain.wake();
    });
  }

  async waitForRoom(signal?: AbortSignal): Promise<void> {
    while (this.isCongested && !this.isEnded) await this.drain.wait(signal);
    if (this.isEnded) throw connectionLost();
  }

  /** Input is read and dropped meanwhile: closing on unread input resets the connection, and loses the last reply. */
  close(): void {
    if (this.isEnded) return;
    this.isEnded = true;
    this.frames.clear();
    this.resume();
    this.socket.end();
    const linger = setTimeout(() => this.socket.destroy(), this.limits.lingerMs);
    void this.closed.then(() => clearTimeout(linger));
    for (const wakeup of [this.ending, this.arrival, this.drain]) wakeup.wake();
  }

  private listen(): void {
    this.socket.on('data', (chunk: Buffer) => this.receive(chunk));
    // What arrived with the end, such as a cancel request, gets its turn first.
    this.socket.on('end', () => setImmediate(() => this.close()));
    this.socket.on('error', () => this.close());
    this.socket.on('close', () => this.close());
  }

  private receive(chunk: Buffer): void {
    if (this.isEnded) return;
    this.frames.push(chunk);
    if (this.frames.size >= this.limits.maxQueuedInputBytes) {
      this.socket.pause();
      this.probeTimer ??= setInterval(this.probe, this.limits.probeIntervalMs);
    }
    this.arrival.wake();
  }

  private resume(): void {
    if (!this.probeTimer) return;
    clearInterval(this.probeTimer);
    this.probeTimer = undefined;
    this.socket.resume();
  }
}
