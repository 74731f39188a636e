-- @sluice-file
CREATE DATABASE tsdb PARTITIONED BY RANGE(0 10 20), engine='TSDB';
--   CREATE DATABASE
CREATE TABLE tsdb.every (id INT, sym SYMBOL, day DATE, v INT) PARTITIONED BY id, sortColumns=`sym`day;
--   CREATE TABLE
CREATE TABLE tsdb.earliest (LIKE tsdb.every) PARTITIONED BY id, sortColumns=`sym`day, keepDuplicates=FIRST;
--   CREATE TABLE
CREATE TABLE tsdb.latest (LIKE tsdb.every) PARTITIONED BY id, sortColumns=`sym`day, keepDuplicates=LAST;
--   CREATE TABLE
CREATE TABLE batch (LIKE tsdb.every);
--   CREATE TABLE
INSERT INTO batch VALUES (11, 'a', 2024.01.01, 1), (1, 'b', 2024.01.01, 2), (1, 'a', 2024.01.01, 3), (2, 'a', 2024.01.01, 4),
  (1, NULL, NULL, 5), (1, NULL, NULL, 6);
--   INSERT 0 6

-- Duplicates lie in one partition, and NULLs are equal.
INSERT INTO tsdb.every TABLE batch;
--   INSERT 0 6
INSERT INTO tsdb.earliest TABLE batch;
--   INSERT 0 6
INSERT INTO tsdb.latest TABLE batch RETURNING v;
--   v int4
--   1
--   2
--   3
--   4
--   5
--   6
-- @ordered
SELECT v FROM tsdb.every;
--   v int4
--   3
--   4
--   2
--   5
--   6
--   1
SELECT v FROM tsdb.earliest;
--   v int4
--   1
--   2
--   3
--   5
SELECT v FROM tsdb.latest;
--   v int4
--   1
--   2
--   4
--   6
INSERT INTO tsdb.earliest VALUES (3, 'a', 2024.01.01, 7), (3, NULL, NULL, 8), (3, 'c', 2024.01.01, 9);
--   INSERT 0 3
INSERT INTO tsdb.latest VALUES (3, 'a', 2024.01.01, 7), (3, NULL, NULL, 8), (3, 'c', 2024.01.01, 9);
--   INSERT 0 3
SELECT v FROM tsdb.earliest;
--   v int4
--   1
--   2
--   3
--   5
--   9
SELECT v FROM tsdb.latest;
--   v int4
--   1
--   2
--   7
--   8
--   9

-- An updated row is one that was written last.
UPDATE tsdb.earliest SET v = v * 10, sym = sym;
--   UPDATE 5
UPDATE tsdb.earliest SET sym = 'a' WHERE sym = 'c';
--   UPDATE 1
UPDATE tsdb.latest SET sym = 'a' WHERE sym = 'c';
--   UPDATE 1
SELECT v FROM tsdb.earliest;
--   v int4
--   10
--   20
--   30
--   50
SELECT v FROM tsdb.latest;
--   v int4
--   1
--   2
--   8
--   9

CREATE DATABASE pkey PARTITIONED BY HASH([INT, 2]), engine='PKEY';
--   CREATE DATABASE
CREATE TABLE pkey.state (id INT, v INT) PARTITIONED BY id, primaryKey=`id;
--   CREATE TABLE
INSERT INTO pkey.state VALUES (1, 1), (1, 2);
--   INSERT 0 2
BEGIN;
--   BEGIN
INSERT INTO pkey.state VALUES (1, 3), (2, 3);
--   INSERT 0 2
SAVEPOINT earlier;
--   SAVEPOINT
INSERT INTO pkey.state VALUES (2, 4);
--   INSERT 0 1
TABLE pkey.state;
--   id int4 | v int4
--   1 | 3
--   2 | 4
ROLLBACK TO earlier;
--   ROLLBACK
COMMIT;
--   COMMIT
MERGE INTO pkey.state USING (VALUES (2, 5), (3, 6), (3, 6)) s (id, v) ON state.id = s.id
  WHEN MATCHED THEN UPDATE SET v = s.v WHEN NOT MATCHED THEN INSERT VALUES (s.id, s.v);
--   MERGE 3
TABLE pkey.state;
--   id int4 | v int4
--   1 | 3
--   2 | 5
--   3 | 6
INSERT INTO pkey.state VALUES (1, 0), (2, 0) ON CONFLICT DO NOTHING;
--   INSERT 0 0
INSERT INTO pkey.state VALUES (3, 1) ON CONFLICT (id) DO UPDATE SET v = state.v + excluded.v RETURNING v;
--   v int4
--   7
SELECT pg_get_constraintdef(oid) FROM pg_constraint WHERE conrelid = 'pkey.state'::regclass;
--   pg_get_constraintdef text
--   PRIMARY KEY (id)

-- Open transactions do not wait for each other, and the order of their commits decides.
TRUNCATE tsdb.earliest;
--   TRUNCATE TABLE
-- @connection slow
BEGIN;
--   BEGIN
INSERT INTO pkey.state VALUES (1, 10), (4, 10);
--   INSERT 0 2
INSERT INTO tsdb.earliest VALUES (1, 'a', NULL, 10);
--   INSERT 0 1
-- @connection snapshot
BEGIN ISOLATION LEVEL REPEATABLE READ;
--   BEGIN
INSERT INTO pkey.state VALUES (3, 20), (5, 20);
--   INSERT 0 2
-- @connection quick
INSERT INTO pkey.state VALUES (1, 30), (2, 30), (3, 30), (4, 30), (5, 30);
--   INSERT 0 5
INSERT INTO tsdb.earliest VALUES (1, 'a', NULL, 30);
--   INSERT 0 1
-- @connection slow
TABLE pkey.state;
--   id int4 | v int4
--   1 | 10
--   2 | 30
--   3 | 30
--   4 | 10
--   5 | 30
COMMIT;
--   COMMIT
-- @connection snapshot
INSERT INTO pkey.state VALUES (2, 20);
--   INSERT 0 1
TABLE pkey.state;
--   id int4 | v int4
--   1 | 3
--   2 | 20
--   3 | 20
--   5 | 20
COMMIT;
--   COMMIT
TABLE pkey.state;
--   id int4 | v int4
--   1 | 10
--   2 | 20
--   3 | 20
--   4 | 10
--   5 | 20
SELECT v FROM tsdb.earliest;
--   v int4
--   30

-- A row that another transaction has updated is waited for.
-- @connection slow
BEGIN;
--   BEGIN
UPDATE pkey.state SET v = v + 1 WHERE id = 1;
--   UPDATE 1
-- @connection quick
SET lock_timeout = 20;
--   SET
INSERT INTO pkey.state VALUES (1, 40);
--   ERROR 55P03
-- @connection slow
COMMIT;
--   COMMIT
