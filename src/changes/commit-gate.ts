import type { Position } from '../engine/engine.ts';
import { isLocal } from '../metastore/locality.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { WritePlan } from '../sql/plan/write.ts';
import type { DefineStatement } from '../sql/statement/statement.ts';
import type { TransactionChanges } from './change-set.ts';
import { changesOnlyLocalObjects, hasOnlyTemporaryPlaces, isIdle } from './local-changes.ts';
import type { StatementContext } from './transaction.ts';
import { isWrite, partsOf } from './writes/parts.ts';

/** What a client's commit needs besides being durable here: a lease that still runs, or replicas that hold it. */
export interface CommitGate {
  /** Comes before the commit, and throws if there is to be none. */
  admit(context: StatementContext): Acknowledge;
}

/** Comes when the commits up to the position are durable and published. It rejects if they could yet be lost. */
export type Acknowledge = (position: Position) => Promise<void>;

export function hasLastingChanges(changes: TransactionChanges, committed: Snapshot, snapshot: Snapshot): boolean {
  if (changes.counters?.length || changes.moves?.length) return true;
  if (changes.tables.some(({ table }) => !isLocal(table, snapshot))) return true;
  const definition = { steps: [{ changes: changes.metadata }], notices: [] };
  return changes.metadata.length > 0 && !changesOnlyLocalObjects(definition, committed);
}

/** As do a GRANT that is repeated and IF NOT EXISTS. A DROP that finds nothing cannot tell where it would have been. */
export function findsLastingWorkDone({ tag, definition }: DefineStatement, snapshot: Snapshot): boolean {
  return isIdle(definition) && !hasOnlyTemporaryPlaces(definition, snapshot) && !tag.startsWith('DISCARD');
}

export function writesLastingTable(plan: WritePlan, snapshot: Snapshot): boolean {
  return partsOf(plan)
    .filter(isWrite)
    .some((write) => write.kind !== 'lockRows' && !isLocal(snapshot.get(write.table, 'table'), snapshot));
}
