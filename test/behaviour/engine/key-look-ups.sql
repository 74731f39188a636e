-- A look-up by a unique key computes the key first, which must not make a guarded cast fail.
CREATE TABLE account (id int PRIMARY KEY, balance int);
--   CREATE TABLE
INSERT INTO account VALUES (1, 10);
--   INSERT 0 1
PREPARE balance_of(text) AS SELECT balance FROM account WHERE $1 <> '' AND id = $1::int;
--   PREPARE
EXECUTE balance_of('1');
--   balance int4
--   10
EXECUTE balance_of('');
--   balance int4
EXECUTE balance_of('x');
--   ERROR 22P02
PREPARE credit(text) AS UPDATE account SET balance = balance + 1 WHERE $1 <> '' AND id = $1::int;
--   PREPARE
EXECUTE credit('');
--   UPDATE 0
EXECUTE credit('x');
--   ERROR 22P02
EXECUTE credit('1');
--   UPDATE 1
