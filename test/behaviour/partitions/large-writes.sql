-- Writes of more rows than a gateway spells out, to tables that a cluster distributes or copies to every node.
-- @sluice-file
CREATE DATABASE main.s PARTITIONED BY VALUE(DATE), HASH([SYMBOL, 2]);
--   CREATE DATABASE
CREATE TABLE s.quote (sym SYMBOL, at timestamp, price int) PARTITIONED BY at, sym;
--   CREATE TABLE
CREATE TABLE s.company (sym SYMBOL, sector text);
--   CREATE TABLE
CREATE TABLE plain (sym text);
--   CREATE TABLE
INSERT INTO s.quote SELECT 'S' || n % 10, timestamp '2024-01-01' + n * interval '1 minute', n FROM generate_series(0, 1999) AS n;
--   INSERT 0 2000
UPDATE s.quote SET price = price + 1;
--   UPDATE 2000
UPDATE s.quote SET sym = 'Z', at = at + interval '3 days' WHERE price <= 500;
--   UPDATE 500
INSERT INTO s.company SELECT sym || price, 'many' FROM s.quote;
--   INSERT 0 2000
DELETE FROM s.company WHERE sym > 'S3';
--   DELETE 1550
SELECT count(*) FROM s.company;
--   count int8
--   450
BEGIN;
--   BEGIN
DELETE FROM s.quote WHERE price > 1500;
--   DELETE 500
INSERT INTO s.quote SELECT sym, at + interval '10 days', price FROM s.quote;
--   INSERT 0 1500
UPDATE s.company SET sym = left(sym, 2);
--   UPDATE 450
DELETE FROM s.quote WHERE price <= 300;
--   DELETE 600
INSERT INTO plain SELECT sym FROM s.quote;
--   INSERT 0 2400
ALTER TABLE s.company ADD founded date;
--   ALTER TABLE
CREATE INDEX ON s.company (sym);
--   CREATE INDEX
CREATE TABLE s.trade (sym SYMBOL, at date) PARTITIONED BY at, sym;
--   CREATE TABLE
INSERT INTO s.trade SELECT sym, at FROM s.quote;
--   INSERT 0 2400
SELECT count(*), sum(price) FROM s.quote WHERE sym IN (SELECT sym FROM s.company);
--   count int8 | sum int8
--   600 | 598200
COMMIT;
--   COMMIT
SELECT count(*), sum(price) FROM s.quote WHERE sym IN (SELECT sym FROM s.company);
--   count int8 | sum int8
--   600 | 598200
SELECT count(*), count(DISTINCT at) FROM s.trade WHERE EXISTS (SELECT FROM plain WHERE plain.sym = trade.sym);
--   count int8 | count int8
--   2400 | 6
ALTER TABLE s.quote ALTER price TYPE numeric(10, 2);
--   ALTER TABLE
SELECT count(*), sum(price) FROM s.quote;
--   count int8 | sum numeric
--   2400 | 2161200.00
