// Three gateways as processes. Each reaches etcd, and is reached by the others, through proxies. Clients go directly.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { rowsOf } from '../../replication/faults/final-checks.ts';
import { startProxy } from '../../replication/faults/proxy.ts';
import { startEtcd } from '../../support/etcd.ts';
import { freePort } from '../../support/free-port.ts';
import { SluiceProcess } from '../../support/sluice-process.ts';

const PATIENCE_MS = 180_000;

export type Cluster = Awaited<ReturnType<typeof startCluster>>;
export type Gateway = Cluster['gateways'][number];

export async function startCluster(folder: string, flags: readonly string[]) {
  const etcd = await startEtcd(join(folder, 'etcd'));
  const newGateway = async (name: string) => {
    const port = await freePort();
    const [toEtcd, fromPeers] = [await startProxy(etcd.port), await startProxy(port)];
    const places = ['--etcd', `http://127.0.0.1:${toEtcd.port}`, '--advertise', `127.0.0.1:${fromPeers.port}`];
    const server = new SluiceProcess(name, join(folder, name), port, [...places, '--cluster', 'faults', ...flags]);
    void server.start();
    return { server, toEtcd, fromPeers };
  };
  const gateways = [await newGateway('a'), await newGateway('b'), await newGateway('c')];
  const servers = gateways.map(({ server }) => server);

  return {
    gateways,
    servers,
    /** Waits until there is one primary, and the other two follow it. */
    settled: () =>
      until('the gateways to settle', async () => {
        const crash = servers.find((server) => server.crash)?.crash;
        if (crash) throw new Error(crash);
        const statuses = await Promise.all(servers.map(statusOf));
        const index = statuses.findIndex((status) => status?.role === 'primary');
        const { epoch } = statuses[index] ?? {};
        const following = statuses.filter((status) => status?.is_connected && status.epoch === epoch);
        return following.length === 2 ? { primary: gateways[index], epoch: epoch as number } : undefined;
      }),
    async stop() {
      await Promise.all([etcd.stop(), ...servers.map((server) => server.kill('SIGKILL'))]);
      await Promise.all(gateways.flatMap(({ toEtcd, fromPeers }) => [toEtcd.close(), fromPeers.close()]));
    },
  };
}

export async function until<Result>(what: string, find: () => Promise<Result | undefined>): Promise<Result> {
  for (const giveUpAt = performance.now() + PATIENCE_MS; performance.now() < giveUpAt; await sleep(100)) {
    const found = await find();
    if (found !== undefined) return found;
  }
  throw new Error(`waited in vain for ${what}`);
}

function statusOf(server: SluiceProcess) {
  return rowsOf(server, 'SELECT * FROM sluice.replication_status()').then(
    ([status]) => status,
    () => undefined,
  );
}
