-- A look-up by a unique key computes the key first, which must not make a guarded cast fail.
CREATE TABLE account (id int PRIMARY KEY, balance int);
--   CREATE TABLE
INSERT INTO account VALUES (1, 10);
--   INSERT 0 1
PREPARE balance_of(text) AS SELECT balance FROM account WHERE $1 <> '' AND id = $1::int;
--   PREPARE
EXECUTE balance_of('1');
--   balance int4
--   10
EXECUTE balance_of('');
--   balance int4
EXECUTE balance_of('x');
--   ERROR 22P02
PREPARE credit(text) AS UPDATE account SET balance = balance + 1 WHERE $1 <> '' AND id = $1::int;
--   PREPARE
EXECUTE credit('');
--   UPDATE 0
EXECUTE credit('x');
--   ERROR 22P02
EXECUTE credit('1');
--   UPDATE 1

-- A look-up that ran while its table was empty, or had a narrower range, finds what was stored since.
CREATE TABLE grown (id int2, name text, tag uuid, day date, at timestamp, instant timestamptz,
  UNIQUE (id), UNIQUE (name), UNIQUE (tag), UNIQUE (day), UNIQUE (at), UNIQUE (instant));
--   CREATE TABLE
SELECT name FROM grown WHERE id = 7;
--   name text
SELECT id FROM grown WHERE name = 'n 7';
--   id int2
INSERT INTO grown SELECT n, 'n ' || n, md5(n::text)::uuid, date '2024-01-01' + n, timestamp '2024-01-01' + n * interval '1 us',
  timestamptz '2024-01-01 00:00+00' + n * interval '1 us' FROM generate_series(1, 30000) n;
--   INSERT 0 30000
SELECT name FROM grown WHERE id = 7;
--   name text
--   n 7
SELECT id FROM grown WHERE name = 'n 7';
--   id int2
--   7
SELECT id FROM grown WHERE day = 'infinity';
--   id int2
INSERT INTO grown VALUES (-1, 'it''s é', NULL, 'infinity', '-infinity', 'infinity');
--   INSERT 0 1
SELECT count(*) FROM grown;
--   count int8
--   30001
SELECT name FROM grown WHERE id = -1;
--   name text
--   it's é
SELECT name FROM grown WHERE id = 4294967303;
--   name text
SELECT name FROM grown WHERE id = NULL::int;
--   name text
SELECT id FROM grown WHERE name = 'it''s é';
--   id int2
--   -1
SELECT id FROM grown WHERE tag = '8f14e45f-ceea-167a-5a36-dedd4bea2543';
--   id int2
--   7
SELECT id FROM grown WHERE day = '2024-01-08';
--   id int2
--   7
SELECT id FROM grown WHERE day = 'infinity';
--   id int2
--   -1
SELECT id FROM grown WHERE at = '2024-01-01 00:00:00.000007';
--   id int2
--   7
SELECT id FROM grown WHERE at = '-infinity';
--   id int2
--   -1
SELECT id FROM grown WHERE instant = '2024-01-01 01:00:00.000007+01';
--   id int2
--   7
SELECT id FROM grown WHERE instant = 'infinity';
--   id int2
--   -1
