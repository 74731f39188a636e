import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { exportQuery } from '../../src/cli/export.ts';
import { load } from '../../src/cli/load.ts';
import type { LoadFlags } from '../../src/cli/load-commands.ts';
import { importingServer } from '../load/support.ts';
import { SLUICE, scratchDirectory, startCommand } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';

const site = importingServer();

const url = () => `postgresql://admin:${site.server.password}@127.0.0.1:${site.server.port}/main`;

function sluice(words: string[], { input = '' as string | Buffer, env = {} } = {}) {
  const started = startCommand([...SLUICE, ...words], { cwd: site.folder, env });
  started.child.stdin.end(input);
  return started;
}

/** What a command prints, or its error, without the cost of a process. Paths are given from the import folder. */
async function printedBy(command: () => Promise<void>): Promise<string> {
  let printed = '';
  const write = vi.spyOn(process.stdout, 'write').mockImplementation((text, done) => {
    printed += text;
    (done as unknown as () => void)();
    return true;
  });
  try {
    await command();
  } catch (error) {
    printed += `error: ${error.message}`;
  } finally {
    write.mockRestore();
  }
  return printed.replaceAll(`${site.folder}/`, '');
}

const loadFile = (file: string, flags: Partial<LoadFlags>) =>
  printedBy(() => load([join(site.folder, file)], { onError: 'stop', ...flags }));

const exportTo = (file: string, query: string) =>
  printedBy(() => exportQuery(query, { url: url(), header: true, output: join(site.folder, file) }));

const succeeded = (stdout: string) => ({ code: 0, stdout, stderr: '' });

test('a dry run needs no server, and a connection string of another kind is named', async () => {
  const file = await site.write('Code;Price\n007;1,5\n');
  expect(await loadFile(file, { dryRun: true })).toBe('code   text,\nprice  double precision\n');
  expect(await loadFile(file, { into: 't', url: `Server=127.0.0.1;Port=${site.server.port}` })).toBe(
    'error: --url must start with postgres://',
  );
});

test('standard input creates a table in another catalog, with the PG variables', async () => {
  await site.admin.query('CREATE CATALOG trading');
  await site.admin.query('CREATE SCHEMA trading.stock');
  const { port, password } = site.server;
  const env = { PGHOST: '127.0.0.1', PGPORT: String(port), PGUSER: 'admin', PGPASSWORD: password, PGDATABASE: 'main' };
  const words = [
    'load',
    '--into',
    'trading.stock.bars',
    '--create',
    '--schema',
    "time FORMAT 'HHmmssSSS', sym SYMBOL, *",
  ];
  const loaded = await sluice(words, { input: gzipSync('sym,time,order\n111011,93100000,a\\b\n'), env }).finished;
  expect(loaded).toEqual(succeeded('Loaded 1 row into the new table trading.stock.bars.\n'));
  expect(await site.rows('SELECT *, pg_typeof(sym) FROM trading.stock.bars')).toEqual([
    '111011 | 09:31:00 | a\\b | text',
  ]);
});

test('one bad row fails all the files, unless such rows are skipped', async () => {
  await site.admin.query(`CREATE TABLE fills (id int PRIMARY KEY, qty smallint);
    CREATE USER feeder PASSWORD 'pw'; GRANT INSERT ON fills TO feeder`);
  await site.write('id,qty\n1,5\n', 'fills/a.csv');
  await site.write('qty,id\n\n6,2\n99999,3\n7,1\n', 'fills/b.csv');
  const asFeeder = `postgres://feeder:pw@127.0.0.1:${site.server.port}/main`;
  expect(await loadFile('fills/*.csv', { into: 'fills', url: asFeeder })).toBe(
    'error: file "fills/b.csv", line 4, column "qty": value "99999" is out of range for type smallint',
  );
  expect(await site.rows('SELECT * FROM fills')).toEqual([]);

  await site.write('id,qty\n4,many\n5\n6,8\n', 'fills/c.csv');
  const words = ['load', 'fills/*.csv', '--into', 'fills', '--url', asFeeder, '--on-error', 'skip'];
  expect(await sluice(words).finished).toEqual(
    succeeded(
      'Loaded 3 rows into fills.\nPassed over 1 row without data.\nSkipped 4 rows; fills.rejected.csv says why.\n',
    ),
  );
  expect(await site.rows('SELECT * FROM fills ORDER BY id')).toEqual(['1 | 5', '2 | 6', '6 | 8']);
  expect(
    await site.rows(`SELECT file, line, value, left(reason, 19), row FROM loadText('fills.rejected.csv')`),
  ).toEqual([
    'fills/b.csv | 4 | 99999 | value "99999" is ou | 99999,3',
    'fills/b.csv | 5 | NULL | duplicate key value | 7,1',
    'fills/c.csv | 2 | many | "many" is not a num | 4,many',
    'fills/c.csv | 3 | NULL | the row has 1 field | 5',
  ]);
});

test.each(['csv', 'parquet'])('an export as %s loads back the same', async (format) => {
  await site.admin.query(String.raw`CREATE TABLE sent_${format} (id bigint, word text, price numeric(9,2), ratio float8, day date,
      at timestamptz, exact nanotimestamp, blob bytea, words text[], prices numeric[], doc jsonb, span interval);
    INSERT INTO sent_${format} VALUES
      (9007199254740993, E' a,"b"\r\n\\N', 1.50, 1.234, '2024-01-05', '2024-01-05 10:00+08', '2024-01-05 10:00:00.000000001',
        '\x00ff', ARRAY['a,b', NULL, 'NULL', '"\'], '{1.25,NULL}', '{"a": [1]}', '1 mon 2 days 03:00'),
      (2, '', NULL, 'NaN', NULL, NULL, NULL, '', '{}', NULL, '"x"', NULL), (3, NULL, 0, 0.1, NULL, NULL, NULL, NULL, NULL, '{}', NULL, NULL);
    CREATE TABLE back_${format} (LIKE sent_${format})`);
  const file = `sent.${format}.gz`;
  expect(await exportTo(file, `sent_${format}`)).toBe(`Exported 3 rows to ${file}.\n`);
  expect(await loadFile(file, { into: `back_${format}`, url: url() })).toBe(`Loaded 3 rows into back_${format}.\n`);
  const rowsOf = (table: string) => site.rows(`SELECT t::text FROM ${table}_${format} t ORDER BY id`);
  expect(await rowsOf('back')).toEqual(await rowsOf('sent'));

  const unpacked = await site.write(gunzipSync(await readFile(join(site.folder, file))), `sent.${format}`);
  await site.admin.query(`TRUNCATE back_${format}; SELECT loadTextEx('back_${format}', '${unpacked}')`);
  expect(await rowsOf('back')).toEqual(await rowsOf('sent'));
  expect(await site.rows(`SELECT max(exact)::text FROM loadText('${unpacked}')`)).toEqual([
    '2024-01-05 10:00:00.000000001',
  ]);
});

test('an export that fails leaves the file as it was', async () => {
  await site.write('before', 'kept/out.csv');
  const { code, stderr } = await sluice([
    'export',
    'SELECT 1 / (n - 9000) FROM generate_series(1, 9999) n;',
    '-o',
    'kept/out.csv',
    '--url',
    url(),
  ]).finished;
  expect([code, stderr]).toEqual([1, 'error: division by zero\n']);
  expect(await readdir(join(site.folder, 'kept'))).toEqual(['out.csv']);
  expect(await readFile(join(site.folder, 'kept/out.csv'), 'utf8')).toBe('before');
});

test.each(['SIGINT', 'SIGKILL'] as const)('%s in the middle leaves no rows and no temporary files', async (signal) => {
  const table = signal.toLowerCase();
  const temporary = await scratchDirectory();
  // The last row waits for this uncommitted one, which holds the load up after it has sent all its rows.
  await site.admin.query(`CREATE TABLE ${table} (id int PRIMARY KEY)`);
  await site.admin.query(`BEGIN; INSERT INTO ${table} VALUES (0)`);
  const input = `id\n${Array.from({ length: 5000 }, (_, index) => `${4999 - index}\n`).join('')}`;
  const loading = sluice(['load', '--into', table, '--url', url()], { input, env: { TMPDIR: temporary } });
  const loads = "SELECT wait_event_type FROM pg_stat_activity WHERE application_name = 'sluice'";
  await eventually(async () => expect(await site.rows(loads)).toEqual(['Lock']));

  expect((await loading.kill(signal)).code).not.toBe(0);
  await site.admin.query('ROLLBACK');
  await eventually(async () => expect(await site.rows(loads)).toEqual([]));
  expect(await site.rows(`SELECT count(*) FROM ${table}`)).toEqual(['0']);
  expect(await readdir(temporary)).toEqual([]);
});
