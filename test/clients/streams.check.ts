// PostgreSQL has no streams to compare with, so these answers are written out.
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchDirectory, startCommand } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { startTestServer } from '../support/server.ts';
import { javaClient } from './harness/java.ts';
import { PSQL } from './harness/psql.ts';
import { adminAt, createDatabase, environmentOf, type Login, runFiles, runProgram } from './harness/servers.ts';

function psql(login: Login, command: string): Promise<string> {
  return runProgram(login, 'psql', '--no-psqlrc', '-qAt', '--command', command);
}

async function serverWithTicks(): Promise<Login> {
  const server = await startTestServer();
  onTestFinished(server.stop);
  const login = adminAt(server.port);
  await psql(login, "CREATE STREAM TABLE ticks (sym text) WITH (retention_rows = 100); INSERT INTO ticks VALUES ('A')");
  return login;
}

test('psql prints rows as they are committed, until Ctrl-C', async () => {
  const login = await serverWithTicks();
  const copy = 'COPY (SUBSCRIBE ticks FROM 0) TO STDOUT (FORMAT csv, HEADER)';
  const { output, kill } = startCommand(['stdbuf', '-oL', PSQL, '--no-psqlrc', '-c', copy], {
    env: environmentOf(login),
  });
  await eventually(() => expect(output.stdout).toBe('stream_offset,sym\n0,A\n'));
  await psql(login, "INSERT INTO ticks VALUES ('B')");
  await eventually(() => expect(output.stdout).toBe('stream_offset,sym\n0,A\n1,B\n'));
  const { stderr } = await kill('SIGINT');
  expect(stderr).toMatch(/subscribed to "ticks" at offset 0.*canceling statement due to user request/s);
});

test('psql describes a stream table, and a dump makes it again', async () => {
  const login = await serverWithTicks();
  await psql(login, "INSERT INTO ticks VALUES ('B'); CREATE VIEW numbered AS SELECT stream_offset, sym FROM ticks");
  const description = await runProgram(login, 'psql', '--no-psqlrc', '--command', String.raw`\d+ ticks`);
  expect(description).toContain('Options: stream=true, retention_rows=100');
  const [copy, file] = [await createDatabase(login, 'copy'), join(await scratchDirectory(), 'dump')];
  await runProgram(login, 'pg_dump', `--file=${file}`);
  await runFiles(copy, file);
  expect(await psql(copy, 'SELECT * FROM numbered ORDER BY 1')).toBe('0|A\n1|B\n');
});

test('pgjdbc follows a stream by a cursor, a fetch size and COPY', async () => {
  const transcript = await (await javaClient('StreamProbes'))(await serverWithTicks());
  expect(Object.fromEntries(transcript)).toEqual({
    'jdbc cursor': ['subscribed to "ticks" at offset 0', '0,A', '1,B'],
    'jdbc fetch size': ['2,C', '3,D'],
    'jdbc copy': ['4,E'],
  });
});
