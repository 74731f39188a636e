import type { Draft } from '../../../metastore/draft.ts';
import type { MetastoreObject, Table } from '../../../metastore/objects.ts';
import { STREAM_OFFSET } from '../../../metastore/streams.ts';
import { TYPE } from '../../../types/sql-type.ts';
import { columnOf, select } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { Select, TableScan } from '../../plan/query.ts';
import { referenceTo } from './columns.ts';

/** A scan over which the table's stored expressions can be evaluated as they are. */
export function scanOf({ oid, columns }: Table): TableScan {
  return { kind: 'table', table: oid, columns: columns.map(({ number, type }) => ({ id: number, number, type })) };
}

/**
 * Copies the rows into new storage with the shape of `changed`. `values` gives the new and altered columns by number,
 * as expressions over the old row. `companions` change at the same moment.
 */
export function rewriteTable(
  draft: Draft,
  changed: Table,
  values: ReadonlyMap<number, Expression>,
  companions?: readonly MetastoreObject[],
): void {
  const targets = changed.columns.map((column) => ({
    id: changed.nextColumnNumber + column.number,
    name: column.name,
    expression: values.get(column.number) ?? referenceTo(column),
  }));
  const from = scanOf(draft.snapshot.get(changed.oid, 'table'));
  const rows = select(targets, { from });
  draft.fill(changed, changed.stream ? inStreamOrder(rows, from) : rows, companions);
}

/** The rows get their offsets again by their order. Uncommitted ones have none yet, and ids that count down. */
function inStreamOrder(rows: Select, scan: TableScan): Select {
  const { number, type } = STREAM_OFFSET;
  const [offset, rowId, byOffset, byRowId] = [number, number + 1, number + 2, number + 3];
  return {
    ...rows,
    from: { ...scan, columns: [...scan.columns, { id: offset, number, type }], rowId },
    targets: [
      ...rows.targets,
      { id: byOffset, expression: columnOf({ id: offset, type }) },
      { id: byRowId, expression: columnOf({ id: rowId, type: TYPE.int8 }) },
    ],
    orderBy: [
      { target: byOffset, descending: false, nullsFirst: false },
      { target: byRowId, descending: true, nullsFirst: false },
    ],
  };
}
