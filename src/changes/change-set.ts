import type { ChangeSet, TableChange } from '../engine/engine.ts';
import { dropChanges } from '../metastore/drop.ts';
import type { MetadataChange, Table } from '../metastore/objects.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Oid } from '../types/sql-type.ts';
import { storageOf } from './counters.ts';
import type { SubscriptionMove } from './streams/offsets.ts';
import { pendingRowsOf, type Work } from './work.ts';

/** A change set without the parts that belong to the whole database, such as sequences, which the committer adds. */
export interface TransactionChanges extends Omit<ChangeSet, 'counters' | 'nextOid'> {
  readonly counters?: ChangeSet['counters'];
  readonly moves?: readonly SubscriptionMove[];
  /** It removes a stream table's rows before this offset. Nothing else may remove any from one. */
  readonly retainsFrom?: bigint;
}

export const NO_CHANGES: TransactionChanges = { metadata: [], tables: [], retiredStorage: [] };

/** Drops the tables that were created with ON COMMIT DROP. */
export function onCommitDrops(work: Work, snapshot: Snapshot): MetadataChange[] {
  const expiring = tablesAmong(work.metadata.keys(), snapshot).filter(({ onCommit }) => onCommit === 'drop');
  return dropChanges(snapshot, expiring);
}

/** `snapshot` is `committed` with the work's metadata. */
export function changesOf(work: Work, committed: Snapshot, snapshot: Snapshot): TransactionChanges {
  const written = [...work.claims.values()].map(({ table }) => table);
  const tables = tablesAmong(new Set([...work.metadata.keys(), ...written]), snapshot)
    // The rows of an ON COMMIT DELETE ROWS table are never stored, so there are none to delete.
    .map((table): TableChange => (table.onCommit ? { table } : { table, ...pendingRowsOf(work, table) }))
    .filter(({ table, added, removed }) => added || removed || work.metadata.has(table.oid));
  return {
    metadata: [...work.metadata.values()].filter((change) => change.kind === 'put' || committed.find(change.oid)),
    tables,
    counters: work.counters && [...work.counters.values()],
    moves: work.moves,
    retiredStorage: [...work.metadata.keys()].flatMap((oid) => {
      const storage = storageOf(oid, committed);
      return storage === undefined || storage === storageOf(oid, snapshot) ? [] : [storage];
    }),
  };
}

export function isEmpty({ metadata, tables, retiredStorage, counters, moves }: TransactionChanges): boolean {
  return metadata.length === 0 && tables.length === 0 && retiredStorage.length === 0 && !counters?.length && !moves;
}

function tablesAmong(oids: Iterable<Oid>, snapshot: Snapshot): Table[] {
  return [...oids].map((oid) => snapshot.find(oid)).filter((object) => object?.kind === 'table');
}
