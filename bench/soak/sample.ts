import { readdir, readFile, rm } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import type { SluiceProcess } from '../../test/support/sluice-process.ts';
import type { Sample } from './verdict.ts';

/** The flags of Node that let `takeSample` look into the server. */
export const PROBE_FLAGS = ['--expose-gc', '--require', join(import.meta.dirname, 'probe.cjs')];

/** The files that a data folder always has. */
const LASTING_FILE = /^(format\.json|login-secret|engine\/(store\.duckdb(\.wal)?|journal-\w+))$/;
const POLL_MS = 50;
/** For the server to notice the clients that have gone. What it still holds after this is counted. */
const SETTLE_MS = 15_000;

/**
 * A spill also pushes out the rows that the engine has not yet folded into its data file, and their files stay until it
 * has. This writes enough to make it do so. A file that has leaked stays.
 */
const FOLDING_SQL = [
  `CREATE TABLE ballast AS SELECT repeat('x', 1000) || n FROM generate_series(1, 20000) AS n`,
  'DROP TABLE ballast',
];

const HELD_SQL = `
  SELECT (SELECT count(*) FROM pg_stat_activity WHERE pid <> pg_backend_pid())::int AS connections,
         (SELECT count(*) FROM pg_locks WHERE pid <> pg_backend_pid())::int AS locks`;

export async function countTemporaryFiles({ dataDirectory }: SluiceProcess): Promise<number> {
  const entries = await readdir(dataDirectory, { recursive: true, withFileTypes: true }).catch(() => []);
  const files = entries.filter((entry) => entry.isFile());
  return files.filter(({ parentPath, name }) => !LASTING_FILE.test(relative(dataDirectory, join(parentPath, name))))
    .length;
}

/** What the server holds while no client is at work. */
export async function takeSample(server: SluiceProcess, admin: pg.Client): Promise<Sample> {
  const deadline = performance.now() + SETTLE_MS;
  const readHeld = async () => (await admin.query<{ connections: number; locks: number }>(HELD_SQL)).rows[0];
  while ((await readHeld()).connections > 0 && performance.now() < deadline) await sleep(POLL_MS);
  if ((await countTemporaryFiles(server)) > 0) for (const sql of FOLDING_SQL) await admin.query(sql);
  const held = await readHeld();
  const memory = await probe(server);
  const countIn = async (folder: string) => (await readdir(`/proc/${server.pid}/${folder}`)).length;
  const [handles, threads] = [await countIn('fd'), await countIn('task')];
  return { ...held, ...memory, handles, threads, temporaryFiles: await countTemporaryFiles(server) };
}

async function probe(server: SluiceProcess): Promise<Pick<Sample, 'resident' | 'heap' | 'buffers' | 'resources'>> {
  const file = join(server.dataDirectory, '..', 'probe.json');
  await rm(file, { force: true });
  process.kill(Number(server.pid), 'SIGUSR2');
  for (;;) {
    const text = await readFile(file, 'utf8').catch(() => undefined);
    if (text) return JSON.parse(text);
    if (server.crash) throw new Error(server.crash);
    await sleep(POLL_MS);
  }
}
