const FIRST_CAPACITY = 256;
const MAX_UTF8_BYTES_PER_UNIT = 3;
/** Up to this length a loop costs less than a call into Node. */
const SHORT_BYTES = 96;
const [SPACE, TILDE, BACKSLASH, ZERO, LETTER_N] = [0x20, 0x7e, 0x5c, 0x30, 0x4e];

/** Text in COPY's format as it is built. A string for each row would cost the garbage collector more than all else. */
export class LineBuffer {
  constructor(
    public bytes: Buffer = Buffer.allocUnsafe(FIRST_CAPACITY),
    public length = 0,
  ) {}

  get content(): Buffer {
    return this.bytes.subarray(0, this.length);
  }

  byte(code: number): void {
    this.reserve(1);
    this.bytes[this.length++] = code;
  }

  nullField(): void {
    this.byte(BACKSLASH);
    this.byte(LETTER_N);
  }

  /** As it is, with no escapes. */
  text(text: string): void {
    if (this.plainText(text)) return;
    this.reserve(text.length > SHORT_BYTES ? Buffer.byteLength(text) : text.length * MAX_UTF8_BYTES_PER_UNIT);
    this.length += this.bytes.write(text, this.length);
  }

  /** Writes it only if it is short and of ASCII characters that need no escape. */
  plainText(text: string): boolean {
    if (text.length > SHORT_BYTES) return false;
    this.reserve(text.length);
    const { bytes, length } = this;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code < SPACE || code > TILDE || code === BACKSLASH) return false;
      bytes[length + index] = code;
    }
    this.length += text.length;
    return true;
  }

  /** For a whole number from 0 to 2^31 - 1. Zeros lead it up to `width`. */
  digits(value: number, width = 1): void {
    let count = 1;
    for (let bound = 10; bound <= value; bound *= 10) count++;
    count = Math.max(count, width);
    this.reserve(count);
    const { bytes, length } = this;
    for (let at = length + count - 1, rest = value | 0; at >= length; at--) {
      const higher = (rest / 10) | 0;
      bytes[at] = ZERO + rest - higher * 10;
      rest = higher;
    }
    this.length += count;
  }

  append({ bytes: source, length: count }: LineBuffer): void {
    this.reserve(count);
    const { bytes, length } = this;
    if (count > SHORT_BYTES) source.copy(bytes, length, 0, count);
    else for (let index = 0; index < count; index++) bytes[length + index] = source[index] as number;
    this.length += count;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const grown = Buffer.allocUnsafe(Math.max(this.length + count, 2 * this.bytes.length));
    this.bytes.copy(grown, 0, 0, this.length);
    this.bytes = grown;
  }
}
