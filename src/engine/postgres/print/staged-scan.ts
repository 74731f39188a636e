import { readableColumns, systemRelation } from '../../../../catalog/relations.ts';
import { required } from '../../../errors/assert.ts';
import type { StagedRows, StagedScan, SystemScan } from '../../../sql/plan/query.ts';
import { type SqlType, TYPE } from '../../../types/sql-type.ts';
import type { Row } from '../../../types/value.ts';
import { ORDINAL, stagedColumnName } from '../names.ts';
import { literal } from './literals.ts';
import { NeedsGateway, type Printed } from './printed.ts';
import type { Printer } from './printer.ts';
import {
  type ColumnEntries,
  derivedTable,
  entriesOf,
  type PrintedSource,
  type Scope,
  selectList,
  whereClause,
} from './scope.ts';

/** A query that reads this few held rows spells them out, so that workers get them with their tasks. */
const MAX_SPELLED_ROWS = 1000;
const MAX_SPELLED_LENGTH = 262_144;

/** Staged rows as an item of FROM. */
export interface StagedItem {
  readonly sql: string;
  readonly conditions: readonly string[];
  readonly ordinal: string;
  column(index: number): string;
}

export function printStagedItem(rows: StagedRows, printer: Printer): StagedItem {
  const alias = printer.newAlias();
  const ordinal = `${alias}.${ORDINAL}`;
  const column = (index: number): string => `${alias}.${stagedColumnName(index)}`;
  const held = rows.rowCount <= MAX_SPELLED_ROWS ? printer.heldRows(rows) : undefined;
  const spelled = rows.rowCount === 0 || held ? spell(held?.length ? held : [[]], rows.types, printer) : undefined;
  if (spelled && spelled.length <= MAX_SPELLED_LENGTH) {
    const names = [ORDINAL, ...rows.types.map((_type, index) => stagedColumnName(index))];
    const conditions = rows.rowCount === 0 ? ['false'] : [];
    return { sql: `(VALUES ${spelled}) ${alias} (${names.join(', ')})`, conditions, ordinal, column };
  }
  const table = printer.cluster.staged.tableOf(rows);
  printer.staged.push(rows);
  printer.relations.add(table);
  return { sql: `${table} ${alias}`, conditions: [`${ordinal} <= ${rows.rowCount}`], ordinal, column };
}

function spell(rows: readonly Row[], types: readonly SqlType[], printer: Printer): string {
  const tuples = rows.map((row, index) => {
    const values = types.map((type, column) => printer.collated(literal(row[column] ?? null, type), type));
    return `(${[`${index + 1}::int8`, ...values].join(', ')})`;
  });
  return tuples.join(', ');
}

export function printStagedScan({ rows, columns, ordinal }: StagedScan, { printer }: Scope): PrintedSource {
  const item = printStagedItem(rows, printer);
  const entries: ColumnEntries = columns.map(({ id, type }, index) => [id, { sql: item.column(index), type }]);
  const counter: ColumnEntries = ordinal === undefined ? [] : [[ordinal, { sql: item.ordinal, type: TYPE.int8 }]];
  return { sql: item.sql, conditions: item.conditions, columns: [...entries, ...counter] };
}

export function printSystemScan(scan: SystemScan, scope: Scope): PrintedSource {
  const parts = scope.context.systemRows?.(scan);
  if (!parts?.length) throw new NeedsGateway('an empty system relation');
  const numbers = readableColumns(required(systemRelation(scan.relation), 'system relation')).map(
    ({ number }) => number,
  );
  const selects = parts.map((rows) => {
    const item = printStagedItem(rows, scope.printer);
    const list = selectList(scan.columns.map(({ number }) => item.column(numbers.indexOf(number))));
    return `SELECT ${list} FROM ${item.sql}${whereClause(item.conditions)}`;
  });
  const columns = scan.columns.map(({ type }): Printed => ({ sql: '', type }));
  const table = derivedTable({ sql: selects.join(' UNION ALL '), columns }, scope);
  return { sql: table.sql, columns: entriesOf(scan.columns, table.columns) };
}
