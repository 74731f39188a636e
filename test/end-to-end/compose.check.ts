// Runs what the Dockerfile and docker-compose.yml say as plain processes. It starts no container.
import { spawn } from 'node:child_process';
import { cp, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { outputOf, PROJECT_ROOT, runCommand, scratchDirectory, startServing } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { freePort } from '../support/free-port.ts';
import { startPostgres } from '../support/postgres.ts';
import { connectClient } from '../support/server.ts';

const PASSWORD = 'compose-password';

const read = (name: string) => readFile(join(PROJECT_ROOT, name), 'utf8');

/** Each stage becomes a folder. Of the commands, only npm's are run: the others need a container's root. */
async function buildImage(dockerfile: string): Promise<string> {
  const stages: string[] = [];
  for (const [instruction, ...words] of dockerfile.split('\n').map((line) => line.split(' '))) {
    if (instruction === 'FROM') stages.push(await scratchDirectory());
    const cwd = stages.at(-1);
    if (instruction === 'RUN' && words[0] === 'npm') await outputOf(['sh', '-c', words.join(' ')], { cwd });
    if (instruction !== 'COPY') continue;
    const isFromBuild = words[0] === '--from=build';
    const target = words.at(-1);
    for (const source of words.slice(isFromBuild ? 1 : 0, -1).map((path) => path.replace('/app/', ''))) {
      const from = join(isFromBuild ? stages[0] : PROJECT_ROOT, source);
      await cp(from, join(cwd, target === './' ? source : target), { recursive: true, verbatimSymlinks: true });
    }
  }
  return stages.at(-1);
}

/** Each container's ports become ports of the loopback address. */
async function startFailoverProfile(services, entryPoint: string[], cwd: string) {
  const numbers = [1, 2, 3];
  const ports = new Map<string, number>();
  for (const place of numbers.flatMap((n) => [`etcd${n}:2379`, `etcd${n}:2380`, `gateway${n}:5433`])) {
    ports.set(place, await freePort());
  }
  const onLoopback = (name: string) => {
    const text = JSON.stringify(services[name]).replaceAll('0.0.0.0', name);
    return JSON.parse(text.replaceAll(/(etcd|gateway)\d:\d+/g, (place) => `127.0.0.1:${ports.get(place)}`));
  };
  const startMember = async (n: number) => {
    const { command, environment } = onLoopback(`etcd${n}`);
    const env = { PATH: process.env.PATH, ...environment, ETCD_DATA_DIR: await scratchDirectory() };
    const etcd = spawn(command[0], command.slice(1), { env, stdio: 'ignore' });
    onTestFinished(() => void etcd.kill('SIGKILL'));
  };
  const startGateway = async (n: number) => {
    const { command, environment } = onLoopback(`gateway${n}`);
    const own = { SLUICE_PORT: String(ports.get(`gateway${n}:5433`)), SLUICE_DATA: await scratchDirectory() };
    return startServing([...entryPoint, ...command], { cwd, env: { ...environment, ...own } });
  };
  await Promise.all(numbers.map(startMember));
  return Promise.all(numbers.map(startGateway));
}

/** Both gateways start at once. A schema of a plain PostgreSQL stands in for the profile's engine. */
async function startEngineProfile(services, profile: string, enginePort: number, entryPoint: string[], cwd: string) {
  const place = `@127.0.0.1:${enginePort}/postgres?schema=${profile}_profile`;
  const backups = await scratchDirectory();
  const startGateway = async (n: number) => {
    const { command, environment, volumes } = services[`${profile}-gateway${n}`];
    expect(volumes).toContain(`${profile}-backups:${environment.SLUICE_BACKUP_DIR}`);
    const words = command.map((word) => word.replace(/@\w+:5432\/postgres$/, place));
    const env = { ...environment, SLUICE_DATA: await scratchDirectory(), SLUICE_BACKUP_DIR: backups };
    return startServing([...entryPoint, ...words], { cwd, env });
  };
  return Promise.all([1, 2].map(startGateway));
}

test('the image serves each profile, and libpq tells primaries from replicas', async () => {
  const dockerfile = await read('Dockerfile');
  const composeFile = (await read('docker-compose.yml')).replaceAll(/\$\{SLUICE_ADMIN_PASSWORD.*\}/g, PASSWORD);
  const { services } = parse(composeFile, { merge: true });
  const entryPoint = JSON.parse(dockerfile.match(/^ENTRYPOINT (.*)$/m)[1]);
  const cwd = await buildImage(dockerfile);
  const healthOf = async ({ healthcheck }, httpPort: number) =>
    (await runCommand(healthcheck.test.slice(1), { cwd, env: { SLUICE_HTTP_PORT: String(httpPort) } })).code;

  const servers = [];
  for (const service of [services.primary, services.replica1, services.replica2]) {
    const words = service.command.map((word) => word.replace('primary:5433', `127.0.0.1:${servers[0]?.port}`));
    const env = { ...service.environment, SLUICE_DATA: await scratchDirectory() };
    const server = await startServing([...entryPoint, ...words], { cwd, env });
    expect(await healthOf(service, server.httpPort)).toBe(0);
    servers.push(server);
  }
  const primary = await connectClient({ port: servers[0].port, password: PASSWORD });
  const { rows } = await primary.query('SELECT application_name FROM pg_stat_replication ORDER BY 1');
  expect(rows).toEqual([{ application_name: 'replica1' }, { application_name: 'replica2' }]);

  const portChosenFor = async (wanted: string, listed) => {
    const hosts = listed.map(({ port }) => `127.0.0.1:${port}`);
    const url = `postgres://admin:${PASSWORD}@${hosts}/main?target_session_attrs=${wanted}`;
    return Number(await outputOf(['psql', '-XAt', url, '-c', 'SHOW port']));
  };
  expect(await portChosenFor('read-write', servers.toReversed())).toBe(servers[0].port);
  expect(await portChosenFor('primary', servers.toReversed())).toBe(servers[0].port);
  expect(await portChosenFor('standby', servers)).toBe(servers[1].port);
  expect(await portChosenFor('read-only', servers)).toBe(servers[1].port);

  const engine = await startPostgres({ password: PASSWORD });
  onTestFinished(engine.stop);
  for (const profile of ['postgres', 'citus']) {
    const gateways = await startEngineProfile(services, profile, engine.port, entryPoint, cwd);
    for (const { httpPort } of gateways) expect(await healthOf(services[`${profile}-gateway1`], httpPort)).toBe(0);
    const [first, second] = await Promise.all(gateways.map(({ port }) => connectClient({ port, password: PASSWORD })));
    await first.query('CREATE TABLE kept (n int)');
    await first.query("SELECT backupTable('shared', 'main.public', 'kept')");
    expect((await second.query("SELECT FROM restoreTable('shared', 'main.public', 'kept')")).rowCount).toBe(1);
    servers.push(...gateways);
  }

  const elected = await startFailoverProfile(services, entryPoint, cwd);
  for (const { httpPort } of elected) expect(await healthOf(services.gateway1, httpPort)).toBe(0);
  // The profile has the default lease, so on a busy machine the lead can move at any time.
  await eventually(async () => {
    const leader = await connectClient({ port: await portChosenFor('read-write', elected), password: PASSWORD });
    await leader.query('CREATE TABLE IF NOT EXISTS held (id int)');
    const senders = await leader.query('SELECT usename, sync_state FROM pg_stat_replication');
    expect(senders.rows).toEqual(Array(2).fill({ usename: 'replicator', sync_state: 'quorum' }));
  });
  servers.push(...elected);

  for (const server of servers) expect((await server.kill('SIGTERM')).code).toBe(0);
  expect(await healthOf(services.primary, servers[0].httpPort)).toBe(1);
});
