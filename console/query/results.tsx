import { useState } from 'preact/hooks';
import { COMMAND_KEY } from '../app/shortcuts.tsx';
import { ResultChart } from '../chart/result-chart.tsx';
import { Grid } from '../grid/grid.tsx';
import { useStore } from '../state/store.ts';
import { Button } from '../ui/button.tsx';
import { Segments, Select } from '../ui/choices.tsx';
import { reportFailure } from '../ui/dialog.tsx';
import { saveCsv } from '../ui/download.ts';
import { countOf, formatCount, formatDuration } from '../ui/format.ts';
import { Empty } from '../ui/states.tsx';
import { csvOf } from './csv.ts';
import { FirstWarning, Messages, RunFailure } from './messages.tsx';
import type { QueryTab } from './query-tab.ts';
import type { Result, Run } from './run.ts';

type View = 'table' | 'chart' | 'messages';

export function Results({ tab, isShown }: { tab: QueryTab; isShown: boolean }) {
  const { run } = useStore(tab.state);
  return (
    <section class="results" aria-label="Results" hidden={!isShown}>
      {run ? (
        <RunView tab={tab} run={run} />
      ) : (
        <Empty title="Results appear here">
          <p>
            <kbd>{COMMAND_KEY}+Enter</kbd> runs the selection, or everything. <kbd>{COMMAND_KEY}+Shift+Enter</kbd> runs
            the statement at the cursor.
          </p>
        </Empty>
      )}
    </section>
  );
}

function RunView({ tab, run }: { tab: QueryTab; run: Run }) {
  const [picked, setPicked] = useState<Result>();
  const [dataView, setDataView] = useState<View>('table');
  const [runOfMessages, setRunOfMessages] = useState<Run>();
  const result = picked && run.results.includes(picked) ? picked : run.results.at(-1);
  const hasData = result !== undefined && !(run.failure && result.rows.length === 0 && result.total === undefined);
  const view = hasData && runOfMessages !== run ? dataView : 'messages';
  const notices = run.messages.filter((message) => 'notice' in message).length;
  const choose = (chosen: View): void => {
    setRunOfMessages(chosen === 'messages' ? run : undefined);
    if (chosen !== 'messages') setDataView(chosen);
  };
  const views: [View, string][] = [
    ['table', 'Table'],
    ['chart', 'Chart'],
    ['messages', notices > 0 ? `Messages (${notices})` : 'Messages'],
  ];
  return (
    <>
      <div class="toolbar">
        {hasData && <Segments label="View" value={view} options={views} onChange={choose} />}
        {result && run.results.length > 1 && (
          <Select
            label="Result"
            value={String(run.results.indexOf(result))}
            options={run.results.map((_, index) => [String(index), `${index + 1} of ${run.results.length}`])}
            onChange={(index) => setPicked(run.results[Number(index)])}
          />
        )}
        <span class="grow muted summary" role="status" aria-busy={run.isRunning}>
          {summaryOf(run, hasData ? result : undefined)}
        </span>
        {hasData && <Download tab={tab} run={run} result={result} />}
      </div>
      {run.failure && <RunFailure run={run} failure={run.failure} editor={tab.editor} />}
      {view !== 'messages' && <FirstWarning messages={run.messages} />}
      {hasData && view !== 'messages' && <Shortfall run={run} result={result} />}
      {hasData && view === 'table' && <Grid key={result} columns={result.columns} rows={result.rows} />}
      <ResultChart result={hasData && view === 'chart' ? result : undefined} isGrowing={run.isRunning} />
      {view === 'messages' && <Messages messages={run.messages} />}
    </>
  );
}

function summaryOf({ isRunning, milliseconds, startedAt, failure }: Run, result: Result | undefined): string {
  const time = formatDuration(milliseconds ?? performance.now() - startedAt);
  const isOpenEnded = result?.isOverLimit && result.total === undefined;
  const rows = result && `${isOpenEnded ? 'Over ' : ''}${countOf(result.total ?? result.rows.length, 'row')}`;
  if (isRunning) return ['Running', rows, time].filter(Boolean).join(' · ');
  return `${rows ?? (failure ? 'Stopped' : 'Done')} · ${time}`;
}

/** Says so whenever the rows in sight are not all that the statement would give. */
function Shortfall({ run, result }: { run: Run; result: Result }) {
  const { rows, total, isOverLimit } = result;
  if (!isOverLimit && (total !== undefined || run.isRunning)) return null;
  const first = `the first ${countOf(rows.length, 'row')}`;
  const stop = total === undefined && !run.isRunning ? ' The query was stopped there.' : '';
  const download = run.repeatable(result) ? ' The download runs the query again, and has every row.' : '';
  return (
    <p class="banner" role="note">
      {isOverLimit
        ? `The console holds only ${first}${total ? ` of ${formatCount(total)}` : ''}, and sorts and charts only those.${stop}${download}`
        : `The statement did not finish. These are only ${first}.`}
    </p>
  );
}

function Download({ tab, run, result }: { tab: QueryTab; run: Run; result: Result }) {
  const isWhole = result.total === result.rows.length;
  const sql = result.isOverLimit ? run.repeatable(result) : undefined;
  const download = (): void => {
    if (sql) void reportFailure(tab.download(sql));
    else saveCsv(csvOf(result), isWhole ? 'result' : 'partial-result');
  };
  const label =
    isWhole || sql || run.isRunning ? 'Download CSV' : `Download these ${countOf(result.rows.length, 'row')}`;
  return (
    <Button icon="download" isDisabled={tab.isBusy} onClick={download}>
      {tab.state.value.isDownloading ? 'Downloading…' : label}
    </Button>
  );
}
