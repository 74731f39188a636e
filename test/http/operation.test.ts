import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import type { TLSSocket } from 'node:tls';
import { expect, test } from 'vitest';
import type { Follower } from '../../src/replication/replica/follower.ts';
import { lagMsOf } from '../../src/replication/replica/lag.ts';
import { exposureWarning } from '../../src/server/tls-settings.ts';
import type { ServerTls } from '../../src/wire/server-tls.ts';
import { catchUp, launch, startPair } from '../replication/cluster.ts';
import { makeCertificate } from '../support/certificate.ts';
import { eventually } from '../support/eventually.ts';
import { HttpClient, readText } from '../support/http-client.ts';
import { TEST_PASSWORD as password } from '../support/server.ts';
import { eventsOf, SLEEP } from './shared-server.ts';

const ssl = { rejectUnauthorized: false };

test('both ports require TLS, share a limit, take a new certificate, and drain', async () => {
  const [first, second] = [await makeCertificate(), await makeCertificate()];
  const limits = { maxConnections: 3, drainTimeoutMs: 50 };
  const server = await launch({ tls: first, requireTls: true, limits, metricsReaders: 'nobody' });
  await server.ready;
  const plain = new HttpClient({ ...server, password });
  const secure = new HttpClient({ ...server, password, isSecure: true });

  await expect(server.connect()).rejects.toMatchObject({ code: '28000', message: 'this server requires TLS' });
  expect(await plain.query('SELECT 1')).toMatchObject({ status: 403, json: { error: { code: '28000' } } });
  expect((await plain.call('GET', '/readyz')).status).toBe(200);
  const page = await plain.call('GET', '/', { headers: { accept: 'text/html' } });
  expect(page.headers.location).toBe(`https://127.0.0.1:${server.httpPort}/`);
  expect((await secure.call('GET', '/metrics')).status).toBe(404);
  expect(String((await secure.signIn()).headers['set-cookie'])).toMatch(/^__Host-.*; Secure/);
  expect(await secure.rows('SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()')).toEqual([[true]]);

  const earlier = await server.connect({ ssl });
  const expectServed = async ({ cert }: { cert: string }) => {
    const response = await secure.start('GET', '/healthz');
    const { fingerprint256 } = (response.socket as TLSSocket).getPeerCertificate();
    expect(fingerprint256).toBe(new X509Certificate(cert).fingerprint256);
    response.destroy();
    return server.connect({ ssl: { ca: cert, servername: 'localhost' }, enableChannelBinding: true });
  };
  expect(() => server.replaceTls({ cert: second.cert, key: first.key })).toThrow('does not match');
  const expired = await makeCertificate('ec', 'sha256', {
    notBeforeDate: new Date(1e12),
    notAfterDate: new Date(1.1e12),
  });
  expect(() => server.replaceTls(expired)).toThrow('expired');
  await (await expectServed(first)).end();
  server.replaceTls(second);
  await expectServed(second);
  expect((await earlier.query('SELECT 1 AS n')).rows).toEqual([{ n: 1 }]);

  const running = await secure.startQuery(SLEEP, { format: 'ndjson' });
  expect((await secure.query('SELECT 1')).status).toBe(429);
  await expect(server.connect({ ssl })).rejects.toMatchObject({ code: '53300' });

  const silent = connect(server.httpPort, '127.0.0.1').on('error', () => {});
  await once(silent, 'connect');
  const hungUp = new Promise((resolve) => silent.on('close', resolve));
  const [, { text }] = await Promise.all([server.stop(), readText(running), hungUp]);
  expect(eventsOf(text).at(-1).error.code).toBe('57P01');
});

test.each([
  ['127.0.0.2', undefined, undefined],
  ['::1', undefined, undefined],
  ['localhost', undefined, undefined],
  ['0.0.0.0', undefined, expect.stringContaining('without TLS')],
  ['::', { isRequired: false }, expect.stringContaining('without requiring TLS')],
  ['0.0.0.0', { isRequired: true }, undefined],
])('listening on %s with the TLS %j warns if others could read along', async (host, tls, warning) => {
  expect(await exposureWarning(host, tls as ServerTls)).toEqual(warning);
});

test('/readyz follows the role and the lag', async () => {
  const { primary, replica } = await startPair('CREATE TABLE t (n int)');
  const [onPrimary, onReplica] = [primary, replica].map((node) => new HttpClient({ ...node, password }));
  const statuses = (query: string) =>
    Promise.all([onPrimary, onReplica].map(async (client) => (await client.call('GET', `/readyz?${query}`)).status));

  expect(await statuses('role=primary')).toEqual([200, 503]);
  expect(await statuses('role=master')).toEqual([400, 400]);
  await eventually(async () => expect(await statuses('role=replica&maxLag=0')).toEqual([503, 200]));
  expect(await onReplica.query('INSERT INTO t VALUES (1)')).toMatchObject({ json: { error: { code: '25006' } } });

  await replica.rows('SELECT pg_wal_replay_pause()');
  await primary.rows('INSERT INTO t VALUES (1)');
  await eventually(async () => expect(await statuses('maxLag=0.01')).toEqual([200, 503]));
  expect(await statuses('maxLag=3600')).toEqual([200, 200]);
  await replica.rows('SELECT pg_wal_replay_resume()');

  await primary.rows("CREATE USER reader PASSWORD 'pw'");
  await catchUp(replica, primary);
  const reader = new HttpClient({ ...replica, user: 'reader', password: 'pw' });
  await reader.signIn();
  const running = await reader.startQuery(SLEEP, { format: 'ndjson' });
  await primary.rows('ALTER USER reader NOLOGIN');
  expect((await readText(running)).text).toContain('28000');

  await replica.rows('SELECT pg_promote()');
  expect(await statuses('role=primary&maxLag=0')).toEqual([200, 200]);
});

test.each([
  ['has not heard from its primary', { lastHeard: undefined }, undefined],
  ['is level', {}, 0],
  ['has lost its link', { contact: 'lost' }, 1000],
  ['hears nothing on an open link', { lastHeard: { head: 5n, at: 4000 }, levelAt: 4000 }, 6000],
  ['is applying', { lastHeard: { head: 9n, at: 9900 }, tasks: { current: { firstCommittedAt: 9800 } } }, 200],
  ['has never been level', { lastHeard: { head: 9n, at: 9900 }, levelAt: undefined }, undefined],
])('the lag of a replica that %s', (_state, change, lagMs) => {
  const level = { contact: 'connected', lastHeard: { head: 5n, at: 9000 }, levelAt: 9000, tasks: {} };
  expect(lagMsOf({ ...level, ...change } as unknown as Follower, 5n, 10_000)).toBe(lagMs);
});
