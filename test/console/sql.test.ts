import { expect, test } from 'vitest';
import { mentionedTables } from '../../console/sql/mentions.ts';
import { splitStatements, withoutPasswords } from '../../console/sql/statements.ts';
import { tokenize } from '../../console/sql/tokens.ts';

const parts = (text: string) => splitStatements(text).map(({ from, to }) => text.slice(from, to));

test.each([
  ["SELECT ';', 'it''s;', E'\\';', \"a;\"\"\";"],
  ['SELECT $$;$$, $a$ $$; $a$, $1;'],
  ['SELECT /* ; /* ; */ ; */ 1 -- ;\n;'],
  ['CREATE FUNCTION f() RETURNS int BEGIN ATOMIC SELECT CASE WHEN true THEN 1 END; SELECT 2; END;'],
  ['BEGIN;'],
])('%s is one statement', (statement) => {
  expect(parts(`; ${statement}\n-- next\nSELECT 'open;`)).toEqual([statement, "SELECT 'open;"]);
});

test.each([
  [
    "SELECT 'a'; ALTER USER u password $x$hush$x$; SELECT 'b'",
    "SELECT 'a'; ALTER USER u password '********'; SELECT 'b'",
  ],
  ['createUser("u", "hush")', "createUser('********', '********')"],
  ["CREATE USER u PASSWORD 'hu", "CREATE USER u PASSWORD '********'"],
  ["-- CREATE USER u PASSWORD 'hush'\nSELECT 1", "-- CREATE USER u PASSWORD '********'\nSELECT 1"],
  ["SELECT f('postgres://u:hu@sh@db/main')", "SELECT f('postgres://u:********@db/main')"],
  ["SELECT f('host=db password=hush')", "SELECT f('********')"],
  ["SELECT password_hash FROM t WHERE a = 'b'", "SELECT password_hash FROM t WHERE a = 'b'"],
])('%s is stored without its password', (sql, stored) => {
  expect(withoutPasswords(sql)).toBe(stored);
});

test('completion finds the tables of a statement and their aliases', () => {
  const sql = 'SELECT a, b FROM C.s."T" x, (SELECT p, q FROM u) v, w AS y JOIN z ON f(k, l) ORDER BY m, n';
  expect(mentionedTables(tokenize(sql))).toEqual([
    { path: ['c', 's', 'T'], alias: 'x' },
    { path: ['u'], alias: 'u' },
    { path: ['w'], alias: 'y' },
    { path: ['z'], alias: 'z' },
  ]);
});
