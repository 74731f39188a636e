import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { splitScript } from '../../src/sql/parse/split-script.ts';
import { codeOf, launch, newFolder, startNode, startReplica } from '../replication/cluster.ts';
import { eventually } from '../support/eventually.ts';
import { recordedLog } from './support.ts';

async function write(texts: Record<string, string>) {
  const folder = await newFolder();
  for (const [name, text] of Object.entries(texts)) await writeFile(join(folder, `${name}.sql`), text);
  return Object.fromEntries(Object.keys(texts).map((name) => [name, join(folder, `${name}.sql`)]));
}

test('a script is split where its statements end, and each knows its line', () => {
  const script = `-- a; b\nSELECT ';\n';;\n\n/* c */ CREATE PROCEDURE p() BEGIN ATOMIC\nSELECT 1; END; SELECT $$;$$`;
  expect(splitScript(script).map(({ line }) => line)).toEqual([2, 5, 6]);
});

test('the scripts run in order, and an error skips only the rest of its own', async () => {
  const scripts = await write({
    init: `\uFEFFCREATE TABLE step (n serial, name text);\r\nINSERT INTO step (name) VALUES ('init');\r\n\r\nSELECT 'é',\r\n  FROM;\r\nDROP TABLE step;`,
    startup: `
      SELECT submitJob('early', 'SELECT 1'); SELECT pg_sleep(0.05);
      INSERT INTO step (name) SELECT 'startup ' || status FROM getJobStatus('early');
      BEGIN;
      DELETE FROM step;`,
    postStart: `INSERT INTO step (name) SELECT 'post ' || (status <> 'queued') FROM getJobStatus('early');\n-- Why.\nSELECT 1 / 0;`,
  });
  const { log, errors } = recordedLog();
  const { rows } = await startNode({ scripts, log });
  expect(await rows('SELECT name FROM step ORDER BY n')).toEqual([['init'], ['startup queued'], ['post true']]);
  expect(errors()).toMatchObject([
    { file: scripts.init, line: 5, code: '42601' },
    { file: scripts.startup, line: 4, code: '25001' },
    { file: scripts.postStart, line: 3, code: '22012' },
  ]);
});

test('a forgotten quote shows no password, and only the last script can wait for a job', async () => {
  const scripts = await write({
    init: `SELECT 'open;\nCREATE USER ann PASSWORD 'hunter2';`,
    startup: `SELECT submitJob('early', 'SELECT 6 * 7');\nSELECT getJobReturn('early', true)`,
    postStart: `CREATE TABLE answer (n text); SELECT getJobReturn('early', true); INSERT INTO answer SELECT getJobReturn('early')`,
  });
  const { log, entries, errors } = recordedLog();
  const { rows } = await startNode({ scripts, log, slowQueryMs: 0 });
  expect(errors()).toMatchObject([
    { line: 2, code: '42601' },
    { line: 2, code: '55000' },
  ]);
  expect(JSON.stringify(entries)).not.toContain('hunter2');
  expect(await rows('TABLE answer')).toEqual([['42']]);
});

test('a missing script stops the start, and a slow one keeps clients out but not a stop', async () => {
  await expect(launch({ scripts: { postStart: 'absent.sql' } })).rejects.toThrow('--post-start script absent.sql');
  const { log, entries, errors } = recordedLog();
  const server = await launch({
    scripts: await write({ startup: `SELECT 1;\nSELECT writeLog('here'), pg_sleep(600)` }),
    log,
  });
  await eventually(() => expect(entries.map(({ msg }) => msg).join('\n')).toMatch(/startup.sql:2: here$/m));
  expect(await codeOf(server.connect())).toBe('57P03');
  await server.stop();
  expect(errors()).toMatchObject([{ line: 2, code: '57014' }]);
});

const LIBRARY = `
  CREATE SCHEMA IF NOT EXISTS lib;
  CREATE FUNCTION lib.fee(x int) RETURNS int LANGUAGE sql IMMUTABLE RETURN x * 2;
  CREATE FUNCTION lib.reshaped() RETURNS int LANGUAGE sql AS 'SELECT 1';
  CREATE FUNCTION lib.day_of(ts timestamp) RETURNS date LANGUAGE sql IMMUTABLE RETURN ts::date;
  CREATE FUNCTION VIEW report(n int) AS $$ SELECT lib.fee(n) $$;
  SELECT addFunctionView('lib.day_of', 'copies');
  CREATE TEMPORARY TABLE scratch (a int);`;
const RETIRED = `CREATE FUNCTION retired() RETURNS int LANGUAGE sql RETURN 1;`;

test('only the init script changes its functions, and they keep their users and grants when it does', async () => {
  const { log, errors } = recordedLog();
  const scripts = await write({ init: LIBRARY + RETIRED, startup: 'DROP FUNCTION retired' });
  const first = await startNode({ scripts, log });
  expect(errors()).toMatchObject([{ file: scripts.startup, code: '42501' }]);
  await first.client.query(`
    CREATE USER ann; GRANT EXECUTE ON FUNCTION VIEW report TO ann; CREATE VIEW fees AS SELECT lib.fee(1);
    CREATE FUNCTION fee(x text) RETURNS int LANGUAGE sql RETURN 0;
    CREATE SCHEMA days PARTITIONED BY VALUE([2027.01.01]);
    CREATE TABLE days.tick (ts timestamp) PARTITIONED BY lib.day_of(ts)`);

  const replicaLog = recordedLog();
  const replica = await startReplica(first, { scripts: { init: scripts.init }, log: replicaLog.log });
  expect(await replica.value('TABLE fees')).toBe(2);
  expect(replicaLog.errors()).toEqual([]);
  await replica.stop();

  for (const change of [
    'CREATE OR REPLACE FUNCTION lib.fee(x int) RETURNS int LANGUAGE sql RETURN 0',
    'CREATE FUNCTION lib.fee(x bigint) RETURNS int LANGUAGE sql RETURN 0',
    'CREATE FUNCTION report(n int) RETURNS int LANGUAGE sql RETURN 0',
    'ALTER FUNCTION public.fee SET SCHEMA lib',
    'ALTER FUNCTION lib.fee SECURITY DEFINER',
    'ALTER FUNCTION lib.fee RENAME TO other',
    'ALTER FUNCTION lib.fee OWNER TO ann',
    'ALTER SCHEMA lib RENAME TO other',
    'DROP SCHEMA lib CASCADE',
    `SELECT addFunctionView('lib.fee')`,
    `SELECT dropFunctionView('report')`,
  ]) {
    expect([change, await codeOf(first.client.query(change))]).toEqual([change, '42501']);
  }
  await first.stop();

  const edited = LIBRARY.replace('x * 2', 'x * 3').replace('reshaped() RETURNS int', 'reshaped() RETURNS bigint');
  const again = recordedLog();
  const second = await startNode({
    scripts: await write({ init: edited }),
    dataDirectory: first.dataDirectory,
    log: again.log,
  });
  expect(again.errors()).toEqual([]);
  expect(await second.rows('SELECT *, lib.reshaped() FROM fees')).toEqual([[3, '1']]);
  expect(await second.value('SET ROLE ann; SELECT report(2)')).toBe(6);
  await second.client.query('RESET ROLE; DROP FUNCTION retired');
  expect(await codeOf(second.client.query('DROP FUNCTION lib.reshaped'))).toBe('42501');
});
