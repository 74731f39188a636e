import assert from 'node:assert/strict';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { from as copyFrom, to as copyTo } from 'pg-copy-streams';
import Cursor from 'pg-cursor';
import { connectClient } from '../../test/support/server.ts';
import { WireClient } from '../../test/support/wire-client.ts';
import { message } from '../../test/support/wire-messages.ts';
import { ACCOUNTS, type Activity, ENDLESS_SQL, QUOTE_ROWS, type Scene, SLEEP_SQL, USER } from './activity.ts';

const COPY_ROWS = 20_000;
/** More than the engine may hold under the soak's memory limit. */
const SPILLING_SQL = `SELECT n, repeat('x', 200) || n AS wide FROM generate_series(1, 1500000) AS n ORDER BY 2 DESC`;

function withClient(weight: number, work: (client: pg.Client, scene: Scene) => Promise<unknown>): Activity {
  const run = async (scene: Scene): Promise<void> => {
    const ssl = scene.isSecure && { rejectUnauthorized: false };
    const client = await connectClient({ port: scene.port, ...USER }, { user: USER.user, ssl });
    await work(client, scene).finally(() => client.end());
  };
  return { weight, run };
}

/** Hangs up without a word, in the middle of what `begin` has started. */
function dropping(weight: number, begin: (client: WireClient, scene: Scene) => Promise<unknown>): Activity {
  const run = async (scene: Scene): Promise<void> => {
    const client = await WireClient.connect({ port: scene.port, ...USER, database: 'main' });
    await begin(client, scene);
    await sleep(scene.draw(30));
    if (scene.draw(2) === 1) client.socket.resetAndDestroy();
    else client.socket.destroy();
  };
  return { weight, run };
}

function lines(batch: number, count: number): string {
  return Array.from({ length: count }, (_, n) => `${batch}\t${n}\tnote ${n}\n`).join('');
}

export const WIRE_ACTIVITIES: Readonly<Record<string, Activity>> = {
  'wire: queries': withClient(12, async (client, { draw }) => {
    for (let count = 0; count < 5; count++) {
      const n = draw(QUOTE_ROWS);
      const { rows } = await client.query({ name: 'one', text: 'SELECT n FROM quote WHERE n = $1', values: [n] });
      assert.deepEqual(rows, [{ n }]);
    }
    await client.query(`SELECT symbol, avg(bid) FROM quote WHERE n > ${draw(QUOTE_ROWS)} GROUP BY symbol`);
  }),

  'wire: transactions': withClient(8, async (client, { draw }) => {
    await client.query('BEGIN');
    await client.query('UPDATE account SET balance = balance + 1 WHERE id = $1', [draw(ACCOUNTS)]);
    await client.query('SAVEPOINT here');
    await assert.rejects(client.query('INSERT INTO account VALUES (0, NULL)'), { code: '23502' });
    await client.query('ROLLBACK TO here');
    await client.query(draw(2) === 1 ? 'COMMIT' : 'ROLLBACK');
  }),

  'wire: errors': withClient(4, async (client) => {
    await assert.rejects(client.query('SELECT * FROM secret'), { code: '42501' });
    await assert.rejects(client.query('SELEC 1'), { code: '42601' });
    await assert.rejects(client.query('SELECT 1 / (n - 5000) FROM quote WHERE n <= 5000'), { code: '22012' });
  }),

  'wire: temporary tables': withClient(3, async (client, { draw }) => {
    await client.query(`CREATE TEMP TABLE scratch AS SELECT * FROM quote WHERE n <= ${draw(5000)}`);
    await client.query('SELECT pg_advisory_lock(pg_backend_pid()); LISTEN soak; NOTIFY soak');
  }),

  'wire: COPY in and out': withClient(3, async (client, { draw }) => {
    const batch = draw(2 ** 30);
    await pipeline(Readable.from([lines(batch, COPY_ROWS)]), client.query(copyFrom('COPY intake FROM STDIN')));
    const chunks = await client.query(copyTo(`COPY (SELECT * FROM intake WHERE batch = ${batch}) TO STDOUT`)).toArray();
    assert.equal(Buffer.concat(chunks).length, lines(batch, COPY_ROWS).length);
    assert.equal((await client.query('DELETE FROM intake WHERE batch = $1', [batch])).rowCount, COPY_ROWS);
  }),

  'wire: cursors': withClient(5, async (client, { draw }) => {
    const portal = client.query(new Cursor(`SELECT * FROM quote WHERE n > ${draw(1000)}`));
    assert.equal((await portal.read(100)).length, 100);
    await portal.close();
    await client.query(`DECLARE held SCROLL CURSOR WITH HOLD FOR SELECT * FROM quote WHERE n <= ${draw(30_000) + 50}`);
    assert.equal((await client.query('FETCH 50 FROM held')).rowCount, 50);
  }),

  'wire: timeouts': withClient(3, async (client, { draw }) => {
    await client.query(`SET statement_timeout = ${draw(40)}`);
    await assert.rejects(client.query(`SELECT sum(n) FROM (${ENDLESS_SQL}) AS endless`), { code: '57014' });
  }),

  'wire: cancels': {
    weight: 5,
    async run({ port, draw }) {
      const login = { port, ...USER, database: 'main' };
      const client = await WireClient.connect(login);
      // COMMIT warns at once, which shows that the query has begun.
      const sql = draw(2) === 1 ? SLEEP_SQL : `SELECT sum(n) FROM (${ENDLESS_SQL}) AS endless`;
      await client.send(message.Query(`COMMIT; ${sql}`)).until('NoticeResponse');
      await sleep(draw(20));
      await WireClient.cancel(login, client.key);
      assert.match((await client.until('ReadyForQuery')).join(), /57014/);
      client.socket.end();
    },
  },

  'wire: dropped in a result': dropping(4, (client) => client.send(message.Query(ENDLESS_SQL)).until('DataRow')),
  'wire: dropped in a transaction': dropping(4, (client, { draw }) => {
    const update = `UPDATE account SET balance = 0 WHERE id = ${draw(ACCOUNTS)}`;
    const sql = `BEGIN; ${update}; DECLARE open CURSOR FOR SELECT * FROM quote; FETCH 10 FROM open`;
    return client.send(message.Query(sql)).until('ReadyForQuery');
  }),
  'wire: dropped in COPY': dropping(2, async (client) => {
    await client.send(message.Query('COPY intake FROM STDIN')).until('CopyInResponse');
    const data = lines(0, COPY_ROWS);
    for (let count = 0; count < 15; count++) client.send(message.CopyData(data));
    if (client.socket.writableNeedDrain) await once(client.socket, 'drain');
  }),
  'wire: dropped in a spill': dropping(0.1, (client) => client.send(message.Query(SPILLING_SQL)).until('DataRow')),
  'wire: dropped before the login': {
    weight: 2,
    async run({ port, isSecure }) {
      const client = await WireClient.open({ port });
      if (isSecure) await client.startTls();
      client.socket.destroy();
    },
  },
};
