// Each writer's last batch number is a counter, so it is journaled, logged and replicated as a sequence's state is.
// The counters are a fixed number of slots under negative storage numbers, and are overwritten, never removed.
import type { Counters } from '../changes/counters.ts';
import type { Counter } from '../engine/engine.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Oid } from '../types/sql-type.ts';

export interface SlotLimits {
  readonly slots: number;
  readonly slotsForUser: number;
  /** A writer is remembered for at least this long after its last batch. */
  readonly retentionMs: number;
}

export const SLOT_LIMITS: SlotLimits = { slots: 16_384, slotsForUser: 4096, retentionMs: 3_600_000 };

export interface WriterName {
  /** The user who logged in. Nobody else can see or move the number. */
  readonly role: Oid;
  readonly id: string;
}

/** Its `lastValue` is the batch number. Without a writer it is free. */
export interface Slot extends Counter {
  readonly writer?: WriterName & { readonly wroteAt: number };
}

export function freeSlot(storage: Oid): Slot {
  return { storage, lastValue: 0n, isCalled: false };
}

export function isSameWriter(left: WriterName | undefined, right: WriterName): boolean {
  return left?.role === right.role && left.id === right.id;
}

/** The committed slots. */
export class Slots {
  constructor(
    private readonly counters: Counters,
    private readonly limits: SlotLimits,
  ) {}

  at(storage: Oid): Slot {
    return this.counters.find(storage) ?? freeSlot(storage);
  }

  of(name: WriterName): Slot | undefined {
    return this.stored().find(({ writer }) => isSameWriter(writer, name));
  }

  /** Offers `take` the free slots and then the expired ones, until it has one. */
  allot(role: Oid, snapshot: Snapshot, take: (storage: Oid) => boolean): Oid {
    const { slots, slotsForUser } = this.limits;
    const stored = this.stored();
    const own = stored.filter(({ writer }) => writer?.role === role);
    const isUserFull = own.length >= slotsForUser;
    for (let storage = -1; !isUserFull && storage >= -slots; storage--) {
      if (!this.at(storage).writer && take(storage)) return storage;
    }
    const taken = this.expired(isUserFull ? own : stored, snapshot).find(({ storage }) => take(storage));
    if (taken) return taken.storage;
    const message = isUserFull
      ? `a user can have at most ${slotsForUser} writers`
      : `the server can have at most ${slots} writers`;
    throw new SqlError('configuration_limit_exceeded', message, {
      hint: 'Close writers that are done. One that was never closed gives way an hour after its last batch.',
    });
  }

  /** The longest unused come first. */
  private expired(slots: readonly Slot[], snapshot: Snapshot): Slot[] {
    const wroteAt = ({ writer }: Slot): number => (writer && snapshot.find(writer.role) ? writer.wroteAt : 0);
    const latest = Date.now() - this.limits.retentionMs;
    return slots.filter((slot) => wroteAt(slot) <= latest).sort((left, right) => wroteAt(left) - wroteAt(right));
  }

  private stored(): Slot[] {
    return this.counters.unattached();
  }
}
