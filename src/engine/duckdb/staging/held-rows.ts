import type { StagedRows } from '../../../sql/plan/query.ts';
import type { SqlType } from '../../../types/sql-type.ts';
import type { Row } from '../../../types/value.ts';
import type { RowHolder } from '../../engine.ts';
import { bytesOfRows } from '../../row-bytes.ts';
import { stagedColumnName, stagedName } from '../names.ts';
import { literal } from '../print/literals.ts';
import { storageTypeOf } from '../storage-type.ts';
import { requireStorable } from './row-values.ts';
import type { ScratchTables } from './scratch-tables.ts';

/** A query that reads this few held rows spells them out. For more, a table costs less. */
export const MAX_SPELLED_ROWS = 16;
const MAX_SPELLED_BYTES = 16_384;
/** For one set of rows, and for all together. Sets that could be spelled out are held in any case. */
const MAX_HELD_BYTES = 4 * 1024 * 1024;
const MAX_TOTAL_BYTES = 64 * 1024 * 1024;

interface Held {
  readonly types: readonly SqlType[];
  /** How many rows come before `rows`. Those are in the scratch table alone. */
  start: number;
  readonly rows: Row[];
  bytes: number;
  /** How many rows the scratch table is known to have right, if there is one. */
  copied: number | undefined;
  /** How many rows have stayed the same since the last copy began. */
  unchanged: number;
  copying?: Promise<unknown>;
}

/**
 * Staged rows in the gateway's memory. Most writes are small and go from here to the journal, and the engine would be
 * most of their cost. Rows are copied to a scratch table only when a query reads many. The methods that print serve
 * staged tables too.
 */
export class HeldRows implements RowHolder {
  private readonly byId = new Map<number, Held>();
  /** Those that SQL has been printed for as tables, since the last `copyPrinted`. */
  private readonly printed = new Set<number>();
  private totalBytes = 0;
  private lastId = 0;

  constructor(private readonly tables: ScratchTables) {}

  newId(): number {
    return ++this.lastId;
  }

  hold(types: readonly SqlType[], rows: readonly Row[]): StagedRows {
    requireStorable(types, rows);
    const id = this.newId();
    const held: Held = { types, start: 0, rows: rows.slice(), bytes: 0, copied: undefined, unchanged: 0 };
    this.byId.set(id, held);
    this.count(held, bytesOfRows(rows));
    return { id, types, rowCount: rows.length };
  }

  holdMore({ id, types, rowCount }: StagedRows, rows: readonly Row[]): StagedRows {
    requireStorable(types, rows);
    const held = this.byId.get(id) ?? { types, start: rowCount, rows: [], bytes: 0, copied: rowCount, unchanged: 0 };
    this.byId.set(id, held);
    if (rowCount < held.start + held.rows.length) this.cutBack(held, rowCount);
    for (const row of rows) held.rows.push(row);
    this.count(held, bytesOfRows(rows));
    return { id, types, rowCount: rowCount + rows.length };
  }

  isFull({ id }: StagedRows): boolean {
    const bytes = this.byId.get(id)?.bytes ?? 0;
    return bytes > (this.totalBytes > MAX_TOTAL_BYTES ? MAX_SPELLED_BYTES : MAX_HELD_BYTES);
  }

  async spill({ id }: StagedRows): Promise<void> {
    await this.copy(id);
    this.forget(id);
  }

  find({ id, rowCount }: StagedRows, skipped = 0): readonly Row[] | undefined {
    const held = this.byId.get(id);
    return held && held.start <= skipped ? held.rows.slice(skipped - held.start, rowCount - held.start) : undefined;
  }

  async discard(id: number): Promise<void> {
    const copying = this.byId.get(id)?.copying;
    this.forget(id);
    if (copying) await copying;
    await this.tables.drop(id);
  }

  /** What follows FROM to read the rows, with a `rowid` from 0. It ends in a WHERE clause. */
  printRows(staged: StagedRows): string {
    const spelled = this.findFew(staged);
    const isVisible = `WHERE rowid < ${staged.rowCount}`;
    if (!spelled) {
      if (this.byId.has(staged.id)) this.printed.add(staged.id);
      return `${stagedName(staged.id)} ${isVisible}`;
    }
    const storage = staged.types.map(storageTypeOf);
    const tuples = (spelled.length > 0 ? spelled : [[]]).map((row, index) => {
      const values = storage.map((type, column) => literal(row[column] ?? null, type));
      return `(${[`CAST(${index} AS BIGINT)`, ...values].join(', ')})`;
    });
    const names = ['rowid', ...storage.map((_, column) => stagedColumnName(column))];
    return `(VALUES ${tuples.join(', ')}) AS held (${names.join(', ')}) ${isVisible}`;
  }

  /** What goes inside IN ( ) to test for the row ids in the first column. There must be some. */
  printRowIds(staged: StagedRows): string {
    const spelled = this.findFew(staged);
    if (!spelled) return `SELECT ${stagedColumnName(0)} FROM ${this.printRows(staged)}`;
    return spelled.map(([id]) => String(id ?? 'NULL')).join(', ');
  }

  /** Makes the tables that the SQL just printed reads. It must be called before anything is awaited. */
  copyPrinted(): Promise<unknown> | undefined {
    if (this.printed.size === 0) return undefined;
    const copies = [...this.printed].map((id) => this.copy(id));
    this.printed.clear();
    return Promise.all(copies);
  }

  private findFew(staged: StagedRows): readonly Row[] | undefined {
    const rows = staged.rowCount <= MAX_SPELLED_ROWS ? this.find(staged) : undefined;
    return rows && bytesOfRows(rows) <= MAX_SPELLED_BYTES ? rows : undefined;
  }

  /** Other transactions read these rows too, so copies of them take turns. */
  private async copy(id: number): Promise<void> {
    const held = this.byId.get(id);
    if (!held) return;
    const turn = Promise.resolve(held.copying).then(() => this.copyNewRows(id, held));
    held.copying = Promise.allSettled([turn]);
    await turn;
  }

  private async copyNewRows(id: number, held: Held): Promise<void> {
    const { types, start, copied } = held;
    const count = start + held.rows.length;
    if (copied === count || this.byId.get(id) !== held) return;
    const batches = [held.rows.slice((copied ?? start) - start)];
    held.unchanged = count;
    if (copied === undefined) await this.tables.createFromValues(id, types, batches);
    else await this.tables.appendValues({ id, types, rowCount: copied }, batches);
    held.copied = held.unchanged;
  }

  /** After a rollback to a savepoint. */
  private cutBack(held: Held, rowCount: number): void {
    held.start = Math.min(held.start, rowCount);
    this.count(held, -bytesOfRows(held.rows.splice(rowCount - held.start)));
    held.unchanged = Math.min(held.unchanged, rowCount);
    if (held.copied !== undefined) held.copied = Math.min(held.copied, rowCount);
  }

  private count(held: Held, bytes: number): void {
    held.bytes += bytes;
    this.totalBytes += bytes;
  }

  private forget(id: number): void {
    this.totalBytes -= this.byId.get(id)?.bytes ?? 0;
    this.byId.delete(id);
  }
}
