// What a READ ONLY transaction refuses.
import { SqlError } from '../errors/sql-error.ts';
import { isLocal } from '../metastore/locality.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { WritePlan } from '../sql/plan/write.ts';
import type { DefineStatement } from '../sql/statement/statement.ts';
import type { Oid } from '../types/sql-type.ts';
import { changesOnlyLocalObjects, hasOnlyTemporaryPlaces, isIdle } from './local-changes.ts';
import { LOCK_MODES } from './locks/lock-modes.ts';
import type { TableLockMode } from './transaction.ts';
import type { LockStrength } from './work.ts';
import { isWrite, partsOf } from './writes/parts.ts';

const LOCKING_COMMANDS: Readonly<Record<LockStrength, string>> = {
  update: 'SELECT FOR UPDATE',
  noKeyUpdate: 'SELECT FOR NO KEY UPDATE',
  share: 'SELECT FOR SHARE',
  keyShare: 'SELECT FOR KEY SHARE',
};

export function readOnlyViolation(command: string): SqlError {
  return new SqlError('read_only_sql_transaction', `cannot execute ${command} in a read-only transaction`);
}

/** Every transaction of a replica is read-only, so there DDL is allowed on temporary objects, which BI tools need. */
export function refuseDefinition({ tag, definition }: DefineStatement, snapshot: Snapshot, isOnReplica: boolean): void {
  const isHarmless = isIdle(definition)
    ? hasOnlyTemporaryPlaces(definition, snapshot) || /^(DROP|DISCARD)/.test(tag)
    : changesOnlyLocalObjects(definition, snapshot);
  if (!isOnReplica || !isHarmless) throw readOnlyViolation(tag);
}

/** On a replica, a stronger lock could only hold up its other readers and the primary's DDL. */
export function refuseBlockingLock(relation: Oid, mode: TableLockMode, snapshot: Snapshot): void {
  const object = snapshot.find(relation);
  if (LOCK_MODES.indexOf(mode) <= LOCK_MODES.indexOf('rowExclusive') || (object && isLocal(object, snapshot))) return;
  throw new SqlError('read_only_sql_transaction', 'cannot execute LOCK TABLE during recovery');
}

export function refuseUnlessTemporary(command: string, relation: Oid, snapshot: Snapshot): void {
  const { parent } = snapshot.get(relation, 'table', 'sequence');
  if (!snapshot.get(parent, 'schema').isTemporary) throw readOnlyViolation(command);
}

export function refuseLastingWrites(plan: WritePlan, snapshot: Snapshot): void {
  const command = isWrite(plan.main) && plan.main.kind !== 'lockRows' ? plan.main.kind.toUpperCase() : 'SELECT';
  for (const write of partsOf(plan).filter(isWrite)) {
    if (write.kind === 'lockRows') {
      for (const { table, strength } of write.locks) refuseUnlessTemporary(LOCKING_COMMANDS[strength], table, snapshot);
    } else {
      refuseUnlessTemporary(command, write.table, snapshot);
    }
  }
}
