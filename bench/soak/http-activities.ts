import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { HttpClient, readText } from '../../test/support/http-client.ts';
import { ACCOUNTS, type Activity, ENDLESS_SQL, QUOTE_ROWS, type Scene, SLEEP_SQL, USER } from './activity.ts';

const FORMATS = ['json', 'ndjson', 'csv', 'spreadsheet'];

function withClient(weight: number, work: (client: HttpClient, scene: Scene) => Promise<unknown>): Activity {
  return { weight, run: async (scene) => void (await work(new HttpClient({ ...scene, ...USER }), scene)) };
}

export const HTTP_ACTIVITIES: Readonly<Record<string, Activity>> = {
  'HTTP: queries': withClient(20, async (client, { draw }) => {
    const n = draw(QUOTE_ROWS);
    assert.deepEqual(await client.rows('SELECT n FROM quote WHERE n = $1', { params: [n] }), [[n]]);
  }),

  'HTTP: writes': withClient(6, (client, { draw }) =>
    client.rows('UPDATE account SET balance = balance - 1 WHERE id = $1 RETURNING id', { params: [draw(ACCOUNTS)] }),
  ),

  'HTTP: large results': withClient(4, async (client, { draw }) => {
    const count = draw(30_000);
    const { text } = await client.query(`SELECT * FROM quote WHERE n <= ${count}`, { format: 'csv' });
    assert.equal(text.split('\n').length, count + 2);
  }),

  'HTTP: errors': withClient(4, async (client) => {
    assert.equal((await client.query('SELECT * FROM secret')).status, 403);
    assert.equal((await client.query('BEGIN; INSERT INTO intake VALUES (0)')).status, 400);
    assert.equal((await client.call('POST', '/v1/query', { body: '{' })).status, 400);
  }),

  'HTTP: failures in mid-stream': withClient(1, async (client) => {
    const sql = 'SELECT n, 1 / (300000 - n) FROM generate_series(1, 300000) AS n';
    const { status, isWhole } = await client.query(sql, { format: 'csv' });
    assert.ok(status === 400 || !isWhole);
  }),

  'HTTP: wrong passwords': withClient(0.3, async (_client, scene) => {
    const stranger = new HttpClient({ ...scene, user: `nobody${scene.draw(50)}`, password: 'wrong' });
    assert.equal((await stranger.query('SELECT 1')).status, 401);
  }),

  'HTTP: dropped in a result': withClient(4, async (client, { draw }) => {
    const response = await client.startQuery(ENDLESS_SQL, { format: FORMATS[draw(FORMATS.length) - 1] });
    await sleep(draw(30));
    response.destroy();
  }),

  'HTTP: dropped while waiting': withClient(4, async (client, { draw }) => {
    await assert.rejects(client.startQuery(SLEEP_SQL, {}, AbortSignal.timeout(draw(60))), { name: 'AbortError' });
  }),

  'HTTP: dropped in a request': withClient(2, async (client, { httpPort, draw }) => {
    const socket = connect(httpPort, '127.0.0.1').on('error', () => {});
    await once(socket, 'connect');
    const headers = Object.entries({ ...client.headers, host: 'localhost', 'content-length': 99 });
    const request = `POST /v1/query HTTP/1.1\r\n${headers.map((pair) => `${pair.join(': ')}\r\n`).join('')}\r\n{"sql":`;
    socket.write(request.slice(0, draw(2) === 1 ? undefined : draw(request.length) - 1));
    await sleep(draw(20));
    socket.destroy();
  }),

  'HTTP: a console': withClient(5, async (client, { draw }) => {
    await client.signIn();
    const connection = await client.openConnection();
    await client.query('BEGIN; CREATE TEMP TABLE draft AS SELECT 1', { connection });
    const running = await client.startQuery(SLEEP_SQL, { connection, format: 'ndjson' });
    if (draw(2) === 1) running.destroy();
    else {
      await client.call('POST', `/v1/connections/${connection}/cancel`);
      assert.match((await readText(running)).text, /57014/);
    }
    assert.equal((await client.call('DELETE', '/v1/session')).status, 204);
  }),

  'HTTP: probes and metrics': withClient(3, async (client) => {
    for (const path of ['/healthz', '/readyz?role=primary', '/metrics']) {
      assert.equal((await client.call('GET', path)).status, 200);
    }
  }),

  'certificate reloads': { weight: 0.5, run: async (scene) => scene.reloadCertificate() },
};
