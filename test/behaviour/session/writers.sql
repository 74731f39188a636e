-- @sluice-file
CREATE TABLE tick (id int);
--   CREATE TABLE
SELECT sluice.claim_batch(1);
--   ERROR 55000
SELECT sluice.forget_writer();
--   ERROR 55000
SELECT sluice.open_writer('');
--   ERROR 22023
SELECT sluice.open_writer(NULL);
--   ERROR 22023
SELECT sluice.open_writer(repeat('x', 129));
--   ERROR 22023
SELECT sluice.open_writer('feed');
--   open_writer int8
--   NULL
SELECT sluice.claim_batch(0);
--   ERROR 22023
SELECT sluice.claim_batch(NULL);
--   ERROR 22023
SELECT sluice.claim_batch(id) FROM generate_series(1, 2) id;
--   ERROR 0A000

-- The number commits with the rows, or not at all.
BEGIN;
--   BEGIN
SELECT sluice.claim_batch(1);
--   claim_batch void
--   ¶
INSERT INTO tick VALUES (1);
--   INSERT 0 1
ROLLBACK;
--   ROLLBACK
SELECT sluice.open_writer('feed');
--   open_writer int8
--   NULL
BEGIN;
--   BEGIN
SELECT sluice.claim_batch(1);
--   claim_batch void
--   ¶
INSERT INTO tick VALUES (1);
--   INSERT 0 1
COMMIT;
--   COMMIT
-- @message
SELECT sluice.claim_batch(1);
--   ERROR 23505 writer "feed" has already written batch 1
BEGIN;
--   BEGIN
SAVEPOINT before;
--   SAVEPOINT
SELECT sluice.claim_batch(9);
--   claim_batch void
--   ¶
-- @message
SELECT sluice.claim_batch(10);
--   ERROR 55000 writer "feed" has a batch in this transaction
ROLLBACK TO before;
--   ROLLBACK
SELECT sluice.claim_batch(5);
--   claim_batch void
--   ¶
COMMIT;
--   COMMIT
SELECT sluice.open_writer('other');
--   open_writer int8
--   NULL
SELECT sluice.claim_batch(2);
--   claim_batch void
--   ¶
SELECT sluice.open_writer('feed');
--   open_writer int8
--   5
BEGIN READ ONLY;
--   BEGIN
SELECT sluice.claim_batch(6);
--   ERROR 25006
ROLLBACK;
--   ROLLBACK
SELECT sluice.forget_writer();
--   forget_writer void
--   ¶
SELECT sluice.open_writer('feed');
--   open_writer int8
--   NULL
SELECT sluice.open_writer('other');
--   open_writer int8
--   2
SELECT is_primary, epoch, lsn = pg_current_wal_lsn() AS is_current, replicated_lsn FROM sluice.server_progress();
--   is_primary bool | epoch int4 | is_current bool | replicated_lsn pg_lsn
--   t | 1 | t | NULL
