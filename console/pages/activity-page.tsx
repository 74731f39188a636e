import { useState } from 'preact/hooks';
import { useWorkspace } from '../app/workspace.ts';
import { POLL_MS, useLoad } from '../state/use-load.ts';
import { Button } from '../ui/button.tsx';
import { Checkbox } from '../ui/choices.tsx';
import { askFirst, reportFailure } from '../ui/dialog.tsx';
import { formatSeconds } from '../ui/format.ts';
import { Page } from '../ui/page.tsx';
import { Awaited, Badge } from '../ui/states.tsx';
import { SqlText, Table, type TableColumn } from '../ui/table.tsx';

interface Activity {
  readonly pid: string;
  readonly user_name: string | null;
  readonly catalog: string | null;
  readonly application_name: string | null;
  readonly address: string | null;
  /** Null for another user's connection, unless a superuser asks. */
  readonly state: string | null;
  readonly seconds: string | null;
  readonly blockers: string | null;
  readonly query: string | null;
}

/** A replica's link is always active, and has a page of its own. */
const ACTIVITY = `
  SELECT pid, usename AS user_name, datname AS catalog, application_name, host(client_addr) AS address, state, query,
    extract(epoch FROM clock_timestamp() - CASE state WHEN 'active' THEN query_start ELSE state_change END) AS seconds,
    array_to_string(pg_blocking_pids(pid), ', ') AS blockers
  FROM pg_stat_activity WHERE pid <> pg_backend_pid() AND backend_type IS DISTINCT FROM 'walsender'
  ORDER BY state = 'active' DESC NULLS LAST, state = 'idle', query_start, pid`;

const FACTS: readonly TableColumn<Activity>[] = [
  { title: 'PID', look: 'number', show: ({ pid }) => pid },
  { title: 'User', show: ({ user_name }) => user_name },
  { title: 'Catalog', show: ({ catalog }) => catalog },
  {
    title: 'Client',
    show: ({ application_name, address }) => (
      <>
        {application_name} <span class="muted">{address}</span>
      </>
    ),
  },
  { title: 'State', show: (activity) => <State {...activity} /> },
  { title: 'For', look: 'number', show: ({ seconds }) => formatSeconds(seconds) },
  { title: 'Statement', look: 'wide', show: ({ state, query }) => state && <SqlText sql={query} /> },
];

export function ActivityPage() {
  const { lookups, who } = useWorkspace();
  const [showsIdle, setShowsIdle] = useState(false);
  const loading = useLoad(() => lookups.records<Activity>(ACTIVITY), 'activity', POLL_MS);
  const signal = (sql: string, pid: string) => lookups.list(sql, pid).then(loading.reload);
  const end = ({ pid, user_name }: Activity): void =>
    askFirst({
      title: `End connection ${pid}?`,
      text: `This closes a connection of ${user_name}, and rolls back its open transaction.`,
      verb: 'End it',
      act: () => signal('SELECT pg_terminate_backend($1)', pid),
    });
  const actions: TableColumn<Activity> = {
    title: 'Actions',
    look: 'row-actions',
    show: (activity) => (
      <>
        {activity.state === 'active' && (
          <Button onClick={() => reportFailure(signal('SELECT pg_cancel_backend($1)', activity.pid))}>Cancel</Button>
        )}
        {activity.state && <Button onClick={() => end(activity)}>End</Button>}
      </>
    ),
  };
  const controls = (
    <Checkbox isChecked={showsIdle} onChange={setShowsIdle}>
      Also idle connections
    </Checkbox>
  );
  return (
    <Page title="Running queries" controls={controls}>
      {!who.isSuperuser && <p class="banner">Only a superuser sees what other users run.</p>}
      <Awaited loading={loading}>
        {(all) => (
          <Table
            label="Connections"
            items={all.filter(({ state }) => showsIdle || (state !== null && state !== 'idle'))}
            columns={[...FACTS, actions]}
            keyOf={({ pid }) => pid}
            empty="Nothing is running"
          />
        )}
      </Awaited>
    </Page>
  );
}

function State({ state, blockers }: Activity) {
  if (blockers) return <Badge tone="bad">waits for {blockers}</Badge>;
  if (state === 'active') return <Badge tone="good">running</Badge>;
  return <Badge tone={state?.includes('transaction') ? 'warn' : undefined}>{state ?? 'hidden'}</Badge>;
}
