import { itemAt, required, unreachable } from '../../../errors/assert.ts';
import { lowerJoin } from '../../../sql/lower/lower.ts';
import { and } from '../../../sql/plan/build.ts';
import { conditionsOnSide } from '../../../sql/plan/comparisons.ts';
import type { Expression } from '../../../sql/plan/expression.ts';
import type { CteScan, Select, Source, SubqueryScan, ViewScan } from '../../../sql/plan/query.ts';
import type { Oid } from '../../../types/sql-type.ts';
import { showsEveryRow } from '../../printing/guarded-rows.ts';
import { printProbedJoin } from './as-of/probed-join.ts';
import { behindBarrier, leakproofFilters } from './barrier.ts';
import { type PrintedSource, printFunctionScan } from './function-scan.ts';
import { printJoin } from './join.ts';
import { keyedRowsOf } from './keyed-rows.ts';
import { Layer } from './layer.ts';
import { loweringIn } from './lowering.ts';
import { entriesOf, type Scope } from './scope.ts';
import { printSystemScan } from './system-scan.ts';
import { printStagedScan, printTableScan } from './table-scan.ts';

/** `where` is a condition that the caller will apply to the source's rows, and `reader` the SELECT of this source alone. */
export function printSource(source: Source, scope: Scope, where?: Expression, reader?: Select): PrintedSource {
  return printSieved(source, scope, where ? [where] : [], where, reader);
}

/** Rows that fail one of the conditions in `sieve` can be left out. */
function printSieved(
  source: Source,
  scope: Scope,
  sieve: readonly Expression[],
  where?: Expression,
  reader?: Select,
): PrintedSource {
  switch (source.kind) {
    case 'table':
      return printTableScan(source, scope.printer, keyedRowsOf(source, and(...sieve), scope));
    case 'system':
      return printSystemScan(source, scope.printer);
    case 'staged':
      return printStagedScan(source.rows, source.columns, source.ordinal, scope.printer);
    case 'view':
      return printViewScan(source, scope, where);
    case 'subquery': {
      if (source.rowsOfView !== undefined) return printRowsOfView(source, source.rowsOfView, scope, where);
      const { sql, columns } = scope.printQuery(source.query);
      return { sql: `(${sql})`, columns: entriesOf(source.query.output, columns) };
    }
    case 'cte':
      return printCteScan(source, scope);
    case 'function':
      return printFunctionScan(source, scope);
    case 'join':
      if (source.timing) {
        const probed = source.timing.kind === 'asOf' ? printProbedJoin(source, scope, reader) : undefined;
        return probed ?? printSource(lowerJoin(source, source.timing, loweringIn(scope)), scope);
      }
      return printJoin(source, scope, (side, inner) =>
        printSieved(side, inner, conditionsOnSide(source, side, sieve), where),
      );
    default:
      return unreachable(source);
  }
}

function printViewScan(scan: ViewScan, scope: Scope, where: Expression | undefined): PrintedSource {
  const { printer } = scope;
  const view = printer.snapshot.get(scan.view, 'view');
  printer.standpoint.requireExpandable(view);
  const hasBarrier = printer.isGuarded(view) && !showsEveryRow(view);
  const body = printer.inside(view, hasBarrier, () =>
    scope.emptied().printQuery(scan.lowered ?? scan.locking?.query ?? view.query),
  );
  const columns = scan.columns.map(({ id, number }) => [id, itemAt(body.columns, number - 1)] as const);
  const sql = hasBarrier ? behindBarrier(body.sql, leakproofFilters(where, scan, scope.with(columns))) : body.sql;
  const rowIds = entriesOf(scan.locking?.rowIds ?? [], body.columns.slice(view.columns.length));
  return { sql: `(${sql})`, columns: [...columns, ...rowIds] };
}

function printRowsOfView(scan: SubqueryScan, oid: Oid, scope: Scope, where: Expression | undefined): PrintedSource {
  const { printer } = scope;
  const view = printer.snapshot.get(oid, 'view');
  const hasBarrier = printer.isGuarded(view);
  const rows = printer.inside(view, hasBarrier, () => scope.printQuery(scan.query));
  const columns = entriesOf(scan.query.output, rows.columns);
  const sql = hasBarrier ? behindBarrier(rows.sql, leakproofFilters(where, scan, scope.with(columns))) : rows.sql;
  return { sql: `(${sql})`, columns };
}

function printCteScan({ cte, columns }: CteScan, scope: Scope): PrintedSource {
  const { printer } = scope;
  const printed = scope.cte(cte);
  if (!printed) {
    return printStagedScan(required(printer.context.stagedCtes?.get(cte), `CTE ${cte}`), columns, undefined, printer);
  }
  const layer = new Layer(printer);
  const entries = entriesOf(
    columns,
    printed.columns.map((column) => layer.add(column)),
  );
  return { sql: `(${layer.select(`FROM ${printed.name}`)})`, columns: entries };
}
