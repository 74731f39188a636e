CREATE TABLE item (id serial PRIMARY KEY, name varchar(3) DEFAULT 'new', n int, twice int GENERATED ALWAYS AS (n * 2) STORED, tags text[]);
--   CREATE TABLE
INSERT INTO item DEFAULT VALUES RETURNING *;
--   id int4 | name varchar | n int4 | twice int4 | tags _text
--   modifiers -1 | 7 | -1 | -1 | -1
--   1 | new | NULL | NULL | NULL
INSERT INTO item (n, name) VALUES (1.6, 'a'), ('3', DEFAULT), (DEFAULT, 5) RETURNING *;
--   id int4 | name varchar | n int4 | twice int4 | tags _text
--   modifiers -1 | 7 | -1 | -1 | -1
--   2 | a | 2 | 4 | NULL
--   3 | new | 3 | 6 | NULL
--   4 | 5 | NULL | NULL | NULL
INSERT INTO item VALUES (DEFAULT, 'b'), (DEFAULT, 'c') RETURNING id, item.name;
--   id int4 | name varchar
--   modifiers -1 | 7
--   5 | b
--   6 | c
INSERT INTO item (n) VALUES (generate_series(7, 8)) RETURNING twice;
--   twice int4
--   14
--   16
ALTER SEQUENCE item_id_seq RESTART 20;
--   ALTER SEQUENCE
INSERT INTO item AS i (n, name) SELECT '9', g FROM generate_series(1, 2) g ORDER BY g DESC RETURNING i.*;
--   id int4 | name varchar | n int4 | twice int4 | tags _text
--   modifiers -1 | 7 | -1 | -1 | -1
--   20 | 2 | 9 | 18 | NULL
--   21 | 1 | 9 | 18 | NULL
INSERT INTO item (tags[2], tags[3]) VALUES ('x', 'y') RETURNING tags;
--   tags _text
--   [2:3]={x,y}
INSERT INTO item (n) VALUES ((SELECT max(id) FROM item)), (1 + 1) RETURNING n;
--   n int4
--   2
--   22
INSERT INTO item (n) VALUES (1), (2) ORDER BY 1 DESC LIMIT 1 RETURNING n;
--   n int4
--   2
INSERT INTO item (twice) VALUES (1);
--   ERROR 428C9
INSERT INTO item (n) VALUES (true);
--   ERROR 42804
INSERT INTO item (n) SELECT 'a'::text;
--   ERROR 42804
INSERT INTO item (n) VALUES (1, 2);
--   ERROR 42601
INSERT INTO item (n, name) VALUES (1);
--   ERROR 42601
INSERT INTO item (n) VALUES (1), (2, 3);
--   ERROR 42601
INSERT INTO item (n, n) VALUES (1, 2);
--   ERROR 42701
INSERT INTO item (absent) VALUES (1);
--   ERROR 42703
INSERT INTO item (n) VALUES (id);
--   ERROR 42703
INSERT INTO item (n) VALUES (count(*));
--   ERROR 42803
INSERT INTO item (n) VALUES (1) RETURNING sum(n);
--   ERROR 42803
CREATE TABLE ticket (id int GENERATED ALWAYS AS IDENTITY, note text);
--   CREATE TABLE
INSERT INTO ticket VALUES (5, 'a');
--   ERROR 428C9
INSERT INTO ticket OVERRIDING SYSTEM VALUE VALUES (5, 'a') RETURNING *;
--   id int4 | note text
--   5 | a
INSERT INTO ticket OVERRIDING USER VALUE VALUES (5, 'b'), (6, 'c') RETURNING *;
--   id int4 | note text
--   1 | b
--   2 | c
UPDATE ticket SET id = 1;
--   ERROR 428C9
UPDATE ticket SET id = DEFAULT WHERE note = 'a' RETURNING *;
--   id int4 | note text
--   3 | a
CREATE TABLE stock (sku text PRIMARY KEY, n int, twice int GENERATED ALWAYS AS (n * 2) STORED, label text);
--   CREATE TABLE
CREATE UNIQUE INDEX ON stock (lower(label)) WHERE n > 0;
--   CREATE INDEX
INSERT INTO stock (sku, n, label) VALUES ('a', 1, 'x');
--   INSERT 0 1
INSERT INTO stock AS s (sku, n) VALUES ('a', 2) ON CONFLICT (sku) DO UPDATE SET n = s.n + excluded.twice RETURNING *;
--   sku text | n int4 | twice int4 | label text
--   a | 5 | 10 | x
INSERT INTO stock (sku, n) VALUES ('a', 2) ON CONFLICT ON CONSTRAINT stock_pkey DO UPDATE SET n = 0 WHERE stock.n < 0;
--   INSERT 0 0
INSERT INTO stock (sku, n, label) VALUES ('b', 1, 'X') ON CONFLICT (lower(label)) WHERE n > 0 DO UPDATE SET (n, label) = (SELECT excluded.n, 'y') RETURNING *;
--   sku text | n int4 | twice int4 | label text
--   a | 1 | 2 | y
INSERT INTO stock (sku) VALUES ('a'), ('c') ON CONFLICT DO NOTHING RETURNING sku;
--   sku text
--   c
INSERT INTO stock (sku) VALUES ('a') ON CONFLICT (lower(label)) DO NOTHING;
--   ERROR 42P10
INSERT INTO stock (sku) VALUES ('a') ON CONFLICT DO UPDATE SET n = 1;
--   ERROR 42601
INSERT INTO stock (sku) VALUES ('a') ON CONFLICT (sku) DO UPDATE SET n = n;
--   ERROR 42702
INSERT INTO stock (sku) VALUES ('a') ON CONFLICT ON CONSTRAINT absent DO NOTHING;
--   ERROR 42704
INSERT INTO stock (sku) VALUES ('a') ON CONFLICT (sku) DO UPDATE SET n = 1 RETURNING excluded.n;
--   ERROR 42P01

-- A cast in one row does not apply to a bare NULL in another.
CREATE DOMAIN filled AS int NOT NULL;
--   CREATE DOMAIN
CREATE TABLE optional (n int);
--   CREATE TABLE
INSERT INTO optional VALUES (1::filled), (NULL) RETURNING n;
--   n int4
--   1
--   NULL
INSERT INTO optional VALUES (1::filled), (NULL::filled);
--   ERROR 23502
