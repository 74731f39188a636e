import type { ComponentChildren, FunctionComponent } from 'preact';
import { useErrorBoundary, useLayoutEffect, useState } from 'preact/hooks';
import { failureOf } from '../api/failure.ts';
import { FILTER_ID, Sidebar } from '../catalog/sidebar.tsx';
import { AccessPage } from '../pages/access/access-page.tsx';
import { ActivityPage } from '../pages/activity-page.tsx';
import { AuditPage } from '../pages/audit-page.tsx';
import { JobsPage } from '../pages/jobs/jobs-page.tsx';
import { ReplicationPage } from '../pages/replication/replication-page.tsx';
import { QueryPage } from '../query/query-page.tsx';
import { useStore } from '../state/store.ts';
import { Button } from '../ui/button.tsx';
import { Dialogs, reportFailure } from '../ui/dialog.tsx';
import { Splitter, usePaneSize } from '../ui/splitter.tsx';
import { FailureBox } from '../ui/states.tsx';
import { classes, px } from '../ui/style.ts';
import { navigate, PAGES, type PageName, type RouteOptions, route } from './router.ts';
import { TopBar } from './top-bar.tsx';
import { useWorkspace } from './workspace.ts';

/** The query page is not among them, since it stays in place while it is hidden. */
const VIEWS: Readonly<Partial<Record<PageName, FunctionComponent<{ options: RouteOptions }>>>> = {
  access: AccessPage,
  activity: ActivityPage,
  replication: ReplicationPage,
  jobs: JobsPage,
  audit: AuditPage,
};

export function Shell() {
  const { tabs } = useWorkspace();
  const { page, options = {} } = useStore(route);
  const pane = usePaneSize('sidebar width', 280, 180, 640);
  /** In a narrow window the tree slides over the page. */
  const [isDrawerOpen, setDrawerOpen] = useState(false);
  const hasTree = page === 'query' || page === 'access';
  const View = VIEWS[page];

  // Before the page shows, so that no key is missed.
  useLayoutEffect(() => {
    document.title = `${PAGES[page]} · Sluice`;
    const findTable = (): void => {
      if (!hasTree) navigate({ page: 'query' });
      setDrawerOpen(true);
      requestAnimationFrame(() => document.querySelector<HTMLInputElement>(`#${FILTER_ID}`)?.select());
    };
    const onKeyDown = (event: KeyboardEvent): void => {
      const { key, code, altKey } = event;
      const isCommand = event.ctrlKey || event.metaKey;
      const numbered = (Object.keys(PAGES) as PageName[]).find((_, index) => code === `Digit${index + 1}`);
      if (event.defaultPrevented || document.querySelector('dialog')) return;
      // On some keyboards Alt and a digit type a bracket.
      if (altKey && !isCommand && numbered && !(isTyping(event) && !/^\d$/.test(key))) navigate({ page: numbered });
      else if (isCommand ? key === 'k' : key === '/' && !isTyping(event)) findTable();
      else if (isCommand && key === '.') void reportFailure(tabs.current.value.connection.cancel());
      else return;
      event.preventDefault();
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [page]);

  return (
    <div class="shell">
      <TopBar page={page} onDrawer={hasTree ? () => setDrawerOpen(!isDrawerOpen) : undefined} />
      <div class="shell-body">
        <div class={classes('side', isDrawerOpen && 'drawn')} hidden={!hasTree} style={{ width: px(pane.size) }}>
          <Sidebar page={page} onDone={() => setDrawerOpen(false)} />
          <Splitter label="Width of the catalog" orientation="vertical" pane={pane} />
        </div>
        <main onPointerDown={() => setDrawerOpen(false)}>
          <Guarded>
            <QueryPage isShown={page === 'query'} />
          </Guarded>
          <Guarded key={page}>{View && <View options={options} />}</Guarded>
        </main>
      </div>
      <Dialogs />
    </div>
  );
}

function isTyping({ target }: KeyboardEvent): boolean {
  return target instanceof Element && target.matches('input, select, .editor');
}

/** Keeps a bug in one page from blanking the console. */
function Guarded({ children }: { children: ComponentChildren }) {
  const [error, reset] = useErrorBoundary((caught) => console.error(caught));
  if (!error) return children;
  return (
    <FailureBox failure={failureOf(error)}>
      <Button onClick={reset}>Try again</Button>
    </FailureBox>
  );
}
