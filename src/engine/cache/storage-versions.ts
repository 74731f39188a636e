import type { Oid } from '../../types/sql-type.ts';

const MAX_TRACKED_STORAGE = 100_000;

/** Tells whether a table's rows can have changed since a moment. Local tables and replayed commits count too. */
export class StorageVersions {
  /** Stands for this moment. */
  now = 0;
  private allChangedAt = 0;
  private readonly changedAt = new Map<Oid, number>();
  /** The engine shows a commit before it reports it, so a table counts as changed for as long as one runs. */
  private readonly running = new Set<{ readonly storage: readonly Oid[] | 'all' }>();

  async whileChanging<Result>(storage: readonly Oid[] | 'all', change: () => Promise<Result>): Promise<Result> {
    const entry = { storage };
    this.running.add(entry);
    try {
      return await change();
    } finally {
      this.running.delete(entry);
      this.noteChange(storage);
    }
  }

  noteChange(storage: readonly Oid[] | 'all'): void {
    this.now++;
    if (storage === 'all' || this.changedAt.size > MAX_TRACKED_STORAGE) {
      this.allChangedAt = this.now;
      this.changedAt.clear();
    } else {
      for (const oid of storage) this.changedAt.set(oid, this.now);
    }
  }

  isUnchangedSince(moment: number, storage: readonly Oid[]): boolean {
    for (const change of this.running) {
      if (change.storage === 'all' || change.storage.some((oid) => storage.includes(oid))) return false;
    }
    return this.allChangedAt <= moment && storage.every((oid) => (this.changedAt.get(oid) ?? 0) <= moment);
  }
}
