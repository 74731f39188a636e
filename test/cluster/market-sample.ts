// Two small tables with the values that are easy to get wrong. On Citus they are distributed by `sym`.
export const MARKET_SAMPLE = `
  CREATE SCHEMA m PARTITIONED BY HASH(SYMBOL, 4);
  CREATE TYPE side AS ENUM ('sell', 'buy');
  ALTER TYPE side ADD VALUE 'hold' BEFORE 'sell';
  CREATE TABLE m.trades (
    id int, sym SYMBOL, ts timestamp, at timestamptz, nano NANOTIMESTAMP, clock NANOTIME, price float8, amount numeric(10, 2),
    qty int, side side, code char(4), note text, bids float8[], tags text[], doc jsonb
  ) PARTITIONED BY sym;
  CREATE TABLE m.quotes (sym SYMBOL, ts timestamp, bid float8) PARTITIONED BY sym;
  CREATE TABLE m.names (sym SYMBOL, title text);
  CREATE SEQUENCE counter;
  CREATE FUNCTION worth(price float8, qty int) RETURNS float8 LANGUAGE sql AS 'SELECT price * qty';
  CREATE FUNCTION trades_of(wanted text) RETURNS TABLE (id int, qty int) LANGUAGE sql
    AS 'SELECT id, qty FROM m.trades WHERE sym = wanted';
  CREATE VIEW described AS SELECT id, sym, format_type(20 + qty % 2, NULL) AS kind FROM m.trades`;

export const MARKET_ROWS = `
  INSERT INTO m.trades VALUES
    (1, 'A', '2024-03-10 01:30', '2024-03-10 06:30Z', '2024-03-10 01:30:00.123456789', '09:30:00.000000001', 10.5, 1.50, 3,
      'buy', 'ab', 'it''s \\ "x"', '{1.5,2.5,NULL}', '{a,"b c"}', '{"k": 1}'),
    (2, 'A', '2024-03-10 03:30', '2024-03-10 07:30Z', '1969-12-31 23:59:59.999999999', '23:59:59.999999999', -2.25, -0.05, 0,
      'sell', 'abcd', 'Zebra', '[0:1]={4,8}', '{}', '{"k": [1, 2]}'),
    (3, 'B', '1969-12-31 23:59:59.5', '1969-12-31 23:59:59.5Z', '2200-01-01 00:00:00.000000001', '00:00', 0, 99.99, 7,
      'hold', '', 'éa', '{{1,2},{3,4}}', '{NULL,"q\\"\\\\"}', 'null'),
    (4, 'B', '2024-11-03 01:30', '2024-11-03 05:30Z', '1700-01-01', '12:00', 8, 0, -4, 'buy', ' x', 'apple', '{}', '{z}', '{}'),
    (5, 'C', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
  INSERT INTO m.quotes VALUES ('A', '2024-03-10 01:00', 10), ('A', '2024-03-10 01:00', 11), ('A', '2024-03-10 03:30', NULL),
    ('B', '2024-01-01', 7);
  INSERT INTO m.names VALUES ('A', 'first'), ('B', 'second'), ('D', 'unused')`;
