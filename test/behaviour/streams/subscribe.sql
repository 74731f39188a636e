-- @sluice-file
CREATE TYPE side AS ENUM ('buy');
--   CREATE TYPE
CREATE STREAM TABLE ticks (sym text, side side);
--   CREATE TABLE
INSERT INTO ticks VALUES ('A'), ('B'), ('A');
--   INSERT 0 3
BEGIN;
--   BEGIN
-- @message
DECLARE fresh CURSOR FOR SUBSCRIBE ticks;
--   INFO 00000 subscribed to "ticks" at offset 3
--   DECLARE CURSOR
DECLARE old CURSOR FOR SUBSCRIBE public.ticks FROM 1;
--   DECLARE CURSOR
DECLARE filtered CURSOR FOR SUBSCRIBE ticks FROM EARLIEST WHERE sym = 'A' AND stream_offset > 0;
--   DECLARE CURSOR
DECLARE by_engine CURSOR FOR SUBSCRIBE ticks FROM 1 + 2 WHERE sym IN (SELECT unnest(ARRAY['C']));
--   DECLARE CURSOR
FETCH old;
--   stream_offset int8 | sym text | side user-defined
--   1 | B | NULL
FETCH 10 old;
--   stream_offset int8 | sym text | side user-defined
--   2 | A | NULL
SELECT count(*) FROM pg_locks WHERE relation = 'ticks'::regclass;
--   count int8
--   0
-- @connection writer
ALTER TYPE side ADD VALUE 'sell';
--   ALTER TYPE
ALTER TABLE ticks ADD qty int DEFAULT 1;
--   ALTER TABLE
INSERT INTO ticks VALUES ('A', 'sell'), ('C', 'buy'), (NULL, NULL);
--   INSERT 0 3
SELECT subscribers FROM getStreamTables();
--   subscribers int4
--   4
-- @connection first
FETCH ALL fresh;
--   stream_offset int8 | sym text | side user-defined
--   3 | A | sell
--   4 | C | buy
--   5 | NULL | NULL
MOVE 2 old;
--   MOVE 2
FETCH ALL old;
--   stream_offset int8 | sym text | side user-defined
--   5 | NULL | NULL
FETCH ALL filtered;
--   stream_offset int8 | sym text | side user-defined
--   2 | A | NULL
--   3 | A | sell
FETCH ALL by_engine;
--   stream_offset int8 | sym text | side user-defined
--   4 | C | buy
FETCH BACKWARD 1 old;
--   ERROR 0A000
ROLLBACK;
--   ROLLBACK
SELECT subscribers FROM getStreamTables();
--   subscribers int4
--   0

-- Mistakes.
CREATE TABLE plain (a int);
--   CREATE TABLE
SUBSCRIBE plain;
--   ERROR 42809
SUBSCRIBE missing;
--   ERROR 42P01
SUBSCRIBE ticks FROM 7;
--   ERROR 22003
SUBSCRIBE ticks FROM -5;
--   ERROR 22023
SUBSCRIBE ticks FROM NULL;
--   ERROR 22004
SUBSCRIBE ticks FROM;
--   ERROR 42601
SUBSCRIBE ticks FROM qty;
--   ERROR 42P10
SUBSCRIBE ticks extra;
--   ERROR 42601
SUBSCRIBE ticks, plain;
--   ERROR 42601
-- @message
COPY (SUBSCRIBE ticks WHERE true LIMIT 1) TO STDOUT;
--   ERROR 42601 syntax error at or near "LIMIT"
--   HINT The form is SUBSCRIBE table [AS name] [FROM offset] [WHERE condition].
SUBSCRIBE ticks WHERE true UNION SELECT 1;
--   ERROR 42601
SUBSCRIBE ticks WHERE nothing;
--   ERROR 42703
SUBSCRIBE ticks WHERE count(*) > 1;
--   ERROR 42803
SUBSCRIBE ticks WHERE qty IN (SELECT a FROM plain);
--   ERROR 0A000
SUBSCRIBE ticks WHERE random() < 0.5;
--   ERROR 0A000
SUBSCRIBE ticks FROM 0 WHERE 1 / (qty - 1) = 0;
--   ERROR 22012
DECLARE c SCROLL CURSOR WITH HOLD FOR SUBSCRIBE ticks;
--   ERROR 0A000
CREATE FUNCTION f() RETURNS void LANGUAGE sql AS 'SUBSCRIBE ticks';
--   ERROR 0A000
CREATE STREAM TABLE later (a int) WITH (first_offset = 10);
--   CREATE TABLE
-- @message
SUBSCRIBE later FROM 9;
--   ERROR 72000 offset 9 of stream table "later" is no longer retained
--   DETAIL The first offset that is retained is 10.
BEGIN;
--   BEGIN
CREATE STREAM TABLE unborn (a int);
--   CREATE TABLE
SUBSCRIBE unborn;
--   ERROR 55000
ROLLBACK;
--   ROLLBACK

-- A named subscription goes on after what was acknowledged.
DECLARE named CURSOR WITH HOLD FOR SUBSCRIBE ticks AS reader FROM 1;
--   DECLARE CURSOR
MOVE 2 named;
--   MOVE 2
SELECT ackSubscription('ticks', 'reader', 2);
--   acksubscription void
--   ¶
SELECT ackSubscription('ticks', 'reader', 1);
--   acksubscription void
--   ¶
SELECT ackSubscription('ticks', 'reader', 6);
--   ERROR 22003
SELECT ackSubscription('ticks', 'nobody', 1);
--   ERROR 42704
BEGIN;
--   BEGIN
SELECT ackSubscription('ticks', 'reader', 5);
--   acksubscription void
--   ¶
ROLLBACK;
--   ROLLBACK
BEGIN READ ONLY;
--   BEGIN
SELECT ackSubscription('ticks', 'reader', 5);
--   ERROR 25006
ROLLBACK;
--   ROLLBACK
SELECT table_name, name, next_offset, lag, state FROM getSubscriptions();
--   table_name text | name text | next_offset int8 | lag int8 | state text
--   ticks | reader | 3 | 3 | active
CLOSE named;
--   CLOSE CURSOR
DECLARE named CURSOR WITH HOLD FOR SUBSCRIBE ticks AS reader;
--   DECLARE CURSOR
FETCH named;
--   stream_offset int8 | sym text | side user-defined | qty int4
--   3 | A | sell | 1
SELECT unsubscribeTable('ticks', 'reader');
--   unsubscribetable void
--   ¶
FETCH named;
--   ERROR 42704
CLOSE ALL;
--   CLOSE CURSOR ALL

-- What ends a subscriber, also one that is not being read.
DECLARE c CURSOR WITH HOLD FOR SUBSCRIBE ticks FROM 0;
--   DECLARE CURSOR
ALTER TABLE ticks DROP qty;
--   ALTER TABLE
FETCH c;
--   ERROR 55000
CLOSE c;
--   CLOSE CURSOR
DECLARE c CURSOR WITH HOLD FOR SUBSCRIBE later;
--   DECLARE CURSOR
DROP TABLE later;
--   DROP TABLE
FETCH c;
--   ERROR 42P01
CLOSE c;
--   CLOSE CURSOR
CREATE ROLE stream_readers;
--   CREATE ROLE
CREATE USER stream_reader IN ROLE stream_readers;
--   CREATE ROLE
DECLARE c CURSOR WITH HOLD FOR SUBSCRIBE ticks AS private;
--   DECLARE CURSOR
-- @connection reader
SET ROLE stream_reader;
--   SET
SUBSCRIBE ticks;
--   ERROR 42501
SELECT subscribeTable('ticks', 'mine');
--   ERROR 42501
-- @connection first
GRANT SELECT ON ticks TO stream_readers;
--   GRANT
-- @connection reader
SUBSCRIBE ticks AS private;
--   ERROR 42501
SELECT ackSubscription('ticks', 'private', 0);
--   ERROR 42501
SELECT unsubscribeTable('ticks', 'private');
--   ERROR 42501
DECLARE revoked CURSOR WITH HOLD FOR SUBSCRIBE ticks AS mine FROM 0;
--   DECLARE CURSOR
SELECT name, owner FROM getSubscriptions();
--   name text | owner text
--   mine | stream_reader
MOVE revoked;
--   MOVE 1
-- @connection first
REVOKE SELECT ON ticks FROM stream_readers;
--   REVOKE
GRANT SELECT ON ticks TO stream_readers;
--   GRANT
-- @connection reader
FETCH revoked;
--   ERROR 42501
DECLARE denied CURSOR WITH HOLD FOR SUBSCRIBE ticks FROM 0;
--   DECLARE CURSOR
-- @connection first
DENY SELECT (sym) ON ticks TO stream_reader;
--   DENY
REVOKE SELECT (sym) ON ticks FROM stream_reader;
--   REVOKE
-- @connection reader
FETCH denied;
--   ERROR 42501
DECLARE expelled CURSOR WITH HOLD FOR SUBSCRIBE ticks FROM 0;
--   DECLARE CURSOR
-- @connection first
REVOKE stream_readers FROM stream_reader;
--   REVOKE ROLE
-- @connection reader
FETCH expelled;
--   ERROR 42501
RESET ROLE;
--   RESET
-- @connection first
-- @message
DROP USER stream_reader;
--   ERROR 2BP01 role "stream_reader" cannot be dropped because some objects depend on it
--   DETAIL owner of subscription mine on table ticks
DROP OWNED BY stream_reader, stream_readers;
--   DROP OWNED
DROP ROLE stream_reader, stream_readers;
--   DROP ROLE
SELECT name FROM getSubscriptions();
--   name text
--   private
DROP TABLE ticks;
--   DROP TABLE
SELECT count(*) FROM getSubscriptions();
--   count int8
--   0
