// Planning is most of what a look-up costs the engine, and each level of nesting adds to it.

import { itemAt, required } from '../../../errors/assert.ts';
import { keyComparisonsOf } from '../../../metastore/partitions/key-filters.ts';
import { hasOnly } from '../../../sql/plan/clauses.ts';
import type { Query } from '../../../sql/plan/query.ts';
import type { SqlType } from '../../../types/sql-type.ts';
import { printImpliedBounds } from '../../printing/implied-bounds.ts';
import { splitFilter } from './effect-filter.ts';
import { mayHaveSubquery } from './let.ts';
import { exactStorageOf } from './printed.ts';
import type { Scope } from './scope.ts';
import { printFilter } from './subquery.ts';
import { printUnnestedScan } from './table-scan.ts';

/** A whole statement as one SELECT. Undefined unless it only filters one table and picks columns. */
export function printFlatSelect(query: Query, types: readonly SqlType[], outer: Scope): string | undefined {
  if (query.kind !== 'select' || query.from?.kind !== 'table' || query.output.length === 0) return undefined;
  const { from, where, targets, output } = query;
  if (!hasOnly(query, 'from', 'where')) return undefined;
  if (targets.some(({ expression }) => expression.kind !== 'column')) return undefined;
  if (where && (mayHaveSubquery(where) || splitFilter(where, outer).effects.length > 0)) return undefined;
  if (keyComparisonsOf(from, where, outer.printer.snapshot).length > 0) return undefined;
  const source = printUnnestedScan(from, outer.printer);
  if (!source) return undefined;

  const scope = outer.with(source.columns);
  const values = output.map(({ id }, index) => {
    const value = scope.print(
      required(
        targets.find((target) => target.id === id),
        `target ${id}`,
      ).expression,
    );
    const type = itemAt(types, index);
    const isExact = value.type.oid === type.oid && value.type.typmod === type.typmod;
    return `${isExact ? value.sql : exactStorageOf(value, type)} AS ${outer.printer.newName()}`;
  });
  return `SELECT ${values.join(', ')} FROM ${source.sql}${where ? ` WHERE ${[printFilter(where, scope), ...printImpliedBounds(where, scope)].join(' AND ')}` : ''}`;
}
