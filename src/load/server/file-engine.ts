import { FILE_SCANS } from '../../../catalog/load-functions.ts';
import type { Engine, QueryContext } from '../../engine/engine.ts';
import { ScanFinder } from '../../engine/scan-finder.ts';
import { withStagedRows, wrapQueries } from '../../engine/staged-scans.ts';
import { misplacedFileScan } from '../../functions/file-scans.ts';
import { routineName } from '../../sql/plan/build.ts';
import type { Call, Expression } from '../../sql/plan/expression.ts';
import type { StagedRows } from '../../sql/plan/query.ts';
import type { Imports } from './server-load.ts';

const finder = new ScanFinder(
  (call): call is Call => call.kind === 'call' && FILE_SCANS.includes(routineName(call.routine.signature)),
);

/** An engine that can also scan files: it stages their rows before each query that reads any. */
export function withFileScans(engine: Engine, imports: Imports): Engine {
  const stage = async (call: Call, given: readonly Expression[], context: QueryContext): Promise<StagedRows> => {
    const { stageScan } = await import('./stage-scan.ts');
    return stageScan(call, given, { engine, imports, context });
  };
  return wrapQueries(engine, (query, context, run, readsRows) => {
    const { fixed: scans, varying } = finder.find(query, context.functions.scope.snapshot);
    if (varying[0]) throw misplacedFileScan(routineName(varying[0].routine.signature));
    if (scans.size === 0) return run(query, context);
    return withStagedRows({ engine, query, context, scans, stage: readsRows ? stage : undefined }, run);
  });
}
