import { mkdir, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findModule, findPreloadedModule } from '../../src/plugins/find-module.ts';
import { catchUp, codeOf, launch, newFolder, startNode, startReplica } from '../replication/cluster.ts';
import { eventually } from '../support/eventually.ts';

function adding(amount: number, returns = 'int') {
  return `export default { name: 'sum', functions: { add: { kind: 'scalar', args: { x: 'int' }, returns: '${returns}',
    volatility: 'immutable', call: ({ x }) => x.map((value) => value + ${amount}) } } };`;
}

test('no name leads out of the plugin folder', async () => {
  const outside = await newFolder();
  const folder = join(outside, 'plugins');
  await mkdir(join(folder, 'nested'), { recursive: true });
  for (const file of ['secret.mjs', 'plugins/nested/index.js']) await writeFile(join(outside, file), '');
  await symlink('../secret.mjs', join(folder, 'link.mjs'));
  await symlink('..', join(folder, 'up'));
  await symlink('nested', join(folder, 'alias'));

  for (const name of ['nested', 'plugins::nested', 'alias', './nested/index.js', join(folder, 'nested')])
    expect(await findModule(name, folder)).toMatch(/\/plugins\/nested\/index\.js$/);
  for (const name of [
    '../secret',
    join(outside, 'secret.mjs'),
    'link',
    'up/secret',
    'up/absent',
    'nested/../../secret',
  ])
    expect(await codeOf(findModule(name, folder))).toBe('42501');
  for (const name of ['absent', 'node:fs', 'data:text/javascript,', 'x'.repeat(5000)])
    expect(await codeOf(findModule(name, folder))).toBe('58P01');
  expect(await codeOf(findModule('nested', undefined))).toBe('55000');
  expect(await findPreloadedModule(join(outside, 'secret'), undefined)).toMatch(/secret\.mjs$/);
  await expect(launch({ pluginDirectory: folder, preloadModules: ['absent'] })).rejects.toThrow(
    'could not load plugin "absent": it is not in the plugin folder',
  );
});

test('views and grants outlast new versions, a restart and a replica without the plugin', async () => {
  const pluginDirectory = await newFolder();
  const write = (code: string) => writeFile(join(pluginDirectory, 'sum.mjs'), code);
  const first = await startNode({ pluginDirectory });
  const load = "SELECT loadPlugin('sum')";
  await write('export default {');
  await expect(first.rows(load)).rejects.toThrow('could not load plugin "sum"');
  await write(adding(1));
  await first.rows(load);
  await first.rows(`CREATE TABLE t AS SELECT 1 AS x; CREATE VIEW v AS SELECT sum.add(x) FROM t;
    CREATE FUNCTION f() RETURNS int LANGUAGE sql AS 'SELECT sum::add(1)';
    CREATE USER ann; GRANT SELECT ON v TO ann; GRANT EXECUTE ON FUNCTION sum.add TO ann`);
  const read = 'SET LOCAL ROLE ann; TABLE v';
  expect(await first.value(read)).toBe(2);

  await write(adding(2, 'int8'));
  expect(await codeOf(first.rows(load))).toBe('2BP01');
  expect(await first.value(read)).toBe(2);
  await write(adding(2));
  await first.rows(load);
  expect(await first.value(read)).toBe(3);
  expect(
    await first.rows(
      "SELECT user_name, left(detail, 4) FROM sluice.audit_log WHERE action = 'load' ORDER BY logged_at",
    ),
  ).toEqual(['fail', 'from', 'fail', 'from'].map((detail) => ['admin', detail]));
  await first.stop();

  const primary = await startNode({ pluginDirectory, dataDirectory: first.dataDirectory });
  const replica = await startReplica(primary, { pluginDirectory });
  await catchUp(replica, primary);
  await primary.rows("SELECT submitJob('j', '', 'TABLE v')");
  const job = async () => JSON.stringify(await primary.rows('SELECT * FROM getRecentJobs()'));
  await eventually(async () => expect(await job()).toContain('which is not loaded'));
  for (const node of [primary, replica]) {
    for (const text of [read, 'SELECT f()'])
      await expect(node.rows(text)).rejects.toThrow('function sum::add needs plugin "sum", which is not loaded');
    await node.rows(load);
    expect([await node.value(read), await node.value('SELECT f()')]).toEqual([3, 3]);
  }

  await write(adding(2, 'int8'));
  await replica.rows(load);
  await expect(replica.rows(read)).rejects.toThrow('does not have function sum::add as it is declared');
  await primary.rows('DROP FUNCTION VIEW sum::* CASCADE');
  expect(await codeOf(primary.rows('TABLE v'))).toBe('42P01');
});
