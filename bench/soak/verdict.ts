const MEBIBYTE = 1024 * 1024;

interface Measure {
  readonly title: string;
  readonly isBytes?: true;
  /** It is flat if it grows by no more than this share of its early level, and this amount. */
  readonly share?: number;
  readonly amount?: number;
  /** At rest there must be none, so no level is allowed for. */
  readonly mustBeZero?: true;
}

export const MEASURES = {
  resident: { title: 'resident memory', isBytes: true, share: 0.1, amount: 16 * MEBIBYTE },
  heap: { title: 'heap', isBytes: true, share: 0.05, amount: MEBIBYTE },
  buffers: { title: 'buffers', isBytes: true, share: 0.05, amount: 4 * MEBIBYTE },
  handles: { title: 'file handles', amount: 2 },
  threads: { title: 'threads', amount: 2 },
  resources: { title: 'timers and sockets', amount: 2 },
  temporaryFiles: { title: 'temporary files', mustBeZero: true },
  connections: { title: 'connections', mustBeZero: true },
  locks: { title: 'locks', mustBeZero: true },
} as const satisfies Record<string, Measure>;

export type Sample = Readonly<Record<keyof typeof MEASURES, number>>;

export interface Verdict {
  readonly measure: Measure;
  readonly early: number;
  readonly late: number;
  readonly isFlat: boolean;
}

/** Caches fill and code is compiled in the first third, so the last third is compared with the second. */
export function judge(samples: readonly Sample[]): Verdict[] {
  const third = Math.floor(samples.length / 3);
  const [middle, last] = [samples.slice(-2 * third, -third), samples.slice(-third)];
  return Object.entries<Measure>(MEASURES).map(([name, measure]) => {
    const [early, late] = [middle, last].map((part) => median(part.map((sample) => sample[name as keyof Sample])));
    const allowed = measure.mustBeZero ? 0 : early * (1 + (measure.share ?? 0)) + (measure.amount ?? 0);
    return { measure, early, late, isFlat: late <= allowed };
  });
}

export function showValue({ isBytes }: Measure, value: number): string {
  return isBytes ? `${(value / MEBIBYTE).toFixed(1)} MiB` : String(value);
}

function median(values: readonly number[]): number {
  return values.toSorted((left, right) => left - right)[Math.floor(values.length / 2)];
}
