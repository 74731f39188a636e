// The server's peak resident memory while it loads a large file, and what a load that is stopped leaves behind.
// It reads /proc, so it needs Linux.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir, readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import copyStreams from 'pg-copy-streams';
import { freePort } from '../test/support/free-port.ts';
import { makeTemporaryDirectory } from '../test/support/server.ts';
import { primaryUrl, SluiceProcess } from '../test/support/sluice-process.ts';

const COMMAND = join(import.meta.dirname, '../dist/src/cli/sluice.cjs');
const MEGABYTE = 1_000_000;
const COLUMNS = 'id bigint, at timestamp, sym text, price float8, qty int, note text';
const POLL_MS = 50;
const CLEANING_POLLS = 600;

const { values: flags } = parseArgs({
  options: {
    megabytes: { type: 'string', default: '20' },
    'memory-limit': { type: 'string', default: '1GB' },
    only: { type: 'string' },
  },
});
const size = Number(flags.megabytes) * MEGABYTE;
const root = await makeTemporaryDirectory();
const [file, temporary] = [join(root, 'ticks.csv'), join(root, 'tmp')];
let rowCount = 0;

function* lines(): Generator<string> {
  yield 'id,at,sym,price,qty,note\n';
  for (let written = 0; written < size; ) {
    const rows = Array.from({ length: 10_000 }, () => {
      const at = new Date(Date.UTC(2024, 0, 1) + ++rowCount * 7).toISOString().slice(0, -1);
      const noise = (Math.imul(rowCount, 2_654_435_761) >>> 0).toString(36);
      return `${rowCount},${at},S${rowCount % 500},${(rowCount % 99_991) / 100},${rowCount % 977},order ${noise} routed to venue ${noise}\n`;
    }).join('');
    written += rows.length;
    yield rows;
  }
}

async function counterOf(pid: number | undefined, source: 'status' | 'io', name: string): Promise<number> {
  return Number(new RegExp(String.raw`${name}:\s*(\d+)`).exec(await readFile(`/proc/${pid}/${source}`, 'utf8'))?.[1]);
}

async function query(server: SluiceProcess, sql: string) {
  const client = await server.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

function startLoad(server: SluiceProcess, errors: 'inherit' | 'ignore'): ChildProcess {
  const words = [COMMAND, 'load', file, '--into', 'ticks', '--url', `${primaryUrl(server.port)}/main`];
  return spawn(process.execPath, words, { env: { TMPDIR: temporary }, stdio: ['ignore', 'ignore', errors] });
}

/** Stops a load once the server has read half of the file. */
async function interrupt(server: SluiceProcess, stop: (load: ChildProcess) => unknown): Promise<void> {
  const before = await counterOf(server.pid, 'io', 'rchar');
  const load = startLoad(server, 'ignore');
  const ended = once(load, 'close');
  while (load.exitCode === null && (await counterOf(server.pid, 'io', 'rchar')) - before < size / 2)
    await sleep(POLL_MS);
  await stop(load);
  await ended;
}

async function temporaryFiles({ dataDirectory }: SluiceProcess): Promise<string[]> {
  const folders = [temporary, join(dataDirectory, 'engine/spill'), join(dataDirectory, 'engine/transfer')];
  return (await Promise.all(folders.map((folder) => readdir(folder).catch(() => [])))).flat();
}

const WHOLE_LOADS: Record<string, (server: SluiceProcess) => Promise<unknown>> = {
  async copy(server) {
    const client = await server.connect();
    await pipeline(
      createReadStream(file),
      client.query(copyStreams.from('COPY ticks FROM STDIN (FORMAT csv, HEADER)')),
    );
    await client.end();
  },
  load: (server) => once(startLoad(server, 'inherit'), 'close'),
  loadTextEx: (server) => query(server, "SELECT loadTextEx('ticks', 'ticks.csv')"),
};

const STOPPED_LOADS: typeof WHOLE_LOADS = {
  cancel: (server) => interrupt(server, (load) => load.kill('SIGINT')),
  'kill-client': (server) => interrupt(server, (load) => load.kill('SIGKILL')),
  'kill-server': (server) => interrupt(server, () => server.kill('SIGKILL').then(() => server.start())),
};

async function measure(name: string, run: (server: SluiceProcess) => Promise<unknown>): Promise<void> {
  const serverFlags = ['--memory-limit', flags['memory-limit'], '--import-dir', root];
  const server = new SluiceProcess(name, join(root, name), await freePort(), serverFlags);
  try {
    await server.start();
    await query(server, `CREATE TABLE ticks (${COLUMNS})`);
    const startedAt = performance.now();
    await run(server);
    const seconds = ((performance.now() - startedAt) / 1000).toFixed(1);
    const peak = Math.round(((await counterOf(server.pid, 'status', 'VmHWM')) * 1024) / MEGABYTE);
    // The server clears up after a stopped load in the background.
    for (let poll = 0; poll < CLEANING_POLLS && (await temporaryFiles(server)).length > 0; poll++) await sleep(POLL_MS);
    const left = await temporaryFiles(server);
    const [{ count }] = await query(server, 'SELECT count(*) FROM ticks');
    const isRight = Number(count) === (name in WHOLE_LOADS ? rowCount : 0) && left.length === 0;
    console.log(
      `${name}: ${seconds} s, peak ${peak} MB, ${count} rows, ${left.length} temporary files${isRight ? '' : ' - WRONG'}`,
    );
    if (!isRight) process.exitCode = 1;
  } finally {
    await server.kill('SIGKILL');
    await rm(server.dataDirectory, { recursive: true, force: true });
  }
}

try {
  await mkdir(temporary);
  await pipeline(lines(), createWriteStream(file));
  console.log(
    `${Math.round((await stat(file)).size / MEGABYTE)} MB, ${rowCount} rows, --memory-limit ${flags['memory-limit']}`,
  );
  for (const [name, run] of Object.entries({ ...WHOLE_LOADS, ...STOPPED_LOADS })) {
    if (flags.only?.split(',').includes(name) ?? true) await measure(name, run);
  }
} finally {
  await rm(root, { recursive: true, force: true });
}
