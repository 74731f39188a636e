// `first`, `last` and the sequence functions go by the order of writing, which must outlast writing the rows again.
import { text } from 'node:stream/consumers';
import copyStreams from 'pg-copy-streams';
import { expect, test } from 'vitest';
import { connectEngine, newEngineUrl, startGateway, TABLES_IN_SCHEMA } from './support.ts';

/** More than the gateway fetches at once, and fewer. Neighbours lie in other partitions and shards. */
test.for([600, 12])('%i rows keep their order when they are written again', async (count) => {
  const { sql } = await startGateway(await newEngineUrl());
  await sql(`CREATE DATABASE main.s PARTITIONED BY VALUE(DATE), HASH([SYMBOL, 2]);
    CREATE TABLE s.ticks (id int, sym SYMBOL, day date, price int, size int) PARTITIONED BY day, sym;
    CREATE TABLE s.names (sym SYMBOL);
    CREATE VIEW priced AS SELECT id, sym, price FROM s.ticks WHERE price > 0;
    INSERT INTO s.names SELECT 'S' || n FROM generate_series(0, 4) AS n;
    INSERT INTO s.ticks SELECT n, 'S' || n % 5, date '2024-01-01' + n % 2, n FROM generate_series(1, ${count}) AS n`);
  const ids = Array.from({ length: count }, (_, index) => index + 1);
  const idsOf = (table: string) => sql(`SELECT ffill(id) FROM ${table}`);
  expect(await sql('SELECT TOP 7 id FROM s.ticks')).toEqual(ids.slice(0, 7));

  for (const write of [
    'ALTER TABLE s.ticks ALTER size TYPE float8',
    'UPDATE s.ticks SET price = price * 2',
    'UPDATE priced SET price = 1 FROM s.names WHERE names.sym = priced.sym',
    'BEGIN; UPDATE s.ticks SET price = 2 WHERE id > 5; UPDATE s.ticks SET price = length(format_type(id, NULL)); COMMIT',
  ]) {
    for (const statement of write.split('; ')) await sql(statement);
    expect(await idsOf('s.ticks'), write).toEqual(ids);
  }
  for (const query of [
    'TABLE priced',
    'SELECT id FROM (TABLE s.ticks) AS ticks JOIN s.names USING (sym)',
    'WITH ticks AS (TABLE s.ticks) SELECT id FROM ticks',
    'SELECT id FROM s.ticks WHERE id < 7 UNION ALL SELECT id FROM s.ticks WHERE id >= 7',
  ]) {
    await sql(`DROP TABLE IF EXISTS copied; CREATE TABLE copied AS ${query}`);
    expect(await idsOf('copied'), query).toEqual(ids);
  }
  const dumped = await text(sql.client.query(copyStreams.to('COPY s.ticks (id) TO STDOUT')));
  expect(dumped).toBe(`${ids.join('\n')}\n`);
});

test('a backup has the rows in their order, wherever the engine keeps them', async () => {
  const url = await newEngineUrl();
  const { sql } = await startGateway(url);
  await sql('CREATE TABLE t AS SELECT generate_series(1, 3) AS n');
  const engine = await connectEngine(url);
  const table = (await engine(TABLES_IN_SCHEMA)).at(-1);
  await engine(`UPDATE ${table} SET c1 = c1 WHERE c1 = 1`);
  await sql("SELECT backupTable('copy', 'main.public', 't')");
  await sql("SELECT restoreTable('copy', 'main.public', 't', newTableName => 'restored')");
  expect(await sql('SELECT ffill(n) FROM restored')).toEqual([1, 2, 3]);
});
