import type { ClientEncoding } from './client-text.ts';

const INITIAL_CAPACITY = 1024;
const MAX_UTF8_BYTES_PER_UNIT = 3;
/** Up to this length a loop is quicker than a call into Node. */
const MAX_SHORT_TEXT = 32;
const MAX_ASCII = 0x7f;

/** A growing big-endian buffer. Hot paths call `reserve`, write into `buffer` and advance `length` themselves. */
export class ByteWriter {
  buffer: Buffer;
  /** The same memory as `buffer`. */
  view: DataView;
  length = 0;
  /** That of `buffer`, which is slower to ask. */
  private capacity: number;

  constructor(private readonly initialCapacity = INITIAL_CAPACITY) {
    this.buffer = Buffer.allocUnsafe(initialCapacity);
    this.view = viewOf(this.buffer);
    this.capacity = this.buffer.length;
  }

  reserve(byteCount: number): void {
    if (this.length + byteCount > this.capacity) this.grow(this.length + byteCount);
  }

  uint8(value: number): void {
    this.reserve(1);
    this.buffer[this.length++] = value;
  }

  int16(value: number): void {
    this.reserve(2);
    this.length = this.buffer.writeInt16BE(value, this.length);
  }

  uint16(value: number): void {
    this.reserve(2);
    this.length = this.buffer.writeUInt16BE(value, this.length);
  }

  int32(value: number): void {
    this.reserve(4);
    this.length = this.buffer.writeInt32BE(value, this.length);
  }

  uint32(value: number): void {
    this.reserve(4);
    this.length = this.buffer.writeUInt32BE(value, this.length);
  }

  int64(value: bigint): void {
    this.reserve(8);
    this.length = this.buffer.writeBigInt64BE(value, this.length);
  }

  float32(value: number): void {
    this.reserve(4);
    this.length = this.buffer.writeFloatBE(value, this.length);
  }

  float64(value: number): void {
    this.reserve(8);
    this.length = this.buffer.writeDoubleBE(value, this.length);
  }

  bytes(value: Uint8Array): void {
    this.reserve(value.length);
    this.buffer.set(value, this.length);
    this.length += value.length;
  }

  utf8(value: string): void {
    this.reserve(value.length * MAX_UTF8_BYTES_PER_UNIT);
    if (value.length > MAX_SHORT_TEXT || !this.tryAscii(value)) this.length += this.buffer.write(value, this.length);
  }

  text(value: string, encoding: ClientEncoding): void {
    if (encoding) this.bytes(encoding.encode(value));
    else this.utf8(value);
  }

  cstring(value: string, encoding?: ClientEncoding): void {
    this.text(value, encoding);
    this.uint8(0);
  }

  /** Leaves room for a 32-bit length, and returns the mark to give to `endLength`. */
  beginLength(): number {
    this.reserve(4);
    this.length += 4;
    return this.length;
  }

  /** A message's length counts its own four bytes; a field's does not. */
  endLength(mark: number, countsItself = false): void {
    this.view.setInt32(mark - 4, this.length - mark + (countsItself ? 4 : 0));
  }

  /** Hands over what was written and starts afresh. */
  take(): Buffer {
    const written = this.buffer.subarray(0, this.length);
    this.buffer = Buffer.allocUnsafe(this.initialCapacity);
    this.view = viewOf(this.buffer);
    this.capacity = this.buffer.length;
    this.length = 0;
    return written;
  }

  /** Moves what has been written to memory that the caller provides, if that has more room. */
  moveTo(buffer: Buffer): void {
    if (buffer.length <= this.buffer.length) return;
    this.buffer.copy(buffer, 0, 0, this.length);
    this.buffer = buffer;
    this.view = viewOf(buffer);
    this.capacity = this.buffer.length;
  }

  private tryAscii(value: string): boolean {
    const { buffer, length } = this;
    for (let index = 0; index < value.length; index++) {
      const unit = value.charCodeAt(index);
      if (unit > MAX_ASCII) return false;
      buffer[length + index] = unit;
    }
    this.length += value.length;
    return true;
  }

  private grow(needed: number): void {
    this.moveTo(Buffer.allocUnsafe(Math.max(needed, this.buffer.length * 2)));
  }
}

function viewOf(buffer: Buffer): DataView {
  return new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
}
