// Gateways in this process, on a real etcd. Their leases are too long to run out, however busy the machine is: a test
// ends one by moving the clock.
import { expect, onTestFinished } from 'vitest';
import { ClusterStore } from '../../src/failover/cluster-store.ts';
import { Etcd } from '../../src/failover/etcd/etcd.ts';
import { MAX_LEASE_SECONDS } from '../../src/failover/limits.ts';
import { launch, newFolder, startNode, startReplica } from '../replication/cluster.ts';
import { startProxy } from '../replication/faults/proxy.ts';
import { startEtcd } from '../support/etcd.ts';
import { eventually } from '../support/eventually.ts';
import { freePort } from '../support/free-port.ts';
import { connectClient, TEST_PASSWORD } from '../support/server.ts';

const CLUSTER_NAME = 'test';
const LEASE_MS = MAX_LEASE_SECONDS * 1000;

export async function newEtcd(options = {}) {
  const etcd = await startEtcd(await newFolder(), options);
  onTestFinished(etcd.stop);
  return etcd;
}

/** For the gateways, and not for etcd. The clock is put back when the test's servers have stopped. */
export function useMovableClock() {
  const realNow = performance.now.bind(performance);
  let skippedMs = 0;
  performance.now = () => realNow() + skippedMs;
  onTestFinished(() => void Reflect.deleteProperty(performance, 'now'));
  return {
    skipLease() {
      skippedMs += LEASE_MS;
    },
  };
}

export async function revokePrimaryLease({ url }: { url: string }) {
  const etcd = new Etcd({ urls: [url] }, LEASE_MS);
  const { leader } = await new ClusterStore(etcd, CLUSTER_NAME).read();
  await etcd.revoke(leader.lease);
  etcd.close();
}

export async function newGateway(etcd: { port: number }, folder?: string) {
  const [port, dataDirectory] = [await freePort(), folder ?? (await newFolder())];
  const [toEtcd, fromPeers] = [await startProxy(etcd.port), await startProxy(port)];
  onTestFinished(async () => void (await Promise.all([toEtcd.close(), fromPeers.close()])));
  const address = `127.0.0.1:${fromPeers.port}`;
  const failover = {
    etcd: { urls: [`http://127.0.0.1:${toEtcd.port}`] },
    clusterName: CLUSTER_NAME,
    advertise: address,
    leaseSeconds: MAX_LEASE_SECONDS,
    login: { user: 'replicator', password: 'of the gateways', sslMode: 'disable' as const },
  };
  const rows = async (text: string) => {
    const client = await connectClient({ port, password: TEST_PASSWORD });
    const result = await client.query({ text, rowMode: 'array' }).finally(() => client.end());
    return [result].flat().at(-1).rows;
  };
  const gateway = {
    ...{ port, address, dataDirectory, failover, toEtcd, fromPeers, rows },
    server: undefined as Awaited<ReturnType<typeof launch>>,
    async start(options = {}) {
      gateway.server = await launch({ port, dataDirectory, failover, ...options });
      // Or a test that fails meanwhile could not stop it.
      onTestFinished(toEtcd.resume);
      return gateway.server;
    },
    shows: (text: string, expected: unknown[][]) => eventually(async () => expect(await rows(text)).toEqual(expected)),
    is: (role: string) => gateway.shows('SELECT role FROM sluice.replication_status()', [[role]]),
    waitsFor: (words: string) =>
      gateway.shows(`SELECT details ~ '${words}' FROM sluice.replication_status()`, [[true]]),
    readiness: async () => (await fetch(`http://127.0.0.1:${gateway.server.httpPort}/readyz?role=primary`)).status,
  };
  return gateway;
}

/** A primary with data and its replica are moved under etcd, beside an empty gateway. All three then vote. */
export async function moveUnderEtcd(setup: string) {
  const clock = useMovableClock();
  const etcd = await newEtcd();
  const primary = await startNode();
  await primary.client.query(setup);
  const replica = await startReplica(primary);
  await replica.stop();
  await primary.stop();
  const [a, b] = [await newGateway(etcd, primary.dataDirectory), await newGateway(etcd, replica.dataDirectory)];
  const c = await newGateway(etcd);
  const servers = [await b.start(), await c.start(), await a.start()];
  await a.waitsFor('other gateways that may have data');
  clock.skipLease();
  await Promise.all(servers.map(({ ready }) => ready));
  const members = 'SELECT role, count(*)::int FROM sluice.failover_members() WHERE is_voter GROUP BY 1 ORDER BY 1';
  expect(await a.rows(members)).toEqual([
    ['primary', 1],
    ['replica', 2],
  ]);
  await a.shows('SELECT count(*)::int FROM sluice.failover_members() WHERE lsn = pg_current_wal_lsn()', [[3]]);
  return { clock, etcd, a, b, c };
}
