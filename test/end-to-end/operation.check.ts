import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeCertificate } from '../support/certificate.ts';
import { outputOf, PROJECT_ROOT, runCommand, SLUICE, scratchDirectory, startServing } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { connectClient } from '../support/server.ts';

const SERVE = [...SLUICE, 'serve'];
const CURL_PARTIAL_FILE = 18;
const CURL_RECEIVE_ERROR = 56;

test('a server set up by a file yields to flags and variables, logs JSON, and reloads its certificate', async () => {
  const cwd = await scratchDirectory();
  const [first, second] = [await makeCertificate(), await makeCertificate()];
  const install = (text: string) => writeFile(join(cwd, 'etc/tls.pem'), text);
  const settings = ['data: data', 'tls-cert: tls.pem', 'tls-key: tls.pem', 'require-tls: yes', 'port: 1', 'demo: on'];
  await mkdir(join(cwd, 'etc'));
  await writeFile(join(cwd, 'etc/sluice.yaml'), [...settings, 'slow-query-ms: 100'].join('\n'));
  await install(`${first.cert}\n${first.key}`);

  const env = { SLUICE_CONFIG: 'etc/sluice.yaml' };
  const server = await startServing([...SERVE, '--demo', 'off'], { cwd, env });
  const connect = ({ cert }: { cert: string }) => connectClient(server, { ssl: { ca: cert, servername: 'localhost' } });
  const hangUp = async (text: string, logged: string) => {
    await install(text);
    void server.kill('SIGHUP');
    await eventually(() => expect(server.output.stderr).toContain(logged));
  };
  expect(server.port).not.toBe(1);
  await expect(connectClient(server)).rejects.toMatchObject({ code: '28000' });
  await hangUp('half a file', 'the old TLS certificate stays in use');
  const client = await connect(first);
  await hangUp(`${second.cert}\n${second.key}`, 'reloaded the TLS certificate');
  await connect(second);
  expect((await client.query("SELECT pg_sleep(0.15) FROM pg_database WHERE datname = 'main'")).rowCount).toBe(1);
  await expect(client.query('USE CATALOG trading')).rejects.toMatchObject({ code: '3D000' });

  const { code, stderr } = await server.kill('SIGTERM');
  const entries = stderr.trimEnd().split('\n');
  expect(code).toBe(0);
  expect(entries.map((line) => JSON.parse(line))).toContainEqual(
    expect.objectContaining({ level: 'warn', msg: 'slow query', query: expect.stringContaining('pg_sleep') }),
  );
  expect(await outputOf([...SLUICE, 'reset-password'], { cwd, env })).toContain('admin');
});

test.each([
  [['--config', 'absent.yaml'], 'cannot read the configuration file'],
  [['--config', 'bad.yaml', '--port', '0'], 'bad.yaml:1: key "port" is invalid'],
  [['--require-tls'], '--require-tls needs --tls-cert'],
])('%j stops the start with one line', async (flags, text) => {
  const cwd = await scratchDirectory();
  await writeFile(join(cwd, 'bad.yaml'), 'port: high');
  const refusal = { code: 1, stdout: '', stderr: expect.stringMatching(`^error: ${text}.*\n$`) };
  expect(await runCommand([...SERVE, ...flags], { cwd })).toEqual(refusal);
});

test("curl runs the manual's first example, and fails on a result that breaks off", async () => {
  const server = await startServing([...SERVE, '--demo'], { cwd: await scratchDirectory() });
  const manual = await readFile(join(PROJECT_ROOT, 'docs/http.md'), 'utf8');
  const [, example, shown] = manual.match(/^```sh\n([\s\S]*?)^```\n\n```text\n([\s\S]*?)^```$/m);
  const command = example.replace('8433', String(server.httpPort));
  const env = { PGPASSWORD: server.password, no_proxy: '127.0.0.1' };
  expect(await outputOf(['sh', '-c', command], { env })).toBe(shown);

  const failing = command.replace(/SELECT [^"]*/, 'SELECT n, $$1 / (900000 - n) FROM generate_series(1, 900000) AS n');
  expect((await runCommand(['sh', '-c', failing], { env })).code).toBe(CURL_PARTIAL_FILE);
  const unchunked = await runCommand(['sh', '-c', failing.replace('curl', 'curl --http1.0')], { env });
  expect(unchunked.code).toBe(CURL_RECEIVE_ERROR);
});
