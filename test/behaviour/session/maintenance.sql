-- @connection first
CREATE TABLE t (a int PRIMARY KEY, b int CONSTRAINT self REFERENCES t DEFERRABLE);
--   CREATE TABLE
CREATE VIEW v AS SELECT a FROM t;
--   CREATE VIEW
CREATE SEQUENCE counter;
--   CREATE SEQUENCE
VACUUM;
--   VACUUM
VACUUM ANALYZE t (a, b);
--   VACUUM
VACUUM (FULL, INDEX_CLEANUP auto, PARALLEL 0) t;
--   VACUUM
ANALYZE t;
--   ANALYZE
-- @message
ANALYZE v;
--   WARNING 01000 skipping "v" --- cannot analyze non-tables or special system tables
--   ANALYZE
ANALYZE absent;
--   ERROR 42P01
-- @message
ANALYZE t (c);
--   ERROR 42703 column "c" of relation "t" does not exist
-- @message
VACUUM t (a);
--   ERROR 0A000 ANALYZE option must be specified when a column list is provided
-- @message
VACUUM (QUICKLY) t;
--   ERROR 42601 unrecognized VACUUM option "quickly"
CHECKPOINT;
--   CHECKPOINT
UNLISTEN *;
--   UNLISTEN
BEGIN;
--   BEGIN
ANALYZE t;
--   ANALYZE
-- @message
VACUUM t;
--   ERROR 25001 VACUUM cannot run inside a transaction block
ROLLBACK;
--   ROLLBACK

-- EXPLAIN's options.
-- @message
EXPLAIN (PRETTY) SELECT 1;
--   ERROR 42601 unrecognized EXPLAIN option "pretty"
-- @message
EXPLAIN (FORMAT prose) SELECT 1;
--   ERROR 22023 unrecognized value for EXPLAIN option "format": "prose"
-- @message
EXPLAIN (TIMING) SELECT 1;
--   ERROR 22023 EXPLAIN option TIMING requires ANALYZE
-- @message
EXPLAIN (ANALYZE maybe) SELECT 1;
--   ERROR 42601 analyze requires a Boolean value
EXPLAIN SELECT * FROM absent;
--   ERROR 42P01

-- SET CONSTRAINTS.
BEGIN;
--   BEGIN
SET CONSTRAINTS self DEFERRED;
--   SET CONSTRAINTS
INSERT INTO t VALUES (1, 2);
--   INSERT 0 1
SAVEPOINT s;
--   SAVEPOINT
SET CONSTRAINTS ALL IMMEDIATE;
--   ERROR 23503
ROLLBACK TO s;
--   ROLLBACK
-- @message
SET CONSTRAINTS t_pkey DEFERRED;
--   ERROR 42809 constraint "t_pkey" is not deferrable
ROLLBACK TO s;
--   ROLLBACK
-- @message
SET CONSTRAINTS absent DEFERRED;
--   ERROR 42704 constraint "absent" does not exist
ROLLBACK TO s;
--   ROLLBACK
SET application_name = 'never committed';
--   SET
COMMIT;
--   ERROR 23503
SELECT count(*), current_setting('application_name') = 'never committed' FROM t;
--   count int8 | ?column? bool
--   0 | f

-- LOCK on a view reaches its tables, and an error gives the locks up at once.
BEGIN;
--   BEGIN
LOCK v IN SHARE MODE;
--   LOCK TABLE
-- @connection second
BEGIN;
--   BEGIN
LOCK t IN SHARE MODE NOWAIT;
--   LOCK TABLE
LOCK t IN ROW EXCLUSIVE MODE NOWAIT;
--   ERROR 55P03
ROLLBACK;
--   ROLLBACK
SET lock_timeout = 20;
--   SET
-- @message
INSERT INTO t VALUES (1);
--   ERROR 55P03 canceling statement due to lock timeout
-- @connection first
LOCK counter;
--   ERROR 42809
-- @connection second
INSERT INTO t VALUES (1);
--   INSERT 0 1
-- @connection first
ROLLBACK;
--   ROLLBACK

SET statement_timeout = 50;
--   SET
-- @message
SELECT pg_sleep(10);
--   ERROR 57014 canceling statement due to statement timeout
RESET statement_timeout;
--   RESET

CREATE TABLE indexed (id int PRIMARY KEY);
--   CREATE TABLE
REINDEX TABLE indexed;
--   REINDEX
REINDEX INDEX indexed_pkey;
--   REINDEX
REINDEX INDEX indexed;
--   ERROR 42809
REINDEX TABLE absent;
--   ERROR 42P01
REINDEX SCHEMA absent;
--   ERROR 3F000
SELECT pg_sleep_until(now() - interval '1 hour'), pg_sleep_until(NULL);
--   pg_sleep_until void | pg_sleep_until void
--    | NULL

-- @sluice-file
-- @message
EXPLAIN (FORMAT YAML) SELECT 1;
--   ERROR 0A000 EXPLAIN in the format YAML is not supported
-- @message
CREATE EXTENSION hstore;
--   ERROR 0A000 CREATE EXTENSION is not supported
-- @message
DO 'BEGIN END';
--   ERROR 0A000 DO is not supported
-- @message
COPY t TO '/tmp/t.csv';
--   ERROR 0A000 COPY with a file on the server is not supported
--   HINT Use STDIN or STDOUT. psql's \copy does that with a file on the client.
-- @message
COPY t FROM PROGRAM 'true';
--   ERROR 0A000 COPY with a program on the server is not supported
--   HINT Use STDIN or STDOUT. psql's \copy does that with a file on the client.
