import { isLocal } from '../../../metastore/locality.ts';
import type { Table } from '../../../metastore/objects.ts';
import { sourceColumns } from '../../../sql/bind/trees/properties.ts';
import { and } from '../../../sql/plan/build.ts';
import type { Expression } from '../../../sql/plan/expression.ts';
import type { Source, StagedRows, TableScan } from '../../../sql/plan/query.ts';
import { TYPE } from '../../../types/sql-type.ts';
import type { PendingRows, TableState } from '../../engine.ts';
import { storedComparisons } from '../../printing/guarded-rows.ts';
import { columnName, REMOVED_AT, ROW_ID, tableName } from '../names.ts';
import { literal, textLiteral } from './literals.ts';
import type { Printed } from './printed.ts';
import type { Printer } from './printer.ts';
import {
  type ColumnEntries,
  derivedTable,
  entriesOf,
  type PrintedSource,
  type Scope,
  selectList,
  unlessGatewayIsNeeded,
  whereClause,
} from './scope.ts';
import { printStagedItem } from './staged-scan.ts';

/** Up to this many row ids are spelled out as an array, which the cluster hashes. */
const MAX_SPELLED_IDS = 20_000;

/** One place where a table's rows lie. */
interface Part {
  readonly sql: string;
  readonly conditions: readonly string[];
  readonly rowId: string;
  /** Undefined for a column that was added after these rows were written. */
  column(number: number): string | undefined;
}

/** The stored rows with a transaction's own changes laid over them. Rows that fail one of `sieve` can be left out. */
export function printTableScan(scan: TableScan, scope: Scope, sieve: readonly Expression[]): PrintedSource {
  const { printer } = scope;
  const table = scope.snapshot.get(scan.table, 'table');
  const state = scope.context.tableState(table);
  const excluded = [state.removed, ...(state.hidden ?? [])].filter((rows): rows is StagedRows =>
    Boolean(rows?.rowCount),
  );
  const parts = [storedPart(table, state, scope), addedPart(state, printer)].filter((part) => part !== undefined);
  const sources = (parts.length > 0 ? parts : [NO_ROWS]).map((part) => ({
    sql: part.sql,
    columns: columnsOf(scan, part, printer),
    conditions: [...part.conditions, ...excluded.map((rows) => printExclusion(part.rowId, rows, printer))],
  }));
  printer.excludesRows ||= excluded.length > 0;
  const isFenced = excluded.length > 0 && printer.fencesScans;
  const [only, another] = sources;
  const isStored = scan.columns.every(({ number }) => parts[0]?.column(number));
  if (only && parts.length > 0 && !another && isStored && !isFenced) return only;

  const selects = sources.map(({ sql, columns, conditions }) => {
    const filters = leakproofFilters(sieve, scan, scope.with(columns));
    const list = selectList(columns.map(([, value]) => value.sql));
    return `SELECT ${list}${sql && ` FROM ${sql}`}${whereClause([...conditions, ...filters])}`;
  });
  const exposed = sourceColumns(scan);
  const sql = `${selects.join(' UNION ALL ')}${isFenced ? ' OFFSET 0' : ''}`;
  const all = derivedTable({ sql, columns: exposed.map(({ type }) => ({ sql: '', type })) }, scope);
  return { sql: all.sql, columns: entriesOf(exposed, all.columns) };
}

/**
 * The conditions of `sieve` that compare a stored column with constants. They cannot fail, and are never true of NULL.
 * `scope` has the scan's columns.
 */
export function leakproofFilters(sieve: readonly Expression[], scan: Source, scope: Scope): string[] {
  return storedComparisons(and(...sieve), scan, scope.snapshot).flatMap(({ condition, limits }) => {
    const areKnown = limits.every((limit) => scope.valueOf(limit) !== undefined);
    const printed = areKnown ? unlessGatewayIsNeeded(() => scope.print(condition)) : undefined;
    return printed && !printed.canFail ? [printed.sql] : [];
  });
}

const NO_ROWS: Part = { sql: '', conditions: ['false'], rowId: literal(null, TYPE.int8), column: () => undefined };

function storedPart(table: Table, { asOf }: TableState, { printer, snapshot }: Scope): Part | undefined {
  const stored = printer.cluster.storedColumns(table.storage);
  if (!stored) return undefined;
  const [name, alias] = [tableName(table.storage), printer.newAlias()];
  printer.tables.set(alias, table);
  printer.relations.add(name);
  const [rowId, removedAt] = [`${alias}.${ROW_ID}`, `${alias}.${REMOVED_AT}`];
  // Citus would apply an OR only after a shuffle, and so after conditions that can fail for a removed row.
  const visible =
    asOf === undefined ? [`${removedAt} IS NULL`] : [`${rowId} <= ${asOf}`, `(${removedAt} <= ${asOf}) IS NOT TRUE`];
  return {
    sql: `${name} ${alias}`,
    conditions: isLocal(table, snapshot) ? [] : visible,
    rowId,
    column: (number) => (stored.has(number) ? `${alias}.${columnName(number)}` : undefined),
  };
}

function addedPart({ added }: PendingRows, printer: Printer): Part | undefined {
  if (!added?.rows.rowCount) return undefined;
  const { sql, conditions, ordinal, column } = printStagedItem(added.rows, printer);
  const { columnNumbers } = added;
  return {
    sql,
    conditions,
    rowId: `(-${ordinal})`,
    column: (number) => (columnNumbers.includes(number) ? column(columnNumbers.indexOf(number)) : undefined),
  };
}

function columnsOf({ columns, rowId }: TableScan, part: Part, printer: Printer): ColumnEntries {
  const entries = columns.map(({ id, number, type }): [number, Printed] => [
    id,
    { sql: part.column(number) ?? printer.collated(literal(null, type), type), type },
  ]);
  return rowId === undefined ? entries : [...entries, [rowId, { sql: part.rowId, type: TYPE.int8 }]];
}

function printExclusion(rowId: string, rows: StagedRows, printer: Printer): string {
  const held = rows.rowCount <= MAX_SPELLED_IDS ? printer.heldRows(rows) : undefined;
  if (held) return `${rowId} <> ALL (${textLiteral(`{${held.flatMap(([id]) => id ?? []).join(',')}}`)}::int8[])`;
  const { sql, conditions, column } = printStagedItem(rows, printer);
  // Behind an OFFSET, Citus sends the ids to its workers. It cannot join their tables to one of the coordinator's.
  const ids = `SELECT ${column(0)} FROM ${sql}${whereClause(conditions)}${printer.cluster.isCitus ? ' OFFSET 0' : ''}`;
  const alias = printer.newAlias();
  return `NOT EXISTS (SELECT FROM (${ids}) ${alias} (id) WHERE ${alias}.id = ${rowId})`;
}
