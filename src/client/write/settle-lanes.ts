import type { Wakeup } from '../wakeup.ts';
import type { Lane } from './lane.ts';

/** Waits until all rows are written, and for a while until the replicas have them. Then it ends the lanes. */
export async function settleLanes<Row>(
  lanes: readonly Lane<Row>[],
  changed: Wakeup,
  stopped: AbortSignal,
  replicaWaitMs: number,
): Promise<void> {
  const hasRows = (): boolean => lanes.some(({ queue }) => queue.length > 0);
  const awaitsReplicas = (): boolean => lanes.some(({ ledger }) => ledger.unreplicated.rowCount > 0);
  // After a break, only the next server can tell whether the rows are still there.
  const isSearching = (): boolean => lanes.some((lane) => lane.ledger.unreplicated.rowCount > 0 && !lane.isSure);
  for (const lane of lanes) lane.hurry();
  await changed.until(() => stopped.aborted || !hasRows());
  const deadline = performance.now() + replicaWaitMs;
  while (!stopped.aborted && (hasRows() || isSearching() || (awaitsReplicas() && performance.now() < deadline))) {
    const leftMs = deadline - performance.now();
    await (leftMs > 0 ? changed.waitAtMost(leftMs) : changed.wait());
  }
  for (const lane of lanes) lane.end();
}
