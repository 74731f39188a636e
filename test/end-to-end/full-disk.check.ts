import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { SLUICE, scratchDirectory, startServing } from '../support/command.ts';
import { connectClient } from '../support/server.ts';

const BLOCKS_PER_MEGABYTE = 2048;
const BATCH_ROWS = 500;
/** About a megabyte, which compresses to no less than half. */
const INSERT_BATCH = `
  INSERT INTO t SELECT string_agg(md5(n::text), '')
  FROM generate_series($1::int * 64, ($1::int + ${BATCH_ROWS}) * 64 - 1) AS n GROUP BY n / 64`;

/** A limit on the size of files stands in for the disk. The engine's log is folded into its file at 16 MB. */
async function fillDisk(megabytes: number) {
  const serve = [...SLUICE, 'serve', '--data', await scratchDirectory()];
  const limit = `trap '' XFSZ; ulimit -f ${megabytes * BLOCKS_PER_MEGABYTE}; exec "$@"`;
  const server = await startServing(['sh', '-c', limit, 'sh', ...serve]);
  const client = await connectClient(server);
  await client.query('CREATE TABLE t (filler text)');
  const countAfterRestart = async () => {
    const reader = await connectClient({ ...(await startServing(serve)), password: server.password });
    return (await reader.query('SELECT count(*)::int FROM t')).rows[0].count;
  };
  for (let acknowledged = 0; acknowledged < BATCH_ROWS * megabytes * 4; acknowledged += BATCH_ROWS) {
    const error = await client.query(INSERT_BATCH, [acknowledged]).then(
      () => undefined,
      (thrown) => thrown,
    );
    if (error) return { server, client, error, acknowledged, countAfterRestart };
  }
  return expect.unreachable('the disk never filled');
}

test('a commit that cannot be logged fails alone, and rows that only the journal has can be read', async () => {
  const { server, client, error, acknowledged, countAfterRestart } = await fillDisk(3);
  expect(error).toMatchObject({ severity: 'ERROR', code: '58030' });
  await client.query("INSERT INTO t VALUES ('small')");
  const count = async () => (await client.query('SELECT count(*)::int FROM t')).rows[0].count;
  let total = acknowledged + 1;
  const insertOne = () => client.query('INSERT INTO t VALUES ($1)', [randomBytes(200_000).toString('base64')]);
  await expect(async () => {
    for (;;) {
      await insertOne();
      expect(await count()).toBe(++total);
    }
  }).rejects.toMatchObject({ code: '58030' });
  expect(await count()).toBe(total);
  await server.kill('SIGKILL');
  expect(await countAfterRestart()).toBe(total);
});

test('when the engine cannot go on, the server says so and exits, and loses nothing', async () => {
  const { server, error, acknowledged, countAfterRestart } = await fillDisk(22);
  expect(error).toMatchObject({ severity: 'FATAL', code: '57P02' });
  const { code, stderr } = await server.finished;
  expect(code).toBe(1);
  expect(stderr).toMatch(/^error: the engine failed.*File too large\n$/m);
  expect([acknowledged, acknowledged + BATCH_ROWS]).toContain(await countAfterRestart());
});
