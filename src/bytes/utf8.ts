import { isUtf8 } from 'node:buffer';
import { SqlError } from '../errors/sql-error.ts';

/** For these a loop costs less than two calls into Node. */
const MAX_SHORT_BYTES = 48;

/** Decodes a client's text. As in PostgreSQL, text holds neither invalid sequences nor the zero byte. */
export function decodeUtf8(buffer: Buffer, start = 0, end = buffer.length): string {
  if (start === end) return '';
  if (end - start <= MAX_SHORT_BYTES && isPlainAscii(buffer, start, end)) return buffer.toString('latin1', start, end);
  const bytes = buffer.subarray(start, end);
  if (isUtf8(bytes) && !bytes.includes(0)) return bytes.toString();
  const shown = [...firstInvalidSequence(bytes)].map((byte) => `0x${byte.toString(16).padStart(2, '0')}`);
  throw new SqlError('character_not_in_repertoire', `invalid byte sequence for encoding "UTF8": ${shown.join(' ')}`);
}

function isPlainAscii(bytes: Buffer, start: number, end: number): boolean {
  for (let index = start; index < end; index++) {
    const byte = bytes[index] as number;
    if (byte === 0 || byte > 0x7f) return false;
  }
  return true;
}

function firstInvalidSequence(bytes: Buffer): Buffer {
  let offset = 0;
  for (;;) {
    const sequence = bytes.subarray(offset, offset + sequenceLength(bytes.readUInt8(offset)));
    if (sequence[0] === 0 || !isUtf8(sequence)) return sequence;
    offset += sequence.length;
  }
}

function sequenceLength(firstByte: number): number {
  if ((firstByte & 0xe0) === 0xc0) return 2;
  if ((firstByte & 0xf0) === 0xe0) return 3;
  if ((firstByte & 0xf8) === 0xf0) return 4;
  return 1;
}
