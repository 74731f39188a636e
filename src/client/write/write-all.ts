import { randomUUID } from 'node:crypto';
import type { Pool } from '../connection/pool.ts';
import { badValue, messageOf, type SluiceError } from '../errors.ts';
import { Wakeup } from '../wakeup.ts';
import { type Batching, Lane } from './lane.ts';
import { Ledger } from './ledger.ts';
import { type EncodedRow, RowFormat, type WriteMode } from './row-format.ts';
import { settleLanes } from './settle-lanes.ts';
import { describeTarget } from './target.ts';
import { type ReplicaWait, replicaWaitOf } from './writer-options.ts';

const UNLIMITED = Number.POSITIVE_INFINITY;
const ONE_BATCH: Batching = { rows: UNLIMITED, bytes: UNLIMITED, flushMs: 0, isAllOrNothing: true };

export interface WriteResult {
  readonly rowCount: number;
  /** False if `replicaWaitMs` ran out before every replica had the rows. */
  readonly isReplicated: boolean;
}

/** Writes the rows as one batch, and so once, and all or none. */
export async function writeAll(
  pool: Pool,
  table: string,
  rows: readonly object[],
  options: WriteMode & ReplicaWait,
): Promise<WriteResult> {
  if (!Array.isArray(rows)) throw badValue('the rows must be an array');
  const replicaWaitMs = replicaWaitOf(options);
  const describe = () => pool.use((link) => describeTarget(link, table, options.mode === 'upsert'));
  const format = new RowFormat(await pool.hosts.retry().run(describe), options);
  if (rows.length === 0) return { rowCount: 0, isReplicated: true };

  const stopper = new AbortController();
  const changed = new Wakeup();
  let failure: SluiceError | undefined;
  const ledger = new Ledger<undefined>(randomUUID(), format, UNLIMITED);
  const lane = new Lane(pool, ledger, ONE_BATCH, {
    stopped: stopper.signal,
    written: () => changed.wake(),
    requeued: () => changed.wake(),
    progressed: () => changed.wake(),
    failed: (runs, error) => {
      if (runs.length > 0) failure = error;
    },
    stop: (error) => {
      stopper.abort(error);
      changed.wake();
    },
  });
  // Its id is new, so the numbers start from 0 whatever the server says.
  for (const [index, row] of rows.entries()) lane.add(undefined, encodeNumbered(format, row, index));
  const rowCount = lane.queue.length;
  await lane.open();
  await Promise.all([lane.run(true), settleLanes([lane], changed, stopper.signal, replicaWaitMs)]);
  if (failure) throw failure;
  return { rowCount, isReplicated: ledger.unreplicated.rowCount === 0 };
}

function encodeNumbered(format: RowFormat, row: object, index: number): EncodedRow {
  try {
    return format.encode(row);
  } catch (thrown) {
    throw badValue(`the row at index ${index}: ${messageOf(thrown)}`);
  }
}
