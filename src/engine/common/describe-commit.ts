import type { ChangeSet, LoggedCommit, Position } from '../engine.ts';

export function addedCountOf({ tables }: ChangeSet): number {
  return tables.reduce((sum, { added }) => sum + (added?.rows.rowCount ?? 0), 0);
}

export function describeCommit(changeSet: ChangeSet, after: Position): LoggedCommit {
  const { metadata, tables, retiredStorage, withheldStorage, counters, nextOid } = changeSet;
  const written = tables.filter(({ added, removed }) => added?.rows.rowCount || removed?.rowCount);
  return {
    after,
    position: after + BigInt(Math.max(1, addedCountOf(changeSet))),
    committedAt: Date.now(),
    nextOid,
    metadata,
    writtenStorage: written.map(({ table }) => table.storage),
    withheldStorage,
    retiredStorage,
    counters,
  };
}
