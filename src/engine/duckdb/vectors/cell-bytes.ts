import type { ByteWriter } from '../../../bytes/byte-writer.ts';

export const LENGTH_BYTES = 4;
/** Room for any number or time, with its length. */
const MAX_SHORT_FIELD_BYTES = 64;
export const TWO_TO_THE_32 = 2 ** 32;
const SAFE_HIGH_BOUND = 2 ** 21;

/** Makes room for a short field, and gives the offset of its first byte in the writer's buffer. */
export function beginField(writer: ByteWriter): number {
  writer.reserve(MAX_SHORT_FIELD_BYTES);
  return writer.length + LENGTH_BYTES;
}

export function endField(writer: ByteWriter, end: number): true {
  writer.view.setInt32(writer.length, end - writer.length - LENGTH_BYTES);
  writer.length = end;
  return true;
}

/** As a field of 64 bits. Each half counts modulo 2^32. */
export function writeWords(writer: ByteWriter, high: number, low: number): true {
  const at = beginField(writer);
  const { view } = writer;
  view.setInt32(at, high | 0);
  view.setInt32(at + 4, low | 0);
  return endField(writer, at + 8);
}

export function writeSafeInteger(writer: ByteWriter, value: number): true {
  return writeWords(writer, Math.floor(value / TWO_TO_THE_32), value);
}

/** Copies whole words, so both sides need up to three bytes to spare. */
export function putWords(out: DataView, at: number, source: DataView, start: number, length: number): number {
  for (let offset = 0; offset < length; offset += 4)
    out.setInt32(at + offset, source.getInt32(start + offset, true), true);
  return at + length;
}

/** The same if it is from 0 to 2^31 - 1, as most are, and else negative. Such integers stay out of floating point. */
export function smallIntegerAt(data: DataView, row: number, bytes: number): number {
  if (bytes === 8) return data.getInt32(row * 8 + 4, true) === 0 ? data.getInt32(row * 8, true) : -1;
  return bytes === 4 ? data.getInt32(row * 4, true) : -1;
}

/** A signed integer of any stored width. NaN if a double may not hold it exactly. */
export function integerAt(data: DataView, row: number, bytes: number): number {
  const offset = row * bytes;
  if (bytes === 4) return data.getInt32(offset, true);
  if (bytes === 2) return data.getInt16(offset, true);
  const high = data.getInt32(offset + 4, true);
  if (high >= SAFE_HIGH_BOUND || high <= -SAFE_HIGH_BOUND) return Number.NaN;
  const sign = high >> 31;
  const isWide = bytes > 8 && (data.getInt32(offset + 8, true) !== sign || data.getInt32(offset + 12, true) !== sign);
  return isWide ? Number.NaN : high * TWO_TO_THE_32 + data.getUint32(offset, true);
}
