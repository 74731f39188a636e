import { readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { serveOptions } from '../../src/cli/options.ts';
import { makeCertificate } from '../support/certificate.ts';
import {
  FREE_PORTS,
  outputOf,
  PROJECT_ROOT,
  runCommand,
  SLUICE,
  scratchDirectory,
  startServing,
} from '../support/command.ts';
import { connectClient } from '../support/server.ts';
import { CLOSED, WireClient } from '../support/wire-client.ts';
import { message } from '../support/wire-messages.ts';

const SERVE = [...SLUICE, 'serve'];

const refusal = (text: string) => ({ code: 1, stdout: '', stderr: expect.stringMatching(`^error: .*${text}.*\n$`) });

test('--version gives the version of the package', async () => {
  expect(await outputOf([...SLUICE, '--version'])).toBe(`${manifest.version}\n`);
});

test('every flag and its variable are in the help and in the manual', async () => {
  const texts = [await outputOf([...SERVE, '--help']), await readFile(join(PROJECT_ROOT, 'docs/running.md'), 'utf8')];
  const names = serveOptions().flatMap((option) => [option.long, option.envVar]);
  expect(names).toEqual(expect.arrayContaining(['--http-port', 'SLUICE_HTTP_PORT']));
  for (const text of texts) expect(names.filter((name) => !text.includes(name))).toEqual([]);
});

test.each([
  [['--port', '70000'], {}, 'from 0 to 65535'],
  [[], { SLUICE_DEMO: 'perhaps' }, 'SLUICE_DEMO'],
  [[], { SLUICE_HOST: '' }, 'must not be empty'],
  [['--tls-cert', 'cert.pem'], {}, 'must be given together'],
  [
    ['--etcd=127.0.0.1:0', '--cluster=a', '--advertise=127.0.0.1:5433', '--replication-sslrootcert=absent.pem'],
    { SLUICE_REPLICATION_PASSWORD: 'secret' },
    'cannot read --replication-sslrootcert',
  ],
])('%j with %j gets one line, and creates nothing', async (flags, env, text) => {
  const cwd = await scratchDirectory();
  expect(await runCommand([...SERVE, ...flags], { cwd, env: { ...FREE_PORTS, ...env } })).toEqual(refusal(text));
  expect(await readdir(cwd)).toEqual([]);
});

test('the password is printed once, and can be reset while the server is stopped', async () => {
  const cwd = await scratchDirectory();
  const first = await startServing(SERVE, { cwd });
  expect(first.output.stdout).toContain(`PGPASSWORD=${first.password} psql -h 127.0.0.1 -p ${first.port} -U admin`);
  await (await connectClient(first)).query('CREATE TABLE kept AS SELECT 7 AS n');
  expect(await runCommand([...SLUICE, 'reset-password'], { cwd })).toEqual(refusal('is in use'));
  expect((await first.kill('SIGINT')).code).toBe(0);

  const [, password] = (await outputOf([...SLUICE, 'reset-password'], { cwd })).match(/admin: (\w+)/);
  const second = await startServing(SERVE, { cwd });
  expect(second.output.stdout).not.toMatch(/password/i);
  await expect(connectClient({ ...second, password: first.password })).rejects.toMatchObject({ code: '28P01' });
  const client = await connectClient({ ...second, password });
  expect((await client.query('SELECT n FROM kept')).rows).toEqual([{ n: 7 }]);

  const folder = join(cwd, 'sluice-data');
  for (const name of ['.', ...(await readdir(folder, { recursive: true }))]) {
    expect((await stat(join(folder, name))).mode & 0o077, name).toBe(0);
  }
});

test('a server set up by variables answers beside long queries, and drains on SIGTERM', async () => {
  const cwd = await scratchDirectory();
  const { cert, key } = await makeCertificate();
  await writeFile(join(cwd, 'both.pem'), `${cert}\n${key}`);
  const tls = { SLUICE_TLS_CERT: 'both.pem', SLUICE_TLS_KEY: 'both.pem' };
  const env = { ...tls, SLUICE_DATA: 'elsewhere', SLUICE_DEMO: 'false', SLUICE_ADMIN_PASSWORD: 'chosen' };
  const server = await startServing(SERVE, { cwd, env });
  expect(server.output.stdout).not.toContain('chosen');
  expect(await readdir(cwd)).toContain('elsewhere');
  await expect(connectClient(server, { database: 'trading' })).rejects.toMatchObject({ code: '3D000' });

  // More than Node's default number of threads. COMMIT warns at once, which shows that the query has started.
  const sleepers = await Promise.all(Array.from({ length: 8 }, () => WireClient.connect(server)));
  for (const sleeper of sleepers) {
    await sleeper.send(message.Query('COMMIT; SELECT pg_sleep(600)')).until('NoticeResponse');
  }
  const client = await connectClient(server, { ssl: { ca: cert, servername: 'localhost' } });
  expect((await client.query('SELECT sum(n) FROM generate_series(1, 3) AS n')).rows).toEqual([{ sum: '6' }]);
  for (const sleeper of sleepers) sleeper.socket.destroy();

  const running = await WireClient.connect(server);
  await running.send(message.Query('COMMIT; SELECT 1 FROM pg_sleep(0.3)')).until('NoticeResponse');
  const exit = server.kill('SIGTERM');
  expect((await running.until(CLOSED)).slice(-4)).toEqual([
    'CommandComplete "SELECT 1"',
    'ReadyForQuery I',
    expect.stringContaining('FATAL 57P01'),
    CLOSED,
  ]);
  expect((await exit).code).toBe(0);
});
