import { expect, onTestFinished, test } from 'vitest';
import { settingsOf } from '../../src/client/connection/options.ts';
import { startProxy } from '../replication/faults/proxy.ts';
import { eventually } from '../support/eventually.ts';
import { clientOf, column, range, taker, useClient } from './support.ts';

const shared = useClient();

interface Tick {
  sym: string | null;
  n: number;
}

async function streamOf(table: string, count: number) {
  await shared.client.query(`CREATE STREAM TABLE ${table} (sym text, n int)`);
  const add = (from: number, to: number) =>
    shared.client.query(
      `INSERT INTO ${table} SELECT (ARRAY['A', 'B''s'])[n % 3 + 1], n FROM generate_series(${from}, ${to - 1}) n`,
    );
  await add(0, count);
  return add;
}

const offsetsOf = (messages: { offset: number }[]) => messages.map(({ offset }) => offset);
const storedOffset = async (name: string) =>
  (await column(shared.client, `SELECT next_offset::int FROM getSubscriptions() WHERE name = '${name}'`))[0];

test('it starts where it is told to, and filters', async () => {
  const { client } = shared;
  const add = await streamOf('plain', 6);
  const open = async (options = {}) => taker(await client.subscribe<Tick>('plain', options));
  const [next, fromFour] = [await open(), await open({ from: 4 })];
  const filtered = await open({ from: 'earliest', filter: { sym: ["B's", null] }, where: 'n <> 2 -- not this' });
  await add(6, 8);
  expect(await next(1)).toEqual([{ offset: 6, row: { sym: 'A', n: 6 } }]);
  expect(offsetsOf(await fromFour(4))).toEqual([4, 5, 6, 7]);
  expect(offsetsOf(await filtered(4))).toEqual([1, 4, 5, 7]);
  await expect(open({ from: 99 })).rejects.toMatchObject({ code: '22003' });
  const overflowing = await open({ from: 0, where: 'n * 1000000000 > n' });
  await expect(overflowing(8)).rejects.toMatchObject({ code: '22003' });
  await expect(open({ filter: { nothing: 1 } })).rejects.toMatchObject({ code: '22023' });
  await expect(open({ from: '1; DROP TABLE plain' })).rejects.toMatchObject({ code: '22023' });
});

test('it resumes by offset after a cut and after a silence, and ends when its table is dropped', async () => {
  const add = await streamOf('broken', 0);
  const proxy = await startProxy(shared.server.port);
  onTestFinished(proxy.close);
  const subscription = await clientOf([proxy], { silenceTimeoutMs: 500 }).subscribe('broken');
  const take = taker(subscription);
  for (const [index, fault] of [proxy.cut, proxy.blackHole].entries()) {
    fault();
    await add(0, 3);
    expect(offsetsOf(await take(3))).toEqual(range(3 * index, 3 * index + 3));
  }
  expect(subscription.status.reconnects).toBeGreaterThanOrEqual(2);
  await shared.client.query('DROP TABLE broken');
  await expect(take(1)).rejects.toMatchObject({ code: '42P01' });
});

test('only the time limit for connecting holds for a login, and a URL can give it', async () => {
  expect(await column(clientOf([shared.server], { silenceTimeoutMs: 1 }), 'SELECT 1')).toEqual([1]);
  const timeoutOf = (seconds: string) =>
    settingsOf({ url: `postgres://h/?connect_timeout=${seconds}` }).connectTimeoutMs;
  expect(timeoutOf('7')).toBe(7000);
  expect(() => timeoutOf('soon')).toThrow('connect_timeout must be a whole number');
});

test('a name goes on after what was acknowledged, whatever `from` says', async () => {
  const { client } = shared;
  await streamOf('named', 9);
  const options = { name: 'reader', from: 'earliest' } as const;
  for await (const { offset } of await client.subscribe('named', options)) if (offset === 3) break;

  const manual = await client.subscribe('named', { ...options, acknowledge: 'manual' });
  expect(offsetsOf(await taker(manual)(3))).toEqual([3, 4, 5]);
  await expect(manual.acknowledge(6)).rejects.toThrow('has not been delivered');
  await manual.acknowledge(3);
  await manual.close();
  expect(await storedOffset('reader')).toBe(4);
});

test('rows that a filter leaves out are acknowledged too, and a signal closes', async () => {
  await streamOf('sparse', 9);
  const stop = new AbortController();
  const options = { name: 'picky', from: 0, where: 'n = 1', signal: stop.signal };
  const seen: number[] = [];
  const subscription = await clientOf([shared.server], { silenceTimeoutMs: 1000 }).subscribe('sparse', options);
  const handled = subscription.handle(({ offset }) => seen.push(offset));
  await eventually(async () => expect(await storedOffset('picky')).toBe(9));
  stop.abort();
  await handled;
  expect(seen).toEqual([1]);
});

test('handlers run side by side but in order for a key, and only what precedes a failure is acknowledged', async () => {
  await streamOf('handled', 3000);
  const subscription = await shared.client.subscribe<Tick>('handled', { name: 'pool', from: 0 });
  const lastByKey = new Map<number, number>();
  let [running, most] = [0, 0];
  const handler = async ({ row: { n } }: { row: Tick }) => {
    most = Math.max(most, ++running);
    await new Promise((resolve) => (n % 5 === 0 ? setImmediate(resolve) : resolve(0)));
    running--;
    expect(lastByKey.get(n % 7) ?? n - 7).toBe(n - 7);
    if (n === 2500) throw new Error('no good');
    lastByKey.set(n % 7, n);
  };
  const handled = subscription.handle(handler, { concurrency: 4, keyOf: ({ n }) => n % 7 });
  await expect(handled).rejects.toThrow('the handler failed: no good');
  expect({ running, most }).toEqual({ running: 0, most: 4 });
  const firstUnhandled = Math.min(...lastByKey.values()) + 7;
  expect(await storedOffset('pool')).toBe(firstUnhandled);
});

test('events are sent and received as a tagged union', async () => {
  const market = shared.client.events({
    table: 'market',
    shared: { time: 'timestamptz', sym: 'symbol' },
    key: 'sym',
    kinds: { trade: { price: 'numeric', size: 'int8', note: 'text?' }, book: { price: 'float8[]' } },
  });
  await market.create({ retentionRows: 1000, retentionAge: '1 day' });
  const [all, books] = [taker(await market.subscribe()), taker(await market.subscribe({ kinds: ['book'] }))];
  const common = { time: new Date(5), sym: 'A' };
  const trade = { kind: 'trade', ...common, price: '1.50', size: 2n } as const;
  const book = { kind: 'book' as const, ...common, price: [1.5] };
  const writer = await market.writer({ onRow: () => {} });
  const bad = [
    { ...book, kind: 'other' },
    { ...book, size: 1n },
    { ...trade, size: null },
  ];
  for (const event of [trade, ...bad]) await writer.write(event as typeof trade);
  await writer.close();
  await market.append([book]);
  expect(writer.takeUnwritten().map(({ row }) => row)).toEqual(bad);
  expect((await all(2)).map(({ row }) => row)).toEqual([{ ...trade, note: null }, book]);
  expect(await books(1)).toEqual([{ offset: 1, row: book }]);
  expect(await column(shared.client, 'SELECT sum(trade_price * trade_size) FROM market')).toEqual(['3.00']);
  expect(() => shared.client.events({ table: 't', shared: { a: 'text' }, kinds: { k: { a: 'text' } } })).toThrow(
    'twice',
  );
});
