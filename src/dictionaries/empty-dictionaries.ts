import { commitMetadata } from '../changes/commit-metadata.ts';
import type { Database } from '../changes/transaction.ts';
import { lastingTables } from '../metastore/locality.ts';

/** At a primary's start. It is a commit like TRUNCATE's, so replicas follow. */
export async function emptyDictionaries(database: Database): Promise<void> {
  const dictionaries = lastingTables(database.snapshot()).filter(({ dictionary }) => dictionary);
  if (dictionaries.length === 0 || database.committer.standby.isActive) return;
  await commitMetadata(
    database,
    dictionaries.map((table) => ({ kind: 'put', object: { ...table, storage: database.allocateOid() } })),
  );
}
