// etcd and three gateways as real processes, under load, while the primary is killed, paused and cut off in turn.
import { rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { DEFAULT_LEASE_SECONDS } from '../../../src/failover/limits.ts';
import { convergenceProblems, rowsOf } from '../../replication/faults/final-checks.ts';
import { makeTemporaryDirectory } from '../../support/server.ts';
import { missingFromFiles, overlaps, repeatedTurns } from './checks.ts';
import { type Gateway, startCluster, until } from './cluster.ts';
import { SCHEMA, Writers } from './writers.ts';

const WRITES_BETWEEN_FAULTS = 30;
/** The fault lasts this long after a new primary has begun, to give the old one a chance to go wrong. */
const OVERLAP_MS = 500;

const {
  values: { only, ...flags },
} = parseArgs({
  options: {
    only: { type: 'string' },
    faults: { type: 'string', default: '3' },
    'lease-seconds': { type: 'string', default: String(DEFAULT_LEASE_SECONDS) },
    'synchronous-replicas': { type: 'string', default: '1' },
  },
});
if (!Object.values(flags).every((value) => /^\d+$/.test(value)))
  throw new Error('each flag but --only takes a whole number');
const isSynchronous = Number(flags['synchronous-replicas']) > 0;
if (Number(flags['synchronous-replicas']) > 1) throw new Error('two gateways that are left have only one replica');

/** Each gives its cure. */
const FAULTS: Record<string, (primary: Gateway, round: number) => Promise<() => unknown>> = {
  kill: async ({ server }) => {
    await server.kill('SIGKILL');
    return () => server.start();
  },
  pause: async ({ server }) => {
    process.kill(server.pid, 'SIGSTOP');
    return () => process.kill(server.pid, 'SIGCONT');
  },
  // In every other round it loses only etcd, and its replicas go on hearing from it.
  'cut-off': async ({ toEtcd, fromPeers }, round) => {
    const proxies = round % 2 === 0 ? [toEtcd, fromPeers] : [toEtcd];
    for (const proxy of proxies) proxy.stall();
    return () => {
      for (const proxy of proxies) proxy.resume();
    };
  },
};

const kinds = Object.entries(FAULTS).filter(([name]) => name === (only ?? name));
if (kinds.length === 0) throw new Error(`--only takes one of: ${Object.keys(FAULTS).join(', ')}`);

const folder = await makeTemporaryDirectory();
const cluster = await startCluster(folder, [
  `--lease-seconds=${flags['lease-seconds']}`,
  `--synchronous-replicas=${flags['synchronous-replicas']}`,
]);
const writers = new Writers(cluster.servers);

async function moreWrites(): Promise<void> {
  const wanted = writers.acknowledged.length + WRITES_BETWEEN_FAULTS;
  await until('more writes', async () => writers.acknowledged.length >= wanted || undefined);
}

/** Gives the seconds until a write through libpq's host list succeeded on a new primary. */
async function injectFault(index: number): Promise<number> {
  const [name, begin] = kinds[index % kinds.length];
  await moreWrites();
  const { primary, epoch } = await cluster.settled();
  const startedAt = performance.now();
  const cure = await begin(primary, Math.floor(index / kinds.length));
  await until('a new primary', async () => (await writers.writeThroughHostList()) > epoch || undefined);
  const seconds = (performance.now() - startedAt) / 1000;
  console.log(
    `${index + 1}/${flags.faults} ${name} of ${primary.server.name}: writes resumed in ${seconds.toFixed(1)} s`,
  );
  await sleep(OVERLAP_MS);
  await cure();
  return seconds;
}

async function lossProblems(primary: Gateway): Promise<string[]> {
  const { acknowledged, inDoubt } = writers;
  const stored = new Set((await rowsOf(primary.server, 'SELECT id FROM ledger')).map(({ id }) => id));
  const lost = acknowledged.filter(({ id }) => !stored.has(id));
  console.log(`${acknowledged.length} writes were acknowledged and ${lost.length} of them lost; ${inDoubt} got 08007`);
  if (!isSynchronous) return missingFromFiles(lost, cluster.servers);
  return [...repeatedTurns(acknowledged), ...(lost.length > 0 ? [`${lost.length} acknowledged writes are lost`] : [])];
}

/** A busy machine can cost the primary its lease at any time. Work that such an election overtakes is done again. */
async function underOnePrimary<Result>(work: (primary: Gateway) => Promise<Result>): Promise<Result> {
  for (let before = await cluster.settled(); ; ) {
    const outcome = work(before.primary);
    await Promise.allSettled([outcome]);
    const after = await cluster.settled();
    if (after.epoch === before.epoch) return outcome;
    console.log(`an election that no fault caused has begun epoch ${after.epoch}`);
    before = after;
  }
}

async function finalProblems(primary: Gateway): Promise<string[]> {
  const problems = await lossProblems(primary);
  for (const server of cluster.servers) {
    if (server !== primary.server) problems.push(...(await convergenceProblems(server, primary.server)));
  }
  return problems;
}

async function run(): Promise<string[]> {
  await underOnePrimary(({ server }) => rowsOf(server, SCHEMA));
  await Promise.all(
    cluster.servers.map((server) => until('the tables', () => rowsOf(server, 'TABLE ledger').catch(() => undefined))),
  );
  writers.start();
  const outages: number[] = [];
  for (let index = 0; index < Number(flags.faults); index++) outages.push(await injectFault(index));
  await moreWrites();
  await cluster.settled();
  await writers.stop();
  const sorted = outages.sort((left, right) => left - right).map((seconds) => seconds.toFixed(1));
  console.log(`\nWrites resumed in a median of ${sorted[sorted.length >> 1]} s, and ${sorted.at(-1)} s at most`);
  return underOnePrimary(finalProblems);
}

const problems = await run().catch((error) => [String(error)]);
problems.push(
  ...overlaps(writers.acknowledged),
  ...writers.unexpected,
  ...cluster.servers.flatMap(({ crash }) => crash ?? []),
);
await Promise.all([writers.stop(), cluster.stop()]);
if (problems.length === 0) {
  await rm(folder, { recursive: true });
  const losses = isSynchronous ? 'no acknowledged write was lost' : 'every lost write is in a file';
  console.log(`PASSED: no two primaries overlapped, ${losses}, and all gateways converged`);
} else {
  for (const { name, log } of cluster.servers) console.error(`\nThe end of the log of ${name}:\n${log}`);
  console.error(`FAILED, with the data left in ${folder}:\n${[...new Set(problems)].join('\n')}`);
  process.exitCode = 1;
}
