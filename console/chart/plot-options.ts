import uPlot from 'uplot';
import type { ChartData } from './series.ts';

export type Drawing = 'lines' | 'steps' | 'points';

export interface PlotLook {
  readonly drawing: Drawing;
  readonly xLabel: string;
  /** For values that are never negative, on an axis that starts at zero. */
  readonly formatValue?: (value: number) => string;
}

/** A canvas cannot read the style sheet's colours. */
const THEMES = {
  light: {
    text: '#5b6675',
    grid: '#e9edf1',
    series: ['#0e7490', '#e8710a', '#7c3aed', '#16a34a', '#db2777', '#2563eb', '#a16207', '#64748b'],
  },
  dark: {
    text: '#96a1b0',
    grid: '#252d38',
    series: ['#38bdd8', '#fb9a4b', '#b197fc', '#4ade80', '#f783b8', '#74a7ff', '#e5c04b', '#a3b0c2'],
  },
};

/** Tell apart the series that share a colour. */
const DASHES = [[], [8, 4], [2, 3]];
const FONT = '11px Inter, system-ui, sans-serif';
const DIGIT_WIDTH = 7;
const NUMBER = new Intl.NumberFormat('en', { maximumSignificantDigits: 12 });

const SECOND = 1000;
const DAY = 86_400 * SECOND;

export function plotOptions(data: ChartData, look: PlotLook, isDark: boolean, xTextAt: (index: number) => string) {
  const theme = isDark ? THEMES.dark : THEMES.light;
  const format = look.formatValue ?? NUMBER.format;
  const axis: uPlot.Axis = {
    stroke: theme.text,
    font: FONT,
    grid: { stroke: theme.grid, width: 1 },
    ticks: { show: false },
  };
  const lineOf = (label: string, index: number): uPlot.Series => {
    const colour = theme.series[index % theme.series.length];
    return {
      label,
      stroke: colour,
      width: 1.5,
      dash: DASHES[Math.floor(index / theme.series.length)],
      value: (_, value) => (typeof value === 'number' ? format(value) : '–'),
      points: { fill: colour, size: 4, ...(look.drawing === 'points' && { show: true }) },
      ...(look.drawing === 'steps' && { paths: uPlot.paths.stepped?.({ align: 1 }) }),
      ...(look.drawing === 'points' && { paths: () => null }),
    };
  };
  return {
    ms: 1,
    padding: [12, 24, 0, 0],
    tzDate: (milliseconds) => uPlot.tzDate(new Date(milliseconds), 'Etc/UTC'),
    scales: {
      x: { time: data.scale !== 'number' },
      y: look.formatValue ? { range: (_, _least, most) => [0, Math.max(most ?? 0, 10) * 1.1] } : {},
    },
    axes: [
      { ...axis, space: 90, size: data.scale === 'instant' ? 42 : 30, values: xTicks(data) },
      { ...axis, values: (_, ticks) => ticks.map(format), size: (_, labels) => axisWidth(labels) },
    ],
    series: [
      { label: look.xLabel, value: (_plot, _value, _series, index) => (index === null ? '–' : xTextAt(index)) },
      ...data.series.map(({ label }, index) => lineOf(label, index)),
    ],
    cursor: { y: false, dataIdx: nearestPoint },
  } satisfies Partial<uPlot.Options>;
}

/** In ISO's order, as fine as the step needs. The date stands under the first time of each day. */
function xTicks({ scale }: ChartData): uPlot.Axis.Values {
  return (_plot, ticks, _axis, _space, step) => {
    if (scale === 'number') return ticks.map((tick) => NUMBER.format(tick));
    const stamps = ticks.map((tick) => new Date(tick).toISOString().split('T'));
    return stamps.map(([date = '', time = ''], index) => {
      if (step >= DAY) return step >= 28 * DAY ? date.slice(0, -3) : date;
      const clock = time.slice(0, step < SECOND ? 12 : step < 60 * SECOND ? 8 : 5);
      return scale === 'instant' && date !== stamps[index - 1]?.[0] ? `${clock}\n${date}` : clock;
    });
  };
}

function axisWidth(labels: readonly string[] | null): number {
  return 20 + DIGIT_WIDTH * Math.max(3, ...(labels ?? []).map(({ length }) => length));
}

/** Series have their points at different times, so the legend shows each one's nearest. */
function nearestPoint(plot: uPlot, series: number, index: number): number {
  const values = plot.data[series] ?? [];
  for (let distance = 0; distance < values.length; distance++) {
    if (values[index - distance] !== undefined) return index - distance;
    if (values[index + distance] !== undefined) return index + distance;
  }
  return index;
}
