// Takes the literals out of an INSERT ... VALUES, so that one plan serves every statement of the same form and a long
// list needs no syntax tree. This only finds tokens. PostgreSQL's parser still reads the form, with parameters in place
// of the literals, and reads the whole text if there is anything here that is not known to be simple.
import { MAX_QUERY_BYTES } from './limits.ts';
import { LiteralScanner } from './literal-scanner.ts';

const MAX_TEMPLATE_CHARACTERS = 8192;

export interface LiteralInsert {
  /** The statement with one row, whose literals are `$1`, `$2` and so on. */
  readonly template: string;
  readonly cellCount: number;
  readonly slots: readonly LiteralSlot[];
  /** For each row, the text of each literal, or null for NULL. */
  readonly rows: readonly (readonly (string | null)[])[];
}

/** What the rows have in place of one parameter. */
export interface LiteralSlot {
  /** What follows the literals, such as `::date`. Undefined while all are a bare NULL. */
  cast: string | undefined;
  hasNumbers: boolean;
  hasBooleans: boolean;
  hasBareNulls: boolean;
}

/** A cell that is no literal must be spelled the same in every row. */
type Cell = LiteralSlot | string;

export function readLiteralInsert(text: string): LiteralInsert | undefined {
  const scanner = new LiteralScanner(text);
  if (!scanner.takeWord('insert') || !scanner.skipPast('values')) return undefined;
  if (text.length * 3 > MAX_QUERY_BYTES && Buffer.byteLength(text) > MAX_QUERY_BYTES) return undefined;
  const head = text.slice(0, scanner.index);
  const cells: Cell[] = [];
  const rows: (string | null)[][] = [];
  do {
    const row = readRow(scanner, cells, rows.length === 0);
    if (!row) return undefined;
    rows.push(row);
  } while (scanner.take(','));

  const slots = cells.filter((cell) => typeof cell !== 'string');
  let number = 0;
  const spelled = cells.map((cell) => (typeof cell === 'string' ? cell : `$${++number}${cell.cast ?? ''}`));
  const tail = text.slice(scanner.index);
  if (tail.length > MAX_TEMPLATE_CHARACTERS || tail.includes('$')) return undefined;
  const template = `${head} (${spelled.join(', ')}) ${tail}`;
  return template.length <= MAX_TEMPLATE_CHARACTERS ? { template, cellCount: cells.length, slots, rows } : undefined;
}

function readRow(scanner: LiteralScanner, cells: Cell[], isFirst: boolean): (string | null)[] | undefined {
  if (!scanner.take('(')) return undefined;
  const row: (string | null)[] = [];
  let place = 0;
  do {
    const kind = scanner.readCell();
    if (isFirst) cells.push(kind === 'other' ? scanner.value : emptySlot());
    const cell = cells[place++];
    if (kind === undefined || cell === undefined) return undefined;
    if (kind === 'other' || typeof cell === 'string') {
      if (kind !== 'other' || cell !== scanner.value) return undefined;
      continue;
    }
    if (kind === 'null' && scanner.cast === '') {
      cell.hasBareNulls = true;
    } else {
      cell.cast ??= scanner.cast;
      if (cell.cast !== scanner.cast) return undefined;
    }
    cell.hasNumbers ||= kind === 'number';
    cell.hasBooleans ||= kind === 'boolean';
    row.push(kind === 'null' ? null : scanner.value);
  } while (scanner.take(','));
  return place === cells.length && scanner.take(')') ? row : undefined;
}

function emptySlot(): LiteralSlot {
  return { cast: undefined, hasNumbers: false, hasBooleans: false, hasBareNulls: false };
}
