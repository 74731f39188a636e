import { Counter, Gauge, type Metric, type Registry } from 'prom-client';

export type Labels = Readonly<Record<string, string>>;
/** One number, none, or one for each set of labels. */
export type Samples = number | undefined | readonly (readonly [Labels, number])[];

export interface Buckets {
  readonly bounds: readonly number[];
  /** Not cumulative, with one more than there are bounds. */
  readonly counts: Iterable<number>;
  readonly sum: number;
}

/** Declares metrics whose values the server already keeps, and which are read at each scrape. */
export class Families {
  constructor(private readonly registry: Registry) {}

  gauge(name: string, help: string, labelNames: readonly string[], read: () => Samples): void {
    const gauge: Gauge = new Gauge({
      ...this.declaration(name, help, labelNames),
      collect: () => {
        gauge.reset();
        gauge.remove({});
        for (const [labels, value] of listed(read())) gauge.set(labels, value);
      },
    });
  }

  counter(name: string, help: string, labelNames: readonly string[], read: () => Samples): void {
    const counter: Counter = new Counter({
      ...this.declaration(name, help, labelNames),
      collect: () => {
        counter.reset();
        for (const [labels, value] of listed(read())) counter.inc(labels, value);
      },
    });
  }

  /** The library's own histogram can only be told each observation, so this gives the registry the sums instead. */
  histogram(name: string, help: string, read: () => Buckets): void {
    const get = () => {
      const { bounds, counts, sum } = read();
      let total = 0;
      const buckets = Array.from(counts, (count, index) => {
        total += count;
        return { metricName: `${name}_bucket`, labels: { le: bounds[index] ?? '+Inf' }, value: total };
      });
      const totals = [
        { metricName: `${name}_sum`, labels: {}, value: sum },
        { metricName: `${name}_count`, labels: {}, value: total },
      ];
      return { name, help, type: 'histogram', values: [...buckets, ...totals] };
    };
    this.registry.registerMetric({ name, get } as unknown as Metric);
  }

  private declaration(name: string, help: string, labelNames: readonly string[]) {
    return { name, help, labelNames, registers: [this.registry] };
  }
}

function listed(samples: Samples): readonly (readonly [Labels, number])[] {
  return typeof samples === 'number' ? [[{}, samples]] : (samples ?? []);
}
