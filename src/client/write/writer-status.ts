import { addressText } from '../connection/options.ts';
import type { SluiceError } from '../errors.ts';
import type { Lane } from './lane.ts';

export interface RowCounts {
  /** Taken, and neither written nor failed yet. */
  readonly pendingRows: number;
  readonly writtenRows: number;
  readonly failedRows: number;
  /** Those that a failover lost, and that went back among the pending ones. */
  readonly resentRows: number;
}

export interface ConnectionStatus {
  /** Undefined while it has none. */
  readonly host: string | undefined;
  readonly pendingRows: number;
  readonly reconnects: number;
}

export interface WriterStatus extends RowCounts {
  readonly isOpen: boolean;
  /** Why it has stopped. */
  readonly error: SluiceError | undefined;
  /** Written, but not known to be on every replica. */
  readonly unreplicatedRows: number;
  readonly connections: readonly ConnectionStatus[];
}

export function statusOf<Row>(
  lanes: readonly Lane<Row>[],
  counts: RowCounts,
  isEnded: boolean,
  error: SluiceError | undefined,
): WriterStatus {
  return {
    ...counts,
    isOpen: !isEnded,
    error,
    unreplicatedRows: lanes.reduce((sum, { ledger }) => sum + ledger.unreplicated.rowCount, 0),
    connections: lanes.map(({ address, queue, reconnectCount }) => ({
      host: address && addressText(address),
      pendingRows: queue.length,
      reconnects: reconnectCount,
    })),
  };
}
