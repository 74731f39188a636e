import { useLayoutEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import { isDark } from '../app/theme.ts';
import { useStore } from '../state/store.ts';
import { Button } from '../ui/button.tsx';
import { clamp } from '../ui/style.ts';
import { type PlotLook, plotOptions } from './plot-options.ts';
import type { ChartData } from './series.ts';

const LEAST_HEIGHT = 100;

/** Each multiplies the span in sight, and then moves it by a part of itself. */
const KEY_MOVES: Readonly<Record<string, readonly [number, number]>> = {
  '+': [0.5, 0],
  '=': [0.5, 0],
  '-': [2, 0],
  '0': [Infinity, 0],
  ArrowLeft: [1, -0.25],
  ArrowRight: [1, 0.25],
};

interface PlotProps {
  readonly data: ChartData;
  readonly look: PlotLook;
  readonly label: string;
  /** New data only adds to the old, so it leaves a zoom as it is. */
  readonly isGrowing: boolean;
}

export function Plot({ data, look, label, isGrowing }: PlotProps) {
  const holder = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>(null);
  const latest = useRef(data);
  const dark = useStore(isDark);
  latest.current = data;

  useLayoutEffect(() => {
    const element = holder.current;
    if (!element) return;
    const options = plotOptions(data, look, dark, (index) => latest.current.xTexts[index] ?? '');
    const made = new uPlot({ ...options, width: element.clientWidth, height: LEAST_HEIGHT }, alignedOf(data), element);
    const legend = made.root.querySelector('.u-legend');
    const observer = new ResizeObserver(() => {
      const height = Math.max(LEAST_HEIGHT, element.clientHeight - (legend?.clientHeight ?? 0));
      if (element.clientWidth > 0) made.setSize({ width: element.clientWidth, height });
    });
    for (const watched of [element, legend]) if (watched) observer.observe(watched);
    made.over.addEventListener('wheel', (event) => zoomByWheel(made, event), { passive: false });
    plot.current = made;
    return () => {
      observer.disconnect();
      made.destroy();
    };
  }, [JSON.stringify([data.scale, data.series.map((series) => series.label), look, dark])]);

  useLayoutEffect(() => {
    const shown = plot.current;
    if (!shown || shown.data[0] === data.x) return;
    const keepsZoom = isGrowing && isZoomed(shown);
    shown.setData(alignedOf(data), !keepsZoom);
    if (keepsZoom) shown.redraw();
  }, [data]);

  const press = (key: string): void => {
    if (plot.current && KEY_MOVES[key]) moveView(plot.current, ...KEY_MOVES[key]);
  };
  return (
    <figure
      class="plot"
      aria-label={label}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the keys that zoom and pan
      tabIndex={0}
      onKeyDown={(event) => event.ctrlKey || event.metaKey || press(event.key)}
    >
      <div ref={holder} class="plot-holder" />
      <div class="plot-zoom">
        <Button icon="add" hint="Zoom in, or drag over a stretch" onClick={() => press('+')} />
        <Button icon="subtract" hint="Zoom out" onClick={() => press('-')} />
        <Button icon="refresh" hint="Show all" onClick={() => press('0')} />
      </div>
    </figure>
  );
}

function alignedOf({ x, series }: ChartData): uPlot.AlignedData {
  return [x, ...series.map(({ values }) => values)];
}

function extentOf({ data: [x], scales }: uPlot) {
  const [least = 0, most = 0] = [x[0], x[x.length - 1]];
  return { least, most, min: scales.x?.min ?? least, max: scales.x?.max ?? most };
}

function isZoomed(plot: uPlot): boolean {
  const { least, most, min, max } = extentOf(plot);
  return min > least || max < most;
}

/** `pivot` is the part of the width that stays in place. The view never leaves the data. */
function moveView(plot: uPlot, factor: number, shift: number, pivot = 0.5): void {
  const { least, most, min, max } = extentOf(plot);
  if (least === most) return;
  const span = Math.min((max - min) * factor, most - least);
  const start = clamp(min + (max - min - span) * pivot + span * shift, least, most - span);
  plot.setScale('x', { min: start, max: start + span });
}

/** A pinch on a touchpad arrives as the wheel with Ctrl. */
function zoomByWheel(plot: uPlot, event: WheelEvent): void {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  moveView(plot, event.deltaY < 0 ? 0.8 : 1.25, 0, event.offsetX / plot.over.clientWidth);
}
