// The functions that tell an administrator how replication is going.
import { placeName } from '../../access/wording.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { lastingObjects, lastingTables } from '../../metastore/locality.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import { type ArrayValue, arrayOf, type Interval } from '../../types/value.ts';
import { asRecords, type NamedRow } from '../activity/named-rows.ts';
import type { CallSite, FunctionContext, HostFunction, HostFunctions } from '../host-function.ts';
import { intervalOf, notAPrimary, notAReplica, requireAdministrator, statusOf, timestampOf } from './common.ts';
import { lsnOf } from './lsn.ts';
import { MAX_METRICS_SECONDS, type SenderReport, type Task } from './replication-access.ts';

/** As a limit or a time, it stands for no limit. */
const ALL = -1;

function report<Values>(name: string, rows: (context: FunctionContext, values: Values) => NamedRow[]): HostFunction {
  return (values: Values, site) => {
    requireAdministrator(site.context.scope, name);
    return asRecords(rows(site.context, values), site);
  };
}

function statusRows(context: FunctionContext): NamedRow[] {
  const { state, details, cluster, epoch, position, upstream } = statusOf(context);
  return [
    {
      role: upstream ? 'replica' : 'primary',
      state,
      details,
      cluster_id: cluster,
      epoch,
      lsn: lsnOf(position),
      primary_address: upstream?.address,
      is_connected: upstream?.isConnected,
      primary_lsn: lsnOf(upstream?.head),
      tables_copied: upstream?.progress?.tablesDone,
      tables_to_copy: upstream?.progress?.tableCount,
      bytes_copied: upstream?.progress && BigInt(upstream.progress.bytes),
    },
  ];
}

/** NULL on a primary, and on a replica that has not heard from its primary since it started. */
function ownLag(_: [], { context }: CallSite): Interval | null {
  requireAdministrator(context.scope, 'replication_lag');
  const lagMs = statusOf(context).upstream?.lagMs;
  return lagMs === undefined ? null : intervalOf(lagMs);
}

function primaryTaskRows(context: FunctionContext, [limit]: [number]): NamedRow[] {
  const { upstream, state, keptAfter } = statusOf(context);
  if (upstream) throw notAPrimary();
  const columnsOf = taskColumns(context.scope.snapshot);
  return latest(context.connection.server.replication.primaryTasks(), limit).map((task) => {
    const isAwaited = keptAfter !== undefined && keptAfter < task.id;
    return {
      ...columnsOf(task),
      state: isAwaited ? 'WAITING' : 'FINISHED',
      replicationstate: state,
      submittime: timestampOf(task.committedAt),
      istruncated: !isAwaited,
    };
  });
}

function replicaTaskRows(context: FunctionContext, [limit]: [number]): NamedRow[] {
  const { upstream, state } = statusOf(context);
  if (!upstream) throw notAReplica();
  const columnsOf = taskColumns(context.scope.snapshot);
  return latest(context.connection.server.replication.replicaTasks(), limit).map((task) => ({
    ...columnsOf(task),
    state: task.state,
    replicationstate: state,
    commits: task.commitCount,
    createtime: timestampOf(task.startedAt),
    finishtime: timestampOf(task.finishedAt),
    failures: task.failures,
    details: task.details,
  }));
}

/** On a primary, a row for each replica that it knows of. On a replica, its own. */
function recentRows(context: FunctionContext): NamedRow[] {
  const { server } = context.connection;
  const { upstream, node, position, state, details } = statusOf(context);
  if (upstream) {
    const contact = { connectedcontroller: upstream.address, lastpulltime: timestampOf(upstream.heardAt) };
    return [{ nodeid: node, lastfinishedtaskid: position, state, details, ...contact }];
  }
  const senders = server.replication.senders();
  const connected = senders.map((sender) => ({
    nodeid: sender.node,
    name: server.backend(sender.processId)?.applicationName,
    connectedcontroller: server.backend(sender.processId)?.endpoints.clientAddress,
    lastfinishedtaskid: sender.confirmed,
    lastpulltime: timestampOf(sender.repliedAt),
    state: stateOf(sender) ?? state,
    details: sender.stoppedBecause,
  }));
  const away = server.replication
    .knownReplicas()
    .filter(([nodeid]) => !senders.some((sender) => sender.node === nodeid))
    .map(([nodeid, lastfinishedtaskid]) => ({ nodeid, lastfinishedtaskid, details: 'it is not connected' }));
  return [...connected, ...away];
}

function stateOf({ stoppedBecause, isPaused }: SenderReport): string | undefined {
  if (stoppedBecause !== undefined) return 'STOPPED';
  return isPaused ? 'DISABLED' : undefined;
}

function metricsRows(context: FunctionContext, [seconds]: [number]): NamedRow[] {
  const { upstream, state, position } = statusOf(context);
  if (!upstream) throw notAReplica();
  if (seconds !== ALL && (seconds < 1 || seconds > MAX_METRICS_SECONDS)) {
    throw new SqlError('invalid_parameter_value', `secs must be ${ALL}, or from 1 to ${MAX_METRICS_SECONDS}`);
  }
  const metrics = context.connection.server.replication.metrics(seconds === ALL ? undefined : seconds);
  const { tasks, commits, failures, elapsedMs, maxElapsedMs, maxLagMs } = metrics;
  const isBehind = (upstream.head ?? position) > position || upstream.progress !== undefined;
  return [
    {
      status: state,
      finishedtasks: BigInt(tasks),
      unfinishedtasks: isBehind ? 1n : 0n,
      finishedtaskspersec: tasks / metrics.seconds,
      maxcostpertask: intervalOf(maxElapsedMs),
      avgcostpertask: intervalOf(elapsedMs / Math.max(1, tasks)),
      averagegroupsize: commits / Math.max(1, tasks),
      commits: BigInt(commits),
      failures: BigInt(failures),
      maxlag: intervalOf(maxLagMs),
    },
  ];
}

function schemaRows({ scope: { snapshot }, connection }: FunctionContext): NamedRow[] {
  const schemas = lastingObjects(snapshot).filter((object) => object.kind === 'schema');
  return schemas
    .sort((left, right) => left.oid - right.oid)
    .map(({ oid, isExcludedFromReplication }) => {
      const marked = (...marks: string[]): ArrayValue => {
        const tables = snapshot.children(oid, 'table');
        const found = tables.filter(({ storage }) =>
          marks.includes(connection.server.replication.markOf(storage) ?? ''),
        );
        return arrayOf(found.map(({ name }) => name));
      };
      return {
        dbname: placeName(snapshot, { object: oid }),
        enabled: !isExcludedFromReplication,
        diverged_tables: marked('diverged'),
        copying_tables: isExcludedFromReplication ? arrayOf([]) : marked('excluded', 'requested'),
      };
    });
}

function latest<Item>(items: Item[], limit: number): Item[] {
  if (limit === ALL) return items;
  if (limit < 0) throw new SqlError('invalid_parameter_value', `the limit must be ${ALL} or more`);
  return items.slice(Math.max(0, items.length - limit));
}

/** Tables that have since been dropped or rewritten are left out. */
function taskColumns(snapshot: Snapshot): (task: Task) => NamedRow {
  const byStorage = new Map(lastingTables(snapshot).map((table) => [table.storage, table]));
  const listOf = (names: string[]): string | null => [...new Set(names)].join(', ') || null;
  return ({ id, operation, storage }) => {
    const tables = storage.flatMap((each) => byStorage.get(each) ?? []);
    return {
      taskid: id,
      operationtype: operation,
      dbname: listOf(tables.map(({ parent }) => placeName(snapshot, { object: parent }))),
      tablename: listOf(tables.map(({ name }) => name)),
      lsn: lsnOf(id),
    };
  };
}

export const REPORT_FUNCTIONS: HostFunctions = {
  'replication_lag()': ownLag,
  'replication_status()': report('replication_status', statusRows),
  'getmasterreplicationstatus(int4)': report('getmasterreplicationstatus', primaryTaskRows),
  'getslavereplicationstatus(int4)': report('getslavereplicationstatus', replicaTaskRows),
  'getrecentslavereplicationinfo()': report('getrecentslavereplicationinfo', recentRows),
  'getclusterreplicationmetrics(int4)': report('getclusterreplicationmetrics', metricsRows),
  'getdatabaseclusterreplicationstatus()': report('getdatabaseclusterreplicationstatus', schemaRows),
};
