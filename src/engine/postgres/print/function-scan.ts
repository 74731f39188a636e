import { itemAt } from '../../../errors/assert.ts';
import { isSetCall } from '../../../sql/bind/trees/properties.ts';
import { routineName } from '../../../sql/plan/build.ts';
import type { Call, Expression } from '../../../sql/plan/expression.ts';
import type { FunctionScan } from '../../../sql/plan/query.ts';
import { type SqlType, TYPE } from '../../../types/sql-type.ts';
import { isRecord } from '../stored-type.ts';
import { nativeCall } from './call.ts';
import { NeedsGateway, type Printed } from './printed.ts';
import { printFields, printRecord } from './records.ts';
import {
  derivedTable,
  entriesOf,
  outputName,
  type PrintedQuery,
  type PrintedSource,
  type Scope,
  selectList,
} from './scope.ts';
import { printStagedScan } from './staged-scan.ts';
import { printUserRows, steadily } from './user-call.ts';

export interface PrintedSets {
  readonly sql: string;
  /** One for each call, and then the row's number if that was asked for. */
  readonly values: readonly Printed[];
}

export function printFunctionScan({ functions, ordinality }: FunctionScan, scope: Scope): PrintedSource {
  const first = itemAt(functions, 0);
  const fileRows = scope.context.fileRows?.(first.expression);
  if (fileRows)
    return printStagedScan({ kind: 'staged', rows: fileRows, columns: first.columns, ordinal: ordinality }, scope);
  const { sql, values } = printSets(
    functions.map(({ expression }) => expression),
    scope,
    ordinality !== undefined,
  );
  const columns = functions.flatMap(({ expression, columns }, index) => {
    const row = itemAt(values, index);
    return entriesOf(columns, isRecord(expression.type) ? printFields(row, scope.printer) : [row]);
  });
  if (ordinality !== undefined) columns.push([ordinality, itemAt(values, functions.length)]);
  return { sql, columns };
}

/** An item of FROM in which the calls run in step. An ordinary expression gives one row. */
export function printSets(calls: readonly Expression[], scope: Scope, isNumbered: boolean): PrintedSets {
  const print = (): PrintedSets => {
    if (calls.every((call): call is Call => call.kind === 'call' && isSetCall(call, scope.snapshot))) {
      return printBuiltinSets(calls, scope, isNumbered);
    }
    if (calls.length > 1) throw new NeedsGateway('these functions in step');
    return printSingleSet(itemAt(calls, 0), scope, isNumbered);
  };
  return scope.isCorrelated ? steadily(print, scope) : print();
}

function rowsOf(call: Expression, scope: Scope): PrintedQuery {
  const isSet: boolean = isSetCall(call, scope.snapshot);
  if (isSet && call.kind === 'userCall') return printUserRows(call, scope);
  const value = scope.print(call);
  return { sql: `SELECT ${selectList([value.sql])}`, columns: [value] };
}

function printSingleSet(call: Expression, scope: Scope, isNumbered: boolean): PrintedSets {
  const { sql, columns } = derivedTable(rowsOf(call, scope), scope);
  if (!isNumbered) return { sql, values: columns };
  const numbered = [itemAt(columns, 0), { sql: 'row_number() OVER ()', type: TYPE.int8 }];
  const list = selectList(numbered.map((column) => column.sql));
  const table = derivedTable({ sql: `SELECT ${list} FROM ${sql}`, columns: numbered }, scope);
  return { sql: table.sql, values: table.columns };
}

function printBuiltinSets(calls: readonly Call[], scope: Scope, isNumbered: boolean): PrintedSets {
  const { printer } = scope;
  const alias = printer.newAlias();
  const names: string[] = [];
  const nextColumn = (type: SqlType): Printed => {
    names.push(outputName(names.length));
    return { sql: printer.collated(`${alias}.${names.at(-1)}`, type), type };
  };
  const values = calls.map(({ routine, type }) => {
    // unnest gives a record in its stored form, and the others as several columns.
    if (!type.fields || routineName(routine.signature) === 'unnest') return nextColumn(type);
    if (calls.length > 1) throw new NeedsGateway('sets of records in step');
    return printRecord(
      type.fields.map((field) => nextColumn(field.type)),
      type,
      printer,
    );
  });
  if (isNumbered) values.push(nextColumn(TYPE.int8));
  const list = calls.map((call) => nativeCall(call, scope.printAll(call.arguments), scope)).join(', ');
  const sets = `${calls.length > 1 ? `ROWS FROM (${list})` : list}${isNumbered ? ' WITH ORDINALITY' : ''}`;
  return { sql: `${sets} ${alias} (${names.join(', ')})`, values };
}
