import type { Column, Row } from '../api/events.ts';
import { clamp } from '../ui/style.ts';

/** Of the grid's monospaced font, rounded up. */
export const CHARACTER_WIDTH = 7.6;
export const CELL_PADDING = 22;
export const LEAST_WIDTH = 56;
const MOST_AT_FIRST = 440;
const SAMPLED_ROWS = 100;

/** From the headings, the first rows, and others spread over the result. */
export function fittingWidths(columns: readonly Column[], rows: readonly Row[]): number[] {
  const step = rows.length / SAMPLED_ROWS;
  const spread = Array.from({ length: SAMPLED_ROWS }, (_, index) => rows[Math.ceil((index + 1) * step) - 1]);
  const sample = [...rows.slice(0, SAMPLED_ROWS), ...spread];
  return columns.map(({ name, type }, column) => {
    const lengths = sample.map((row) => (row?.[column] ?? 'NULL').length + 1);
    const characters = Math.max(name.length + 2, type.length, ...lengths);
    return clamp(Math.ceil(characters * CHARACTER_WIDTH) + CELL_PADDING, LEAST_WIDTH, MOST_AT_FIRST);
  });
}

/** Each column's left edge, and then the right edge of the last. */
export function edgesOf(widths: readonly number[]): number[] {
  const edges = [0];
  for (const width of widths) edges.push((edges.at(-1) ?? 0) + width);
  return edges;
}
