import type { Node, SelectStmt } from '@pgsql/types';
import type { Scope } from '../scope/scope.ts';
import { nameNodes } from '../syntax.ts';
import type { FromClause } from './from.ts';

/** A plain SELECT from an ordered dictionary alone gives its entries in the order in which their keys came. */
export function impliedOrder(select: SelectStmt, { leaves }: FromClause, { level }: Scope): Node[] | undefined {
  const range = leaves.length === 1 ? leaves[0]?.range : undefined;
  if (!range?.relation || !('dictionary' in range.relation) || !range.relation.dictionary?.isOrdered) return undefined;
  const isPlain = !select.groupClause && !select.havingClause && !select.distinctClause && !level.hasContext;
  const ordinal = range.columns.at(-1);
  if (!isPlain || level.aggregates.length > 0 || !ordinal || range.name === undefined) return undefined;
  const node = { ColumnRef: { fields: nameNodes(range.name, ordinal.name) } };
  return [{ SortBy: { node, sortby_dir: 'SORTBY_DEFAULT', sortby_nulls: 'SORTBY_NULLS_DEFAULT' } }];
}
