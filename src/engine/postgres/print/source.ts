import { itemAt, unreachable } from '../../../errors/assert.ts';
import type { View } from '../../../metastore/objects.ts';
import { freeIds } from '../../../sql/bind/trees/rewrite.ts';
import { lowerJoin } from '../../../sql/lower/lower.ts';
import { conditionsOnSide } from '../../../sql/plan/comparisons.ts';
import type { Expression } from '../../../sql/plan/expression.ts';
import type { CteScan, Join, Source, SubqueryScan, ViewScan } from '../../../sql/plan/query.ts';
import { showsEveryRow } from '../../printing/guarded-rows.ts';
import { printFunctionScan } from './function-scan.ts';
import { NeedsGateway } from './printed.ts';
import type { PrintedQuery } from './scope.ts';
import {
  columnsUnder,
  derivedTable,
  entriesOf,
  type PrintedSource,
  type Scope,
  selectList,
  whereClause,
} from './scope.ts';
import { nested } from './stage.ts';
import { printStagedScan, printSystemScan } from './staged-scan.ts';
import { leakproofFilters, printTableScan } from './table-scan.ts';
import { steadily } from './user-call.ts';

/** Rows that fail one of the conditions in `sieve` can be left out. */
export function printSource(source: Source, scope: Scope, sieve: readonly Expression[]): PrintedSource {
  switch (source.kind) {
    case 'table':
      return printTableScan(source, scope, sieve);
    case 'system':
      return printSystemScan(source, scope);
    case 'staged':
      return printStagedScan(source, scope);
    case 'view':
      return printViewScan(source, scope, sieve);
    case 'subquery':
      return printSubqueryScan(source, scope, sieve);
    case 'cte':
      return printCteScan(source, scope);
    case 'function':
      return printFunctionScan(source, scope);
    case 'join':
      if (source.timing) return printSource(lowerJoin(source, source.timing, scope.lowering), scope, []);
      return printJoin(source, scope, sieve);
    default:
      return unreachable(source);
  }
}

function insideView(view: View, hasBarrier: boolean, scope: Scope): Scope {
  scope.printer.readsGuardedRows ||= scope.standpoint.isGuarded(view);
  return scope.at(scope.standpoint.inside(view, hasBarrier));
}

function printViewScan(scan: ViewScan, scope: Scope, sieve: readonly Expression[]): PrintedSource {
  const view = scope.snapshot.get(scan.view, 'view');
  scope.standpoint.requireExpandable(view);
  const hasBarrier = scope.standpoint.isGuarded(view) && !showsEveryRow(view);
  const inner = insideView(view, hasBarrier, scope.emptied());
  const body = derivedTable(inner.printQuery(scan.lowered ?? scan.locking?.query ?? view.query), inner);
  const columns = [
    ...scan.columns.map(({ id, number }) => [id, itemAt(body.columns, number - 1)] as const),
    ...entriesOf(scan.locking?.rowIds ?? [], body.columns.slice(view.columns.length)),
  ];
  return hasBarrier ? behindBarrier({ sql: body.sql, columns }, scan, scope, sieve) : { sql: body.sql, columns };
}

function printSubqueryScan(scan: SubqueryScan, scope: Scope, sieve: readonly Expression[]): PrintedSource {
  const view = scan.rowsOfView === undefined ? undefined : scope.snapshot.get(scan.rowsOfView, 'view');
  const hasBarrier = view !== undefined && scope.standpoint.isGuarded(view);
  const print = (): PrintedQuery => (view ? insideView(view, hasBarrier, scope) : scope).printQuery(scan.query);
  const isLateral = scope.isCorrelated && freeIds(scan.query).size > 0;
  const table = derivedTable(isLateral ? steadily(print, scope) : print(), scope);
  const rows = { sql: table.sql, columns: entriesOf(scan.query.output, table.columns) };
  return hasBarrier ? behindBarrier(rows, scan, scope, sieve) : rows;
}

/** A reader's condition that fails would show rows that the view leaves out. The cluster moves none past an OFFSET. */
function behindBarrier(
  { sql, columns }: PrintedSource,
  scan: Source,
  scope: Scope,
  sieve: readonly Expression[],
): PrintedSource {
  const values = columns.map(([, value]) => value);
  const filters = whereClause(leakproofFilters(sieve, scan, scope.with(columns)));
  const fenced = `SELECT ${selectList(values.map((value) => value.sql))} FROM ${sql}${filters} OFFSET 0`;
  const table = derivedTable({ sql: fenced, columns: values }, scope);
  return { sql: table.sql, columns: columns.map(([id], index) => [id, itemAt(table.columns, index)]) };
}

function printCteScan({ cte, columns }: CteScan, scope: Scope): PrintedSource {
  const printed = scope.cte(cte);
  if (printed) {
    const alias = scope.printer.newAlias();
    return { sql: `${printed.sql} ${alias}`, columns: entriesOf(columns, columnsUnder(alias, printed.columns)) };
  }
  const rows = scope.context.stagedCtes?.get(cte);
  if (!rows) throw new NeedsGateway('a WITH item that the gateway has');
  return printStagedScan({ kind: 'staged', rows, columns }, scope);
}

/** A side's own conditions go to ON where the join can leave that side out, and else stay for WHERE. */
function printJoin(join: Join, scope: Scope, sieve: readonly Expression[]): PrintedSource {
  const { type } = join;
  const printSide = (side: Source, around: Scope, isPadded: boolean): PrintedSource => {
    const printed = printSource(side, around, conditionsOnSide(join, side, sieve));
    const hasConditions = type === 'full' && printed.conditions?.length;
    const isComputed = isPadded && printed.columns.some(([, { fields }]) => fields);
    return hasConditions || isComputed ? selfContained(printed, around) : printed;
  };
  const left = printSide(join.left, scope, type === 'right' || type === 'full');
  const seesLeft = type === 'inner' || type === 'left';
  const right = printSide(join.right, seesLeft ? scope.with(left.columns) : scope, type === 'left' || type === 'full');
  const [ofLeft = [], ofRight = []] = [left.conditions, right.conditions];
  const columns = [...left.columns, ...right.columns];
  const own = join.condition ? scope.with(columns).printFilter(join.condition) : [];
  const ofSides = [...(type === 'left' ? [] : ofLeft), ...(type === 'right' ? [] : ofRight)];
  // They must come before any condition that can fail. PostgreSQL starts with ON, but Citus can start with WHERE.
  const leadWhere = type === 'inner' && scope.printer.cluster.isCitus;
  const on = leadWhere && !scope.printer.hasFallibleCondition ? own : [...ofSides, ...own];
  const conditions = { inner: leadWhere ? ofSides : [], left: ofLeft, right: ofRight, full: [] }[type];
  return {
    sql: `(${left.sql} ${type.toUpperCase()} JOIN ${right.sql} ON ${on.join(' AND ') || 'true'})`,
    columns,
    conditions,
  };
}

function selfContained({ sql, columns, conditions = [] }: PrintedSource, outer: Scope): PrintedSource {
  const { stage } = nested({ from: sql, conditions, columns, outer });
  return { sql: stage.from as string, columns: stage.columns };
}
