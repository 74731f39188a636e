// Some plans read their input more than once. It must then be cheap, and give the same rows every time.
import { hasOnly } from '../../../sql/plan/clauses.ts';
import type { Source, SubqueryScan, TableScan } from '../../../sql/plan/query.ts';
import { condition } from './printed.ts';
import type { Scope } from './scope.ts';

/** The table, if the source only filters it and computes from its rows. */
export function filteredTableOf(source: Source): TableScan | undefined {
  if (source.kind !== 'subquery') return source.kind === 'table' ? source : undefined;
  if (source.rowsOfView !== undefined || source.query.kind !== 'select') return undefined;
  const { from } = source.query;
  return from && hasOnly(source.query, 'from', 'where') ? filteredTableOf(from) : undefined;
}

export function isFilteredTable(source: Source): source is TableScan | SubqueryScan {
  return filteredTableOf(source) !== undefined;
}

/** Whether a query here runs once in its statement. */
export function runsOnce(outer: Scope): boolean {
  return !outer.hasColumns() && !outer.evaluation.isIterated;
}

/** `isRepeatable` says that what was printed has no subquery, volatile call or call of the gateway. */
export function printWatched<Result>(scope: Scope, print: () => Result): { result: Result; isRepeatable: boolean } {
  let result: Result | undefined;
  const { traits } = scope.printer.withTraits(() => {
    result = print();
    return condition('true');
  });
  return { result: result as Result, isRepeatable: !traits };
}
