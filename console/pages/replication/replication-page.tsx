import type { ComponentChildren } from 'preact';
import { useWorkspace } from '../../app/workspace.ts';
import { Plot } from '../../chart/plot.tsx';
import type { PlotLook } from '../../chart/plot-options.ts';
import type { ChartData } from '../../chart/series.ts';
import { POLL_MS, useLoad } from '../../state/use-load.ts';
import { Button } from '../../ui/button.tsx';
import { askFirst, reportFailure } from '../../ui/dialog.tsx';
import { formatDuration, formatMoment, formatSeconds } from '../../ui/format.ts';
import { Page } from '../../ui/page.tsx';
import { Awaited, Badge, Empty, type Tone } from '../../ui/states.tsx';
import { SqlText, Table, type TableColumn } from '../../ui/table.tsx';
import { lagsOf, type Replica, type Replication, readReplication, type SchemaState, type Task } from './queries.ts';

const LAG_LOOK: PlotLook = { drawing: 'lines', xLabel: 'Time', formatValue: formatDuration };
const TONES: Readonly<Record<string, Tone>> = {
  ENABLED: 'good',
  FINISHED: 'good',
  DISABLED: 'warn',
  WAITING: 'warn',
  EXECUTING: 'info',
  STOPPED: 'bad',
  FAILED: 'bad',
};

const stateBadge = ({ state }: { state: string | null }) => <Badge tone={TONES[state ?? '']}>{state}</Badge>;

const REPLICA_COLUMNS: readonly TableColumn<Replica>[] = [
  { title: 'Name', show: ({ name, nodeid }) => <span title={nodeid ?? ''}>{name}</span> },
  { title: 'Address', show: ({ address }) => address },
  { title: 'State', show: stateBadge },
  { title: 'Position', show: ({ lsn }) => <code>{lsn}</code> },
  { title: 'Lag', look: 'number', show: ({ lag }) => formatSeconds(lag) || <Badge tone="bad">not connected</Badge> },
  { title: 'Last heard', show: ({ lastpulltime }) => formatMoment(lastpulltime) },
  { title: 'Details', look: 'wide', show: ({ details }) => details },
];

const SCHEMA_COLUMNS: readonly TableColumn<SchemaState>[] = [
  { title: 'Schema', show: ({ dbname }) => dbname },
  { title: 'Replicated', show: ({ enabled }) => (enabled === 't' ? 'Yes' : <Badge tone="warn">excluded</Badge>) },
  { title: 'Diverged tables', look: 'wide', show: ({ diverged }) => diverged },
  { title: 'Being copied', look: 'wide', show: ({ copying }) => copying },
];

const TASK_COLUMNS: readonly TableColumn<Task>[] = [
  { title: 'Task', look: 'number', show: ({ taskid }) => taskid },
  { title: 'When', show: ({ at }) => formatMoment(at) },
  { title: 'Kind', show: ({ operationtype }) => operationtype },
  { title: 'State', show: stateBadge },
  { title: 'Schemas', show: ({ dbname }) => dbname },
  {
    title: 'Tables',
    look: 'wide',
    show: ({ tablename, details }) => (
      <>
        <SqlText sql={tablename} /> <span class="muted">{details}</span>
      </>
    ),
  },
];

export function ReplicationPage() {
  const { lookups, lag } = useWorkspace();
  const read = async () => {
    const replication = await readReplication(lookups);
    return { ...replication, history: lag.add(lagsOf(replication)) };
  };
  const loading = useLoad(read, 'replication', POLL_MS);
  const { status, isPrimary, replicas = [] } = loading.value ?? {};
  const control = (sql: string) => lookups.list(sql).then(loading.reload);
  const pause = (): void =>
    askFirst({
      title: 'Pause replication?',
      text: `${isPrimary ? 'Every replica' : 'This replica'} falls behind until it is resumed. The pause outlasts a restart.`,
      verb: 'Pause',
      act: () => control('SELECT stopClusterReplication()'),
    });
  const controls =
    status?.state === 'ENABLED'
      ? (!isPrimary || replicas.length > 0) && <Button onClick={pause}>Pause</Button>
      : status && <Button onClick={() => reportFailure(control('SELECT startClusterReplication()'))}>Resume</Button>;
  return (
    <Page title="Replication" controls={controls}>
      <Awaited loading={loading}>{(replication) => <Overview {...replication} />}</Awaited>
    </Page>
  );
}

function Overview({
  status,
  isPrimary,
  replicas,
  ownLag,
  tasks,
  schemas,
  history,
}: Replication & { history: ChartData }) {
  const isAlone = isPrimary && replicas.length === 0;
  return (
    <>
      <dl class="figures">
        <Figure name="This server">{isPrimary ? 'Primary' : 'Replica'}</Figure>
        <Figure name="State">{stateBadge(status)}</Figure>
        <Figure name="Position">{status.lsn}</Figure>
        <Figure name="Epoch">{status.epoch}</Figure>
        {!isPrimary && (
          <>
            <Figure name="Primary">
              {status.primary_address} {status.is_connected !== 't' && <Badge tone="bad">not connected</Badge>}
            </Figure>
            <Figure name="Its position">{status.primary_lsn}</Figure>
            <Figure name="Lag">{formatSeconds(ownLag)}</Figure>
          </>
        )}
        {Number(status.tables_to_copy) > 0 && (
          <Figure name="Tables copied">{`${status.tables_copied} of ${status.tables_to_copy}`}</Figure>
        )}
      </dl>
      {status.details && <p class="banner">{status.details}</p>}
      {isAlone ? (
        <div class="card">
          <Empty title="No replica follows this server">
            <p>
              Start one with <code>sluice serve --replica-of</code>, and its lag will be plotted here.
            </p>
          </Empty>
        </div>
      ) : (
        <>
          <h2>Lag, while this page is open</h2>
          <div class="card lag-plot">
            {history.x.length > 1 ? (
              <Plot data={history} look={LAG_LOOK} label="Lag" isGrowing />
            ) : (
              <p class="empty">Measuring…</p>
            )}
          </div>
          {isPrimary && <h2>Replicas</h2>}
          {isPrimary && <Table label="Replicas" items={replicas} columns={REPLICA_COLUMNS} empty="None" />}
          <h2>Latest tasks</h2>
          <Table label="Latest tasks" items={tasks} columns={TASK_COLUMNS} empty="No task since the server started" />
        </>
      )}
      {schemas.length > 0 && <h2>Schemas that are not fully replicated</h2>}
      {schemas.length > 0 && <Table label="Schemas" items={schemas} columns={SCHEMA_COLUMNS} empty="None" />}
    </>
  );
}

function Figure({ name, children }: { name: string; children: ComponentChildren }) {
  return (
    <div class="card">
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}
