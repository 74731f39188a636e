-- @sluice-file
CREATE DATABASE "dfs://open" PARTITIONED BY VALUE(1..3);
--   CREATE DATABASE
CREATE DATABASE "dfs://shut" PARTITIONED BY VALUE(1..3);
--   CREATE DATABASE
CREATE TABLE "dfs://open".t (id int, x int) PARTITIONED BY id;
--   CREATE TABLE
CREATE TABLE "dfs://open".plain (id int);
--   CREATE TABLE
CREATE VIEW v AS SELECT 1 AS one;
--   CREATE VIEW
INSERT INTO "dfs://open".t VALUES (3, 0), (1, 0), (1, 0);
--   INSERT 0 3
SELECT * FROM getClusterDFSDatabases(includeAttached => false);
--   getclusterdfsdatabases text
--   dfs://open
--   dfs://shut
SELECT count(*) FROM getClusterDFSDatabases();
--   count int8
--   3
-- @ordered
SELECT * FROM sluice.table_partitions('"dfs://open".t');
--   path text | row_count int8
--   /1 | 2
--   /3 | 1
SELECT * FROM sluice.table_partitions('dfs://open/plain');
--   path text | row_count int8
SELECT * FROM sluice.table_partitions('v');
--   ERROR 42809
SELECT * FROM sluice.table_partitions('missing');
--   ERROR 42P01
SELECT * FROM sluice.table_partitions(NULL);
--   ERROR 22004
SELECT sluice.replication_lag();
--   replication_lag interval
--   NULL
CREATE USER bob;
--   CREATE ROLE
GRANT SELECT (x) ON "dfs://open".t TO bob;
--   GRANT
-- The word says which of the two is meant.
CREATE SCHEMA main;
--   CREATE SCHEMA
SELECT decided_by FROM sluice.explain_access('bob', 'CREATE', 'main');
--   decided_by text
--   nothing grants CREATE ON SCHEMA main.main
SELECT decided_by FROM sluice.explain_access('bob', 'CREATE', 'CATALOG main');
--   decided_by text
--   nothing grants CREATE ON CATALOG main
SELECT decided_by FROM sluice.explain_access('bob', 'CREATE', 'schema "dfs://open"');
--   decided_by text
--   nothing grants CREATE ON SCHEMA "dfs://open"
CREATE USER "Bob" SUPERUSER;
--   CREATE ROLE
SELECT asked, allowed FROM unnest(ARRAY['Bob', '"Bob"']) asked, sluice.explain_access(asked, 'CREATE', 'CATALOG main');
--   asked text | allowed bool
--   "Bob" | t
--   Bob | f
SET ROLE bob;
--   SET
SELECT * FROM getClusterDFSDatabases(false);
--   getclusterdfsdatabases text
--   dfs://open
SELECT * FROM sluice.table_partitions('dfs://open/t');
--   ERROR 42501
SELECT sluice.replication_lag();
--   ERROR 42501
