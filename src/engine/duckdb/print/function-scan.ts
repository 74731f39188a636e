import { builtinFunction } from '../../../../catalog/functions.ts';
import { itemAt, required } from '../../../errors/assert.ts';
import type { Expression } from '../../../sql/plan/expression.ts';
import type { FunctionScan, ScannedFunction } from '../../../sql/plan/query.ts';
import { TYPE } from '../../../types/sql-type.ts';
import { INTEGER_SERIES_RENDERINGS } from '../renderings/series.ts';
import { fieldName, isRecord, typeSql } from '../storage-type.ts';
import { Layer } from './layer.ts';
import { type Printed, storageOf, stored } from './printed.ts';
import type { ColumnEntries, PrintedQuery, Scope } from './scope.ts';
import { printStagedScan } from './table-scan.ts';
import { printUserRows } from './user-call.ts';

/** What can follow FROM, and the columns that it offers. */
export interface PrintedSource {
  readonly sql: string;
  readonly columns: ColumnEntries;
}

export interface Expanded {
  readonly rows: string;
  readonly values: readonly Printed[];
  readonly ordinal?: Printed;
}

/** Repeats each of `rows` for the rows of the calls, which run in step. An ordinary expression gives one row. */
export function expandRows(rows: string, calls: readonly Expression[], scope: Scope, needsOrdinal = false): Expanded {
  const [lists, items] = [new Layer(scope.printer), new Layer(scope.printer)];
  const names = calls.map((call) => {
    const printed = scope.print(call);
    return lists.addNew(returnsSet(call, scope) ? `(${printed.sql}).e` : `[${storageOf(printed, call.type)}]`);
  });
  const values = calls.map(({ type }, index) => stored(items.addNew(`unnest(${names[index]})`), type));
  const longest = `greatest(${names.map((name) => `len(${name})`).join(', ')})`;
  const ordinal = needsOrdinal ? stored(items.addNew(`unnest(generate_series(1, ${longest}))`), TYPE.int8) : undefined;
  return { rows: items.extend(lists.extend(rows)), values, ordinal };
}

/** With `left`, gives its rows joined to the scan's. That keeps their order and is quicker than a lateral join. */
export function printFunctionScan(scan: FunctionScan, scope: Scope, left?: string): PrintedSource {
  const { functions, ordinality } = scan;
  const first = itemAt(functions, 0);
  const fileRows = scope.printer.context.fileRows?.(first.expression);
  if (fileRows) {
    const { sql, columns } = printStagedScan(fileRows, first.columns, ordinality, scope.printer);
    return { sql: left === undefined ? sql : `(SELECT * FROM ${left}, ${sql})`, columns };
  }
  const isAlone = functions.length === 1 && ordinality === undefined && left === undefined;
  const streamed = isAlone ? printStreamedRows(first.expression, scope) : undefined;
  if (streamed) return { sql: `(${streamed.sql})`, columns: columnsOf(first, itemAt(streamed.columns, 0)) };

  const input = `FROM ${left ?? oneRow(scope)}`;
  const calls = functions.map(({ expression }) => expression);
  const { rows, values, ordinal } = expandRows(input, calls, scope, ordinality !== undefined);
  const columns = functions.flatMap((scanned, index) => columnsOf(scanned, itemAt(values, index)));
  if (ordinality !== undefined) columns.push([ordinality, required(ordinal, 'ordinality')]);
  return { sql: `(SELECT * ${rows})`, columns };
}

export function oneRow({ printer }: Scope): string {
  return `(SELECT true AS ${printer.newName()})`;
}

/** The rows of a call as a query, where the engine can produce them without holding them all. */
export function printStreamedRows(call: Expression, scope: Scope): PrintedQuery | undefined {
  const isSeries = call.kind === 'call' && call.routine.signature in INTEGER_SERIES_RENDERINGS;
  if (!isSeries && !(call.kind === 'userCall' && returnsSet(call, scope))) return undefined;
  if (call.kind === 'userCall' && scope.printer.snapshot.get(call.function, 'function').plugin) return undefined;
  const operands = scope.printAll(call.arguments);
  if (operands.some(({ traits }) => traits?.has('volatile'))) return undefined;
  if (call.kind === 'userCall') return printUserRows(call, operands, scope);

  const step = operands[2];
  const hasUsableStep = !step || (step.constant && Number(step.constant.value) !== 0);
  if (!hasUsableStep || operands.some(({ traits }) => traits?.has('subquery'))) return undefined;
  const name = scope.printer.newName();
  const series = `generate_series(${operands.map(({ sql }) => `CAST(${sql} AS BIGINT)`).join(', ')})`;
  const sql = `SELECT CAST(generate_series AS ${typeSql(call.type)}) AS ${name} FROM ${series}`;
  return { sql, columns: [stored(name, call.type)] };
}

function returnsSet(call: Expression, { printer }: Scope): boolean {
  if (call.kind === 'userCall') return printer.snapshot.get(call.function, 'function').returnsSet;
  return call.kind === 'call' && builtinFunction(call.routine.oid)?.returnsSet === true;
}

function columnsOf({ expression, columns }: ScannedFunction, row: Printed): [number, Printed][] {
  if (!isRecord(expression.type)) return columns.map(({ id }) => [id, row]);
  return columns.map(({ id, type }, index) => [
    id,
    stored(`(${row.sql}).${fieldName(index)}`, row.type.fields?.[index]?.type ?? type),
  ]);
}
