import { deserialize, serialize } from 'node:v8';
import type { Oid } from '../../../types/sql-type.ts';
import type { LoggedCommit, Position } from '../../engine.ts';
import type { Journal } from './journal.ts';
import type { RowChange, RowCommit } from './row-commit.ts';

/** Commits are applied when this much is waiting in the journal, or has waited this long. */
const APPLY_BYTES = 1024 * 1024;
const APPLY_DELAY_MS = 500;
/** Past this, applying makes no more pauses for other work. */
const URGENT_BYTES = 2 * APPLY_BYTES;
/** Past this, a commit waits for the tables to catch up. */
const MAX_BYTES = 8 * APPLY_BYTES;

interface Waiting {
  readonly commit: RowCommit;
  readonly bytes: number;
}

/**
 * The commits that are durable in the journal, and not yet in the tables. An engine transaction costs milliseconds
 * however little it holds, so they go in many at a time: after a while, or when somebody is about to read them.
 */
export class Backlog {
  /** The last try to apply them failed, as it does on a full disk. */
  isStuck = false;
  /** When a try last failed. */
  failedAt = Number.NEGATIVE_INFINITY;
  private readonly waiting: Waiting[] = [];
  private bytes = 0;
  /** For each storage with waiting rows, the newest commit that has any. */
  private readonly lastWrites = new Map<Oid, Position>();
  private applying: Promise<void> | undefined;
  private timer: NodeJS.Timeout | undefined;
  private waiterCount = 0;

  constructor(
    private readonly journal: Journal,
    private readonly apply: (commits: readonly RowCommit[]) => Promise<void>,
  ) {}

  /** Somebody waits for the tables, or they are falling behind. */
  get isUrgent(): boolean {
    return this.waiterCount > 0 || this.bytes > URGENT_BYTES;
  }

  /** Applies the commits that a crash left in the journal after the tables' position. False if there are none. */
  async recover(position: Position): Promise<boolean> {
    const records = (await this.journal.read()).map((record): RowCommit => deserialize(record));
    const byStart = new Map(records.map((commit) => [commit.entry.after, commit]));
    const missing: RowCommit[] = [];
    for (let next = byStart.get(position); next; next = byStart.get(next.entry.position)) missing.push(next);
    if (missing.length > 0) await this.apply(missing);
    await this.journal.clear();
    return missing.length > 0;
  }

  /** The commit is durable when this resolves. One at a time. */
  async add(commit: RowCommit): Promise<void> {
    if (this.isStuck || this.bytes > MAX_BYTES) await this.catchUp();
    const { after, position } = commit.entry;
    const record = serialize(commit);
    await this.journal.write(record, position, this.waiting[0]?.commit.entry.after ?? after);
    this.waiting.push({ commit, bytes: record.length });
    this.bytes += record.length;
    for (const { storage } of commit.changes) this.lastWrites.set(storage, position);
    if (this.bytes >= APPLY_BYTES && !this.applying) this.applyUnasked();
    else this.timer ??= setTimeout(() => this.applyUnasked(), APPLY_DELAY_MS).unref();
  }

  hasRowsOf(storage: Oid): boolean {
    return this.lastWrites.has(storage);
  }

  changesOf(storage: Oid): { readonly entry: LoggedCommit; readonly change: RowChange }[] {
    if (!this.hasRowsOf(storage)) return [];
    return this.waiting.flatMap(({ commit: { entry, changes } }) =>
      changes.filter((change) => change.storage === storage).map((change) => ({ entry, change })),
    );
  }

  /** Resolves when the tables have all that was committed before the call: for some storage, or for all. */
  async catchUp(storage?: Iterable<Oid>): Promise<void> {
    let needed = storage ? 0n : (this.waiting.at(-1)?.commit.entry.position ?? 0n);
    for (const one of storage ?? []) {
      const last = this.lastWrites.get(one) ?? 0n;
      if (last > needed) needed = last;
    }
    if (!this.lacks(needed)) return;
    this.waiterCount++;
    try {
      await this.applyUpTo(needed);
    } finally {
      this.waiterCount--;
    }
  }

  /** For when positions are about to start afresh. */
  async clear(): Promise<void> {
    await this.catchUp();
    await this.journal.clear();
  }

  /** What cannot be applied now stays in the journal for the next start. */
  async close(): Promise<void> {
    await this.clear().catch(() => undefined);
    clearTimeout(this.timer);
    await this.journal.close();
  }

  /** A failure is not lost: the next commit tries again, and reports it. */
  private applyUnasked(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.applyUpTo(this.waiting.at(-1)?.commit.entry.position ?? 0n).catch(() => undefined);
  }

  private lacks(position: Position): boolean {
    return (this.waiting[0]?.commit.entry.after ?? position) < position;
  }

  private async applyUpTo(position: Position): Promise<void> {
    while (this.lacks(position)) {
      this.applying ??= this.applyWaiting().finally(() => {
        this.applying = undefined;
      });
      await this.applying;
    }
  }

  private async applyWaiting(): Promise<void> {
    const commits = this.waiting.map(({ commit }) => commit);
    try {
      await this.apply(commits);
    } catch (error) {
      this.isStuck = true;
      this.failedAt = performance.now();
      throw error;
    }
    this.isStuck = false;
    for (const { bytes } of this.waiting.splice(0, commits.length)) this.bytes -= bytes;
    const applied = commits.at(-1)?.entry.position ?? 0n;
    for (const [storage, position] of this.lastWrites) {
      if (position <= applied) this.lastWrites.delete(storage);
    }
  }
}
