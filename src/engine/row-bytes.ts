import type { Row, Value } from '../types/value.ts';

const BYTES_PER_VALUE = 32;

/** About how much of the gateway's memory they take. */
export function bytesOfRows(rows: readonly Row[]): number {
  let bytes = 0;
  for (const row of rows) bytes += bytesOfAll(row);
  return bytes;
}

function bytesOfAll(values: readonly Value[]): number {
  let bytes = (values.length + 1) * BYTES_PER_VALUE;
  for (const value of values) {
    if (typeof value === 'string') bytes += value.length;
    else if (typeof value === 'object' && value !== null) bytes += bytesWithin(value);
  }
  return bytes;
}

function bytesWithin(value: Extract<Value, object>): number {
  if (Buffer.isBuffer(value)) return value.length;
  if (Array.isArray(value)) return bytesOfAll(value);
  return 'elements' in value ? bytesOfAll(value.elements) : BYTES_PER_VALUE;
}
