// A primary and two replicas as real processes, under load, while they are killed and their links are cut and stalled.
// The seed fixes the faults and what each client asks for. How those interleave is up to the machine.
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { freePort } from '../../support/free-port.ts';
import { makeTemporaryDirectory } from '../../support/server.ts';
import { primaryUrl, SluiceProcess } from '../../support/sluice-process.ts';
import { convergenceProblems, lostWrites, rowsOf } from './final-checks.ts';
import { startProxy } from './proxy.ts';
import { type Random, SCHEMA, Workload } from './workload.ts';

const MAX_CALM_MS = 2000;
const MAX_OUTAGE_MS = 1500;

const { values: flags } = parseArgs({
  options: { faults: { type: 'string', default: '14' }, seed: { type: 'string', default: '1' } },
});
const [faultCount, seed] = [Number(flags.faults), Number(flags.seed)];
if (!Number.isInteger(faultCount) || !Number.isInteger(seed)) throw new Error('--faults and --seed take whole numbers');

let generatorCount = 0;
function newRandom(): Random {
  const generator = xoroshiro128plus(seed);
  for (let jumps = ++generatorCount; jumps > 0; jumps--) generator.jump();
  return (bound) => uniformInt(generator, 0, bound - 1);
}

const random = newRandom();
const folder = await makeTemporaryDirectory();
const primary = new SluiceProcess('the primary', join(folder, 'primary'), await freePort());
const replicas = [await newReplica(1), await newReplica(2)];
const servers = [primary, ...replicas.map(({ server }) => server)];
const workload = new Workload();

async function newReplica(number: number) {
  const proxy = await startProxy(primary.port);
  const following = ['--replica-of', primaryUrl(proxy.port)];
  const server = new SluiceProcess(`replica ${number}`, join(folder, `replica${number}`), await freePort(), following);
  return { proxy, server };
}

type Replica = (typeof replicas)[number];

async function killAndRestart(server: SluiceProcess, flags: string[] = [], meanwhile = async () => {}) {
  await server.kill('SIGKILL');
  await sleep(random(MAX_OUTAGE_MS));
  await meanwhile();
  void server.start(flags);
}

async function killPrimary(flags: string[]) {
  await killAndRestart(primary, flags);
  await primary.ready;
}

const FAULTS: Record<string, (replica: Replica) => Promise<void>> = {
  'kill -9 of the primary': () => killPrimary([]),
  'kill -9 of the primary, which comes back with a small log cap': () => killPrimary(['--max-log-size', '0']),
  'kill -9 of a replica': ({ server }) => killAndRestart(server),
  'kill -9 of a replica, which loses its data folder': ({ server }) =>
    killAndRestart(server, [], () => rm(server.dataDirectory, { recursive: true, force: true })),
  'a cut link': ({ proxy }) => proxy.inUse().then(proxy.cut),
  'a link that goes silent for good': ({ proxy }) => proxy.inUse().then(proxy.blackHole),
  'a stalled link': async ({ proxy }) => {
    await proxy.inUse();
    proxy.stall();
    await sleep(random(3 * MAX_OUTAGE_MS));
    proxy.resume();
  },
};

function problemsSoFar(): string[] {
  return [...workload.violations, ...servers.flatMap(({ crash }) => crash ?? [])];
}

/** Every kind comes once in each round, in a random order. */
async function injectFaults(): Promise<Map<string, number>> {
  const made = new Map<string, number>();
  let round: string[] = [];
  for (let count = 1; count <= faultCount && problemsSoFar().length === 0; count++) {
    if (round.length === 0) round = Object.keys(FAULTS);
    const [name] = round.splice(random(round.length), 1);
    const replica = replicas[random(replicas.length)];
    // Most faults should hit a replica that is at work, and some one that is still starting.
    if (random(4) > 0) await replica.server.ready;
    await workload.moreTransfers();
    await sleep(random(MAX_CALM_MS));
    console.log(`${count}/${faultCount} ${name}`);
    await FAULTS[name](replica);
    made.set(name, (made.get(name) ?? 0) + 1);
  }
  return made;
}

async function run(): Promise<string[]> {
  await primary.start();
  await rowsOf(primary, SCHEMA);
  workload.write(primary, newRandom);
  for (const { server } of replicas) {
    void server.start();
    workload.watch(server);
  }
  const made = await injectFaults();
  for (const { proxy } of replicas) proxy.resume();
  await Promise.all(servers.map(({ ready }) => ready));
  await sleep(MAX_CALM_MS);
  await workload.stop();
  console.log(`\nSeed ${seed}:`);
  for (const [name, count] of made) console.log(`  ${count} x ${name}`);
  for (const [name, count] of workload.counts) console.log(`  ${count} ${name}`);
  const idle = [...workload.counts].filter(([, count]) => count === 0);
  const problems = idle.map(([name]) => `no ${name} were made, so nothing is shown about them`);
  problems.push(...(await lostWrites(primary, workload.acknowledged)));
  for (const { server } of replicas) problems.push(...(await convergenceProblems(server, primary)));
  return [...problems, ...problemsSoFar()];
}

const problems = await run().catch((error) => [String(error), ...problemsSoFar()]);
await Promise.all(servers.map((server) => server.kill('SIGKILL')));
await Promise.all([workload.stop(), ...replicas.map(({ proxy }) => proxy.close())]);
if (problems.length === 0) {
  await rm(folder, { recursive: true });
  console.log('PASSED: no acknowledged write was lost, no replica showed a broken state, and all converged');
} else {
  for (const { name, log } of servers) console.error(`\nThe end of the log of ${name}:\n${log}`);
  console.error(`FAILED, with the data left in ${folder}:\n${[...new Set(problems)].join('\n')}`);
  process.exitCode = 1;
}
