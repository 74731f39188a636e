// Ticks go into a stream table, a handler on the server turns them into one-minute bars, and a subscriber prints those.
//
//   SLUICE_URL=postgres://admin:PASSWORD@127.0.0.1:5433/main node examples/one-minute-bars.js
//
// It works in the schema `bars_example`, which it drops and makes afresh.
import { SluiceClient } from 'sluice-sql/client';

const SYMBOLS = ['AAPL', 'MSFT'];
const MINUTES = 3;
const OPENING = Date.parse('2024-01-02T14:30:00Z');

// A minute's ticks can come in several batches, so a bar grows in `forming` until a later tick of its symbol closes it.
// These statements commit together with the handler's offset, so each tick counts once, also across a crash.
const HANDLER = `
  INSERT INTO bars_example.forming AS bar
  SELECT sym, date_trunc('minute', time), (array_agg(price ORDER BY stream_offset))[1], max(price), min(price),
         (array_agg(price ORDER BY stream_offset DESC))[1], sum(size)
  FROM batch GROUP BY 1, 2
  ON CONFLICT (sym, minute) DO UPDATE
  SET high = greatest(bar.high, excluded.high), low = least(bar.low, excluded.low), close = excluded.close,
      volume = bar.volume + excluded.volume;

  WITH closed AS (
    DELETE FROM bars_example.forming bar
    WHERE minute < (SELECT max(minute) FROM bars_example.forming later WHERE later.sym = bar.sym)
    RETURNING *
  )
  INSERT INTO bars_example.bars SELECT * FROM closed ORDER BY minute, sym`;

const BAR_COLUMNS = `sym symbol, minute timestamptz, open numeric(10,2), high numeric(10,2), low numeric(10,2),
  close numeric(10,2), volume int8`;

async function setUp(client) {
  await client.query(`
    DROP SCHEMA IF EXISTS bars_example CASCADE;
    CREATE SCHEMA bars_example;
    CREATE STREAM TABLE bars_example.ticks (time timestamptz, sym symbol, price numeric(10,2), size int4)
      WITH (retention_age = '1 day');
    CREATE TABLE bars_example.forming (${BAR_COLUMNS}, PRIMARY KEY (sym, minute));
    CREATE STREAM TABLE bars_example.bars (${BAR_COLUMNS})`);
  await client.query(
    `SELECT subscribeTable('bars_example.ticks', 'make_bars', handler => $1, batchSize => 100, throttle => 0.05)`,
    [HANDLER],
  );
}

/** One tick a second for each symbol. The last ones start another minute, and so close the bars before them. */
async function writeTicks(client) {
  const writer = await client.writer('bars_example.ticks', { connections: 2, key: 'sym' });
  for (let second = 0; second <= MINUTES * 60; second++) {
    for (const [index, sym] of SYMBOLS.entries()) {
      const cents = 18_000 * (index + 1) + ((second * 37) % 101);
      const price = (cents / 100).toFixed(2);
      await writer.write({ time: new Date(OPENING + second * 1000), sym, price, size: 1 + (second % 7) });
    }
  }
  await writer.close();
}

async function printBars(subscription) {
  let count = 0;
  for await (const { row } of subscription) {
    const { sym, minute, open, high, low, close, volume } = row;
    console.log(`${minute.toISOString().slice(11, 16)} ${sym} ${open} ${high} ${low} ${close} ${volume}`);
    if (++count === MINUTES * SYMBOLS.length) break;
  }
}

if (!process.env.SLUICE_URL) throw new Error('set SLUICE_URL to postgres://user:password@host:port/catalog');
const client = new SluiceClient(process.env.SLUICE_URL);
try {
  await setUp(client);
  const bars = await client.subscribe('bars_example.bars');
  await Promise.all([writeTicks(client), printBars(bars)]);
} finally {
  await client.close();
}
