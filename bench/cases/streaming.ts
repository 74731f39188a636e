import { setTimeout as sleep } from 'node:timers/promises';
import { SluiceClient, type WriterOptions } from '../../src/client/index.ts';
import { type Finding, showCount, showTime, underTime } from '../support/report.ts';
import type { Stand } from '../support/stand.ts';
import { FIRST_DAY } from '../support/tick-data.ts';
import { median, percentile, timeOf } from '../support/timing.ts';

const LEAST_ROWS_PER_SECOND = 200_000;
const MAX_LATENCY_MS = 20;
const COLUMNS = 'id int8, ts timestamptz, sym text, price float8, size int4';
const SYMBOLS = Array.from({ length: 500 }, (_, index) => `S${1000 + index}`);
const START = Date.parse(FIRST_DAY);
const COMMITS_PER_SECOND = 200;

type Tick = ReturnType<typeof tick>;

interface Load {
  readonly name: string;
  readonly create: string;
  readonly options: WriterOptions<Tick>;
  /** Of the stand's rows. */
  readonly share: number;
}

const LOADS: readonly Load[] = [
  { name: 'a stream table', create: `STREAM TABLE written (${COLUMNS})`, options: {}, share: 0.3 },
  { name: 'a table', create: `TABLE written (${COLUMNS})`, options: {}, share: 0.3 },
  {
    name: 'an upsert',
    create: `TABLE written (${COLUMNS}, PRIMARY KEY (id))`,
    options: { mode: 'upsert', key: 'id' },
    share: 0.01,
  },
];

function tick(id: number) {
  const price = (2000 + ((id * 7919) % 45_000)) / 100;
  return { id, ts: new Date(START + id * 43), sym: SYMBOLS[id % SYMBOLS.length], price, size: id % 997 };
}

async function* withClient(stand: Stand, run: (client: SluiceClient) => AsyncIterable<Finding>) {
  const { host, port, ...login } = (await stand.newSluice()).server.address;
  const client = new SluiceClient({ hosts: [`${host}:${port}`], ...login });
  try {
    yield* run(client);
  } finally {
    await client.close();
  }
}

/** From the first row that is made until the last is durable. A tenth as many go first, to warm both ends up. */
export function tableWriter(stand: Stand): AsyncIterable<Finding> {
  return withClient(stand, async function* (client) {
    for (const { name, create, options, share } of LOADS) {
      const count = Math.ceil(stand.rows * share);
      const work = `TableWriter, ${showCount(count)} rows one at a time, ${name}`;
      if (!stand.wants(work)) continue;
      await client.query(`DROP TABLE IF EXISTS written; CREATE ${create}`);
      const writer = await client.writer<Tick>('written', { connections: 2, key: 'sym', ...options });
      let total = 0;
      const write = async (more: number): Promise<void> => {
        for (const end = total + more; total < end; total++) await writer.write(tick(total));
        await writer.flush();
      };
      await write(Math.ceil(count / 10));
      const rate = Math.round((1000 * count) / (await timeOf(() => write(count))));
      await writer.close();
      await requireIds(client, total);
      const target = { text: `≥ ${showCount(LEAST_ROWS_PER_SECOND)}`, isMet: rate >= LEAST_ROWS_PER_SECOND };
      yield { work, sluice: `${showCount(rate)} rows a second`, target: options.mode ? undefined : target };
    }
  });
}

async function requireIds(client: SluiceClient, count: number): Promise<void> {
  const [found] = await client.query('SELECT count(*)::int AS rows, count(DISTINCT id)::int AS ids FROM written');
  if (found.rows !== count || found.ids !== count) throw new Error(`${count} rows became ${JSON.stringify(found)}`);
}

/** From just before a commit is asked for, and so with its write to the disk, until the subscriber has its last row. */
export function subscriberLatency(stand: Stand): AsyncIterable<Finding> {
  return withClient(stand, async function* (client) {
    const commitCount = Math.min(4000, Math.max(200, stand.rows / 1000));
    for (const rowsEach of [1, 100]) {
      const work = `Commit to subscriber, ${COMMITS_PER_SECOND} ${rowsEach}-row commits a second, 99th percentile`;
      if (!stand.wants(work)) continue;
      await client.query(`DROP TABLE IF EXISTS followed; CREATE STREAM TABLE followed (${COLUMNS})`);
      await latencies(client, commitCount / 10, rowsEach);
      const samples = await latencies(client, commitCount, rowsEach);
      const finding = underTime(work, { sluice: percentile(samples, 0.99) }, MAX_LATENCY_MS);
      yield { ...finding, ratio: `the median is ${showTime(median(samples))}` };
    }
  });
}

async function latencies(client: SluiceClient, commitCount: number, rowsEach: number): Promise<number[]> {
  const subscription = await client.subscribe<{ id: bigint }>('followed');
  const sender = await client.connect();
  const sentAt: number[] = [];
  const send = async (): Promise<void> => {
    const start = performance.now();
    for (let commit = 0; commit < commitCount; commit++) {
      const rows = Array.from({ length: rowsEach }, (_, index) => tick(commit * rowsEach + index));
      const values = rows.map(
        ({ id, ts, sym, price, size }) => `(${id}, '${ts.toISOString()}', '${sym}', ${price}, ${size})`,
      );
      await sleep(Math.max(0, start + (commit * 1000) / COMMITS_PER_SECOND - performance.now()));
      sentAt.push(performance.now());
      await sender.query(`INSERT INTO followed VALUES ${values.join(', ')}`);
    }
  };
  const samples: number[] = [];
  const receive = async (): Promise<void> => {
    let count = 0;
    for await (const { row } of subscription) {
      if (row.id !== BigInt(count)) throw new Error(`row ${row.id} came in place of ${count}`);
      if (++count % rowsEach === 0) samples.push(performance.now() - sentAt[samples.length]);
      if (samples.length === commitCount) break;
    }
  };
  await Promise.all([send(), receive()]).finally(() => sender.end());
  return samples;
}
