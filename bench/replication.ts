// Measures replication between two processes on this machine. It reports, and asserts nothing.
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import type pg from 'pg';
import { freePort } from '../test/support/free-port.ts';
import { makeTemporaryDirectory } from '../test/support/server.ts';
import { primaryUrl, SluiceProcess } from '../test/support/sluice-process.ts';
import { memoryOf } from './support/memory.ts';
import { describeMachine, showBytes, showTime } from './support/report.ts';
import { percentile } from './support/timing.ts';

const WRITERS = 32;
const WARM_UP_SECONDS = 2;
const LOAD_ROWS = 1_210_000;
const WAIT_MS = 600_000;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rate: { type: 'string', default: '500' },
    seconds: { type: 'string', default: '20' },
    'large-rows': { type: 'string', default: '10000000' },
  },
});

interface Pair {
  readonly primary: SluiceProcess;
  readonly replica: SluiceProcess;
  readonly onPrimary: pg.Client;
  readonly onReplica: pg.Client;
}

/** Each measurement has new processes, so that none inherits another's memory. */
async function withPair(measure: (pair: Pair) => Promise<void>): Promise<void> {
  const folder = await makeTemporaryDirectory();
  const primary = new SluiceProcess('the primary', join(folder, 'primary'), await freePort());
  const following = ['--replica-of', primaryUrl(primary.port)];
  const replica = new SluiceProcess('the replica', join(folder, 'replica'), await freePort(), following);
  try {
    await primary.start();
    await replica.start();
    await measure({ primary, replica, onPrimary: await primary.connect(), onReplica: await replica.connect() });
  } finally {
    await Promise.all([primary.kill('SIGKILL'), replica.kill('SIGKILL')]);
    await rm(folder, { recursive: true });
  }
}

async function catchUp({ onPrimary, onReplica }: Pair): Promise<void> {
  const { rows } = await onPrimary.query('SELECT pg_current_wal_lsn() AS lsn');
  await onReplica.query('SELECT sluice.wait_for_lsn($1, $2)', [rows[0].lsn, WAIT_MS]);
}

/** Lag runs from the moment that a writer hears of its commit until a query on the replica has returned its row. */
async function measureLag(pair: Pair): Promise<void> {
  const [rate, seconds] = [Number(flags.rate), Number(flags.seconds)];
  const [count, warmUp] = [rate * (seconds + WARM_UP_SECONDS), rate * WARM_UP_SECONDS];
  await pair.onPrimary.query('CREATE TABLE tick (id int, price float8, at timestamptz)');
  await catchUp(pair);
  const writers = await Promise.all(Array.from({ length: WRITERS }, () => pair.primary.connect()));
  const acknowledgedAt: number[] = [];
  const start = performance.now();
  let next = 0;
  const write = async (client: pg.Client): Promise<void> => {
    for (let id = next++; id < count; id = next++) {
      await sleep(Math.max(0, start + (id * 1000) / rate - performance.now()));
      await client.query({ name: 'tick', text: 'INSERT INTO tick VALUES ($1, $2, now())', values: [id, id / 8] });
      acknowledgedAt[id] = performance.now();
    }
  };
  const [seenAt] = await Promise.all([watchTicks(pair.onReplica, count), ...writers.map(write)]);
  const lags = seenAt.map((at, id) => Math.max(0, at - acknowledgedAt[id])).slice(warmUp);
  const at = (share: number): string => showTime(percentile(lags, share));
  const achieved = (count - warmUp) / ((acknowledgedAt[count - 1] - acknowledgedAt[warmUp]) / 1000);
  console.log(`Lag at ${achieved.toFixed(0)} transactions a second (${rate} asked for), over ${lags.length} of them:`);
  console.log(`  median ${at(0.5)}, 99th percentile ${at(0.99)}, most ${at(1)}. The aim: under 100 ms at the 99th.`);
}

async function watchTicks(client: pg.Client, count: number): Promise<number[]> {
  const seenAt = new Array<number>(count);
  const deadline = performance.now() + WAIT_MS;
  const wait = "SELECT sluice.wait_for_lsn($1, 1000), pg_last_wal_replay_lsn() - '0/0' AS position";
  for (let firstUnseen = 0, position = 0; firstUnseen < count; ) {
    if (performance.now() > deadline) throw new Error('the replica did not get every row');
    const next = `0/${(position + 1).toString(16)}`;
    position = Number((await client.query({ name: 'wait', text: wait, values: [next] })).rows[0].position);
    const { rows } = await client.query({
      name: 'new',
      text: 'SELECT id FROM tick WHERE id >= $1',
      values: [firstUnseen],
    });
    for (const { id } of rows) seenAt[id] ??= performance.now();
    while (seenAt[firstUnseen] !== undefined) firstUnseen++;
  }
  return seenAt;
}

/** Bars of one minute for 5,000 securities, in one transaction. Gives the seconds that each server took. */
async function loadBars(pair: Pair, rowCount: number): Promise<[number, number]> {
  const prices = ['pre_close', 'open', 'high', 'low', 'last'];
  await pair.onPrimary.query(
    `CREATE TABLE bar (security text, at timestamp, ${prices.map((name) => `${name} float8`)}, volume int, amount float8)`,
  );
  await catchUp(pair);
  const start = performance.now();
  await pair.onPrimary.query(`
    INSERT INTO bar
    SELECT lpad((n % 5000)::text, 6, '0'), timestamp '2023-01-08 09:30' + n / 5000 * interval '1 minute',
      ${prices.map(() => '10 + floor(random() * 100) / 100')}, 100 + n % 100, floor(random() * 200000) / 100
    FROM generate_series(0, ${rowCount - 1}) AS n`);
  const committed = performance.now();
  await catchUp(pair);
  const { rows } = await pair.onReplica.query('SELECT count(*) FROM bar');
  if (Number(rows[0].count) !== rowCount) throw new Error(`the replica has ${rows[0].count} of ${rowCount} rows`);
  return [(committed - start) / 1000, (performance.now() - committed) / 1000];
}

async function measureLoad(pair: Pair): Promise<void> {
  const [onPrimary, later] = await loadBars(pair, LOAD_ROWS);
  console.log(`One load of ${LOAD_ROWS} rows:`);
  console.log(
    `  ${onPrimary.toFixed(2)} s on the primary, and readable on the replica ${later.toFixed(2)} s after that,`,
  );
  console.log(`  which is ${(later / onPrimary).toFixed(2)} times as long. The aim: at most 2.`);
}

async function peakMemory(process: SluiceProcess): Promise<string> {
  return showBytes((await memoryOf(process)).peak);
}

async function measureMemory(pair: Pair, rowCount: number): Promise<void> {
  const before = await peakMemory(pair.replica);
  const [onPrimary, later] = await loadBars(pair, rowCount);
  console.log(
    `One transaction of ${rowCount} rows: ${onPrimary.toFixed(1)} s on the primary, ${later.toFixed(1)} s more to the replica`,
  );
  console.log(
    `  peak memory of the replica ${await peakMemory(pair.replica)} (${before} before), of the primary ${await peakMemory(pair.primary)}`,
  );
}

const MEASUREMENTS: Record<string, () => Promise<void>> = {
  lag: () => withPair(measureLag),
  load: () => withPair(measureLoad),
  // Two sizes show how much the memory grows with the transaction.
  memory: async () => {
    const rowCount = Number(flags['large-rows']);
    for (const size of [Math.floor(rowCount / 2), rowCount]) await withPair((pair) => measureMemory(pair, size));
  },
};

const unknown = positionals.find((name) => !(name in MEASUREMENTS));
if (unknown) throw new Error(`"${unknown}" is not one of ${Object.keys(MEASUREMENTS).join(', ')}`);
console.log(`${describeMachine()}.\n`);
for (const name of positionals.length > 0 ? positionals : Object.keys(MEASUREMENTS)) await MEASUREMENTS[name]();
