// Conversions between values and the numbers that the engine keeps them as.
import type { ArrayValue, Dimension } from '../../../types/value.ts';

/** The `d` field of a stored array. */
export function boundsOf({ dimensions }: ArrayValue): number[] {
  const isOrdinary = dimensions.length === 1 && dimensions[0]?.lowerBound === 1;
  return isOrdinary ? [] : dimensions.flatMap(({ lowerBound, length }) => [lowerBound, length]);
}

export function dimensionsOf(bounds: readonly number[], elementCount: number): Dimension[] {
  if (elementCount === 0) return [];
  if (bounds.length === 0) return [{ lowerBound: 1, length: elementCount }];
  return Array.from({ length: bounds.length / 2 }, (_, index) => ({
    lowerBound: bounds[index * 2] as number,
    length: bounds[index * 2 + 1] as number,
  }));
}

export function formatUuid(bits: bigint): string {
  const hex = bits.toString(16).padStart(32, '0');
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-${hex.slice(12, 16)}-${hex.slice(16, 20)}-${hex.slice(20)}`;
}

export function uuidBits(uuid: string): bigint {
  return BigInt(`0x${uuid.replaceAll('-', '')}`);
}
