import { itemAt, required } from '../../errors/assert.ts';
import { columnOf, comparison } from '../../sql/plan/build.ts';
import { aggregate, innerJoin, newColumn, project, scanQuery, scanStaged } from '../plans/compose.ts';
import type { Edit } from '../plans/edit.ts';
import type { Workspace } from '../workspace.ts';

/** Of the rows that an INSERT proposes for a dictionary, each key's first, with the value of its last. */
export async function withLastValues(workspace: Workspace, proposed: Edit): Promise<Edit> {
  if (proposed.rows.rowCount <= 1) return proposed;
  const newRow = required(proposed.newRow, 'new row');
  const [keyIndex, valueIndex] = [itemAt(newRow, 0), itemAt(newRow, 1)];
  const [all, first, last] = [scanStaged(proposed.rows), scanStaged(proposed.rows), scanStaged(proposed.rows)];
  const key = itemAt(all.columns, keyIndex);
  const aggregates = [aggregate('min(int8)', all.ordinal), aggregate('max(int8)', all.ordinal)];
  const grouping = { keys: [{ ...newColumn(key.type), expression: key }], aggregates };
  const spans = scanQuery(project(aggregates.map(columnOf), { from: all.from, grouping }));
  const withFirst = innerJoin(spans.from, first.from, comparison('=', itemAt(spans.columns, 0), first.ordinal));
  const from = innerJoin(withFirst, last.from, comparison('=', itemAt(spans.columns, 1), last.ordinal));
  const columns = first.columns.with(valueIndex, itemAt(last.columns, valueIndex));
  return { ...proposed, rows: await workspace.stage(project(columns, { from, orderBy: first.ordinal })) };
}
