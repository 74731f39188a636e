import { chmod, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type pg from 'pg';
import { expect } from 'vitest';
import { scratchDirectory, startCommand } from '../support/command.ts';
import { freePort } from '../support/free-port.ts';
import { expectSameResults } from './harness/compare.ts';
import { HOST, type Login, test, withClient } from './harness/servers.ts';
import { refusalOf, runProbes } from './harness/transcript.ts';

const POOL_SIZE = 2;
const ZONES = ['UTC', 'Asia/Tokyo', 'Europe/Paris', 'America/Lima', 'Asia/Kolkata', 'Africa/Cairo'];
const ROUNDS = 3;

/** Starts PgBouncer in front of the server, and gives the login that goes through it. */
async function startPooler(server: Login): Promise<Login> {
  const cwd = await scratchDirectory();
  const port = await freePort();
  const settings = [
    '[databases]',
    `${server.database} = host=${server.host} port=${server.port}`,
    '[pgbouncer]',
    `listen_addr = ${HOST}`,
    `listen_port = ${port}`,
    'unix_socket_dir =',
    'auth_type = scram-sha-256',
    'auth_file = users.txt',
    'pool_mode = transaction',
    `default_pool_size = ${POOL_SIZE}`,
    // PgBouncer refuses to run as root.
    ...(process.getuid() === 0 ? ['user = nobody'] : []),
  ];
  await chmod(cwd, 0o755);
  await writeFile(join(cwd, 'users.txt'), `"${server.user}" "${server.password}"\n`);
  await writeFile(join(cwd, 'pgbouncer.ini'), `${settings.join('\n')}\n`);
  const { output } = startCommand(['/usr/sbin/pgbouncer', 'pgbouncer.ini'], { cwd });
  await expect.poll(() => output.stderr, { timeout: 60_000 }).toContain('process up');
  return { ...server, port };
}

/** PgBouncer carries a client's time zone to whichever connection serves it, going by what the server reports. */
async function transactIn(zone: string, client: pg.Client, backends: Set<number>) {
  await client.query(`SET TimeZone = '${zone}'`);
  const seen = [];
  for (let round = 0; round < ROUNDS; round++) {
    await client.query('BEGIN');
    await client.query('UPDATE sales.customer SET credit = credit + $1 WHERE id = 1', [1]);
    const { rows } = await client.query('SELECT placed::text, pg_backend_pid() FROM sales.purchase WHERE id = 1');
    await client.query(round === 0 ? 'ROLLBACK' : 'COMMIT');
    backends.add(rows[0].pg_backend_pid);
    seen.push(rows[0].placed, await refusalOf(client.query('SELECT 1 / 0')));
  }
  return seen;
}

test('transaction pooling gives the same results', async ({ servers }) => {
  await expectSameResults(servers, async (server) => {
    const pooled = await startPooler(server);
    return runProbes({
      'pgbouncer with more clients than connections': async () => {
        const backends = new Set<number>();
        const seen = await Promise.all(
          ZONES.map((zone) => withClient(pooled, (client) => transactIn(zone, client, backends))),
        );
        expect(backends.size).toBeLessThanOrEqual(POOL_SIZE);
        return seen;
      },
      'pgbouncer after a client leaves in a transaction': async () => {
        await withClient(pooled, (client) => client.query('BEGIN; UPDATE sales.customer SET credit = 0'));
        const increase = 'UPDATE sales.customer SET credit = credit + 1 WHERE id = 1 RETURNING credit';
        return (await withClient(pooled, (client) => client.query(increase))).rows;
      },
    });
  });
});
