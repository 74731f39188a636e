export const PROGRESS_QUERY = 'SELECT * FROM sluice.server_progress()';

export type TextRow = readonly (string | null)[];

export interface Progress {
  readonly isPrimary: boolean;
  readonly cluster: string;
  /** Goes up at each promotion. */
  readonly epoch: number;
  readonly position: bigint;
  /** What every replica holds. Without replicas it is `position`. */
  readonly replicated: bigint;
}

export function readProgress([row = []]: readonly TextRow[]): Progress {
  const [isPrimary, cluster, epoch, position, replicated] = row;
  return {
    isPrimary: isPrimary === 't',
    cluster: cluster ?? '',
    epoch: Number(epoch),
    position: readLsn(position),
    replicated: readLsn(replicated ?? position),
  };
}

export function isSameHistory(left: Progress, right: Progress): boolean {
  return left.cluster === right.cluster && left.epoch === right.epoch;
}

function readLsn(text: string | null | undefined): bigint {
  const [high = '0', low = '0'] = text?.split('/') ?? [];
  return (BigInt(`0x${high}`) << 32n) + BigInt(`0x${low}`);
}
