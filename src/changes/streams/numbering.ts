import type { Counter, TableChange } from '../../engine/engine.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import { appendOnly, asStored, isStreamTable, offsetPassed, type StreamTable } from '../../metastore/streams.ts';
import { currentTimestamp } from '../../types/datetime/clock.ts';
import type { Oid } from '../../types/sql-type.ts';
import type { TransactionChanges } from '../change-set.ts';
import { type CounterLookup, movedConcurrently, nextOffsetOf, offsetsOf, type SubscriptionMove } from './offsets.ts';

export interface Numbered {
  readonly tables: readonly TableChange[];
  readonly counters: readonly Counter[];
}

/**
 * Gives out the offsets of one group of commits, in their order. They are used up only once the group is stored, so a
 * rollback or a failure leaves no gap.
 */
export class Numbering {
  /** The counters as the group leaves them. */
  readonly moved = new Map<Oid, Counter>();
  private readonly find: CounterLookup = (storage) => this.moved.get(storage) ?? this.findStored(storage);

  constructor(private readonly findStored: CounterLookup) {}

  /** For the changes that lead from one snapshot to the other. Undefined if they have nothing to do with streams. */
  add(
    changes: TransactionChanges,
    lasting: TransactionChanges,
    before: Snapshot,
    after: Snapshot,
  ): Numbered | undefined {
    const { moves = [], retainsFrom } = changes;
    if (moves.length === 0 && !lasting.tables.some(({ table }) => table.stream)) return undefined;
    const counters: Counter[] = [];
    const keep = (counter: Counter): void => {
      this.moved.set(counter.storage, counter);
      counters.push(counter);
    };
    for (const move of moves) if (after.find(move.subscription)) keep(this.counterAfter(move, before, after));
    const tables = lasting.tables.map((change) => {
      const { table } = change;
      if (!isStreamTable(table)) return change;
      if (change.removed?.rowCount && retainsFrom === undefined) throw appendOnly('remove rows from', table);
      const { firstOffset, counter } = this.number(table, change.added?.rows.rowCount ?? 0, retainsFrom ?? 0n, before);
      keep(counter);
      return { ...change, table: asStored(table), stamps: { firstOffset, committedAt: currentTimestamp() } };
    });
    return { tables, counters };
  }

  private number(
    table: StreamTable,
    rowCount: number,
    retainsFrom: bigint,
    before: Snapshot,
  ): { firstOffset: bigint; counter: Counter } {
    const { first, next } = offsetsOf(table, before, this.find);
    const old = before.find(table.oid);
    // A rewrite adds all the retained rows again, in their order.
    const firstOffset = old?.kind === 'table' && old.storage === table.storage ? next : first;
    const lastValue = firstOffset + BigInt(rowCount);
    const retainedFrom = retainsFrom > first ? retainsFrom : first;
    return { firstOffset, counter: { storage: table.storage, lastValue, isCalled: false, retainedFrom } };
  }

  private counterAfter({ subscription: oid, to, batch }: SubscriptionMove, before: Snapshot, after: Snapshot): Counter {
    const subscription = after.get(oid, 'subscription');
    const present = nextOffsetOf(subscription, this.find);
    const table = after.find(subscription.parent);
    if (batch && isStreamTable(table)) {
      const { first } = offsetsOf(table, before, this.find);
      if (batch.from < first) throw offsetPassed(table, batch.from, first);
      if (batch.from !== present) throw movedConcurrently(subscription);
    }
    return { storage: subscription.storage, lastValue: to > present ? to : present, isCalled: false };
  }
}
