// Where the gateway only filters and computes row by row, it takes the cluster's rows as they come.

import type { Snapshot } from '../../../metastore/snapshot.ts';
import { isVolatile } from '../../../sql/bind/trees/properties.ts';
import type { Select } from '../../../sql/plan/query.ts';
import { walkQuery } from '../../../sql/plan/walk.ts';
import type { Row } from '../../../types/value.ts';
import type { Engine, QueryContext, RowBatch, RowStream } from '../../engine.ts';
import { batchesOf, rowsOfBatch } from '../../streams.ts';
import type { Fragment } from '../split/place.ts';
import type { SplitPlan } from '../split/split-plan.ts';

/** The rows of a fragment, with their numbers where its scan has those. */
export async function* rowsOfFragment({ statement, ordinal }: Fragment, stream: RowStream): AsyncGenerator<Row[]> {
  let count = 0n;
  for await (const batch of batchesOf(stream)) {
    const rows = rowsOfBatch(batch, statement.types.length);
    yield ordinal ? rows.map((row) => [...row, ++count]) : rows;
  }
}

/** Effects happen before the first row is sent, and other staged rows may be gone by the time of a later one. */
export function isPiecewise({ query, fragments }: SplitPlan, snapshot: Snapshot): boolean {
  const [fragment, another] = fragments;
  if (query.kind !== 'select' || !fragment || another || query.from !== fragment.scan) return false;
  const { grouping, windows, distinctOn, orderBy, limit, offset } = query;
  if (grouping || windows?.length || distinctOn || limit || offset || (orderBy?.length && !fragment.ordinal))
    return false;
  let isPlain = true;
  walkQuery(query, {
    expression(node): void {
      const isSqlFunction = node.kind === 'userCall' && !snapshot.get(node.function, 'function').plugin;
      const isCall = node.kind === 'call' || node.kind === 'userCall';
      if ('query' in node || isSqlFunction || (isCall && isVolatile({ ...node, arguments: [] }, snapshot)))
        isPlain = false;
    },
  });
  return isPlain;
}

export function readPiecewise(
  query: Select,
  fragment: Fragment,
  input: RowStream,
  helper: Engine,
  context: QueryContext,
): RowStream {
  const types = fragment.scan.columns.map(({ type }) => type);
  async function* compute(): AsyncGenerator<RowBatch, undefined> {
    for await (const rows of rowsOfFragment(fragment, input)) {
      const piece = helper.held.hold(types, rows);
      const stagedCtes = new Map([[fragment.scan.cte, piece]]);
      yield* batchesOf(await helper.read(query, { ...context, stagedCtes }).finally(() => helper.discard(piece)));
    }
  }
  const batches = compute();
  return {
    next: async () => (await batches.next()).value,
    async close(): Promise<void> {
      await input.close();
      await batches.return(undefined);
    },
  };
}
