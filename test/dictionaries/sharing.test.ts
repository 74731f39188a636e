import { join } from 'node:path';
import { expect, test } from 'vitest';
import { restoreDataFolder } from '../../src/server/restore-data-folder.ts';
import { catchUp, codeOf, newFolder, startNode, startReplica } from '../replication/cluster.ts';

const CONNECTIONS = 6;

test('connections lose no increment, and cannot pass the limit together', async () => {
  const node = await startNode();
  await node.rows("SELECT syncDict('int', 'int', 'counts'); SELECT syncDict('int', 'int', 'few', maxEntries => 10)");
  const clients = await Promise.all(Array.from({ length: CONNECTIONS }, () => node.connect()));
  const outcomes: string[] = [];
  await Promise.all(
    clients.map(async (client, index) => {
      for (let round = 0; round < 8; round++) {
        const increment = 'INSERT INTO counts VALUES ($1, 1) ON CONFLICT (key) DO UPDATE SET value = counts.value + 1';
        await client.query(increment, [round % 2]);
        outcomes.push(await codeOf(client.query('INSERT INTO few VALUES ($1, 0)', [round * CONNECTIONS + index])));
      }
    }),
  );
  expect(await node.rows('SELECT value FROM counts')).toEqual([[24], [24]]);
  expect(await node.value('SELECT count(*) FROM few')).toBe('10');
  expect(outcomes.toSorted()).toEqual([...Array(38).fill('54000'), ...Array(10).fill('no error')]);

  // A backup can be restored even if it has more entries than the limit allows.
  await node.rows("SELECT syncDict('int', 'int', 'few', maxEntries => 5)");
  await node.rows("SELECT backupDB('all')");
  await node.rows("SELECT restoreTable('all', 'main.public', 'few')");
  expect(await node.value('SELECT count(*) FROM few')).toBe('10');
  expect(await codeOf(node.rows('INSERT INTO few VALUES (-1, 0)'))).toBe('54000');
  const { tables } = await restoreDataFolder(
    join(node.dataDirectory, 'backups', 'all'),
    join(await newFolder(), 'data'),
  );
  expect(tables.map((path) => path.at(-1)).sort()).toEqual(['counts', 'few']);
});

test('a restart empties it, here and on a replica, and keeps its grants and views', async () => {
  const first = await startNode();
  const make = "SELECT syncDict(ARRAY[1], ARRAY['one'], 'd')";
  await first.rows(`${make}; INSERT INTO d VALUES (2, 'two'); CREATE VIEW v AS TABLE d;
    CREATE USER ann; GRANT SELECT ON d, v TO ann`);
  const replica = await startReplica(first);
  await catchUp(replica, first);
  const keys = 'SET LOCAL ROLE ann; SELECT key FROM d JOIN v USING (key) ORDER BY key';
  expect(await replica.rows(keys)).toEqual([[1], [2]]);
  expect(await codeOf(replica.rows("INSERT INTO d VALUES (3, '')"))).toBe('25006');
  await first.stop();

  const primary = await startNode({ dataDirectory: first.dataDirectory, port: first.port });
  await catchUp(replica, primary);
  expect([await primary.rows(keys), await replica.rows(keys)]).toEqual([[], []]);
  await primary.rows(make);
  await catchUp(replica, primary);
  await replica.rows('SELECT pg_promote()');
  expect(await replica.rows(keys)).toEqual([[1]]);
});
