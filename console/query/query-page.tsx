import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { COMMAND_KEY } from '../app/shortcuts.tsx';
import { useWorkspace } from '../app/workspace.ts';
import { shortName } from '../catalog/objects.ts';
import { useStore } from '../state/store.ts';
import { Button } from '../ui/button.tsx';
import { plainOptions, Select } from '../ui/choices.tsx';
import { askFirst, reportFailure } from '../ui/dialog.tsx';
import { Splitter, usePaneSize } from '../ui/splitter.tsx';
import { Badge } from '../ui/states.tsx';
import { classes, px } from '../ui/style.ts';
import { HistoryDialog } from './history-dialog.tsx';
import type { QueryTab } from './query-tab.ts';
import { Results } from './results.tsx';

export function QueryPage({ isShown }: { isShown: boolean }) {
  const { tabs } = useWorkspace();
  const all = useStore(tabs.all);
  const current = useStore(tabs.current);
  const pane = usePaneSize('editor height', 200, 60, 1200);
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    holder.current?.replaceChildren(current.editor.element);
    if (isShown) current.editor.focus();
  }, [current, isShown]);
  return (
    <div class="query-page" hidden={!isShown}>
      <div class="query-tabs">
        {all.map((tab) => (
          <TabHandle key={tab.id} tab={tab} isCurrent={tab === current} />
        ))}
        <Button icon="add" hint="New query" onClick={() => tabs.open()} />
      </div>
      <EditorToolbar tab={current} />
      <div ref={holder} class="editor-pane" style={{ height: px(pane.size) }} />
      <Splitter label="Height of the editor" orientation="horizontal" pane={pane} />
      {all.map((tab) => (
        <Results key={tab.id} tab={tab} isShown={tab === current} />
      ))}
    </div>
  );
}

function TabHandle({ tab, isCurrent }: { tab: QueryTab; isCurrent: boolean }) {
  const { tabs, history } = useWorkspace();
  useStore(tab.state);
  const { title } = tab;
  const work = tab.isBusy ? 'Running' : 'In a transaction';
  const act = (): undefined => void tabs.close(tab);
  const close = (): void => {
    const text = tab.hasWork
      ? 'Its running statement will be cancelled, and its open transaction rolled back.'
      : 'Its text is not in the history, and will be lost.';
    if (tab.hasWork || !history.holds(tab.editor.text))
      askFirst({ title: `Close ${title}?`, text, verb: 'Close it', act });
    else act();
  };
  return (
    <div class={classes('query-tab', isCurrent && 'current')}>
      <button type="button" aria-current={isCurrent} onClick={() => tabs.current.set(tab)}>
        {title}
        {tab.hasWork && <span class="dot" role="img" aria-label={work} title={work} />}
      </button>
      <Button icon="close" hint={`Close ${title}`} onClick={close} />
    </div>
  );
}

function EditorToolbar({ tab }: { tab: QueryTab }) {
  const { catalog } = useWorkspace();
  const state = useStore(tab.state);
  const hasSelection = useStore(tab.editor.hasSelection);
  const [showsHistory, setShowsHistory] = useState(false);
  useStore(catalog.version);
  const catalogs = (catalog.roots().loaded.value ?? []).filter(({ kind }) => kind === 'catalog').map(shortName);
  const ending = (label: string, sql: string) => (
    <Button isDisabled={tab.isBusy} onClick={() => reportFailure(tab.command(sql))}>
      {label}
    </Button>
  );
  return (
    <div class="toolbar">
      <Button
        icon="run"
        tone="primary"
        hint={`${COMMAND_KEY}+Enter`}
        isDisabled={tab.isBusy}
        onClick={() => tab.run(tab.editor.chosen())}
      >
        {hasSelection ? 'Run selection' : 'Run'}
      </Button>
      <Button icon="stop" isDisabled={!tab.isBusy} onClick={() => reportFailure(tab.connection.cancel())}>
        Cancel
      </Button>
      {state.transaction === 'open' && <Badge tone="warn">In a transaction</Badge>}
      {state.transaction === 'failed' && <Badge tone="bad">The transaction has failed</Badge>}
      {state.transaction === 'open' && ending('Commit', 'COMMIT')}
      {state.transaction !== 'idle' && ending('Roll back', 'ROLLBACK')}
      <span class="grow" />
      <Select
        label="Catalog"
        value={state.catalog}
        options={plainOptions([...new Set([...catalogs, state.catalog])])}
        onChange={(name) => reportFailure(tab.useCatalog(name))}
      />
      <Button icon="history" onClick={() => setShowsHistory(true)}>
        History
      </Button>
      {showsHistory && <HistoryDialog onClose={() => setShowsHistory(false)} />}
    </div>
  );
}
