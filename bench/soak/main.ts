// Keeps a server busy with clients that behave well and badly, and checks that what it holds at rest stays flat.
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { makeCertificate } from '../../test/support/certificate.ts';
import { freePort } from '../../test/support/free-port.ts';
import { makeTemporaryDirectory } from '../../test/support/server.ts';
import { SluiceProcess } from '../../test/support/sluice-process.ts';
import { describeMachine } from '../support/report.ts';
import { SETUP_SQL } from './activity.ts';
import { Crowd } from './crowd.ts';
import { countTemporaryFiles, PROBE_FLAGS, takeSample } from './sample.ts';
import { judge, MEASURES, type Sample, showValue } from './verdict.ts';

const SAMPLES = 18;
const FILE_WATCH_MS = 200;
/** Small bounds, so that what is meant to fill up does so early. */
const SERVER_FLAGS = ['--memory-limit', '512MB', '--audit-rows', '1000', '--log-level', 'warn'];

const { values: flags } = parseArgs({
  options: {
    minutes: { type: 'string', default: '10' },
    clients: { type: 'string', default: '8' },
    seed: { type: 'string', default: '1' },
    only: { type: 'string', default: '' },
  },
});

function positive(name: 'minutes' | 'clients' | 'seed'): number {
  if (Number(flags[name]) > 0) return Number(flags[name]);
  throw new Error(`--${name} must be a number above 0`);
}

function printRow(cells: readonly string[]): void {
  const widths = ['seconds', 'visits', ...Object.values(MEASURES).map(({ title }) => title)].map(
    ({ length }) => length,
  );
  console.log(cells.map((cell, index) => cell.padStart(Math.max(widths[index], 9))).join('  '));
}

/** Gives the most temporary files that were there at once, which shows that the load makes some. */
async function watchFiles(server: SluiceProcess, work: Promise<void>): Promise<number> {
  let most = 0;
  const done = work.then(() => true);
  while (!(await Promise.race([done, sleep(FILE_WATCH_MS)]))) most = Math.max(most, await countTemporaryFiles(server));
  return most;
}

async function soak(server: SluiceProcess, httpPort: number): Promise<boolean> {
  const admin = await server.connect();
  await admin.query(SETUP_SQL);
  const place = { port: server.port, httpPort, reloadCertificate: () => process.kill(Number(server.pid), 'SIGHUP') };
  const crowd = new Crowd(place, positive('clients'), positive('seed'), flags.only);
  const sliceMs = (positive('minutes') * 60_000) / SAMPLES;
  const startedAt = performance.now();
  const samples: Sample[] = [];
  let mostFiles = 0;

  printRow(['seconds', 'visits', ...Object.values(MEASURES).map(({ title }) => title)]);
  while (samples.length < SAMPLES) {
    mostFiles = Math.max(mostFiles, await watchFiles(server, crowd.work(sliceMs)));
    if (server.crash) throw new Error(server.crash);
    const sample = await takeSample(server, admin);
    samples.push(sample);
    const values = Object.entries(MEASURES).map(([name, measure]) => showValue(measure, sample[name as keyof Sample]));
    printRow([((performance.now() - startedAt) / 1000).toFixed(0), String(crowd.visitCount), ...values]);
  }
  await admin.end();

  console.log(`\n${[...crowd.visits].map(([name, count]) => `${name}: ${count}`).join('\n')}`);
  console.log(`\nUnder load there were up to ${mostFiles} temporary files.\n`);
  const verdicts = judge(samples);
  for (const { measure, early, late, isFlat } of verdicts) {
    const levels = `${showValue(measure, early)}, then ${showValue(measure, late)}`;
    console.log(`${isFlat ? 'flat    ' : 'NOT FLAT'}  ${measure.title}: ${levels}`);
  }
  for (const [failure, count] of crowd.failures) console.log(`FAILED ${count} times: ${failure}`);
  if (server.log) console.log(`THE SERVER LOGGED:\n${server.log}`);
  return verdicts.every(({ isFlat }) => isFlat) && crowd.failures.size === 0 && server.log === '';
}

const folder = await makeTemporaryDirectory();
const [pem, httpPort] = [join(folder, 'tls.pem'), await freePort()];
const serverFlags = [...SERVER_FLAGS, '--http-port', String(httpPort), '--tls-cert', pem, '--tls-key', pem];
const server = new SluiceProcess('the server', join(folder, 'data'), await freePort(), serverFlags, PROBE_FLAGS);
try {
  console.log(`${describeMachine()}\n`);
  await writeFile(pem, Object.values(await makeCertificate()).join('\n'));
  await server.start();
  const hasPassed = await soak(server, httpPort);
  console.log(`\nThe soak has ${hasPassed ? 'passed' : 'failed'}.`);
  process.exitCode = hasPassed ? 0 : 1;
} finally {
  await server.kill('SIGKILL');
  await rm(folder, { recursive: true, force: true });
}
