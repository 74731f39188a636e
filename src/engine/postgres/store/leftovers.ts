import { printForget, readStoredTables } from '../layout/stored-table.ts';
import { STAGED_TABLE_PATTERN, tableName } from '../names.ts';
import type { Reading } from './log.ts';

/** For a `Sweeper`: the retired tables, and the staged and temporary ones of the gateways that are gone. */
export async function findLeftovers(cluster: Reading): Promise<Map<string, string[]>> {
  const tables = await readStoredTables(cluster);
  const staged = await cluster.run(
    `SELECT relname, substring(relname FROM '${STAGED_TABLE_PATTERN}') FROM pg_class
     WHERE relnamespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema()) AND relname ~ '${STAGED_TABLE_PATTERN}'`,
  );
  // This comes last, so that it has every living gateway whose tables were found.
  const enrolled = new Set((await cluster.run('SELECT gateway FROM gateways')).map(([gateway]) => Number(gateway)));
  const doomed = new Map<string, string[]>();
  for (const [storage, { isRetired, gateway }] of tables) {
    if (isRetired || (gateway !== undefined && !enrolled.has(gateway)))
      doomed.set(tableName(storage), printForget(storage));
  }
  for (const [name, gateway] of staged) if (!enrolled.has(Number(gateway))) doomed.set(name as string, []);
  return doomed;
}
