import type { SingleByteEncoding } from './single-byte-encoding.ts';
import { decodeUtf8 } from './utf8.ts';

/** How a client writes text. Undefined stands for UTF-8, which needs no conversion. */
export type ClientEncoding = SingleByteEncoding | undefined;

export function decodeText(bytes: Buffer, encoding: ClientEncoding, start = 0, end = bytes.length): string {
  return encoding ? encoding.decode(bytes.subarray(start, end)) : decodeUtf8(bytes, start, end);
}
