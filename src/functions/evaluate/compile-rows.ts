import { itemAt } from '../../errors/assert.ts';
import { hasOnly } from '../../sql/plan/clauses.ts';
import type { ColumnId, Computed, Query, Select } from '../../sql/plan/query.ts';
import type { Row, Value } from '../../types/value.ts';
import { compileExpressions } from './compile-expression.ts';
import { compileEach, type Frame, Slots } from './evaluator.ts';

export type RowsEvaluator = (frame: Frame) => Row[];
export type RowMapper = (row: Row, frame: Frame) => Row;

/** For VALUES, and plain selections from those or from nothing. Undefined for a query that needs the engine. */
export function compileRows(query: Query): RowsEvaluator | undefined {
  if (query.kind === 'select') return compileSelection(query);
  const slots = new Slots();
  const rows = query.kind === 'values' && compileEach(query.rows, (row) => compileExpressions(row, slots));
  return rows ? (frame) => rows.map((row) => row.map((evaluate) => evaluate(frame))) : undefined;
}

/** Computes `targets` over a row of the columns `input`, and gives those named in `output`. */
export function compileMapper(
  input: readonly ColumnId[],
  targets: readonly Computed[],
  output: readonly ColumnId[],
): RowMapper | undefined {
  const evaluators = compileExpressions(
    targets.map(({ expression }) => expression),
    new Slots().with(input),
  );
  if (!evaluators) return undefined;
  const places = output.map((id) => targets.findIndex((target) => target.id === id));
  return (row, frame) => {
    enterRow(frame, row);
    const values = evaluators.map((evaluate) => evaluate(frame));
    return places.map((place) => itemAt(values, place));
  };
}

/** For expressions whose first slots are the row's columns. */
export function enterRow({ slots }: Frame, row: Row): void {
  for (let index = 0; index < row.length; index++) slots[index] = row[index] as Value;
}

function compileSelection(select: Select): RowsEvaluator | undefined {
  const { from, targets, output } = select;
  if (!hasOnly(select, 'from') || (from && from.kind !== 'subquery')) return undefined;
  const input = from ? compileRows(from.query) : (): Row[] => [[]];
  const map = compileMapper(idsOf(from?.query.output ?? []), targets, idsOf(output));
  return input && map && ((frame) => input(frame).map((row) => map(row, frame)));
}

export function idsOf(columns: readonly { readonly id: ColumnId }[]): ColumnId[] {
  return columns.map(({ id }) => id);
}
