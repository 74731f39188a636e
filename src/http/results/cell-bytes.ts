// Cells are short, and for a few bytes a loop is quicker than a call into Node.
import type { ByteWriter } from '../../bytes/byte-writer.ts';

export const QUOTE = 0x22;

export function writeAscii(text: string, out: ByteWriter): void {
  for (let index = 0; index < text.length; index++) out.uint8(text.charCodeAt(index));
}

export function copyBytes(source: Buffer, start: number, end: number, out: ByteWriter): void {
  out.reserve(end - start);
  const { buffer } = out;
  let { length } = out;
  for (let index = start; index < end; index++) buffer[length++] = source[index] as number;
  out.length = length;
}

/** A table of the bytes in `characters`, for `holdsAny`. */
export function byteSet(characters: Iterable<string>): Uint8Array {
  const set = new Uint8Array(256);
  for (const character of characters) set[character.charCodeAt(0)] = 1;
  return set;
}

export function holdsAny(set: Uint8Array, source: Buffer, start: number, end: number): boolean {
  for (let index = start; index < end; index++) if (set[source[index] as number]) return true;
  return false;
}
