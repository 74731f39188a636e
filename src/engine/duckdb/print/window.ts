import { builtinFunction } from '../../../../catalog/functions.ts';
import { itemAt } from '../../../errors/assert.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import { isPositional } from '../../../sql/bind/series/order-dependence.ts';
import { isSameTree } from '../../../sql/bind/trees/same-tree.ts';
import { routineName } from '../../../sql/plan/build.ts';
import type { Frame, FrameBound, TableScan, WindowCall } from '../../../sql/plan/query.ts';
import { compareValues } from '../../../types/convert.ts';
import { OID } from '../../../types/sql-type.ts';
import type { Interval, Value } from '../../../types/value.ts';
import { typeSql } from '../storage-type.ts';
import { printAggregate } from './aggregates/aggregate.ts';
import { partSql } from './aggregates/aggregate-site.ts';
import { printFiltered, type Stage } from './grouping.ts';
import { keyOf, sortKeyOf } from './keys.ts';
import { printAccumulatedRows } from './lambdas/accumulated-rows.ts';
import { Layer } from './layer.ts';
import { isName, type Printed, renamed, stored, unify } from './printed.ts';
import type { Printer } from './printer.ts';
import { measuredKey, measuredOffset } from './range-measure.ts';
import { printWatched } from './repeatable.ts';
import type { Scope } from './scope.ts';
import { type KeyedRows, narrowKeys } from './window-keys/narrow-keys.ts';
import { isText } from './window-keys/strategy.ts';

const EXCLUSIONS = { currentRow: 'CURRENT ROW', group: 'GROUP', ties: 'TIES' };
const FIXED_BOUNDS = {
  unboundedPreceding: 'UNBOUNDED PRECEDING',
  currentRow: 'CURRENT ROW',
  unboundedFollowing: 'UNBOUNDED FOLLOWING',
};

/** Prints a frame's offset. */
type Measure = (offset: Printed, precedes: boolean) => string;

/** `table` is given if the rows come from it alone, and can be read more than once. */
export function printWindows(calls: readonly WindowCall[], stage: Stage, table?: TableScan): Stage {
  const plain = calls.filter(({ traversal }) => !traversal);
  return calls.reduce(
    (before, call) => (call.traversal ? printAccumulatedRows(call, call.traversal, before) : before),
    printPlainWindows(plain, stage, table),
  );
}

function printPlainWindows(calls: readonly WindowCall[], { rows, scope }: Stage, table?: TableScan): Stage {
  const [inputs, results] = [new Layer(scope.printer), new Layer(scope.printer)];
  const shared = table && printSharedKeys(calls, { rows, scope }, table);
  const columns = calls.map((call) => {
    const window = printWindow(call, scope, inputs, shared);
    return [call.id, printWindowCall(call, window, scope, inputs, results)] as const;
  });
  return { rows: results.extend(inputs.extend(shared?.rows ?? rows)), scope: scope.with(columns) };
}

/** Undefined unless all the calls sort alike, and none needs the values of its sort key. */
function printSharedKeys(
  calls: readonly WindowCall[],
  { rows, scope }: Stage,
  table: TableScan,
): KeyedRows | undefined {
  const [first] = calls;
  if (!first?.partitionBy.some(({ type }) => isText(type))) return undefined;
  const sortsAlike = ({ partitionBy, orderBy }: WindowCall): boolean =>
    isSameTree(partitionBy, first.partitionBy) && isSameTree(orderBy, first.orderBy);
  if (!calls.every(sortsAlike) || calls.some(measuresDistance)) return undefined;

  const { printer } = scope;
  const layer = new Layer(printer);
  const { result: keys, isRepeatable } = printWatched(scope, () => ({
    partition: scope.printAll(first.partitionBy).map((value) => named(value, layer)),
    order: first.orderBy.map(({ expression, ...ordering }) => ({
      ...ordering,
      value: named(scope.print(expression), layer),
    })),
  }));
  const keyed = { ...keys, rows: layer.extend(rows) };
  const { storage } = printer.snapshot.get(table.table, 'table');
  const name = `${storage} ${keys.partition.length} ${keys.order.length}`;
  return isRepeatable ? narrowKeys(keyed, { storage, name }, printer) : keyed;
}

/** A column keeps its name, by which the engine moves a filter on a partition key below the window. */
function named(value: Printed, layer: Layer): Printed {
  return isName(value) && !value.constant ? value : layer.add(value);
}

function measuresDistance({ frame }: WindowCall): boolean {
  return frame?.unit === 'range' && ('offset' in frame.start || 'offset' in frame.end);
}

function printWindowCall(call: WindowCall, window: string, scope: Scope, inputs: Layer, results: Layer): Printed {
  const { printer } = scope;
  const filter = call.filter && scope.print(call.filter);
  const operands = call.arguments.map((argument) => inputs.addUnlessConstant(printFiltered(argument, filter, scope)));
  const over = `OVER (${window})`;
  if (builtinFunction(call.routine.oid)?.kind === 'w') {
    return printWindowFunction(printer, call, operands, (sql) => results.addSql(`${sql} ${over}`));
  }
  const clauses = { filter: filter && inputs.add(filter).sql, sortKeys: [] };
  if (isPositional(call)) {
    return printPositional(call, itemAt(operands, 0), clauses.filter, (sql) => results.addSql(`${sql} ${over}`));
  }
  return printAggregate({
    printer,
    routine: call.routine,
    type: call.type,
    operands,
    direct: [],
    orderings: [],
    part: (name, partOperands, options) => results.addSql(`${partSql(name, partOperands, clauses, options)} ${over}`),
  });
}

/** The engine's first_value takes no FILTER, but can skip NULLs. A struct keeps a NULL that has to count. */
function printPositional(
  { routine }: WindowCall,
  value: Printed,
  filter: string | undefined,
  compute: (sql: string) => string,
): Printed {
  const name = routineName(routine.signature);
  const pick = name.startsWith('first') ? 'first_value' : 'last_value';
  const kept = (sql: string): string =>
    compute(`${pick}(${filter ? `CASE WHEN ${filter} THEN ${sql} END` : sql} IGNORE NULLS)`);
  if (name.endsWith('not')) return renamed(value, kept(value.sql));
  return renamed(value, filter ? `(${kept(`{v: ${value.sql}}`)}).v` : compute(`${pick}(${value.sql})`));
}

function printWindowFunction(
  printer: Printer,
  { routine, type }: WindowCall,
  operands: readonly Printed[],
  compute: (sql: string) => string,
): Printed {
  const name = routineName(routine.signature);
  const [value, count, fallback] = operands;
  const positive = (operand: Printed, condition: SqlError['condition']): string => {
    const failure = printer.raise(new SqlError(condition, `argument of ${name} must be greater than zero`));
    return `CASE WHEN ${operand.sql} <= 0 THEN ${failure} ELSE ${operand.sql} END`;
  };
  if (!value || name === 'ntile') {
    const buckets = value ? positive(value, 'invalid_argument_for_ntile_function') : '';
    return stored(`CAST(${compute(`${name}(${buckets})`)} AS ${typeSql(type)})`, type);
  }
  if (!count) return renamed(value, compute(`${name}(${value.sql})`));
  if (name === 'nth_value') {
    return renamed(
      value,
      compute(`${name}(${value.sql}, ${positive(count, 'invalid_argument_for_nth_value_function')})`),
    );
  }
  const { sqls, decimal } = unify(fallback ? [value, fallback] : [value], type);
  const shifted = compute(`${name}(${[sqls[0], count.sql, ...sqls.slice(1)].join(', ')})`);
  return { sql: `(CASE WHEN ${count.sql} IS NOT NULL THEN ${shifted} END)`, type, decimal };
}

function printWindow(call: WindowCall, scope: Scope, inputs: Layer, shared: KeyedRows | undefined): string {
  const { printer } = scope;
  const { partitionBy, orderBy, frame } = call;
  const parts = shared?.partition ?? scope.printAll(partitionBy);
  const partition = parts.map((value) => keyOf(printer, named(value, inputs), 'equality'));
  const keys = shared?.order ?? orderBy.map((key) => ({ ...key, value: scope.print(key.expression) }));
  const order = keys.map((key) =>
    sortKeyOf(printer, named(measuresDistance(call) ? measuredKey(printer, key.value) : key.value, inputs), key),
  );
  const measure: Measure = (offset, precedes) => {
    if (!measuresDistance(call)) return offset.sql;
    const { value, descending } = itemAt(keys, 0);
    const distance = measuredOffset(printer, value, offset, precedes !== descending);
    return value.type.oid === OID.timestamptz ? inputs.addSql(distance) : distance;
  };
  return [
    partition.length > 0 ? `PARTITION BY ${partition.join(', ')}` : '',
    order.length > 0 ? `ORDER BY ${order.join(', ')}` : '',
    frame ? printFrame(frame, scope, measure) : '',
  ].join(' ');
}

function printFrame({ unit, start, end, exclude }: Frame, scope: Scope, measure: Measure): string {
  const bounds = `${printBound(start, 'starting', scope, measure)} AND ${printBound(end, 'ending', scope, measure)}`;
  return `${unit.toUpperCase()} BETWEEN ${bounds}${exclude ? ` EXCLUDE ${EXCLUSIONS[exclude]}` : ''}`;
}

function printBound(bound: FrameBound, side: string, scope: Scope, measure: Measure): string {
  if (!('offset' in bound)) return FIXED_BOUNDS[bound.kind];
  const offset = scope.print(bound.offset);
  const value = offset.constant?.value;
  if (value === null) throw new SqlError('null_value_not_allowed', `frame ${side} offset must not be null`);
  if (value !== undefined && isNegative(value, offset, scope)) {
    throw new SqlError('invalid_preceding_or_following_size', `frame ${side} offset must not be negative`);
  }
  return `${measure(offset, bound.kind === 'preceding')} ${bound.kind.toUpperCase()}`;
}

function isNegative(value: Value, { type }: Printed, { printer }: Scope): boolean {
  if (type.oid !== OID.interval) return !(Number(value) >= 0);
  const zero: Interval = { months: 0, days: 0, micros: 0n };
  return compareValues(value, zero, type, printer.context.functions) < 0;
}
