import type { Engine, PluginCalls, QueryContext } from '../engine/engine.ts';
import { ScanFinder } from '../engine/scan-finder.ts';
import { evaluateArguments, withStagedRows, wrapQueries } from '../engine/staged-scans.ts';
import { allFunctionViews } from '../metastore/function-views.ts';
import type { UserFunction } from '../metastore/objects.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Expression, UserCall } from '../sql/plan/expression.ts';
import type { StagedRows } from '../sql/plan/query.ts';
import type { Plugins } from './plugins.ts';

const finder = new ScanFinder(
  (call, snapshot): call is UserCall =>
    call.kind === 'userCall' && isTableFunction(snapshot.get(call.function, 'function')),
);
const knowsPlugins = new WeakMap<Snapshot, boolean>();

/** An engine that can call plugins. A table function whose arguments are fixed has its rows staged before the query. */
export function withPlugins(engine: Engine, plugins: Plugins): Engine {
  const calls: PluginCalls = {
    get generation() {
      return plugins.generation;
    },
    prepare(routine, result, context) {
      let [call, generation] = [plugins.callOf(routine), plugins.generation];
      return (columns, rowCount) => {
        if (generation !== plugins.generation) [call, generation] = [plugins.callOf(routine), plugins.generation];
        return call.computeBatch(columns, rowCount, result, context);
      };
    },
  };
  const stage = async (call: UserCall, given: readonly Expression[], context: QueryContext): Promise<StagedRows> => {
    const values = await evaluateArguments(given, engine, context);
    const callee = plugins.callOf(context.functions.scope.snapshot.get(call.function, 'function'));
    const types = call.type.fields?.map(({ type }) => type) ?? [call.type];
    if (call.asksColumns) return engine.stageValues(types, [await callee.describe(values, context)]);
    return engine.stageLoad(types, callee.scan(values, call.type, context));
  };
  return wrapQueries(engine, (query, given, run, readsRows) => {
    const { snapshot } = given.functions.scope;
    if (!hasPluginFunctions(snapshot)) return run(query, given);
    const context = { ...given, plugins: calls };
    const scans = finder.find(query, snapshot).fixed;
    if (scans.size === 0) return run(query, context);
    return withStagedRows({ engine, query, context, scans, stage: readsRows ? stage : undefined }, run);
  });
}

function isTableFunction({ plugin, returnsSet }: UserFunction): boolean {
  return plugin !== undefined && returnsSet;
}

function hasPluginFunctions(snapshot: Snapshot): boolean {
  let hasAny = knowsPlugins.get(snapshot);
  if (hasAny === undefined) {
    hasAny = allFunctionViews(snapshot).some(({ plugin }) => plugin);
    knowsPlugins.set(snapshot, hasAny);
  }
  return hasAny;
}
