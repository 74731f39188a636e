import type { ColumnId, Join, Source } from '../../../sql/plan/query.ts';
import { walkSource } from '../../../sql/plan/walk.ts';
import { printImpliedBounds } from '../../printing/implied-bounds.ts';
import { needsOwnRun, numberRows, scopePerRow } from './evaluation.ts';
import { type PrintedSource, printFunctionScan } from './function-scan.ts';
import { mayHaveSubquery } from './let.ts';
import type { Scope } from './scope.ts';
import { printFilter } from './subquery.ts';

type SourcePrinter = (source: Source, scope: Scope) => PrintedSource;

interface Sides {
  readonly left: string;
  readonly right: string;
  readonly filter: string;
}

export function printJoin(join: Join, scope: Scope, printSource: SourcePrinter): PrintedSource {
  // A right join's sides cannot refer to each other, so it is a left join the other way round.
  if (join.type === 'right')
    return printJoin({ ...join, type: 'left', left: join.right, right: join.left }, scope, printSource);
  const { type, condition } = join;
  const printedLeft = printSource(join.left, scope);
  const leftIds = new Set(printedLeft.columns.map(([id]) => id));
  const isLateral = refersTo(join.right, (id) => leftIds.has(id));
  const repeats =
    isLateral && needsOwnRun((visitor) => walkSource(join.right, visitor), scope.with(printedLeft.columns));
  const numbered = repeats ? numberRows(`FROM ${printedLeft.sql}`, scope) : undefined;
  const left = numbered ? { ...printedLeft, sql: `(SELECT * ${numbered.rows})` } : printedLeft;
  const lateralScope = (numbered ? scopePerRow(numbered.scope) : scope).with(left.columns);

  const expansion = isLateral && type === 'inner' && join.right.kind === 'function' ? join.right : undefined;
  const right = expansion
    ? printFunctionScan(expansion, lateralScope, left.sql)
    : printSource(join.right, lateralScope);
  const columns = [...left.columns, ...right.columns];
  const filter = printCondition(join, lateralScope.with(right.columns));
  if (expansion) return { sql: filtered(right.sql, filter), columns };

  const sides = {
    left: left.sql,
    right: join.right.kind === 'join' ? `(SELECT * FROM ${right.sql})` : right.sql,
    filter,
  };
  // The engine's ON takes no subquery, and in a lateral or correlated outer join little else either.
  const isCorrelated = type !== 'inner' && refersTo(join, (id) => scope.findColumn(id) !== undefined);
  const isPlain = !isLateral && !isCorrelated && !(condition && mayHaveSubquery(condition));
  if (isPlain) return { sql: `${sides.left} ${type.toUpperCase()} JOIN ${sides.right} ON ${filter}`, columns };
  if (type === 'full') scope.printer.assumptions.noteUnion();
  return { sql: { inner: innerByFilter, left: leftByLateral, full: fullByUnion }[type](sides), columns };
}

function printCondition({ type, condition }: Join, scope: Scope): string {
  if (!condition) return 'true';
  return [printFilter(condition, scope), ...(type === 'full' ? [] : printImpliedBounds(condition, scope))].join(
    ' AND ',
  );
}

function filtered(source: string, filter: string): string {
  return `(SELECT * FROM ${source} WHERE ${filter})`;
}

function innerByFilter({ left, right, filter }: Sides): string {
  return filtered(`${left} CROSS JOIN ${right}`, filter);
}

function leftByLateral({ left, right, filter }: Sides): string {
  return `${left} LEFT JOIN LATERAL ${filtered(right, filter)} ON true`;
}

function fullByUnion(sides: Sides): string {
  const unmatched = filtered(sides.right, `NOT EXISTS ${filtered(sides.left, sides.filter)}`);
  return `(SELECT * FROM ${leftByLateral(sides)} UNION ALL BY NAME ${unmatched})`;
}

function refersTo(source: Source, isSought: (id: ColumnId) => boolean): boolean {
  let isReferred = false;
  walkSource(source, {
    expression(expression): void {
      if (expression.kind === 'column' && isSought(expression.id)) isReferred = true;
    },
  });
  return isReferred;
}
