import { SqlError } from '../errors/sql-error.ts';
import { type ClientEncoding, decodeText } from './client-text.ts';

/** A part of a buffer. It costs far less to make than a buffer of its own, which counts where each row has several. */
export interface ByteRange {
  readonly buffer: Buffer;
  readonly start: number;
  readonly end: number;
}

/** Past this a call into Node finds a byte sooner than a loop does. */
const MAX_SHORT_SEARCH = 32;
const eightBytes = new DataView(new ArrayBuffer(8));

/** The one bounds-checked, big-endian reader under every decoder. */
export class ByteReader {
  constructor(
    private readonly buffer: Buffer,
    private offset = 0,
    private readonly end = buffer.length,
  ) {}

  static of({ buffer, start, end }: ByteRange): ByteReader {
    return new ByteReader(buffer, start, end);
  }

  get remaining(): number {
    return this.end - this.offset;
  }

  uint8(): number {
    return this.byteAt(this.advance(1));
  }

  int16(): number {
    return (this.uint16() << 16) >> 16;
  }

  uint16(): number {
    return this.pairAt(this.advance(2));
  }

  int32(): number {
    return this.wordAt(this.advance(4));
  }

  uint32(): number {
    return this.int32() >>> 0;
  }

  int64(): bigint {
    return this.nextEight().getBigInt64(0);
  }

  float32(): number {
    return this.buffer.readFloatBE(this.advance(4));
  }

  float64(): number {
    return this.nextEight().getFloat64(0);
  }

  bytes(count: number): Buffer {
    const start = this.advance(count);
    return this.buffer.subarray(start, start + count);
  }

  /** A reader of the next `count` bytes alone. This one goes on after them. */
  part(count: number): ByteReader {
    const start = this.advance(count);
    return new ByteReader(this.buffer, start, start + count);
  }

  skip(count: number): void {
    this.advance(count);
  }

  /** The bytes that `read` takes from this reader. */
  rangeOf(read: () => void): ByteRange {
    const start = this.offset;
    read();
    return { buffer: this.buffer, start, end: this.offset };
  }

  rest(): Buffer {
    return this.bytes(this.remaining);
  }

  /** The bytes up to the next zero byte, which is consumed. */
  terminatedBytes(): Buffer {
    const start = this.offset;
    return this.buffer.subarray(start, this.passTerminator());
  }

  /** The rest, as text. */
  text(encoding: ClientEncoding): string {
    return decodeText(this.buffer, encoding, this.advance(this.remaining), this.end);
  }

  cstring(encoding?: ClientEncoding): string {
    const start = this.offset;
    return decodeText(this.buffer, encoding, start, this.passTerminator());
  }

  /** Gives the place of the next zero byte. */
  private passTerminator(): number {
    let at = this.offset;
    const shortEnd = Math.min(at + MAX_SHORT_SEARCH, this.end);
    while (at < shortEnd && this.byteAt(at) !== 0) at++;
    if (at === shortEnd) at = this.buffer.indexOf(0, at);
    if (at < 0 || at >= this.end) throw new SqlError('protocol_violation', 'invalid string in message');
    this.offset = at + 1;
    return at;
  }

  private nextEight(): DataView {
    const start = this.advance(8);
    eightBytes.setInt32(0, this.wordAt(start));
    eightBytes.setInt32(4, this.wordAt(start + 4));
    return eightBytes;
  }

  private wordAt(offset: number): number {
    return (this.pairAt(offset) << 16) | this.pairAt(offset + 2);
  }

  private pairAt(offset: number): number {
    return (this.byteAt(offset) << 8) | this.byteAt(offset + 1);
  }

  private byteAt(offset: number): number {
    return this.buffer[offset] as number;
  }

  private advance(count: number): number {
    if (count < 0 || count > this.remaining) {
      throw new SqlError('protocol_violation', 'insufficient data left in message');
    }
    const start = this.offset;
    this.offset += count;
    return start;
  }
}
