import type { Counter } from '../engine/engine.ts';
import { isLocal } from '../metastore/locality.ts';
import type { MetastoreObject, Sequence } from '../metastore/objects.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Oid } from '../types/sql-type.ts';

/** The state of every sequence. It is never rolled back, and each commit stores what has moved since the last. */
export class Counters {
  private readonly byStorage: Map<Oid, Counter>;
  /** The sequence of each storage that is ahead of its stored state. */
  private readonly moved = new Map<Oid, Oid>();

  constructor(stored: readonly Counter[]) {
    this.byStorage = new Map(stored.map((counter) => [counter.storage, counter]));
  }

  read({ storage, firstValue }: Sequence): Counter {
    return this.byStorage.get(storage) ?? { storage, lastValue: firstValue, isCalled: false };
  }

  readonly find = (storage: Oid): Counter | undefined => this.byStorage.get(storage);

  /** A stream table or a subscription has none until a commit has moved it. */
  readAll(objects: readonly MetastoreObject[]): Counter[] {
    return objects.flatMap((object) => {
      if (object.kind === 'sequence') return this.read(object);
      return ('storage' in object && this.find(object.storage)) || [];
    });
  }

  /** Those that belong to no object, and have negative numbers for their storage. Only a commit changes them. */
  unattached(): Counter[] {
    return [...this.byStorage.values()].filter(({ storage }) => storage < 0);
  }

  write({ oid, storage }: Sequence, lastValue: bigint, isCalled: boolean): void {
    this.byStorage.set(storage, { storage, lastValue, isCalled });
    this.moved.set(storage, oid);
  }

  /** Takes states that are already stored. */
  adopt(stored: Iterable<Counter>): void {
    for (const counter of stored) this.byStorage.set(counter.storage, counter);
  }

  /** Those that a commit must store, if it leads to this snapshot. */
  unsaved(snapshot: Snapshot): Counter[] {
    const live = [...this.moved].filter(
      ([storage, sequence]) =>
        storageOf(sequence, snapshot) === storage && !isLocal(snapshot.get(sequence, 'sequence'), snapshot),
    );
    return live.flatMap(([storage]) => this.byStorage.get(storage) ?? []);
  }

  markSaved(saved: readonly Counter[]): void {
    for (const counter of saved) {
      if (this.byStorage.get(counter.storage) === counter) this.moved.delete(counter.storage);
    }
  }

  forgetAllBut(isKept: (storage: Oid) => boolean): void {
    for (const storage of this.byStorage.keys()) if (!isKept(storage)) this.forget(storage);
  }

  forget(storage: Oid): void {
    this.byStorage.delete(storage);
    this.moved.delete(storage);
  }
}

/** The storage that a table or sequence has in a snapshot. */
export function storageOf(oid: Oid, snapshot: Snapshot): Oid | undefined {
  const object = snapshot.find(oid);
  return object && 'storage' in object ? object.storage : undefined;
}
