import type { InsertStmt, Node, SelectStmt } from '@pgsql/types';
import { itemAt, required } from '../../../errors/assert.ts';
import { unsupported } from '../../../errors/sql-error.ts';
import type { Table, TableColumn } from '../../../metastore/objects.ts';
import type { Expression } from '../../plan/expression.ts';
import type { Query, Values } from '../../plan/query.ts';
import type { Insert } from '../../plan/write.ts';
import { liftFromTargets } from '../query/expansions.ts';
import { reshape } from '../query/reshape.ts';
import { unevenValues } from '../query/values.ts';
import type { BindState } from '../scope/bind-state.ts';
import { at, bindSubquery, type Scope } from '../scope/scope.ts';
import { itemsOf, unwrap } from '../syntax.ts';
import { selectOf } from '../trees/selects.ts';
import { impliedUpsert } from './dictionary-insert.ts';
import { bindAssignedValues, InsertColumns } from './insert-rows.ts';
import { generatedColumns, withGeneratedColumns } from './new-row.ts';
import { bindOnConflict } from './on-conflict.ts';
import { bindReturning } from './returning.ts';
import { rangeOver, resolveTarget, useOf } from './target.ts';
import { withViewChecks } from './updatable-views.ts';

export function bindInsert(statement: InsertStmt, scope: Scope): Insert {
  const { state } = scope;
  const target = resolveTarget(statement.relation, 'insert into', scope);
  const alias = statement.relation?.alias;
  const columns = new InsertColumns(target, statement.cols, statement.override, at('VALUES', scope));
  const select = statement.selectStmt && unwrap(statement.selectStmt, 'SelectStmt');
  const rows = bindRows(select, target.table, columns, scope);
  const { added, newRow, read } = generatedColumns(rows.output, target.table, state);
  const checks = target.checks(read);
  if (checks.length > 0 && statement.onConflictClause) throw unsupported('ON CONFLICT on a view WITH CHECK OPTION');
  const source = withViewChecks(withGeneratedColumns(rows, added), checks, newRow[0]);
  const conflictClause = statement.onConflictClause ?? impliedUpsert(target, scope);
  const onConflict = conflictClause && bindOnConflict(conflictClause, { target, alias, excluded: read }, scope);
  const returning = bindReturning(
    statement.returningClause,
    { target, written: rangeOver(target, alias, read, state) },
    [],
    scope,
  );
  return {
    kind: 'insert',
    table: target.table.oid,
    target: useOf(target),
    source,
    newRow,
    assignedColumns: columns.numbers,
    givenColumns: columns.givenNumbers,
    onConflict: onConflict && !statement.onConflictClause ? { ...onConflict, isImplied: true } : onConflict,
    returning,
  };
}

/** A query with one column for each of the table's. */
function bindRows(select: SelectStmt | undefined, table: Table, columns: InsertColumns, scope: Scope): Query {
  const { state } = scope;
  if (!select) return valuesOf([columns.fullRow([])], table.columns, state);
  const hasClauses = [
    select.sortClause,
    select.limitCount,
    select.limitOffset,
    select.lockingClause,
    select.withClause,
  ].some(Boolean);
  if (!select.valuesLists || hasClauses) {
    return reshape(bindSubquery(select, scope, { keepsUnknown: true }), (values) => columns.fullRow(values), state);
  }
  if (select.valuesLists.length > 1) return bindManyRows(select.valuesLists, table, columns, at('VALUES', scope));
  const row = columns.fullRow(bindAssignedValues(itemsOf(select.valuesLists[0]), at('INSERT', scope)));
  if (!scope.level.hasSetCalls) return valuesOf([row], table.columns, state);
  return liftFromTargets(
    selectOf(
      undefined,
      row.map((value) => state.computed(value)),
    ),
    state,
  );
}

/** A default that is not a constant is computed over the rows, so that they can stay a list of constants. */
function bindManyRows(lists: readonly Node[], table: Table, columns: InsertColumns, scope: Scope): Query {
  const { state } = scope;
  let width: number | undefined;
  const given = lists.map((list) => {
    const values = bindAssignedValues(itemsOf(list), scope);
    width ??= values.length;
    if (values.length !== width) throw unevenValues(list);
    return columns.givenValues(values);
  });
  const first = itemAt(given, 0);
  const defaults = new Map(
    table.columns.filter((column) => !first.has(column)).map((column) => [column, columns.defaultFor(column)]),
  );
  const listed = table.columns.filter((column) => first.has(column) || defaults.get(column)?.kind === 'constant');
  const rows = given.map((row) => listed.map((column) => row.get(column) ?? required(defaults.get(column), 'default')));
  const complete = (values: readonly Expression[]): Expression[] =>
    table.columns.map((column) => values[listed.indexOf(column)] ?? required(defaults.get(column), 'default'));
  return reshape(valuesOf(rows, listed, state), complete, state);
}

function valuesOf(rows: Values['rows'], columns: readonly TableColumn[], state: BindState): Values {
  return { kind: 'values', rows, output: columns.map(({ name, type }) => ({ id: state.newId(), name, type })) };
}
