import type { Alias, Node, RangeVar } from '@pgsql/types';
import { itemAt } from '../../../errors/assert.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import type { Table } from '../../../metastore/objects.ts';
import { schemaNameParts } from '../../../metastore/resolve-names.ts';
import type { Snapshot } from '../../../metastore/snapshot.ts';
import type { Batch } from '../../../metastore/stream-shapes.ts';
import { STREAM_OFFSET } from '../../../metastore/streams.ts';
import { sqlTypeOf } from '../../../metastore/user-types.ts';
import { parseExpressionList } from '../../parse/parse-fragment.ts';
import type { Source } from '../../plan/query.ts';
import { type FromItem, fromItem, inputColumns, renamed } from '../query/from-item.ts';
import { bindSubquery, type Scope } from '../scope/scope.ts';
import { OFFSET_REFERENCE, offsetsAndRows } from './bind-subscribe.ts';

export const BATCH_NAME = 'batch';

/** A handler's rows, in their order. They look like the stream table's own, so `*` leaves out the offset. */
export function scanBatch(batch: Batch, alias: Alias | undefined, scope: Scope): FromItem {
  const { snapshot } = scope.state;
  const table = snapshot.get(batch.table, 'table');
  const { name: offset } = STREAM_OFFSET;
  const bounds = parseExpressionList(`${offset} >= ${batch.from}, ${offset} < ${batch.to}`);
  const args = batch.filter === undefined ? bounds : [...bounds, parseFilter(batch.filter)];
  const select = offsetsAndRows(fullNameOf(table, snapshot), { BoolExpr: { boolop: 'AND_EXPR', args } });
  const query = bindSubquery({ ...select, sortClause: [{ SortBy: { node: OFFSET_REFERENCE } }] }, scope);

  const name = alias?.aliasname ?? BATCH_NAME;
  const output = [...renamed(query.output.slice(1), alias), { ...itemAt(query.output, 0), isHidden: true as const }];
  const columns = inputColumns(name, output, scope);
  const source: Source = { kind: 'subquery', alias: name, query };
  return fromItem(
    { kind: 'subquery', name, columns, rowType: sqlTypeOf(snapshot, table.rowType) },
    () => source,
    scope,
  );
}

export function parseFilter(text: string): Node {
  const [condition, another] = parseExpressionList(text);
  if (!condition || another) throw new SqlError('syntax_error', `the filter "${text}" is not one condition`);
  return condition;
}

export function fullNameOf(table: Table, snapshot: Snapshot): RangeVar {
  const [schemaname, catalogname] = schemaNameParts(snapshot.get(table.parent, 'schema'), snapshot).reverse();
  return { catalogname, schemaname, relname: table.name, inh: true };
}
