// These import the built package by its name, as a user does.
import { join } from 'node:path';
import { build, transform } from 'esbuild';
import { expect, test } from 'vitest';
import { outputOf, PROJECT_ROOT } from '../support/command.ts';
import { clientExamples } from './doc-examples.ts';
import { column, useClient } from './support.ts';

const shared = useClient();

async function linesOf(...parameters: string[]) {
  const { password, port } = shared.server;
  const env = { SLUICE_URL: `postgres://admin:${password}@127.0.0.1:${port}/main?connect_timeout=60` };
  return (await outputOf([process.execPath, ...parameters], { cwd: PROJECT_ROOT, env })).trimEnd().split('\n');
}

test('the examples of docs/client.md print what they say', async () => {
  const { source, printed } = clientExamples();
  const { code } = await transform(source, { loader: 'ts' });
  expect(await linesOf('--input-type=module', '--eval', code)).toEqual(printed);
});

test('the example program prints the bars that a query computes from its ticks', async () => {
  const printed = await linesOf('examples/one-minute-bars.js');
  const bars = await column(
    shared.client,
    `SELECT concat_ws(' ', to_char(time AT TIME ZONE 'UTC', 'HH24:MI'), sym, (array_agg(price ORDER BY time))[1],
       max(price), min(price), (array_agg(price ORDER BY time DESC))[1], sum(size))
     FROM bars_example.ticks GROUP BY to_char(time AT TIME ZONE 'UTC', 'HH24:MI'), sym HAVING count(*) = 60 ORDER BY 1`,
  );
  expect(bars).toHaveLength(6);
  expect(printed.sort()).toEqual(bars);
});

test('the library imports nothing of the server, and no package but pg', async () => {
  const entryPoints = [join(PROJECT_ROOT, 'src/client/index.ts')];
  const options = { bundle: true, packages: 'external', platform: 'node', write: false, metafile: true } as const;
  const { inputs } = (await build({ entryPoints, absWorkingDir: PROJECT_ROOT, ...options })).metafile;
  const imported = new Set(Object.values(inputs).flatMap(({ imports }) => imports.map(({ path }) => path)));
  expect([...imported].filter((path) => !/^(src\/client\/|node:)/.test(path)).sort()).toEqual([
    'pg',
    'pg-copy-streams',
  ]);
});
