// Rows that come from outside the engine, as from a file or a plugin, are put aside before the query that scans them.
import { select } from '../sql/plan/build.ts';
import type { Expression } from '../sql/plan/expression.ts';
import type { Query, StagedRows } from '../sql/plan/query.ts';
import type { Row } from '../types/value.ts';
import type { Engine, QueryContext } from './engine.ts';
import type { Scans } from './scan-finder.ts';

type Run<Result> = (query: Query, context: QueryContext) => Promise<Result>;
/** `readsRows` is false for a plain EXPLAIN. */
type Around = <Result>(query: Query, context: QueryContext, run: Run<Result>, readsRows: boolean) => Promise<Result>;

export function wrapQueries(engine: Engine, around: Around): Engine {
  return {
    ...engine,
    read: (query, context) => around(query, context, engine.read, true),
    stage: (query, context) => around(query, context, engine.stage, true),
    append: (rows, query, context) => around(query, context, (...given) => engine.append(rows, ...given), true),
    explain: (query, context, analyze) =>
      around(query, context, (...given) => engine.explain(...given, analyze), analyze),
    explainSteps: (query, context, analyze) =>
      around(query, context, (...given) => engine.explainSteps(...given, analyze), analyze),
  };
}

interface Staging<Scan> {
  readonly engine: Engine;
  readonly query: Query;
  readonly context: QueryContext;
  readonly scans: Scans<Scan>;
  /** Without it, each scan has no rows. */
  stage?(call: Scan, given: readonly Expression[], context: QueryContext): Promise<StagedRows>;
}

export async function withStagedRows<Scan extends Expression, Result>(
  { engine, query, context, scans, stage }: Staging<Scan>,
  run: Run<Result>,
): Promise<Result> {
  const staged = new Map<Expression, StagedRows>();
  const supplied: QueryContext = { ...context, fileRows: (call) => staged.get(call) ?? context.fileRows?.(call) };
  try {
    // The arguments of a call can hold calls, which were found after it.
    for (const [call, given] of [...scans].reverse()) {
      const types = call.type.fields?.map(({ type }) => type) ?? [call.type];
      staged.set(call, await (stage ? stage(call, given, supplied) : engine.stageValues(types, [])));
    }
    // The copy keeps the engine from reusing what it made for other rows.
    return await run({ ...query }, supplied);
  } finally {
    await Promise.all([...staged.values()].map((rows) => engine.discard(rows)));
  }
}

export async function evaluateArguments(
  given: readonly Expression[],
  engine: Engine,
  context: QueryContext,
): Promise<Row> {
  if (given.length === 0) return [];
  const stream = await engine.read(select(given.map((expression, index) => ({ id: -1 - index, expression }))), context);
  try {
    const batch = await stream.next();
    return given.map((_, column) => batch?.values(column)[0] ?? null);
  } finally {
    await stream.close();
  }
}
