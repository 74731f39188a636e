import { useMemo, useState } from 'preact/hooks';
import type { Result } from '../query/run.ts';
import { scaleOf } from '../sql/values.ts';
import { Checkbox, Select } from '../ui/choices.tsx';
import { countOf } from '../ui/format.ts';
import { Empty } from '../ui/states.tsx';
import { Plot } from './plot.tsx';
import type { Drawing } from './plot-options.ts';
import { type ChartChoice, chartData, firstChoice, MAX_SERIES } from './series.ts';

const NO_KEY = '';
/** While rows still arrive, as they do for ever from a subscription. */
const GROWING_REDRAW_MS = 1000;
const DRAWINGS: readonly [Drawing, string][] = [
  ['lines', 'Lines'],
  ['steps', 'Steps'],
  ['points', 'Points'],
];

/** Draws nothing without a result, but keeps the user's choices for the next one with the same columns. */
export function ResultChart({ result, isGrowing }: { result: Result | undefined; isGrowing: boolean }) {
  const [picked, setPicked] = useState<{ shape: string; choice: ChartChoice }>();
  const [drawing, setDrawing] = useState<Drawing>('lines');
  const beat = isGrowing && result?.rows.length ? Math.floor(performance.now() / GROWING_REDRAW_MS) : undefined;
  const guess = useMemo(() => result && firstChoice(result.columns, result.rows), [result, beat]);
  if (!result) return null;
  if (isGrowing && beat === undefined) return <p class="empty waiting">Waiting for the rows…</p>;
  const shape = JSON.stringify(result.columns);
  const choice = picked?.shape === shape ? picked.choice : guess;
  if (!choice) {
    return (
      <Empty title="Nothing to chart">
        <p>A chart takes a column of times or numbers, and another of numbers.</p>
      </Empty>
    );
  }

  const change = (part: Partial<ChartChoice>): void => setPicked({ shape, choice: { ...choice, ...part } });
  const columns = result.columns.map(({ name, type }, index) => ({ name, index, scale: scaleOf(type) }));
  const options = (shown: typeof columns) => shown.map(({ index, name }): [string, string] => [String(index), name]);
  const toggle = (index: number, isOn: boolean): void =>
    change({
      values: isOn ? [...choice.values, index].slice(-MAX_SERIES) : choice.values.filter((other) => other !== index),
    });
  return (
    <div class="chart">
      <div class="toolbar">
        <Select
          label="Across"
          value={String(choice.x)}
          options={options(columns.filter(({ scale }) => scale))}
          onChange={(x) => change({ x: Number(x) })}
        />
        <Select
          label="Split by"
          value={String(choice.key ?? NO_KEY)}
          options={[[NO_KEY, 'Nothing'], ...options(columns)]}
          onChange={(key) => change({ key: key === NO_KEY ? undefined : Number(key) })}
        />
        <Select<Drawing> label="As" value={drawing} options={DRAWINGS} onChange={setDrawing} />
        <fieldset class="chart-values" aria-label="Values">
          {columns
            .filter(({ scale }) => scale === 'number')
            .map(({ name, index }) => (
              <Checkbox key={index} isChecked={choice.values.includes(index)} onChange={(isOn) => toggle(index, isOn)}>
                {name}
              </Checkbox>
            ))}
        </fieldset>
      </div>
      <Drawn result={result} choice={choice} drawing={drawing} beat={beat} />
    </div>
  );
}

interface DrawnProps {
  readonly result: Result;
  readonly choice: ChartChoice;
  readonly drawing: Drawing;
  /** Changes whenever a growing result is to be drawn again. */
  readonly beat: number | undefined;
}

function Drawn({ result, choice, drawing, beat }: DrawnProps) {
  const [data, omitted] = useMemo(() => chartData(result.columns, result.rows, choice), [result, choice, beat]);
  const { name = '', type = '' } = result.columns[choice.x] ?? {};
  const notes = [
    omitted.keys > 0 && `Left out: ${countOf(omitted.keys, 'key')}, since a chart has at most ${MAX_SERIES} series.`,
    omitted.rows > 0 && `Left out: ${countOf(omitted.rows, 'row')} whose ${name} has no place on the axis.`,
  ].filter(Boolean);
  const isDrawn = choice.values.length > 0 && data.x.length > 0;
  return (
    <>
      {notes.length > 0 && <p class="banner">{notes.join(' ')}</p>}
      {isDrawn && (
        <Plot
          data={data}
          look={{ drawing, xLabel: type.endsWith('tz') ? `${name} (axis in UTC)` : name }}
          label="Chart"
          isGrowing={beat !== undefined}
        />
      )}
      {!isDrawn && <Empty title={choice.values.length === 0 ? 'Tick a column to draw' : 'No rows to draw'} />}
    </>
  );
}
