import type { Column, Row } from '../api/events.ts';
import { headingFields, rowFields } from '../query/csv.ts';

export interface Spot {
  readonly row: number;
  readonly column: number;
}

/** The rectangle between two cells. The keys move `head`. */
export interface Selection {
  readonly anchor: Spot;
  readonly head: Spot;
}

export function boundsOf({ anchor, head }: Selection) {
  return {
    top: Math.min(anchor.row, head.row),
    bottom: Math.max(anchor.row, head.row),
    left: Math.min(anchor.column, head.column),
    right: Math.max(anchor.column, head.column),
  };
}

/** Where a key leads, which can be beyond the edge. */
export function spotAfter(event: KeyboardEvent, { row, column }: Spot, pageRows: number): Spot | undefined {
  const isFar = event.ctrlKey || event.metaKey;
  const step = isFar ? Infinity : 1;
  const spots: Readonly<Record<string, Spot>> = {
    ArrowUp: { row: row - step, column },
    ArrowDown: { row: row + step, column },
    ArrowLeft: { row, column: column - step },
    ArrowRight: { row, column: column + step },
    PageUp: { row: row - pageRows, column },
    PageDown: { row: row + pageRows, column },
    Home: { row: isFar ? 0 : row, column: 0 },
    End: { row: isFar ? Infinity : row, column: Infinity },
  };
  return event.altKey ? undefined : spots[event.key];
}

/** One cell is copied as it is. More are bound for a spreadsheet, so formulas are defused, and whole columns are named. */
export function copiedText(selection: Selection, columns: readonly Column[], rows: readonly Row[]): string {
  const { top, bottom, left, right } = boundsOf(selection);
  if (top === bottom && left === right) return rows[top]?.[left] ?? '';
  const chosen = rowFields(columns, rows.slice(top, bottom + 1));
  const lines = chosen.length === rows.length ? [headingFields(columns), ...chosen] : chosen;
  return lines.map((fields) => fields.slice(left, right + 1).join('\t')).join('\n');
}
