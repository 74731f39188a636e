import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { freePort } from './free-port.ts';

const HOST = '127.0.0.1';
export const BINARIES = process.env.POSTGRES_BIN ?? '/usr/lib/postgresql/15/bin';

export interface Postgres {
  /** It trusts the users `postgres` and `admin`, both superusers. */
  port: number;
  /** Makes an empty database for the work, and drops it afterwards. */
  withDatabase<Result>(work: (config: pg.ClientConfig) => Promise<Result>): Promise<Result>;
  stop(): Promise<void>;
}

/** The PostgreSQL 15 on loopback at PGPORT, or else a new one. */
export async function usePostgres(): Promise<Postgres> {
  const server = process.env.PGPORT ? { port: Number(process.env.PGPORT), stop: () => {} } : await startPostgres();
  const { port } = server;
  const control = new pg.Client({ host: HOST, port, user: 'postgres', database: 'postgres' });
  await control.connect();
  const { rows } = await control.query(
    "SELECT current_setting('server_version') AS version, to_regrole('admin') IS NOT NULL AS has_admin",
  );
  if (!rows[0].version.startsWith('15.')) throw new Error(`PostgreSQL 15 is needed, and this is ${rows[0].version}`);
  if (!rows[0].has_admin) await control.query('CREATE ROLE admin SUPERUSER LOGIN');

  return {
    port,
    async withDatabase(work) {
      const database = `test_${randomUUID().replaceAll('-', '')}`;
      await control.query(`CREATE DATABASE ${database} OWNER admin`);
      try {
        return await work({ host: HOST, port, user: 'admin', database });
      } finally {
        await control.query(`DROP DATABASE ${database} WITH (FORCE)`);
      }
    },
    async stop() {
      await control.end();
      server.stop();
    },
  };
}

interface ClusterOptions {
  superuser?: string;
  /** With none it trusts everyone. */
  password?: string;
  settings?: Record<string, string | number>;
  /** A folder that outlives the server. A cluster that is already there is started as it is. */
  keptIn?: string;
}

/** A new cluster. */
export async function startPostgres(options: ClusterOptions = {}) {
  const { superuser = 'postgres', password = '', settings = { fsync: 'off', jit: 'off' }, keptIn } = options;
  const directory = keptIn ?? mkdtempSync(join(tmpdir(), 'sluice-postgres-'));
  const data = join(directory, 'data');
  const port = await freePort();
  mkdirSync(directory, { recursive: true });
  // PostgreSQL refuses to run as root.
  const isRoot = process.getuid?.() === 0;
  if (isRoot) chmodSync(directory, 0o777);
  const run = (program: string, ...parameters: string[]) => {
    const [command, ...rest] = [
      ...(isRoot ? ['runuser', '-u', 'postgres', '--'] : []),
      join(BINARIES, program),
      ...parameters,
    ];
    execFileSync(command, rest, { cwd: directory, stdio: ['ignore', 'ignore', 'inherit'] });
  };

  writeFileSync(join(directory, 'password'), password);
  const login = password ? ['-A', 'scram-sha-256', '--pwfile', 'password'] : ['-A', 'trust'];
  if (!existsSync(data)) run('initdb', '-D', data, '-U', superuser, ...login, '--locale=C', '-E', 'UTF8', '--no-sync');
  const flags = Object.entries({ timezone: 'UTC', ...settings }).map(([name, value]) => `-c ${name}=${value}`);
  const commandLine = `-p ${port} -h ${HOST} -k ${directory} ${flags.join(' ')}`;
  const start = () => run('pg_ctl', '-D', data, '-o', commandLine, '-l', join(directory, 'log'), '-w', 'start');
  const crash = () => run('pg_ctl', '-D', data, '-m', 'immediate', '-w', 'stop');
  start();
  const stop = () => {
    run('pg_ctl', '-D', data, '-m', keptIn ? 'fast' : 'immediate', '-w', 'stop');
    if (!keptIn) rmSync(directory, { recursive: true, force: true });
  };
  return { port, stop, crash, start };
}
