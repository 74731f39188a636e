-- @sluice-file
-- Another user's default stops only the statements that could compute it, so that a dump can be restored.
CREATE ROLE defaults_owner;
--   CREATE ROLE
CREATE DOMAIN ticket AS text DEFAULT submitJob('ticket', 'SELECT 1');
--   CREATE DOMAIN
CREATE TABLE task (id int, job text DEFAULT submitJob('task', 'SELECT 1'), ticket ticket);
--   CREATE TABLE
ALTER TABLE task OWNER TO defaults_owner;
--   ALTER TABLE
ALTER DOMAIN ticket OWNER TO defaults_owner;
--   ALTER DOMAIN
INSERT INTO task VALUES (1, 'a', 'a'), (2, NULL, NULL);
--   INSERT 0 2
INSERT INTO task SELECT 3, 'c', 'c';
--   INSERT 0 1
ALTER TABLE task ADD PRIMARY KEY (id);
--   ALTER TABLE
UPDATE task SET id = 4 WHERE id = 3;
--   UPDATE 1
INSERT INTO task VALUES (6, 'f');
--   ERROR 42501
INSERT INTO task (id, ticket) VALUES (6, 'f');
--   ERROR 42501
INSERT INTO task VALUES (6, 'f', 'f'), (7, DEFAULT, 'g');
--   ERROR 42501
INSERT INTO task VALUES (6, 'f', DEFAULT);
--   ERROR 42501
INSERT INTO task VALUES (1, 'a', 'a') ON CONFLICT (id) DO UPDATE SET job = DEFAULT;
--   ERROR 42501
WITH given AS (INSERT INTO task VALUES (6, 'f', 'f')) INSERT INTO task (id, ticket) VALUES (7, 'g');
--   ERROR 42501
UPDATE task SET job = DEFAULT;
--   ERROR 42501
UPDATE task SET ticket = DEFAULT;
--   ERROR 42501
MERGE INTO task USING (SELECT 6 AS id) AS new ON task.id = new.id WHEN NOT MATCHED THEN INSERT VALUES (new.id);
--   ERROR 42501
CREATE TABLE copied (ticket ticket);
--   CREATE TABLE
INSERT INTO copied DEFAULT VALUES;
--   ERROR 42501
DROP OWNED BY defaults_owner CASCADE;
--   DROP OWNED
DROP ROLE defaults_owner;
--   DROP ROLE
