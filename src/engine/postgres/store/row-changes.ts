import { itemAt } from '../../../errors/assert.ts';
import { STREAM_OFFSET, STREAM_TIME } from '../../../metastore/streams.ts';
import type { StagedRows } from '../../../sql/plan/query.ts';
import { type SqlType, TYPE } from '../../../types/sql-type.ts';
import type { Row, Value } from '../../../types/value.ts';
import type { Position, RowBatch, TableChange } from '../../engine.ts';
import { batchOfColumns, batchOfRows } from '../../streams.ts';
import { encodeBatch, encodeRows } from '../binary-rows.ts';
import type { Step } from '../connections/writer.ts';
import { columnName, ORDINAL, REMOVED_AT, ROW_ID, stagedColumnName, tableName } from '../names.ts';
import { literal } from '../print/literals.ts';
import type { Staging } from '../staging/staging.ts';

/** For more, COPY is worth its round trips. */
const MAX_SPELLED_ROWS = 64;

/** Where one column of the added rows comes from: a staged column, a number that counts up from `first`, or one value. */
type Filling = { readonly name: string; readonly type: SqlType } & (
  | { readonly staged: number }
  | { readonly first: bigint }
  | { readonly value: Value }
);

/** The rows that one engine transaction adds and removes. All are added first, so that any of them can be removed. */
export class RowChanges {
  /** Rows from the gateway's memory, by the table and the columns that they go to. */
  private readonly held = new Map<string, { readonly types: readonly SqlType[]; readonly rows: Row[] }>();
  private readonly additions: Step[] = [];
  private readonly removals: string[] = [];

  constructor(private readonly staging: Staging) {}

  get steps(): Step[] {
    const held = [...this.held].map(([target, { types, rows }]) => stepForRows(target, types, rows));
    return [...held, ...this.additions, ...this.removals];
  }

  /** The added rows get the ids that follow `lastId`. The removed ones are kept if there is a position to mark them with. */
  async include(change: TableChange, lastId: bigint, position: Position | undefined): Promise<void> {
    const { table, added, removed } = change;
    const name = tableName(table.storage);
    if (added?.rows.rowCount) await this.add(name, added.rows, fillingsOf(change, lastId));
    if (!removed?.rowCount) return;
    const where = `WHERE ${ROW_ID} ${await this.printIsAmong(removed, lastId)}`;
    this.removals.push(
      position === undefined
        ? `DELETE FROM ${name} ${where}`
        : `UPDATE ${name} SET ${REMOVED_AT} = coalesce(${REMOVED_AT}, ${position}) ${where}`,
    );
  }

  private async add(table: string, staged: StagedRows, fillings: readonly Filling[]): Promise<void> {
    const { staging } = this;
    const target = `${table} (${fillings.map(({ name }) => name).join(', ')})`;
    const types = fillings.map(({ type }) => type);
    const found = staging.find(staged);
    if (found) {
      const merged = this.held.get(target) ?? { types, rows: [] };
      this.held.set(target, merged);
      const batch = filled(batchOfRows(found), fillings, 0);
      const columns = types.map((_, index) => batch.values(index));
      for (const row of found.keys()) merged.rows.push(columns.map((values) => values[row] ?? null));
    } else if (staging.isInHelper(staged)) {
      this.additions.push({ target, rows: () => encoded(staging.batchesInHelper(staged), fillings) });
    } else {
      await staging.upload(staged);
      this.additions.push(`INSERT INTO ${target} SELECT ${fillings.map(printFilling).join(', ')} ${this.from(staged)}`);
    }
  }

  /** The provisional id -n stands for the nth added row. */
  private async printIsAmong(removed: StagedRows, lastId: bigint): Promise<string> {
    const found = this.staging.find(removed);
    if (found) {
      const ids = found.flatMap(([id]) => (typeof id === 'bigint' ? [id < 0n ? lastId - id : id] : []));
      return `= ANY ('{${ids.join()}}'::int8[])`;
    }
    await this.staging.upload(removed);
    const id = stagedColumnName(0);
    return `IN (SELECT CASE WHEN ${id} < 0 THEN ${lastId} - ${id} ELSE ${id} END ${this.from(removed)})`;
  }

  private from(staged: StagedRows): string {
    return `FROM ${this.staging.tableOf(staged)} WHERE ${ORDINAL} <= ${staged.rowCount}`;
  }
}

function fillingsOf({ table, added, stamps }: TableChange, lastId: bigint): Filling[] {
  const live = new Set(table.columns.map(({ number }) => number));
  const fillings: Filling[] = [{ name: ROW_ID, type: TYPE.int8, first: lastId + 1n }];
  added?.columnNumbers.forEach((number, staged) => {
    if (live.has(number)) fillings.push({ name: columnName(number), type: itemAt(added.rows.types, staged), staged });
  });
  if (!stamps) return fillings;
  return [
    ...fillings,
    { name: columnName(STREAM_OFFSET.number), type: STREAM_OFFSET.type, first: stamps.firstOffset },
    { name: columnName(STREAM_TIME.number), type: STREAM_TIME.type, value: stamps.committedAt },
  ];
}

function printFilling(filling: Filling): string {
  if ('staged' in filling) return stagedColumnName(filling.staged);
  return 'first' in filling ? `${ORDINAL} + ${filling.first - 1n}` : literal(filling.value, filling.type);
}

function filled(batch: RowBatch, fillings: readonly Filling[], rowsBefore: number): RowBatch {
  const { rowCount: length } = batch;
  const columns = fillings.map((filling) => {
    if ('staged' in filling) return batch.values(filling.staged);
    return Array.from({ length }, (_, row) =>
      'first' in filling ? filling.first + BigInt(rowsBefore + row) : filling.value,
    );
  });
  return batchOfColumns(length, columns);
}

async function* encoded(batches: AsyncIterable<RowBatch>, fillings: readonly Filling[]): AsyncIterable<Buffer> {
  const types = fillings.map(({ type }) => type);
  let rowsBefore = 0;
  for await (const batch of batches) {
    yield encodeBatch(types, filled(batch, fillings, rowsBefore));
    rowsBefore += batch.rowCount;
  }
}

function stepForRows(target: string, types: readonly SqlType[], rows: readonly Row[]): Step {
  if (rows.length > MAX_SPELLED_ROWS) {
    return {
      target,
      async *rows() {
        yield encodeRows(types, rows);
      },
    };
  }
  const tuples = rows.map((row) => `(${types.map((type, index) => literal(row[index] ?? null, type)).join(', ')})`);
  return `INSERT INTO ${target} VALUES ${tuples.join(', ')}`;
}
