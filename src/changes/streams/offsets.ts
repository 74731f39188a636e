import type { Counter } from '../../engine/engine.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { MetastoreObject } from '../../metastore/objects.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { Batch, Subscription } from '../../metastore/stream-shapes.ts';
import { hasSameOffsets, isStreamTable, type StreamTable } from '../../metastore/streams.ts';
import type { Oid } from '../../types/sql-type.ts';

/** A stream table holds every offset from `first` on and before `next`. */
export interface OffsetRange {
  readonly first: bigint;
  readonly next: bigint;
}

/** Takes effect with its transaction's commit. A subscription never moves back. */
export interface SubscriptionMove {
  readonly subscription: Oid;
  readonly to: bigint;
  /** For a handler: the commit fails unless the subscription is still at its start, and its rows are still there. */
  readonly batch?: Batch;
}

export type CounterLookup = (storage: Oid) => Counter | undefined;

/** `table` can be a transaction's own version, whose storage has no counter yet. */
export function offsetsOf(table: StreamTable, committed: Snapshot, find: CounterLookup): OffsetRange {
  const stored = committed.find(table.oid);
  return rangeOf(table, hasSameOffsets(table, stored) ? find(stored.storage) : undefined);
}

export function nextOffsetOf({ storage, firstOffset }: Subscription, find: CounterLookup): bigint {
  return find(storage)?.lastValue ?? firstOffset;
}

/** The object as one that starts where this one has got to, and so needs no counter. */
export function startingAtPresent(object: MetastoreObject, find: CounterLookup): MetastoreObject {
  if (object.kind === 'subscription') return { ...object, firstOffset: nextOffsetOf(object, find) };
  if (!isStreamTable(object)) return object;
  const origin = { storage: object.storage, offset: rangeOf(object, find(object.storage)).first };
  return { ...object, stream: { ...object.stream, origin } };
}

function rangeOf({ stream: { origin } }: StreamTable, counter: Counter | undefined): OffsetRange {
  return { first: counter?.retainedFrom ?? origin.offset, next: counter?.lastValue ?? origin.offset };
}

export function movedConcurrently({ name }: Subscription): SqlError {
  return new SqlError('serialization_failure', `subscription "${name}" was moved concurrently`);
}
