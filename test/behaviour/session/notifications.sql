SELECT * FROM pg_listening_channels();
--   pg_listening_channels text
UNLISTEN nothing;
--   UNLISTEN
LISTEN b;
--   LISTEN
LISTEN "A b";
--   LISTEN
LISTEN Folded;
--   LISTEN
LISTEN b;
--   LISTEN
-- @ordered
SELECT pg_listening_channels();
--   pg_listening_channels text
--   b
--   A b
--   folded
BEGIN;
--   BEGIN
UNLISTEN b;
--   UNLISTEN
LISTEN c;
--   LISTEN
SELECT pg_listening_channels();
--   pg_listening_channels text
--   A b
--   b
--   folded
COMMIT;
--   COMMIT
SELECT pg_listening_channels();
--   pg_listening_channels text
--   A b
--   c
--   folded
BEGIN;
--   BEGIN
UNLISTEN *;
--   UNLISTEN
ROLLBACK;
--   ROLLBACK
SELECT count(*) FROM pg_listening_channels();
--   count int8
--   3
-- @connection other
SELECT count(*) FROM pg_listening_channels();
--   count int8
--   0
-- @message
LISTEN a234567890123456789012345678901234567890123456789012345678901234567890;
--   NOTICE 42622 identifier "a234567890123456789012345678901234567890123456789012345678901234567890" will be truncated to "a23456789012345678901234567890123456789012345678901234567890123"
--   LISTEN
SELECT length(pg_listening_channels());
--   length int4
--   63
DISCARD ALL;
--   DISCARD ALL
SELECT count(*) FROM pg_listening_channels();
--   count int8
--   0
SELECT pg_notify('c', NULL), pg_notify('c', repeat('x', 7999)), pg_notify(repeat('c', 63), '');
--   pg_notify void | pg_notify void | pg_notify void
--    |  | ¶
-- @message
SELECT pg_notify('c', repeat('x', 8000));
--   ERROR 22023 payload string too long
-- @message
SELECT pg_notify('c', repeat('é', 4000));
--   ERROR 22023 payload string too long
-- @message
SELECT pg_notify(repeat('c', 64), '');
--   ERROR 22023 channel name too long
-- @message
SELECT pg_notify('', 'x');
--   ERROR 22023 channel name cannot be empty
-- @message
SELECT pg_notify(NULL, 'x');
--   ERROR 22023 channel name cannot be empty
NOTIFY c, 1;
--   ERROR 42601
NOTIFY a.b;
--   ERROR 42601
SELECT count(pg_notify('c', n::text)) FROM generate_series(1, 5000) n;
--   count int8
--   5000
SELECT pg_notification_queue_usage() BETWEEN 0 AND 1;
--   ?column? bool
--   t
CREATE FUNCTION tell(text) RETURNS text LANGUAGE sql AS $$ SELECT pg_notify('c', $1); SELECT $1 $$;
--   CREATE FUNCTION
SELECT tell('x');
--   tell text
--   x
-- @sluice-file
-- A channel belongs to the catalog that was current at the LISTEN.
CREATE CATALOG elsewhere;
--   CREATE CATALOG
LISTEN here;
--   LISTEN
USE CATALOG elsewhere;
--   USE
LISTEN there;
--   LISTEN
UNLISTEN here;
--   UNLISTEN
SELECT pg_listening_channels();
--   pg_listening_channels text
--   there
-- @message
SELECT count(pg_notify('c', n || repeat('x', 7000))) FROM generate_series(1, 5000) n;
--   ERROR 54000 too many notifications in one transaction
--   DETAIL They can take at most 33554432 bytes.
