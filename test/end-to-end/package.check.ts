// These take the last commit, as a clone would, so changes that are not committed are not tested.
import { copyFile, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { MAX_INLINE_PARSE_BYTES } from '../../src/sql/parse/limits.ts';
import { clientExamples } from '../client/doc-examples.ts';
import { outputOf, PROJECT_ROOT, runCommand, scratchDirectory, startServing } from '../support/command.ts';
import { writeDocumentedPlugins } from '../support/doc-examples.ts';
import { connectClient } from '../support/server.ts';

async function freshClone() {
  const clone = await scratchDirectory();
  await outputOf(['git', 'clone', '--quiet', PROJECT_ROOT, clone]);
  return clone;
}

/** Needs each part that the build must carry: the grammar, the catalog's data, the parser's worker and the console. */
async function expectToServe(command: string[], cwd: string) {
  const server = await startServing([...command, '--demo'], { cwd, env: { SLUICE_DATA: await scratchDirectory() } });
  const client = await connectClient(server);
  await client.query('USE CATALOG trading');
  const { rows } = await client.query(`SELECT count(*) /* ${'-'.repeat(MAX_INLINE_PARSE_BYTES)} */ FROM stock.company`);
  expect(rows).toEqual([{ count: '5' }]);
  for (const path of ['', 'console/main.js', 'console/licenses.txt']) {
    expect((await fetch(`http://127.0.0.1:${server.httpPort}/${path}`)).status).toBe(200);
  }
  const { code, stdout } = await server.kill('SIGTERM');
  expect({ code, stdout }).toEqual({ code: 0, stdout: expect.stringContaining('Sluice has stopped') });
}

/** The plugins of the docs, beside the installed package. One is compiled against its types. */
async function expectToLoadPlugins(cwd: string) {
  await writeDocumentedPlugins(cwd, 'js');
  await writeDocumentedPlugins(cwd, 'ts');
  const tsc = [join(PROJECT_ROOT, 'node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', '--target', 'es2023'];
  await outputOf([...tsc, 'plugins/text.mts'], { cwd });
  const source = await readFile(join(cwd, 'plugins/text.mts'), 'utf8');
  await writeFile(join(cwd, 'mistyped.mts'), source.replace("returns: 'text'", "returns: 'int'"));
  expect((await runCommand([...tsc, '--noEmit', 'mistyped.mts'], { cwd })).stdout).toContain(
    "Type 'string' is not assignable",
  );

  const flags = ['--plugin-dir', 'plugins', '--preload-modules', 'geo,postgres'];
  const env = { SLUICE_DATA: await scratchDirectory() };
  const server = await startServing([join(cwd, 'node_modules/.bin/sluice'), 'serve', ...flags], { cwd, env });
  const client = await connectClient(server);
  await client.query("SELECT loadPlugin('text')");
  const { rows } = await client.query("SELECT text.shout(letter), geo.distance(3, 4) FROM text.letters('a')");
  expect(rows).toEqual([{ shout: 'A!', distance: 5 }]);
  expect((await server.kill('SIGTERM')).code).toBe(0);
}

/** The manual's examples must compile against the shipped declarations, and the library must load without the engine. */
async function expectToOfferClient(cwd: string) {
  await writeFile(join(cwd, 'manual.mts'), clientExamples().source);
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--types', 'node'];
  await outputOf([join(PROJECT_ROOT, 'node_modules/.bin/tsc'), ...flags, 'manual.mts'], { cwd });

  const sluice = join(cwd, 'node_modules/.bin/sluice');
  const server = await startServing([sluice, 'serve'], { cwd, env: { SLUICE_DATA: await scratchDirectory() } });
  await copyFile(join(cwd, 'node_modules/sluice-sql/examples/one-minute-bars.js'), join(cwd, 'bars.mjs'));
  const env = { SLUICE_URL: `postgres://admin:${server.password}@127.0.0.1:${server.port}/main` };
  expect(await outputOf([process.execPath, 'bars.mjs'], { cwd, env })).toContain('14:32 MSFT');
  await server.kill('SIGTERM');

  for (const name of ['@duckdb', 'libpg-query']) await rm(join(cwd, 'node_modules', name), { recursive: true });
  await outputOf([process.execPath, '--input-type=module', '--eval', "import 'sluice-sql/client'"], { cwd });
}

async function expectToInstall(source: string) {
  const cwd = await scratchDirectory();
  await writeFile(join(cwd, 'package.json'), '{}');
  await outputOf(['npm', 'install', '--no-audit', '--no-fund', source], { cwd });
  const sluice = join(cwd, 'node_modules/.bin/sluice');
  expect(await outputOf([sluice, '--version'])).toBe(`${manifest.version}\n`);
  await expectToServe([sluice, 'serve'], cwd);
  return cwd;
}

test('`npm start` serves from a fresh clone, and builds again only after a change', async () => {
  const cwd = await freshClone();
  const builtAt = async () => (await stat(join(cwd, manifest.bin.sluice))).mtimeMs;
  await expectToServe(['npm', 'start', '--'], cwd);
  expect(await outputOf(['git', 'status', '--porcelain'], { cwd })).toBe('');

  const firstBuild = await builtAt();
  await outputOf(['npm', 'run', 'build'], { cwd });
  expect(await builtAt()).toBe(firstBuild);

  await writeFile(join(cwd, 'src/cli/added.ts'), 'export const added = 1;\n');
  await outputOf(['npm', 'run', 'build'], { cwd });
  expect(await readFile(join(cwd, 'dist/src/cli/added.js'), 'utf8')).toContain('added = 1');
});

test('`npm ci` leaves the command runnable with node', async () => {
  const cwd = await freshClone();
  await outputOf(['npm', 'ci', '--no-audit', '--no-fund'], { cwd });
  await expectToServe([process.execPath, manifest.bin.sluice, 'serve'], cwd);
});

test('it runs when installed from `npm pack`', async () => {
  const cwd = await freshClone();
  const tarball = (await outputOf(['npm', 'pack', '--silent'], { cwd })).trim();
  const installed = await expectToInstall(join(cwd, tarball));
  await expectToLoadPlugins(installed);
  await expectToOfferClient(installed);
});

test('it runs when installed from a git URL', async () => {
  await expectToInstall(`git+file://${await freshClone()}`);
});
