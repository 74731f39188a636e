// Finds one row by a unique key. The engine gives the stored row, and the gateway lays the waiting commits and the
// transaction's own rows over it. So a run of small updates need not wait for each to reach the table.

import type duckdb from '@duckdb/node-bindings';
import { itemAt } from '../../errors/assert.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { compileExpression } from '../../functions/evaluate/compile-expression.ts';
import { compileMapper, enterRow, idsOf, type RowMapper } from '../../functions/evaluate/compile-rows.ts';
import { type Evaluator, type Frame, Slots } from '../../functions/evaluate/evaluator.ts';
import type { Table } from '../../metastore/objects.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import { routineName } from '../../sql/plan/build.ts';
import { hasOnly } from '../../sql/plan/clauses.ts';
import type { Expression } from '../../sql/plan/expression.ts';
import type { Query, ScannedColumn, TableScan } from '../../sql/plan/query.ts';
import { OID, type SqlType, TYPE } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import type { QueryContext, TableState } from '../engine.ts';
import type { ConnectionPool } from './connection-pool.ts';
import { areKeysAlike, bindKey } from './key-parameters.ts';
import { columnName, ROW_ID, tableName } from './names.ts';
import type { HeldRows } from './staging/held-rows.ts';
import { typeSql } from './storage-type.ts';
import { wholeRowsOf } from './store/row-commit.ts';
import type { Store } from './store/store.ts';

/** Stands for the row id in a scan that does not show it. */
const UNUSED_ID = Number.NaN;

interface FixedColumn {
  readonly column: ScannedColumn;
  readonly given: Expression;
  readonly value: Evaluator;
}

interface Lookup {
  readonly table: Table;
  readonly columns: readonly ScannedColumn[];
  readonly fixed: readonly FixedColumn[];
  /** Takes the values of `fixed`, and gives the row id and `columns`, which are of these types. */
  readonly sql: string;
  readonly types: readonly SqlType[];
  /** These two read the row id, and then `columns`. */
  readonly where: Evaluator;
  readonly map: RowMapper;
}

export class KeyLookups {
  private readonly plans = new WeakMap<Query, { readonly snapshot: Snapshot; readonly lookup: Lookup | undefined }>();

  constructor(
    private readonly pool: ConnectionPool,
    private readonly store: Store,
    private readonly held: HeldRows,
  ) {}

  /** Undefined if the query must be printed and run. */
  find(query: Query, context: QueryContext): Promise<Row[] | undefined> | undefined {
    if (query.kind !== 'select' || query.from?.kind !== 'table' || !query.where) return undefined;
    const { snapshot } = context.functions.scope;
    const table = snapshot.get(query.from.table, 'table');
    const state = context.tableState(table);
    if (state.asOf !== undefined || state.hidden) return undefined;
    let known = this.plans.get(query);
    if (known?.snapshot !== snapshot) {
      known = { snapshot, lookup: lookupOf(query, table, snapshot) };
      this.plans.set(query, known);
    }
    return known.lookup && this.run(known.lookup, state, context);
  }

  private async run(lookup: Lookup, state: TableState, context: QueryContext): Promise<Row[] | undefined> {
    const frame: Frame = { context: context.functions, parameters: context.parameters, slots: [] };
    const key = keyOf(lookup, frame);
    if (!key) return undefined;
    const [added, removed] = [state.added?.rows, state.removed].map((rows) => (rows ? this.held.find(rows) : []));
    const committed = added && removed && (await this.findCommitted(lookup, key, context.signal));
    if (!committed) return undefined;
    const own = matching(lookup, key, added, state.added?.columnNumbers ?? [], (index) => BigInt(-1 - index));
    const gone = new Set(removed.map(([id]) => id));
    const meetsCondition = (row: Row): boolean => {
      enterRow(frame, row);
      return lookup.where(frame) === true;
    };
    const found = [...committed, ...own].filter((row) => !gone.has(row[0]) && meetsCondition(row));
    return found.map((row) => lookup.map(row, frame));
  }

  private async findCommitted(lookup: Lookup, key: Row, signal: AbortSignal): Promise<Row[] | undefined> {
    const { store } = this;
    const { storage } = lookup.table;
    const stored = store.storedColumns.get(storage);
    if (!stored || !lookup.columns.every(({ number }) => stored.has(number))) return undefined;
    const { writeCount, isWriting } = store;
    const waiting = store.backlog.changesOf(storage).map(({ change }) => change);
    const gone = new Set<Value | undefined>(waiting.flatMap(({ removed }) => removed));
    const recent = waiting
      .flatMap((change) => {
        const numbers = change.columns.map(({ number }) => number);
        return matching(lookup, key, wholeRowsOf(change), numbers, (index) => change.firstId + BigInt(index));
      })
      .filter(([id]) => !gone.has(id));
    // The key is unique, so a live row among the waiting ones is the only one.
    if (recent.length > 0) return recent;
    if (isWriting) return undefined;
    const bind = (prepared: duckdb.PreparedStatement): void => {
      for (const [part, { given }] of lookup.fixed.entries())
        bindKey(prepared, part + 1, given.type.oid, itemAt(key, part));
    };
    const rows = await this.pool.use(
      (connection) => connection.readPrepared(lookup.sql, bind, lookup.types, signal),
      signal,
    );
    // A write that began meanwhile may have shown the query later commits than those above.
    return store.writeCount === writeCount ? rows.filter(([id]) => !gone.has(id)) : undefined;
  }
}

/** Undefined if a cast fails. An earlier test may guard it, as in `$1 <> '' AND id = $1::int`. */
function keyOf({ fixed }: Lookup, frame: Frame): Row | undefined {
  try {
    return fixed.map(({ value }) => value(frame));
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}

/** Those that have the key, each as its id and then the scan's columns. */
function matching(
  { columns, fixed }: Lookup,
  key: Row,
  rows: readonly Row[],
  numbers: readonly number[],
  idOf: (index: number) => bigint,
): Row[] {
  const places = fixed.map(({ column }) => numbers.indexOf(column.number));
  const found: Row[] = [];
  rows.forEach((row, index) => {
    // biome-ignore lint/suspicious/noDoubleEquals: an int4 is a number and an int8 a bigint
    if (!places.every((place, part) => key[part] !== null && row[place] == key[part])) return;
    found.push([idOf(index), ...columns.map(({ number }) => row[numbers.indexOf(number)] ?? null)]);
  });
  return found;
}

function printLookup(table: Table, columns: readonly ScannedColumn[], fixed: readonly FixedColumn[]): string {
  const names = [ROW_ID, ...columns.map(({ number }) => columnName(number))];
  const tests = fixed.map(
    ({ column, given }, part) => `${columnName(column.number)} = CAST($${part + 1} AS ${typeSql(given.type)})`,
  );
  return `SELECT ${names.join(', ')} FROM ${tableName(table.storage)} WHERE ${tests.join(' AND ')}`;
}

function lookupOf(query: Query, table: Table, snapshot: Snapshot): Lookup | undefined {
  if (query.kind !== 'select') return undefined;
  const { from, where: condition, targets, output } = query;
  if (from?.kind !== 'table' || !condition || !hasOnly(query, 'from', 'where')) return undefined;
  const fixed = (condition.kind === 'and' ? condition.operands : [condition]).flatMap((test) => fixedBy(test, from));
  const isFixed = (key: Expression): boolean =>
    key.kind === 'column' && fixed.some(({ column }) => column.number === key.id);
  const hasKey = snapshot
    .indexesOf(table.oid)
    .some(
      ({ isUnique, predicate, keys }) => isUnique && !predicate && keys.every(({ expression }) => isFixed(expression)),
    );
  if (!hasKey) return undefined;
  const ids = [from.rowId ?? UNUSED_ID, ...idsOf(from.columns)];
  const [where, map] = [
    compileExpression(condition, new Slots().with(ids)),
    compileMapper(ids, targets, idsOf(output)),
  ];
  const { columns } = from;
  const types = [TYPE.int8, ...columns.map(({ type }) => type)];
  return where && map && { table, columns, fixed, sql: printLookup(table, columns, fixed), types, where, map };
}

function fixedBy(test: Expression, scan: TableScan): FixedColumn[] {
  if (test.kind !== 'call' || routineName(test.routine.signature) !== '=') return [];
  const given = test.arguments.find(isGiven);
  const read = test.arguments.find((operand) => operand !== given);
  const isText = read?.kind === 'cast' && read.type.oid === OID.text && read.type.typmod < 0;
  const bare = isText ? read.operand : read;
  const column = bare?.kind === 'column' ? scan.columns.find(({ id }) => id === bare.id) : undefined;
  const value = given && compileExpression(given, new Slots());
  if (!given || !column || !value) return [];
  return areKeysAlike(column.type.oid, given.type.oid) ? [{ column, given, value }] : [];
}

function isGiven(expression: Expression): boolean {
  return expression.kind === 'cast' ? isGiven(expression.operand) : ['constant', 'parameter'].includes(expression.kind);
}
