import type { Database } from '../../changes/transaction.ts';
import type { Position } from '../../engine/engine.ts';
import type { Checksum } from '../../engine/history.ts';
import { isExcludedFromReplication, lastingTables } from '../../metastore/locality.ts';
import type { Table } from '../../metastore/objects.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import { storedColumnsOf } from '../../metastore/streams.ts';
import type { Link } from './link.ts';
import type { UpstreamLinks } from './upstream-links.ts';

export interface Verification {
  readonly position: Position;
  readonly snapshot: Snapshot;
  readonly tables: readonly { readonly table: Table; readonly here: Checksum; readonly onPrimary: Checksum }[];
}

/** Both servers read as of the replica's present position, while commits go on. */
export async function verifyReplica(
  database: Database,
  links: UpstreamLinks,
  signal: AbortSignal,
): Promise<Verification> {
  const pinned = await database.pinState();
  links.held.add(pinned);
  try {
    const { position, snapshot } = pinned;
    const tables = await links.ask('checksums', (link) => compare(database, pinned, link, signal), signal);
    return { position, snapshot, tables };
  } finally {
    links.held.delete(pinned);
    pinned.release();
  }
}

async function compare(
  { log, committer }: Database,
  { position, snapshot }: Pick<Verification, 'position' | 'snapshot'>,
  link: Link,
  signal: AbortSignal,
): Promise<Verification['tables']> {
  const tables = lastingTables(snapshot).filter((table) => !isExcludedFromReplication(table, snapshot));
  const numbersOf = (table: Table): number[] => storedColumnsOf(table).map(({ number }) => number);
  const asked = tables.map((table) => ({ storage: table.storage, columnNumbers: numbersOf(table) }));
  link.send({ kind: 'checksums', asOf: position, tables: asked });
  const onPrimary: [Table, Checksum][] = [];
  // The link is read to its end first, since the primary hangs up on a replica that is silent for long.
  for (const table of tables) onPrimary.push([table, await link.read('checksum')]);
  link.close();
  const compared: Verification['tables'][number][] = [];
  for (const [table, theirs] of onPrimary) {
    const here = await log.history.checksum(table.storage, numbersOf(table), position, signal);
    committer.standby.requireUncopiedSince(table, position);
    compared.push({ table, here, onPrimary: theirs });
  }
  return compared;
}
