import type { Oid } from '../../../types/sql-type.ts';
import { printForget, type StoredTable } from '../layout/stored-table.ts';
import { STAGED_TABLE_PATTERN, tableName } from '../names.ts';
import type { Reading } from './log.ts';

/**
 * Drops the temporary tables of the gateways that are gone, and takes those and the retired ones out of `tables`. Gives
 * the rest of what they have left, for a `Sweeper`.
 */
export async function clearLeftovers(cluster: Reading, tables: Map<Oid, StoredTable>): Promise<Map<string, string[]>> {
  const doomed = new Map<string, string[]>();
  const enrolled = new Set((await cluster.run('SELECT gateway FROM gateways')).map(([gateway]) => Number(gateway)));
  for (const [storage, { isRetired, gateway }] of tables) {
    if (!isRetired && (gateway === undefined || enrolled.has(gateway))) continue;
    tables.delete(storage);
    // The OID of a temporary table is not logged, so it can soon be given out again.
    if (gateway === undefined) doomed.set(tableName(storage), printForget(storage));
    else await cluster.run([`DROP TABLE IF EXISTS ${tableName(storage)}`, ...printForget(storage)].join(';\n'));
  }
  const staged = await cluster.run(
    `SELECT relname, substring(relname FROM '${STAGED_TABLE_PATTERN}') FROM pg_class
     WHERE relnamespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema()) AND relname ~ '${STAGED_TABLE_PATTERN}'`,
  );
  for (const [name, gateway] of staged) if (!enrolled.has(Number(gateway))) doomed.set(name as string, []);
  return doomed;
}
