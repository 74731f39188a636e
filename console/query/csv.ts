import { spreadsheetField } from '../../src/http/results/csv-fields.ts';
import type { Column, Row } from '../api/events.ts';
import { scaleOf } from '../sql/values.ts';
import type { Result } from './run.ts';

/** Without it, Excel does not read the file as UTF-8. */
const BYTE_ORDER_MARK = '\ufeff';

/** The same file as the server's format `spreadsheet`. */
export function csvOf({ columns, rows }: Pick<Result, 'columns' | 'rows'>): Blob {
  const lines = [headingFields(columns), ...rowFields(columns, rows)];
  return new Blob([BYTE_ORDER_MARK, lines.map((fields) => `${fields.join(',')}\r\n`).join('')]);
}

export function headingFields(columns: readonly Column[]): string[] {
  return columns.map(({ name }) => spreadsheetField(name, false));
}

export function rowFields(columns: readonly Column[], rows: readonly Row[]): string[][] {
  const holdsNumbers = columns.map(({ type }) => scaleOf(type) === 'number');
  return rows.map((row) => row.map((cell, index) => spreadsheetField(cell, holdsNumbers[index])));
}
