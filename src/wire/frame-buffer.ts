import { FatalError, protocolViolation } from './fatal-error.ts';
import { FRONTEND, type Frame, type FrontendType, frontendTypeOf } from './frontend-messages.ts';

const LENGTH_BYTES = 4;
const MIN_STARTUP_BYTES = 8;
const COPY_DATA = FRONTEND.CopyData.charCodeAt(0);
const MAX_LATER_CHUNKS = 256;
const EMPTY: Buffer = Buffer.alloc(0);

/**
 * Cuts a client's bytes into messages. A bad header is refused as soon as it is here, and memory grows with the bytes
 * that arrived, never with the length that a header claims. Bytes that were handed out are never overwritten.
 */
export class FrameBuffer {
  private buffer = EMPTY;
  private start = 0;
  private end = 0;

  /** What came after `buffer`. It is joined on only when a message needs that. */
  private readonly later: Buffer[] = [];
  private laterBytes = 0;
  /** How much of a CopyData's body is still to come, after `takeCopyData` gave its start. */
  private copyBytesLeft = 0;

  get size(): number {
    return this.end - this.start + this.laterBytes;
  }

  push(chunk: Buffer): void {
    this.later.push(chunk);
    this.laterBytes += chunk.length;
    if (this.later.length > MAX_LATER_CHUNKS) this.joinUntil(this.size);
  }

  /**
   * The data of the CopyData messages that come next, as far as one chunk has them, whole or not. The bodies are moved
   * together where they lie, since allocating as many bytes as a load has would keep the garbage collector busy.
   */
  takeCopyData(maxBytes: number): Buffer | undefined {
    this.joinUntil(this.copyBytesLeft > 0 ? 1 : 1 + LENGTH_BYTES);
    const { buffer, start } = this;
    let end = start;
    while (this.start < this.end && (this.copyBytesLeft > 0 || this.enterCopyData(maxBytes))) {
      const count = Math.min(this.copyBytesLeft, this.end - this.start);
      if (end < this.start) buffer.copyWithin(end, this.start, this.start + count);
      end += count;
      this.start += count;
      this.copyBytesLeft -= count;
    }
    return this.start > start ? buffer.subarray(start, end) : undefined;
  }

  /** The body of the first message of a connection, which has no type byte. */
  takeStartup(maxBytes: number): Buffer | undefined {
    this.joinUntil(LENGTH_BYTES);
    if (this.size < LENGTH_BYTES) return undefined;
    const length = this.buffer.readUInt32BE(this.start);
    if (length < MIN_STARTUP_BYTES || length > maxBytes) {
      const detail = `It claims ${length} bytes, and must have from ${MIN_STARTUP_BYTES} to ${maxBytes}.`;
      throw protocolViolation('invalid length of startup packet', detail);
    }
    this.joinUntil(length);
    if (this.size < length) return undefined;
    const body = this.buffer.subarray(this.start + LENGTH_BYTES, this.start + length);
    this.pass(length);
    return body;
  }

  /** Undefined if nothing has come, or no type that there is. */
  peekType(): FrontendType | undefined {
    this.skipRestOfCopyData();
    this.joinUntil(1 + LENGTH_BYTES);
    return this.size === 0 ? undefined : frontendTypeOf(this.buffer[this.start] as number);
  }

  take(maxBytes: number): Frame | undefined {
    const type = this.peekType();
    if (this.size === 0) return undefined;
    if (!type) throw protocolViolation(`invalid frontend message type ${this.buffer[this.start]}`);
    if (this.size < 1 + LENGTH_BYTES) return undefined;
    const length = this.buffer.readInt32BE(this.start + 1);
    if (length < LENGTH_BYTES) throw protocolViolation('invalid message length');
    if (length > maxBytes) {
      const message = `message of ${length} bytes exceeds the limit of ${maxBytes} bytes`;
      throw new FatalError('program_limit_exceeded', message);
    }
    this.joinUntil(1 + length);
    if (this.size < 1 + length) return undefined;
    const frame = { type, buffer: this.buffer, start: this.start + 1 + LENGTH_BYTES, end: this.start + 1 + length };
    this.pass(1 + length);
    return frame;
  }

  clear(): void {
    this.hold(EMPTY, 0);
    this.later.length = 0;
    this.laterBytes = 0;
  }

  private enterCopyData(maxBytes: number): boolean {
    if (this.end - this.start <= LENGTH_BYTES || this.buffer[this.start] !== COPY_DATA) return false;
    const length = this.buffer.readInt32BE(this.start + 1);
    if (length < LENGTH_BYTES || length > maxBytes) return false;
    this.start += 1 + LENGTH_BYTES;
    this.copyBytesLeft = length - LENGTH_BYTES;
    return true;
  }

  /** For a COPY that failed in the middle of a message. */
  private skipRestOfCopyData(): void {
    while (this.copyBytesLeft > 0 && this.size > 0) {
      this.joinUntil(1);
      const count = Math.min(this.copyBytesLeft, this.end - this.start);
      this.start += count;
      this.copyBytesLeft -= count;
    }
  }

  private joinUntil(byteCount: number): void {
    while (this.end - this.start < byteCount) {
      const chunk = this.later.shift();
      if (!chunk) return;
      this.laterBytes -= chunk.length;
      this.join(chunk);
    }
  }

  private join(chunk: Buffer): void {
    const held = this.end - this.start;
    if (held === 0) {
      this.hold(chunk, chunk.length);
      return;
    }
    if (this.end + chunk.length > this.buffer.length) {
      const grown = Buffer.allocUnsafe(2 * held + chunk.length);
      this.hold(grown, this.buffer.copy(grown, 0, this.start, this.end));
    }
    this.end += chunk.copy(this.buffer, this.end);
  }

  private pass(byteCount: number): void {
    this.start += byteCount;
    if (this.size === 0) this.hold(EMPTY, 0);
  }

  private hold(buffer: Buffer, size: number): void {
    this.buffer = buffer;
    this.start = 0;
    this.end = size;
  }
}
