// A gateway's place in the cluster: rows in `gateways` and `presence`, and an advisory lock that dies with its connection.
import { setTimeout as sleep } from 'node:timers/promises';
import { required } from '../../../errors/assert.ts';
import type { Connection } from './connection.ts';

/** A connection that was lost can outlive that for a moment. */
const LOCK_PATIENCE_MS = 3000;
const LOCK_RETRY_MS = 100;

const THIS_BACKEND = 'SELECT pid, backend_start FROM pg_stat_activity WHERE pid = pg_backend_pid()';

/**
 * The first half of every advisory key. The second is 0 while the schema is prepared, a gateway's number on its
 * writer's connection, and the negative of that on all its others.
 */
export function lockClass(schema: string): string {
  return `hashtext('sluice ${schema}')`;
}

/** Selects the backends that hold one of the keys. */
export function printHolders(schema: string, keys: readonly string[]): string {
  return `SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND granted AND objsubid = 2
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
    AND classid = ${lockClass(schema)}::oid AND objid IN (${keys.map((key) => `(${key})::oid`).join(', ')})`;
}

/** Of gateways that start at once, one creates the tables. The caller closes the connection if this fails. */
export async function withSchemaLock(connection: Connection, schema: string, work: () => Promise<void>): Promise<void> {
  // A gateway that is paused here must not keep the others from starting.
  await connection.run(`SET idle_session_timeout = '15s'; SELECT pg_advisory_lock(${lockClass(schema)}, 0)`);
  await work();
  await connection.run(`SELECT pg_advisory_unlock(${lockClass(schema)}, 0); SET idle_session_timeout = 0`);
}

/** False if an earlier connection still has it. */
export async function lockGateway(connection: Connection, schema: string, gateway: number): Promise<boolean> {
  for (let waited = 0; ; waited += LOCK_RETRY_MS) {
    const [row] = await connection.run(`SELECT pg_try_advisory_lock(${lockClass(schema)}, ${gateway})`);
    if (row?.[0] === 't') return true;
    if (waited >= LOCK_PATIENCE_MS) return false;
    await sleep(LOCK_RETRY_MS);
  }
}

/** Lets whoever expels the gateway find this connection. */
export async function markConnection(connection: Connection, schema: string, gateway: number): Promise<void> {
  await connection.run(`SELECT pg_advisory_lock_shared(${lockClass(schema)}, ${-gateway})`);
}

/** Takes the new gateway's lock, and gives its number. */
export async function enrol(connection: Connection, schema: string): Promise<number> {
  const [row] = await connection.run(
    `WITH enrolled AS (INSERT INTO gateways (backend_pid, backend_start) ${THIS_BACKEND} RETURNING gateway)
     INSERT INTO presence (gateway) SELECT gateway FROM enrolled
     RETURNING gateway, pg_advisory_lock(${lockClass(schema)}, gateway)`,
  );
  return Number(required(row, 'the number of a gateway')[0]);
}

/** The server may not have noticed yet that the gateway's earlier connection is lost. */
export async function endEarlierBackend(connection: Connection, gateway: number): Promise<void> {
  await connection.run(
    `SELECT pg_terminate_backend(pid) FROM pg_stat_activity AS activity JOIN gateways
     ON pid = backend_pid AND activity.backend_start = gateways.backend_start WHERE gateway = ${gateway}`,
  );
}

export async function isEnrolled(connection: Connection, gateway: number): Promise<boolean> {
  return (await connection.run(`SELECT FROM gateways WHERE gateway = ${gateway}`)).length > 0;
}

/** Under the lock. Gives the number of the gateway's last write that the cluster has, if it is still enrolled. */
export async function resume(connection: Connection, gateway: number): Promise<number | undefined> {
  const [row] = await connection.run(
    `UPDATE gateways SET (backend_pid, backend_start) = (${THIS_BACKEND}) WHERE gateway = ${gateway} RETURNING last_write`,
  );
  return row && Number(row[0]);
}

export function printWriteMark(gateway: number, write: number): string {
  return `UPDATE gateways SET last_write = ${write} WHERE gateway = ${gateway}`;
}
