import { expect, test } from 'vitest';
import { parseConnectionString } from '../../src/plugins/postgres/connection-string.ts';
import { redactPasswords } from '../../src/sql/parse/redact.ts';

test('both forms are read', () => {
  const target = { host: '::1', port: 5, user: 'u', password: "p@ s'+", database: 'd', sslMode: 'require' };
  expect(parseConnectionString("postgresql://u:p%40%20s'+@[::1]:5/d?sslmode=require")).toMatchObject(target);
  expect(parseConnectionString("postgres://[::1]:5/d?sslmode=require&user=u&password=p@%20s'+")).toMatchObject(target);
  expect(
    parseConnectionString(" host=::1 port = 5 user=u password='p@ s\\'+' dbname=d sslmode=require "),
  ).toMatchObject(target);
  expect(parseConnectionString('host=h user=u')).toMatchObject({ port: 5432, database: 'u', password: undefined });
});

test.for([
  '',
  'user=u password=hidden',
  'host=h password=hidden',
  'host=/tmp user=u',
  'host=@abstract user=u',
  'host=a,b user=u',
  'postgres://u:hidden@%2Ftmp/d',
  'postgres://u:hidden@h/d?host=/tmp',
  'postgres://u:hidden@h/d?sslkey=key',
  'postgres://u:hidden@h/d?sslmode=allow',
  'postgres://u:hidden/x@h/d',
  'postgres://u:hidden#x@h/d',
  'postgres://u:hidden%@h/d',
  'postgres://u%00options:hidden@h/d',
  'host=h user=u passfile=file',
  'host=h user=u service=s',
  'host=h user=u password=a hidden=b',
  "host=h user=u password='hidden",
  'host=h user=u port=hidden',
])('%j is refused, and not quoted', (text) => {
  expect(() => parseConnectionString(text)).toThrow(/^invalid connection string: (?!.*hidden)/);
});

test.for([
  "SELECT * FROM postgres.query('postgres://u:hidden@h/d', 'SELECT 1')",
  "SELECT * FROM postgres::query('host=h password=' || lower('hidden'), 'SELECT 1')",
  `SELECT * FROM "postgres::query"('postgres:' || '//u:hidden@h', 'SELECT 1')`,
  `SELECT * FROM "postgres" . Query /* c */ ('u:hidden@h', 'SELECT 1')`,
  "SELECT * FROM postgres.query(query => 'SELECT 1', connection => 'u:' || 'hidden')",
  'postgres::query("postgres://u:hidden@h/d", "SELECT 1")',
  'postgres::query(query="SELECT 1", connection="postgres://u:hidden@h/d")',
  "SELECT submitJob('j', $$SELECT * FROM postgres.query('u:hidden', '')$$)",
  "INSERT INTO source VALUES ('postgresql://u:hidden@h/d')",
  "EXECUTE copy_in('host=h password=hidden')",
  "SELECT * FROM postgres.query('postgres://u:hid'den@h', 'SELECT 1')",
])('the password is masked in %s', (text) => {
  expect(redactPasswords(text)).not.toMatch(/hid|den/);
});

test('the remote query is not masked', () => {
  expect(redactPasswords("TABLE postgres.query('c', 'SELECT 1')")).toBe("TABLE postgres.query('********', 'SELECT 1')");
});
