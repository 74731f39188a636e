-- @sluice-file
CREATE STREAM TABLE ticks (sym text NOT NULL, qty int DEFAULT 1 CHECK (qty > 0));
--   CREATE TABLE
INSERT INTO ticks VALUES ('A', 1), ('B', 2);
--   INSERT 0 2
INSERT INTO ticks SELECT 'C', g FROM generate_series(3, 4) g RETURNING *;
--   sym text | qty int4
--   C | 3
--   C | 4
SELECT * FROM ticks WHERE stream_offset = 2;
--   sym text | qty int4
--   C | 3
SELECT t, t.stream_offset FROM ticks t ORDER BY stream_offset DESC LIMIT 1;
--   t user-defined | stream_offset int8
--   (C,4) | 3
INSERT INTO ticks VALUES ('D') RETURNING stream_offset;
--   ERROR 0A000
INSERT INTO ticks (stream_offset, sym) VALUES (9, 'D');
--   ERROR 42703

-- Offsets follow the commits, and what does not commit leaves no gap.
BEGIN;
--   BEGIN
INSERT INTO ticks VALUES ('late');
--   INSERT 0 1
SAVEPOINT s;
--   SAVEPOINT
INSERT INTO ticks VALUES ('undone');
--   INSERT 0 1
ROLLBACK TO s;
--   ROLLBACK
SELECT stream_offset, sym FROM ticks WHERE sym = 'late';
--   stream_offset int8 | sym text
--   NULL | late
-- @connection other
INSERT INTO ticks VALUES ('refused', 1), ('refused', 0);
--   ERROR 23514
BEGIN;
--   BEGIN
INSERT INTO ticks VALUES ('rolled back');
--   INSERT 0 1
ROLLBACK;
--   ROLLBACK
INSERT INTO ticks VALUES ('early');
--   INSERT 0 1
-- @connection first
COMMIT;
--   COMMIT
SELECT stream_offset, sym FROM ticks WHERE stream_offset > 3 ORDER BY 1;
--   stream_offset int8 | sym text
--   4 | early
--   5 | late
INSERT INTO ticks SELECT 'bulk', g FROM generate_series(1, 200000) g;
--   INSERT 0 200000
SELECT count(*), min(stream_offset - qty), max(stream_offset - qty) FROM ticks WHERE sym = 'bulk';
--   count int8 | min int8 | max int8
--   200000 | 5 | 5

-- A rewrite keeps the offsets, also beside rows that are not committed yet.
BEGIN;
--   BEGIN
INSERT INTO ticks VALUES ('before', 1), ('before', 2);
--   INSERT 0 2
ALTER TABLE ticks ALTER qty TYPE bigint, ADD venue text DEFAULT 'X';
--   ALTER TABLE
INSERT INTO ticks VALUES ('after');
--   INSERT 0 1
COMMIT;
--   COMMIT
SELECT count(*), min(stream_offset - qty), max(stream_offset - qty) FROM ticks WHERE sym = 'bulk';
--   count int8 | min int8 | max int8
--   200000 | 5 | 5
SELECT stream_offset, * FROM ticks WHERE stream_offset NOT BETWEEN 2 AND 200005 ORDER BY 1;
--   stream_offset int8 | sym text | qty int8 | venue text
--   0 | A | 1 | X
--   1 | B | 2 | X
--   200006 | before | 1 | X
--   200007 | before | 2 | X
--   200008 | after | 1 | X
ALTER TABLE ticks DROP venue;
--   ALTER TABLE
ALTER TABLE ticks RENAME TO trades;
--   ALTER TABLE
INSERT INTO trades VALUES ('last');
--   INSERT 0 1
SELECT * FROM getStreamTables();
--   table_name text | first_offset int8 | next_offset int8 | retention_rows int8 | retention_age interval | subscribers int4
--   trades | 0 | 200010 | NULL | NULL | 0

-- It is append-only.
UPDATE trades SET qty = 1;
--   ERROR 42809
DELETE FROM trades WHERE false;
--   ERROR 42809
TRUNCATE trades;
--   ERROR 42809
MERGE INTO trades USING (SELECT 'A' AS s) x ON sym = s WHEN NOT MATCHED THEN INSERT VALUES (s);
--   ERROR 42809
WITH gone AS (DELETE FROM trades RETURNING *) SELECT count(*) FROM gone;
--   ERROR 42809
CREATE FUNCTION wipe() RETURNS void LANGUAGE sql AS 'DELETE FROM trades';
--   ERROR 42809
CREATE VIEW numbered AS SELECT stream_offset AS n, sym FROM trades WHERE stream_offset < 2;
--   CREATE VIEW
SELECT * FROM numbered;
--   n int8 | sym text
--   0 | A
--   1 | B
SELECT regexp_replace(pg_get_viewdef('numbered'), '\s+', ' ', 'g');
--   regexp_replace text
--    SELECT trades.stream_offset AS n, trades.sym FROM trades WHERE (trades.stream_offset < 2);
SELECT column_name::text FROM information_schema.view_column_usage WHERE view_name = 'numbered';
--   column_name text
--   sym
INSERT INTO numbered (sym) VALUES ('through');
--   ERROR 55000
CREATE VIEW symbols AS SELECT sym FROM trades;
--   CREATE VIEW
INSERT INTO symbols VALUES ('through');
--   INSERT 0 1
DELETE FROM symbols;
--   ERROR 42809
DROP TABLE trades;
--   ERROR 2BP01
DROP TABLE trades CASCADE;
--   DROP TABLE

-- Keys hold, and a row that is passed over takes no offset.
CREATE STREAM TABLE keyed (id int PRIMARY KEY, n serial) WITH (first_offset = 100);
--   CREATE TABLE
INSERT INTO keyed VALUES (1), (2);
--   INSERT 0 2
INSERT INTO keyed VALUES (2), (3), (3) ON CONFLICT DO NOTHING;
--   INSERT 0 1
INSERT INTO keyed VALUES (3);
--   ERROR 23505
INSERT INTO keyed VALUES (3) ON CONFLICT (id) DO UPDATE SET n = 0;
--   ERROR 42809
SELECT stream_offset, id FROM keyed ORDER BY 1;
--   stream_offset int8 | id int4
--   100 | 1
--   101 | 2
--   102 | 3
SELECT stream_offset FROM keyed WHERE id = 3;
--   stream_offset int8
--   102
CREATE TABLE plain (id int PRIMARY KEY);
--   CREATE TABLE
CREATE TABLE child (id int REFERENCES keyed);
--   ERROR 42809
CREATE STREAM TABLE child (id int REFERENCES plain ON DELETE CASCADE);
--   ERROR 42809
CREATE STREAM TABLE child (id int REFERENCES plain);
--   CREATE TABLE

-- Definitions.
CREATE STREAM TABLE IF NOT EXISTS keyed (a int);
--   CREATE TABLE
CREATE STREAM TABLE copied AS SELECT id FROM keyed ORDER BY id DESC;
--   SELECT 3
SELECT stream_offset, id FROM copied ORDER BY 1;
--   stream_offset int8 | id int4
--   0 | 3
--   1 | 2
--   2 | 1
CREATE TABLE alike (LIKE keyed INCLUDING ALL);
--   CREATE TABLE
SELECT stream_offset FROM alike;
--   ERROR 42703
CREATE TEMP STREAM TABLE refused (a int);
--   ERROR 0A000
CREATE UNLOGGED STREAM TABLE refused (a int);
--   ERROR 0A000
CREATE MATERIALIZED VIEW refused WITH (stream) AS SELECT 1;
--   ERROR 0A000
CREATE STREAM TABLE refused (stream_offset int);
--   ERROR 42701
ALTER TABLE keyed RENAME n TO stream_offset;
--   ERROR 42701
CREATE STREAM TABLE refused (a int) WITH (retention_rows = 0);
--   ERROR 22023
CREATE STREAM TABLE refused (a int) WITH (retention_age = '-1 hour');
--   ERROR 22023
CREATE STREAM TABLE refused (a int) WITH (retention_age = 'soon');
--   ERROR 22007
CREATE TABLE refused (a int) WITH (retention_rows = 5);
--   ERROR 22023
ALTER TABLE plain SET (retention_rows = 5);
--   ERROR 42809
ALTER TABLE plain SET (stream = true);
--   ERROR 0A000
ALTER TABLE keyed RESET (stream);
--   ERROR 0A000
CREATE TABLE dumped (a int) WITH (stream = 'true', retention_rows = '5000000000', fillfactor = 50);
--   CREATE TABLE
ALTER TABLE dumped SET (retention_age = '36 hours');
--   ALTER TABLE
SELECT reloptions FROM pg_class WHERE relname = 'dumped';
--   reloptions _text
--   {stream=true,retention_rows=5000000000,retention_age=36:00:00,fillfactor=50}
ALTER TABLE dumped RESET (retention_rows, fillfactor);
--   ALTER TABLE
SELECT reloptions FROM pg_class WHERE relname = 'dumped';
--   reloptions _text
--   {stream=true,retention_age=36:00:00}
ALTER STREAM TABLE plain ADD b int;
--   ERROR 42809
DROP STREAM TABLE copied, plain;
--   ERROR 42809
ALTER STREAM TABLE copied RENAME TO renamed;
--   ALTER TABLE
DROP STREAM TABLE IF EXISTS renamed, missing;
--   DROP TABLE
SET sluice.portable_dump = on;
--   SET
SELECT reloptions FROM pg_class WHERE relname = 'dumped';
--   reloptions _text
--   NULL
