// A gateway's place in the cluster: a row in `gateways`, and an advisory lock that dies with its connection.
import { setTimeout as sleep } from 'node:timers/promises';
import { required } from '../../../errors/assert.ts';
import type { Connection } from './connection.ts';

/** The connection of a gateway that was killed can outlive it for a moment. */
const LOCK_PATIENCE_MS = 3000;
const LOCK_RETRY_MS = 100;

const THIS_BACKEND = 'SELECT pid, backend_start FROM pg_stat_activity WHERE pid = pg_backend_pid()';

/** False if another gateway has the schema. */
export async function lockSchema(connection: Connection, schema: string): Promise<boolean> {
  for (let waited = 0; ; waited += LOCK_RETRY_MS) {
    const [row] = await connection.run(`SELECT pg_try_advisory_lock(hashtext('sluice ${schema}'), 0)`);
    if (row?.[0] === 't') return true;
    if (waited >= LOCK_PATIENCE_MS) return false;
    await sleep(LOCK_RETRY_MS);
  }
}

/** Under the lock, so all others are gone. Gives the new gateway's number. */
export async function enrol(connection: Connection): Promise<number> {
  const [row] = await connection.run(
    `DELETE FROM gateways; INSERT INTO gateways (backend_pid, backend_start) ${THIS_BACKEND} RETURNING gateway`,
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
