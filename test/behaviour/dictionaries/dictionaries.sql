-- @sluice-file
syncDict(INT, DOUBLE, `sn);
--   syncdict text
--   sn
INSERT INTO sn VALUES (5, 10.99), (6, 2.33);
--   INSERT 0 2
INSERT INTO sn VALUES (5, 7.9) RETURNING *;
--   key int4 | value float8
--   5 | 7.9
INSERT INTO sn AS d VALUES (6, 1) ON CONFLICT (key) DO UPDATE SET value = d.value + excluded.value RETURNING value;
--   value float8
--   3.33
INSERT INTO sn VALUES (6, 0) ON CONFLICT DO NOTHING;
--   INSERT 0 0
INSERT INTO sn VALUES (NULL, 1);
--   ERROR 23502
INSERT INTO sn VALUES (7, 'x');
--   ERROR 22P02
INSERT INTO sn VALUES (8, 1), (8, 2) ON CONFLICT (key) DO UPDATE SET value = 0;
--   ERROR 21000
INSERT INTO sn VALUES (8, 1), (8, 2) RETURNING value;
--   value float8
--   2
INSERT INTO sn SELECT 8, i FROM generate_series(1, 9000) i ORDER BY i RETURNING value;
--   value float8
--   9000
INSERT INTO sn SELECT 8, 8;
--   INSERT 0 1
DELETE FROM sn WHERE key = 8;
--   DELETE 1
SELECT i, value FROM generate_series(4, 6) i LEFT JOIN sn ON key = i;
--   i int4 | value float8
--   4 | NULL
--   5 | 7.9
--   6 | 3.33
-- @connection other
UPDATE sn SET value = value * 2 WHERE key = 5 RETURNING value;
--   value float8
--   15.8
BEGIN;
--   BEGIN
DELETE FROM sn;
--   DELETE 2
ROLLBACK;
--   ROLLBACK
-- @connection first
TABLE sn;
--   key int4 | value float8
--   5 | 15.8
--   6 | 3.33

-- Asking again keeps what is there.
-- @message
SELECT syncDict('int4', 'float8', 'SN');
--   NOTICE 42P07 dictionary "sn" already exists, and keeps its entries
--   syncdict text
--   sn
SELECT count(*) FROM sn;
--   count int8
--   2
SELECT syncDict('int', 'text', 'sn');
--   ERROR 42P07
CREATE TABLE plain (key int PRIMARY KEY, value float8);
--   CREATE TABLE
SELECT syncDict('int', 'float8', 'plain');
--   ERROR 42P07

-- First entries, and their order.
syncDict([1, 3, 2], [1.23, 3, 3.14], `z, true);
--   syncdict text
--   z
INSERT INTO z VALUES (0, 9), (3, 4);
--   INSERT 0 2
UPDATE z SET value = 0 WHERE key = 1;
--   UPDATE 1
-- @ordered
SELECT key, value FROM z;
--   key int4 | value numeric
--   1 | 0
--   3 | 4
--   2 | 3.14
--   0 | 9
SELECT key FROM z ORDER BY key;
--   key int4
--   0
--   1
--   2
--   3
SELECT count(*), sum(value) FROM z;
--   count int8 | sum numeric
--   4 | 16.14
SELECT DISTINCT key % 2 AS odd FROM z;
--   odd int4
--   0
--   1
SELECT key FROM z AS e (key, v, place) LIMIT 1;
--   key int4
--   1
syncDict(`b`a`b, [1, 2, 3], "letters", ordered=true);
--   syncdict text
--   letters
-- @ordered
SELECT key, value FROM letters;
--   key text | value int4
--   b | 3
--   a | 2
SELECT syncDict(ARRAY[1, 1], ARRAY[1, 1], 'same');
--   syncdict text
--   same
INSERT INTO same SELECT i, i FROM unnest(ARRAY[2, 2, 3]) i RETURNING *;
--   key int4 | value int4
--   2 | 2
--   3 | 3
SELECT syncDict(ARRAY[]::date[], ARRAY[]::jsonb[], 'empty');
--   syncdict text
--   empty
TABLE empty;
--   key date | value jsonb
SELECT syncDict('symbol', 'int[]', 'lists');
--   syncdict text
--   lists
INSERT INTO lists VALUES ('IBM', '{1,2}') RETURNING *;
--   key text | value _int4
--   IBM | {1,2}
syncDict(LONG, STRING, `names);
--   syncdict text
--   names
TABLE names;
--   key int8 | value text
SELECT syncDict('int', 'decimal32(3)', 'pg_temp.own');
--   syncdict text
--   pg_temp.own
INSERT INTO own VALUES (1, 1.23) RETURNING *;
--   key int4 | value numeric
--   modifiers -1 | 589831
--   1 | 1.230

-- A restore brings back the entries, in a dictionary.
SELECT tablename FROM backupTable('b', 'main.public', 'same');
--   tablename text
--   same
SELECT tablename FROM restoreTable('b', 'main.public', 'same', newTableName => 'restored');
--   tablename text
--   restored
INSERT INTO restored VALUES (1, 0);
--   INSERT 0 1
TABLE restored;
--   key int4 | value int4
--   1 | 0
--   2 | 2
--   3 | 3

-- Bad arguments make nothing.
syncDict(INT, DOUBLE);
--   ERROR 22023
SELECT syncDict('nonsense', 'int', 'bad');
--   ERROR 42704
SELECT syncDict('json', 'int', 'bad');
--   ERROR 42704
SELECT syncDict('int', 'void', 'bad');
--   ERROR 42P16
SELECT syncDict(NULL, 'int', 'bad');
--   ERROR 22004
SELECT syncDict('int', 'int', 'bad', maxEntries => 0);
--   ERROR 22023
SELECT syncDict('int', 'int', 'nowhere.bad');
--   ERROR 3F000
SELECT syncDict(ARRAY[1, 2], ARRAY[1], 'bad');
--   ERROR 2202E
SELECT syncDict(ARRAY[1, NULL], ARRAY[1, 2], 'bad');
--   ERROR 23502
SELECT to_regclass('bad');
--   to_regclass regclass
--   NULL

-- Bounds.
SELECT syncDict('text', 'text', 'small', maxEntries => 2);
--   syncdict text
--   small
INSERT INTO small VALUES ('a', ''), ('b', '');
--   INSERT 0 2
-- @message
INSERT INTO small VALUES ('c', '');
--   ERROR 54000 dictionary "small" can hold at most 2 entries
--   HINT Delete entries, or call syncDict again with a greater maxEntries.
INSERT INTO small VALUES ('a', 'again');
--   INSERT 0 1
INSERT INTO small VALUES ('a', repeat('x', 65537));
--   ERROR 23514
UPDATE small SET key = repeat('x', 1025) WHERE key = 'a';
--   ERROR 23514
BEGIN;
--   BEGIN
INSERT INTO small VALUES ('c', '');
--   INSERT 0 1
DELETE FROM small WHERE key = 'b';
--   DELETE 1
COMMIT;
--   COMMIT
SELECT syncDict('text', 'text', 'small', maxEntries => 3);
--   syncdict text
--   small
INSERT INTO small VALUES ('d', '');
--   INSERT 0 1
INSERT INTO small SELECT i, '' FROM generate_series(1, 5000) i;
--   ERROR 54000
TABLE small;
--   key text | value text
--   a | again
--   c | ¶
--   d | ¶
TRUNCATE small;
--   TRUNCATE TABLE
INSERT INTO small VALUES ('e', '');
--   INSERT 0 1

-- Its shape is fixed.
ALTER TABLE sn ADD COLUMN extra int;
--   ERROR 42809
ALTER TABLE sn DROP CONSTRAINT sn_pkey;
--   ERROR 42809
ALTER TABLE sn RENAME value TO price;
--   ERROR 42809
CREATE TABLE child (key int REFERENCES sn);
--   ERROR 42809
ALTER TABLE sn RENAME TO prices;
--   ALTER TABLE
INSERT INTO prices VALUES (5, 1);
--   INSERT 0 1

-- Privileges.
CREATE USER dictionary_user;
--   CREATE ROLE
SET ROLE dictionary_user;
--   SET
TABLE prices;
--   ERROR 42501
SELECT syncDict('int', 'int', 'mine');
--   ERROR 42501
SELECT syncDict('int', 'float8', 'prices');
--   ERROR 42501
SELECT syncDict('int', 'float8', 'prices', maxEntries => 5);
--   ERROR 42501
RESET ROLE;
--   RESET
GRANT SELECT, INSERT ON prices TO dictionary_user;
--   GRANT
SET ROLE dictionary_user;
--   SET
INSERT INTO prices VALUES (9, 9);
--   INSERT 0 1
INSERT INTO prices VALUES (9, 10);
--   ERROR 23505
DELETE FROM prices;
--   ERROR 42501
DROP TABLE prices;
--   ERROR 42501
RESET ROLE;
--   RESET
GRANT UPDATE ON prices TO dictionary_user;
--   GRANT
SET ROLE dictionary_user;
--   SET
INSERT INTO prices VALUES (9, 10) RETURNING value;
--   value float8
--   10
RESET ROLE;
--   RESET
DROP TABLE prices;
--   DROP TABLE
TABLE prices;
--   ERROR 42P01
DROP USER dictionary_user;
--   DROP ROLE
