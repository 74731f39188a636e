import { randomUUID } from 'node:crypto';
import type { Database } from '../changes/transaction.ts';
import type { Position } from '../engine/engine.ts';
import type { Oid } from '../types/sql-type.ts';
import type { Lineage } from './lineage.ts';
import type { Mark, ReplicationNotes, Skip } from './notes.ts';

/** The stored notes, as they are now. */
export class NodeState {
  readonly node: string;
  lineage: Lineage | undefined;
  completeAfter: Position = 0n;
  marks: ReadonlyMap<Oid, Mark> = new Map();
  skips: readonly Skip[] = [];
  isPaused = false;
  /** Its history has been given up, and the next contact with the primary brings a fresh copy. It is not stored. */
  awaitsFreshCopy = false;
  private readonly waiting = new Set<() => void>();

  constructor(private readonly database: Database) {
    const notes: ReplicationNotes = database.log.stored.notes;
    this.node = notes.node ?? randomUUID();
    this.adopt(notes);
    database.committer.listeners.add(() => this.wake());
  }

  /** The history that it can go on from. */
  get usableLineage(): Lineage | undefined {
    return this.awaitsFreshCopy ? undefined : this.lineage;
  }

  async save(notes: ReplicationNotes): Promise<void> {
    await this.database.committer.saveNotes({ ...notes });
    this.adopt(notes);
  }

  /** Takes notes that have been stored. */
  adopt({ lineage, completeAfter, marks, skips, isPaused }: ReplicationNotes): void {
    this.lineage = lineage ?? this.lineage;
    this.completeAfter = completeAfter ?? this.completeAfter;
    this.skips = skips ?? this.skips;
    this.isPaused = isPaused ?? this.isPaused;
    if (marks) {
      this.marks = new Map(marks);
      const missing = marks.filter(([, mark]) => mark === 'excluded');
      this.database.committer.standby.missing = new Set(missing.map(([storage]) => storage));
    }
    this.wake();
  }

  /** Asks again after each commit and each `wake`. False if the time runs out first. */
  waitUntil(isMet: () => boolean, timeoutMs: number | undefined, signal: AbortSignal): Promise<boolean> {
    signal.throwIfAborted();
    if (isMet()) return Promise.resolve(true);
    return new Promise((resolve, reject) => {
      const end = (settle: () => void): void => {
        clearTimeout(timer);
        signal.removeEventListener('abort', abort);
        this.waiting.delete(check);
        settle();
      };
      const check = (): void => (isMet() ? end(() => resolve(true)) : undefined);
      const abort = (): void => end(() => reject(signal.reason));
      const timer = timeoutMs === undefined ? undefined : setTimeout(() => end(() => resolve(false)), timeoutMs);
      signal.addEventListener('abort', abort, { once: true });
      this.waiting.add(check);
    });
  }

  wake(): void {
    for (const check of this.waiting) check();
  }
}
