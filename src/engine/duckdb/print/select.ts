import { itemAt, required } from '../../../errors/assert.ts';
import type { Expression } from '../../../sql/plan/expression.ts';
import type { Computed, Expansion, Select } from '../../../sql/plan/query.ts';
import { walkExpression, walkQuery } from '../../../sql/plan/walk.ts';
import { printImpliedBounds } from '../../printing/implied-bounds.ts';
import { filterByEffects, splitFilter } from './effect-filter.ts';
import { needsOwnRun, numberRows, tiedToOuterRow } from './evaluation.ts';
import { expandRows, oneRow, printStreamedRows } from './function-scan.ts';
import { printGrouping, type Stage } from './grouping.ts';
import { isOwnKey, keyOf, sortKeyOf } from './keys.ts';
import { Layer } from './layer.ts';
import { mayHaveSubquery } from './let.ts';
import { postponedTargets } from './postponed-targets.ts';
import { renamed } from './printed.ts';
import { filteredTableOf, printWatched, runsOnce } from './repeatable.ts';
import { printRowLimit } from './row-limit.ts';
import { type ColumnEntries, entriesOf, type PrintedQuery, type QueryOptions, type Scope } from './scope.ts';
import { printSource } from './source.ts';
import { printFilter } from './subquery.ts';
import { readUnusedEffects } from './unused-effects.ts';
import { printWindows } from './window.ts';

export function printSelect(select: Select, outer: Scope, options: QueryOptions): PrintedQuery {
  const postponed = postponedTargets(select, outer.printer.snapshot);
  if (postponed.length > 0) return printSortedFirst(select, postponed, outer, options);
  const print = (): PrintedQuery => {
    const { rows, scope } = numberedFor(expressionsOf(select.targets), printInput(select, outer));
    const layer = new Layer(outer.printer);
    const targets = addTargets(select.targets, scope, layer);
    return printOutput(select, layer.select(rows), outer.with(targets), outer, options);
  };
  return select.orderBy?.length ? outer.printer.assumptions.beforeFirstRow(print) : print();
}

function addTargets(targets: readonly Computed[], scope: Scope, layer: Layer): ColumnEntries {
  return targets.map(({ id, expression }) => {
    const printed = scope.print(expression);
    return [id, renamed(printed, layer.addNew(printed.sql))];
  });
}

function numberedFor(values: readonly Expression[], stage: Stage): Stage {
  const repeatsSubquery = values.some(
    (value) => mayHaveSubquery(value) && needsOwnRun((visitor) => walkExpression(value, visitor), stage.scope),
  );
  return repeatsSubquery ? numberRows(stage.rows, stage.scope) : stage;
}

function expressionsOf(values: readonly Computed[]): Expression[] {
  return values.map(({ expression }) => expression);
}

function argumentsOf(calls: readonly { readonly arguments: readonly Expression[] }[]): Expression[] {
  return calls.flatMap((call) => call.arguments);
}

/** Sorts and numbers the rows, and computes the postponed targets for those that are left. */
function printSortedFirst(
  select: Select,
  postponed: readonly Computed[],
  outer: Scope,
  options: QueryOptions,
): PrintedQuery {
  const { expansions = [], targets } = select;
  const [early, late] = [new Layer(outer.printer), new Layer(outer.printer)];
  const input = numberedFor(expressionsOf(targets), printInput({ ...select, expansions: undefined }, outer));
  const known = addTargets(
    targets.filter((target) => !postponed.includes(target)),
    input.scope,
    early,
  );
  const unlimited = { ...select, limit: undefined, offset: undefined, withTies: undefined };
  const [before, after] = expansions.length > 0 ? [unlimited, select] : [select, unlimited];
  const sorted = printOutput(
    { ...before, output: [] },
    `SELECT * ${early.extend(input.rows)}`,
    outer.with(known),
    outer,
    {
      needsOrdinal: true,
    },
  );

  const places = [required(sorted.ordinal, 'ordinal')];
  const { rows, scope } = expand(expansions, { rows: `FROM (${sorted.sql})`, scope: input.scope }, places);
  const all = outer.with([...known, ...addTargets(postponed, scope, late)]);
  const columns = select.output.map(({ id }) => all.column(id));
  return printLimited(after, { sql: `SELECT * ${late.extend(rows)}`, columns }, places, outer, options);
}

/** The rows from which the targets are computed. */
function printInput(select: Select, outer: Scope): Stage {
  const { from, where, grouping, having, windows = [], expansions = [] } = select;
  const streamed =
    from || where || grouping || having || windows.length > 0 ? undefined : streamedAlone(expansions, outer);
  if (streamed) return streamed;

  const filtered = (): Stage => printFilteredSource(select, outer);
  const input = printWatched(outer, () => (grouping ? outer.printer.assumptions.beforeFirstRow(filtered) : filtered()));
  let stage = input.result;
  if (grouping) {
    const inputs = [...expressionsOf(grouping.keys), ...argumentsOf(grouping.aggregates)];
    stage = printGrouping(grouping, numberedFor(inputs, stage), outer);
  }
  if (having) stage = { ...stage, rows: `FROM (SELECT * ${stage.rows}) WHERE ${printFilter(having, stage.scope)}` };
  if (windows.length > 0) {
    const isRepeatable = input.isRepeatable && !grouping && !having && runsOnce(outer);
    const table = isRepeatable && from ? filteredTableOf(from) : undefined;
    stage = printWindows(windows, numberedFor(argumentsOf(windows), stage), table);
  }
  return expand(expansions, stage);
}

function printFilteredSource(select: Select, outer: Scope): Stage {
  const { from, where } = select;
  const source = from ? printSource(from, outer, where, select) : { sql: oneRow(outer), columns: [] };
  const isRepeated = outer.evaluation.repeatsFor && needsOwnRun((visitor) => walkQuery(select, visitor), outer);
  const rows = `FROM ${isRepeated ? tiedToOuterRow(source.sql, outer) : source.sql}`;
  const scope = outer.with(source.columns);
  const { plain, repeated, effects } = splitFilter(where, scope);
  const conditions = [
    ...(plain ? [printFilter(plain, scope), ...printImpliedBounds(plain, scope)] : []),
    ...readUnusedEffects(select, scope),
  ];
  const stage = { rows: conditions.length > 0 ? `${rows} WHERE ${conditions.join(' AND ')}` : rows, scope };
  return filterByEffects(effects, repeated ? filterEachRow(repeated, stage) : stage, select, outer);
}

function filterEachRow(condition: Expression, input: Stage): Stage {
  const { rows, scope } = numberRows(input.rows, input.scope);
  return { rows: `${rows} WHERE ${printFilter(condition, scope)}`, scope };
}

/** Adds to `places` the column that numbers each level's rows. */
function expand(expansions: readonly (readonly Expansion[])[], input: Stage, places?: string[]): Stage {
  let stage = input;
  for (const level of expansions) {
    const calls = level.map(({ call }) => call);
    stage = numberedFor(calls, stage);
    const { rows, values, ordinal } = expandRows(stage.rows, calls, stage.scope, places !== undefined);
    if (ordinal) places?.push(ordinal.sql);
    stage = { rows, scope: stage.scope.with(entriesOf(level, values)) };
  }
  return stage;
}

/** `SELECT generate_series(...)` can be long, and streams as it would from FROM. */
function streamedAlone(expansions: readonly (readonly Expansion[])[], scope: Scope): Stage | undefined {
  const all = expansions.flat();
  const rows = all.length === 1 ? printStreamedRows(itemAt(all, 0).call, scope) : undefined;
  return rows && { rows: `FROM (${rows.sql})`, scope: scope.with(entriesOf(all, rows.columns)) };
}

function printOutput(
  select: Select,
  targetRows: string,
  targets: Scope,
  outer: Scope,
  options: QueryOptions,
): PrintedQuery {
  const { printer } = outer;
  const columns = select.output.map(({ id }) => targets.column(id));
  const sortKeys = (select.orderBy ?? []).map((key) => sortKeyOf(printer, targets.column(key.target), key));
  const sql = select.distinctOn ? printDistinct(select, targetRows, targets, orderClause(sortKeys)) : targetRows;
  return printLimited(select, { sql, columns }, sortKeys, outer, options);
}

function orderClause(sortKeys: readonly string[]): string {
  return sortKeys.length > 0 ? `ORDER BY ${sortKeys.join(', ')}` : '';
}

function printLimited(
  select: Select,
  { sql: rows, columns }: PrintedQuery,
  sortKeys: readonly string[],
  outer: Scope,
  options: QueryOptions,
): PrintedQuery {
  const orderBy = orderClause(sortKeys);
  const { clause = '', qualify } = printRowLimit(select, outer);
  if (!orderBy && !clause && !qualify) return { sql: rows, columns };
  const filter = qualify ? `QUALIFY ${qualify(orderBy)}` : '';
  const sql = `SELECT * FROM (${rows}) ${filter} ${orderBy} ${clause}`;
  if (!options.needsOrdinal || !orderBy) return { sql, columns };
  const ordinal = outer.printer.newName();
  return { sql: `SELECT *, row_number() OVER (${orderBy}) AS ${ordinal} FROM (${sql})`, columns, ordinal };
}

function printDistinct({ distinctOn = [], targets }: Select, rows: string, scope: Scope, orderBy: string): string {
  const values = distinctOn.map((id) => scope.column(id));
  const coversAll = targets.every(({ id }) => distinctOn.includes(id));
  if (coversAll && values.every((value) => isOwnKey(value, 'equality'))) return `SELECT DISTINCT * FROM (${rows})`;
  const keys = values.map((value) => keyOf(scope.printer, value, 'equality'));
  return `SELECT DISTINCT ON (${keys.join(', ')}) * FROM (${rows}) ${coversAll ? '' : orderBy}`;
}
