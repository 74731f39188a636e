// Gateways in this process, on a real etcd. test/failover/faults has the kills and pauses.
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Etcd } from '../../src/failover/etcd/etcd.ts';
import { EtcdTransport } from '../../src/failover/etcd/transport.ts';
import { moveUnderEtcd, newEtcd, newGateway, revokePrimaryLease } from '../failover/gateways.ts';
import { codeOf, launch, newFolder, startNode } from '../replication/cluster.ts';
import { startProxy } from '../replication/faults/proxy.ts';
import { makeCertificate } from '../support/certificate.ts';
import { outputOf, PROJECT_ROOT } from '../support/command.ts';
import { freePort } from '../support/free-port.ts';
import { primaryUrl } from '../support/sluice-process.ts';

test('switchovers under load lose nothing, and all that depends on the role follows', async () => {
  const { clock, etcd, a, b, c } = await moveUnderEtcd('CREATE TABLE t (id int PRIMARY KEY); CREATE USER plain');
  expect(await codeOf(b.rows('SELECT pg_promote()'))).toBe('55000');
  expect(await codeOf(b.rows('SELECT sluice.switchover()'))).toBe('55000');
  expect(await codeOf(a.rows(`SELECT sluice.switchover('nowhere:1')`))).toBe('42704');
  expect(await codeOf(a.rows('SET ROLE plain; SELECT sluice.switchover()'))).toBe('42501');
  await b.rows('SELECT stopClusterReplication()');
  await a.rows('INSERT INTO t VALUES (0)');
  expect(await codeOf(a.rows(`SELECT sluice.switchover('${b.address}', 50)`))).toBe('55000');
  await b.rows('SELECT startClusterReplication()');

  const writer = await a.server.connect();
  await writer.query('CREATE TEMP TABLE own (id int)');
  let written = 0;
  const writing = (async () => {
    for (; ; written++) await writer.query('INSERT INTO t VALUES ($1)', [written + 1]);
  })().catch((error) => error.code);
  expect(await a.rows(`SELECT sluice.switchover('${b.address}')`)).toEqual([[b.address]]);
  expect(await writing).toBe('25006');
  expect(await b.rows('SELECT max(id) FROM t')).toEqual([[written]]);
  expect([await a.readiness(), await b.readiness()]).toEqual([503, 200]);
  await b.rows(`INSERT INTO t VALUES (1000000); CREATE TABLE u (id int)`);
  await b.rows(`SELECT submitJob('fill', 'a test', 'INSERT INTO u VALUES (1)')`);
  await c.shows('TABLE u', [[1]]);

  const command = [process.execPath, join(PROJECT_ROOT, 'dist/src/cli/sluice.cjs'), 'switchover', a.address];
  expect(await outputOf([...command, '--url', `${primaryUrl(b.port)}/main`])).toContain(`is now ${a.address}`);
  expect(await codeOf(a.rows('INSERT INTO t VALUES (1000000)'))).toBe('23505');
  const actions = await a.rows(`SELECT action FROM sluice.audit_log WHERE object_type = 'replication'`);
  expect(actions.flat()).toEqual(expect.arrayContaining(['promote', 'demote', 'switchover', 'follow']));

  await a.shows('SELECT count(*)::int FROM sluice.failover_members() WHERE lsn = pg_current_wal_lsn()', [[3]]);
  await etcd.stop();
  clock.skipLease();
  await a.is('replica');
  expect(await codeOf(a.rows('INSERT INTO u VALUES (2)'))).toBe('25006');
  expect(await codeOf(a.rows('SELECT pg_promote()'))).toBe('55000');
  await c.server.stop();
  await (await c.start()).ready;
  for (const gateway of [a, b, c]) expect(await gateway.rows('TABLE u')).toEqual([[1]]);
  await etcd.start();
  await a.is('primary');
  await a.rows('INSERT INTO u VALUES (2)');
  await c.shows('SELECT count(*)::int FROM u', [[2]]);
});

test('an old primary keeps its own changes in a file, and a restart in any order loses nothing', async () => {
  const { clock, etcd, a, b, c } = await moveUnderEtcd(`
    CREATE TABLE t (id int PRIMARY KEY, note text); INSERT INTO t VALUES (1, 'old'), (2, 'kept');
    CREATE TABLE made (id int GENERATED ALWAYS AS IDENTITY, twice int GENERATED ALWAYS AS (id * 2) STORED);
    CREATE SCHEMA apart; CREATE TABLE apart.sole (id int); INSERT INTO apart.sole VALUES (7);
    SELECT setDatabaseForClusterReplication('main.apart', false)`);
  expect(await codeOf(a.rows('SELECT sluice.switchover()'))).toBe('55000');
  await c.server.stop();
  a.fromPeers.stall();
  await a.rows(`UPDATE t SET note = E'it''s\\nnew' WHERE id = 1; CREATE TABLE lost AS SELECT generate_series(1, 50) n`);
  await a.rows('INSERT INTO made DEFAULT VALUES');
  a.toEtcd.stall();
  await revokePrimaryLease(etcd);
  await b.waitsFor('the end of the last primary');
  clock.skipLease();
  expect(await codeOf(a.rows(`INSERT INTO t VALUES (9, 'too late')`))).toBe('25006');
  await b.is('primary');
  await b.rows(`CREATE VIEW other AS SELECT 1; INSERT INTO t VALUES (3, 'later')`);
  a.toEtcd.resume();
  a.fromPeers.resume();
  await a.shows('SELECT note FROM t ORDER BY id', [['old'], ['kept'], ['later']]);
  expect(await a.rows('SELECT bool_and(matches) FROM sluice.verify_replica()')).toEqual([[true]]);
  const folder = join(a.dataDirectory, 'unreplicated');
  const text = await readFile(join(folder, (await readdir(folder))[0]), 'utf8');
  expect(text).toContain(`-- removed ('1', 'old')\nINSERT INTO main.public.t (id, note) VALUES ('1', E'it''s\\nnew');`);
  expect(text).toContain('defined table main.public.lost');
  expect(text).toContain(`INSERT INTO main.apart.sole (id) VALUES ('7');`);
  expect(text).not.toContain('kept');
  expect(text).toContain('sequence main.public.made_id_seq had reached 1');
  expect(await b.rows(`${text.match(/^INSERT INTO main.public.made .*$/m)} TABLE made`)).toEqual([[1, 2]]);

  await a.server.stop();
  await b.rows(`INSERT INTO t VALUES (4, 'last')`);
  await b.server.stop();
  await expect(launch({ dataDirectory: b.dataDirectory })).rejects.toThrow('has been under automatic failover');
  const empty = await newGateway(etcd);
  await Promise.all([empty.start(), c.start(), a.start()]);
  await a.waitsFor('a gateway that has reached');
  b.fromPeers.stall();
  await b.start();
  await b.shows(`SELECT is_voter FROM sluice.failover_members() WHERE address = '${empty.address}'`, [[false]]);
  await b.is('primary');
  await expect(b.rows(`SELECT sluice.switchover('${empty.address}')`)).rejects.toThrow('is not a voter yet');
  b.fromPeers.resume();
  for (const gateway of [a, c, empty]) await gateway.shows('SELECT max(id) FROM t', [[4]]);
  // It serves as soon as it has the data, and is a voter only when the primary has told etcd so.
  await empty.server.ready;

  const alone = await startNode();
  await alone.stop();
  const foreign = await (await newGateway(etcd, alone.dataDirectory)).start();
  expect((await foreign.failed).message).toContain('the data folder belongs to cluster');

  await empty.server.stop();
  expect(await codeOf(b.rows(`SELECT sluice.remove_member('${a.address}')`))).toBe('55006');
  await b.rows(`SELECT sluice.remove_member('${empty.address}')`);
  await b.shows('SELECT count(*)::int FROM sluice.failover_members()', [[3]]);
  await Promise.all([a.server.stop(), c.server.stop()]);
  await b.rows(`INSERT INTO t VALUES (5, 'given up')`);
  await b.server.stop();
  await c.start();
  await c.waitsFor('a gateway that has reached');
  expect(await c.rows('SELECT pg_promote()')).toEqual([[true]]);
  await b.start();
  await b.shows('SELECT max(id) FROM t', [[4]]);
});

test('etcd is reached over TLS with a client certificate and a password, past a URL that is down', async () => {
  const folder = await newFolder();
  const { cert, key } = await makeCertificate();
  const [certFile, keyFile] = [join(folder, 'cert'), join(folder, 'key')];
  await Promise.all([writeFile(certFile, cert), writeFile(keyFile, key)]);
  const flags = [
    `--cert-file=${certFile}`,
    `--key-file=${keyFile}`,
    `--trusted-ca-file=${certFile}`,
    '--bcrypt-cost=4',
  ];
  const server = await newEtcd({ scheme: 'https', flags });
  const broken = await startProxy(await freePort());
  onTestFinished(broken.close);
  const urls = [broken.port, server.port].map((port) => `https://localhost:${port}`);
  const tls = { ca: Buffer.from(cert), cert: Buffer.from(cert), key: Buffer.from(key) };
  const login = { name: 'root', password: 'secret' };
  const open = (options: object) => {
    const etcd = new Etcd({ urls, tls, login, ...options }, 60_000);
    onTestFinished(() => etcd.close());
    return etcd;
  };
  const setup = new EtcdTransport({ urls, tls }, 60_000);
  await setup.call('auth/user/add', login);
  await setup.call('auth/user/grant', { user: 'root', role: 'root' });
  await setup.call('auth/enable', {});
  setup.close();

  const etcd = open({});
  const lease = await etcd.grant(600);
  expect(await etcd.change({ '/a/b': undefined }, [{ key: '/a/b', value: 'é', lease }])).toBe(true);
  expect(await etcd.change({ '/a/b': undefined }, [{ key: '/a/b' }])).toBe(false);
  await server.stop();
  await server.start();
  expect(await etcd.list('/a')).toMatchObject([{ value: 'é', lease }]);
  expect(await etcd.renew(lease)).toBe(true);
  await etcd.revoke(lease);
  expect([await etcd.renew(lease), await etcd.get('/a/b')]).toEqual([false, undefined]);
  await expect(open({ login: { ...login, password: 'wrong' } }).get('/a')).rejects.toMatchObject({ isRefusal: true });
  await expect(open({ tls: { ...tls, ca: undefined } }).get('/a')).rejects.toThrow('self-signed');
});
