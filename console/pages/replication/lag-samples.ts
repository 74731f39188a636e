import type { ChartData } from '../../chart/series.ts';
import { POLL_MS } from '../../state/use-load.ts';

const KEPT_MS = 30 * 60_000;
/** After a longer silence, as when the page was out of sight, the line breaks. */
const LONGEST_STEP_MS = 5 * POLL_MS;

interface Sample {
  readonly at: number;
  /** In milliseconds, by replica. */
  readonly lags: ReadonlyMap<string, number>;
}

/** The server keeps no history of lag, so the page collects one while it is open. */
export class LagSamples {
  private samples: Sample[] = [];

  add(lags: ReadonlyMap<string, number>): ChartData {
    const at = Date.now();
    const last = this.samples.at(-1);
    if (last && at - last.at > LONGEST_STEP_MS) this.samples.push({ at: last.at + POLL_MS, lags: new Map() });
    this.samples = [...this.samples.filter((sample) => at - sample.at < KEPT_MS), { at, lags }];
    return this.chartData();
  }

  private chartData(): ChartData {
    const names = [...new Set(this.samples.flatMap(({ lags }) => [...lags.keys()]))].sort();
    // The axis shows UTC, and these pages give the browser's time.
    const x = this.samples.map(({ at }) => at - new Date(at).getTimezoneOffset() * 60_000);
    return {
      scale: 'instant',
      x,
      xTexts: x.map((at) => new Date(at).toISOString().slice(11, 19)),
      series: names.map((label) => ({ label, values: this.samples.map(({ lags }) => lags.get(label) ?? null) })),
    };
  }
}
