-- @sluice-file
-- A FETCH from the stream that a handler writes to waits for that handler.
CREATE STREAM TABLE ticks (sym text, qty int);
--   CREATE TABLE
CREATE STREAM TABLE copies (sym text, qty int);
--   CREATE TABLE
CREATE STREAM TABLE seen (what text);
--   CREATE TABLE
INSERT INTO ticks VALUES ('A', 1), ('B', 2), ('A', 3);
--   INSERT 0 3
DECLARE copied CURSOR WITH HOLD FOR SUBSCRIBE copies;
--   DECLARE CURSOR
DECLARE seen CURSOR WITH HOLD FOR SUBSCRIBE seen;
--   DECLARE CURSOR

-- A table as the handler, in the original system's spelling.
SELECT subscribeTable(, tableName='ticks', actionName='copy', offset=0, handler='copies', msgAsTable=true, filter='sym = ''A''');
--   subscribetable text
--   main.public.ticks/copy
FETCH ALL copied;
--   stream_offset int8 | sym text | qty int4
--   0 | A | 1
--   1 | A | 3
SELECT subscribeTable('ticks', 'copy', handler => 'copies');
--   ERROR 42710
SELECT name, next_offset, lag, handler, filter, batch_size, throttle FROM getSubscriptions();
--   name text | next_offset int8 | lag int8 | handler text | filter text | batch_size int4 | throttle float8
--   copy | 3 | 0 | INSERT INTO public.copies SELECT * FROM batch | sym = 'A' | 0 | 1
SUBSCRIBE ticks AS copy;
--   ERROR 42809
SELECT unsubscribeTable(tableName='ticks', actionName='copy');
--   unsubscribetable void
--   ¶
SELECT unsubscribeTable('ticks', 'copy');
--   ERROR 42704

-- In a call that stands alone, its name needs no quotes.
subscribeTable(tableName="ticks", actionName="bare", handler=public.copies);
--   subscribetable text
--   main.public.ticks/bare
subscribeTable(tableName="ticks", actionName="partial", handler=append!{copies}, msgAsTable=true);
--   subscribetable text
--   main.public.ticks/partial
SELECT name, handler FROM getSubscriptions();
--   name text | handler text
--   bare | INSERT INTO public.copies SELECT * FROM batch
--   partial | INSERT INTO public.copies SELECT * FROM batch
unsubscribeTable("ticks", "bare");
--   unsubscribetable void
--   ¶
unsubscribeTable("ticks", "partial");
--   unsubscribetable void
--   ¶

-- A full batch is handled at once, and the rest waits for more rows or for the throttle.
SELECT subscribeTable('ticks', 'pairs', offset => 0, batchSize => 2, throttle => 3600,
  handler => $$INSERT INTO seen SELECT string_agg(stream_offset || sym, ',' ORDER BY stream_offset) FROM batch$$);
--   subscribetable text
--   main.public.ticks/pairs
FETCH seen;
--   stream_offset int8 | what text
--   0 | 0A,1B
SELECT next_offset, lag FROM getSubscriptions();
--   next_offset int8 | lag int8
--   2 | 1
INSERT INTO ticks VALUES ('C', 4);
--   INSERT 0 1
FETCH seen;
--   stream_offset int8 | what text
--   1 | 2A,3C
SELECT unsubscribeTable('ticks', 'pairs');
--   unsubscribetable void
--   ¶

-- A function gets an array of the rows.
CREATE FUNCTION total(batch_rows ticks[]) RETURNS void LANGUAGE sql
  AS $$INSERT INTO seen SELECT 'total ' || sum(qty) FROM unnest(batch_rows)$$;
--   CREATE FUNCTION
SELECT subscribeTable('ticks', 'total', 1, 'total', true, 100, 0.01);
--   subscribetable text
--   main.public.ticks/total
FETCH seen;
--   stream_offset int8 | what text
--   2 | total 9
SELECT unsubscribeTable('ticks', 'total');
--   unsubscribetable void
--   ¶

-- It has its owner's rights, and sees the table under a later name.
CREATE ROLE stream_worker;
--   CREATE ROLE
GRANT SELECT ON ticks TO stream_worker;
--   GRANT
SET ROLE stream_worker;
--   SET
SELECT subscribeTable('ticks', 'mine', handler => 'INSERT INTO seen SELECT current_user || qty FROM batch');
--   ERROR 42501
RESET ROLE;
--   RESET
GRANT INSERT ON seen TO stream_worker;
--   GRANT
SET ROLE stream_worker;
--   SET
SELECT subscribeTable('ticks', 'mine', offset=-1, handler => 'INSERT INTO seen SELECT current_user || qty FROM batch');
--   subscribetable text
--   main.public.ticks/mine
RESET ROLE;
--   RESET
ALTER TABLE ticks RENAME TO trades;
--   ALTER TABLE
INSERT INTO trades VALUES ('D', 5);
--   INSERT 0 1
FETCH seen;
--   stream_offset int8 | what text
--   3 | stream_worker5
SELECT action, detail FROM sluice.audit_log WHERE object_name = 'main.public.ticks.mine';
--   action text | detail text
--   create | owner stream_worker
DROP OWNED BY stream_worker;
--   DROP OWNED
DROP ROLE stream_worker;
--   DROP ROLE

-- A row that makes it fail can be passed over.
SELECT subscribeTable('trades', 'risky', 0, batchSize => 1, handler => 'INSERT INTO seen SELECT 6 / (qty - 1) FROM batch');
--   subscribetable text
--   main.public.trades/risky
SELECT ackSubscription('trades', 'risky', 0);
--   acksubscription void
--   ¶
FETCH seen;
--   stream_offset int8 | what text
--   4 | 6
SELECT unsubscribeTable('trades', 'risky');
--   unsubscribetable void
--   ¶

-- One that is rolled back was never there.
BEGIN;
--   BEGIN
SELECT subscribeTable('trades', 'undone', 0, 'copies');
--   subscribetable text
--   main.public.trades/undone
ROLLBACK;
--   ROLLBACK
SELECT count(*) FROM getSubscriptions();
--   count int8
--   0

-- Mistakes.
SELECT * FROM batch;
--   ERROR 42P01
SELECT subscribeTable('missing', handler => 'copies');
--   ERROR 42P01
CREATE TABLE plain (a int);
--   CREATE TABLE
SELECT subscribeTable('plain', handler => 'copies');
--   ERROR 42809
SELECT subscribeTable(NULL, handler => 'copies');
--   ERROR 22004
SELECT subscribeTable('trades', handler => 'nothing');
--   ERROR 42883
SELECT subscribeTable('trades', handler => 'seen');
--   ERROR 42601
SELECT subscribeTable('trades', handler => '');
--   ERROR 22023
SELECT subscribeTable('trades', handler => 'SELECT nothing FROM batch');
--   ERROR 42703
SELECT subscribeTable('trades', handler => 'SELECT 1; COMMIT');
--   ERROR 0A000
SELECT subscribeTable('trades', handler => 'SUBSCRIBE trades');
--   ERROR 0A000
SELECT subscribeTable('trades', handler => 'DELETE FROM batch');
--   ERROR 42P01
SELECT subscribeTable('trades', handler => 'copies', offset => 99);
--   ERROR 22003
SELECT subscribeTable('trades', handler => 'copies', batchSize => -1);
--   ERROR 22023
SELECT subscribeTable('trades', handler => 'copies', throttle => 'NaN');
--   ERROR 22023
SELECT subscribeTable('trades', handler => 'copies', filter => 'qty');
--   ERROR 42804
SELECT subscribeTable('trades', handler => 'copies', filter => 'true, true');
--   ERROR 42601
SELECT subscribeTable('trades', handler => 'copies', server => 'elsewhere');
--   ERROR 0A000
SELECT subscribeTable('trades', filter => 'true');
--   ERROR 22023
