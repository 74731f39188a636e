import type { Lookups } from '../../api/lookups.ts';

type Texts<Name extends string> = Readonly<Record<Name, string | null>>;

export type Status = Readonly<Record<'role' | 'state', string>> &
  Texts<
    | 'details'
    | 'epoch'
    | 'lsn'
    | 'primary_address'
    | 'is_connected'
    | 'primary_lsn'
    | 'tables_copied'
    | 'tables_to_copy'
  >;
export type Replica = Texts<'nodeid' | 'name' | 'address' | 'state' | 'details' | 'lastpulltime' | 'lsn' | 'lag'>;
export type Task = Texts<'taskid' | 'operationtype' | 'dbname' | 'tablename' | 'state' | 'at' | 'details'>;
export type SchemaState = Texts<'dbname' | 'enabled' | 'diverged' | 'copying'>;

const LATEST_TASKS = 15;

/** A replica that is known but not connected has no row in `pg_stat_replication`, and so no lag. */
const REPLICAS = `
  SELECT r.nodeid, r.name, r.connectedcontroller AS address, r.state, r.details, r.lastpulltime,
    slot.restart_lsn AS lsn, extract(epoch FROM s.replay_lag) AS lag
  FROM getRecentSlaveReplicationInfo() r
    LEFT JOIN pg_replication_slots slot ON slot.slot_name = r.nodeid
    LEFT JOIN pg_stat_replication s ON s.pid = slot.active_pid
  ORDER BY r.name, r.nodeid`;
const OWN_LAG = 'SELECT extract(epoch FROM sluice.replication_lag())';
const UNUSUAL_SCHEMAS = `
  SELECT dbname, enabled, array_to_string(diverged_tables, ', ') AS diverged, array_to_string(copying_tables, ', ') AS copying
  FROM getDatabaseClusterReplicationStatus()
  WHERE NOT enabled OR cardinality(diverged_tables) > 0 OR cardinality(copying_tables) > 0 ORDER BY dbname`;

export async function readReplication(lookups: Lookups) {
  const [status] = await lookups.records<Status>('SELECT * FROM sluice.replication_status()');
  if (!status) throw new Error('the server gave no status');
  const isPrimary = status.role === 'primary';
  const replicas = isPrimary ? await lookups.records<Replica>(REPLICAS) : [];
  const [ownLag = null] = isPrimary ? [] : await lookups.list(OWN_LAG);
  const tasks = await lookups.records<Task>(
    isPrimary
      ? `SELECT *, submittime AS at, NULL AS details FROM getMasterReplicationStatus(${LATEST_TASKS}) ORDER BY taskid DESC`
      : `SELECT *, createtime AS at FROM getSlaveReplicationStatus(${LATEST_TASKS}) ORDER BY taskid DESC`,
  );
  const schemas = await lookups.records<SchemaState>(UNUSUAL_SCHEMAS);
  return { status, isPrimary, replicas, ownLag, tasks, schemas };
}

export type Replication = Awaited<ReturnType<typeof readReplication>>;

/** In milliseconds. Replicas can share a name, and are then told apart by their ids. */
export function lagsOf({ replicas, ownLag }: Replication): Map<string, number> {
  const labelOf = ({ name, nodeid }: Replica): string =>
    replicas.filter((other) => other.name === name).length > 1 ? `${name} ${nodeid?.slice(0, 8)}` : `${name}`;
  const lags = [['This replica', ownLag], ...replicas.map((replica) => [labelOf(replica), replica.lag])];
  return new Map(lags.flatMap(([label, lag]) => (label && lag ? [[label, Number(lag) * 1000]] : [])));
}
