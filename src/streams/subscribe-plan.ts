import { int8 } from '../changes/plans/compose.ts';
import { itemAt, required } from '../errors/assert.ts';
import { STREAM_OFFSET } from '../metastore/streams.ts';
import { and, columnOf, comparison } from '../sql/plan/build.ts';
import type { Expression } from '../sql/plan/expression.ts';
import type { Query, Select, TableScan } from '../sql/plan/query.ts';

/** The query of a SUBSCRIBE, taken apart. */
export interface SubscribePlan {
  /** Gives the offset and then the table's columns. */
  readonly query: Select;
  readonly scan: TableScan;
  readonly start: Expression | undefined;
}

export function subscribePlanOf(bound: Query): SubscribePlan {
  const select = required(bound.kind === 'select' ? bound : undefined, 'the query of SUBSCRIBE');
  const scan = required(select.from?.kind === 'table' ? select.from : undefined, 'the scan of SUBSCRIBE');
  return { query: { ...select, offset: undefined }, scan, start: select.offset };
}

/** The result for the offsets from `from` on and before `to`, in order. */
export function queryBetween({ query, scan }: SubscribePlan, from: bigint, to: bigint): Select {
  const scanned = scan.columns.find(({ number }) => number === STREAM_OFFSET.number);
  const offset = columnOf(required(scanned, 'the offset of SUBSCRIBE'));
  const bounds = [comparison('>=', offset, int8(from)), comparison('<', offset, int8(to))];
  return {
    ...query,
    where: and(...bounds, ...(query.where ? [query.where] : [])),
    orderBy: [{ target: itemAt(query.output, 0).id, descending: false, nullsFirst: false }],
  };
}
