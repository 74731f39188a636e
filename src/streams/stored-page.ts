import type { Database, StatementContext } from '../changes/transaction.ts';
import { queryContext } from '../changes/workspace.ts';
import type { RowBatch, RowStream } from '../engine/engine.ts';
import { SqlError } from '../errors/sql-error.ts';
import { STORED_PAGE_BYTES } from './limits.ts';
import { queryBetween, type SubscribePlan } from './subscribe-plan.ts';

export interface Page {
  readonly batches: RowBatch[];
  /** Every offset before this one has been looked at. */
  readonly next: bigint;
}

/**
 * Reads the offsets from `from` on and before `to`, or as many as fit. They must be retained at this moment, and the
 * context must have its metadata. The pin ends with the reading, so a slow client holds up no trimming.
 */
export async function readStoredPage(
  { committer, rows }: Database,
  plan: SubscribePlan,
  [from, to]: readonly [bigint, bigint],
  context: StatementContext,
): Promise<Page> {
  const { position, release } = committer.pinAt(committer.position);
  try {
    const { snapshot } = context.functions.scope;
    committer.standby.requireReadable([{ resource: plan.scan.table, mode: 'accessShare' }], snapshot, position);
    const asOfPin = queryContext(context, () => ({ asOf: position }));
    const page = await collect(await rows.read(queryBetween(plan, from, to), asOfPin), to);
    const rowCount = page.batches.reduce((sum, batch) => sum + batch.rowCount, 0);
    if (plan.query.where || BigInt(rowCount) === page.next - from) return page;
    const { name } = snapshot.get(plan.scan.table, 'table');
    throw new SqlError('snapshot_too_old', `stream table "${name}" lacks rows after offset ${from} on this server`, {
      detail: 'They were not replicated to it.',
    });
  } finally {
    release();
  }
}

async function collect(stream: RowStream, to: bigint): Promise<Page> {
  const batches: RowBatch[] = [];
  let bytes = 0;
  try {
    for (let batch = await stream.next(); batch; batch = await stream.next()) {
      const kept = batch.keep?.() ?? { batch, bytes: STORED_PAGE_BYTES };
      batches.push(kept.batch);
      bytes += kept.bytes;
      if (bytes >= STORED_PAGE_BYTES) return { batches, next: (kept.batch.values(0).at(-1) as bigint) + 1n };
    }
    return { batches, next: to };
  } finally {
    await stream.close();
  }
}
