import type { Logger } from 'pino';
import type { Database } from '../changes/transaction.ts';
import type { Position } from '../engine/engine.ts';
import { MAX_KNOWN_REPLICAS } from './limits.ts';
import type { KnownReplica, ReplicationNotes } from './notes.ts';

/**
 * How far each replica has come, which is how far the log may be trimmed. A replica keeps its primary's list, so
 * that it can serve the others once it is promoted.
 */
export class KnownReplicas {
  private confirmed: Map<string, Position>;
  private isSaved = true;
  /** The position at the last upkeep. A replica that has reached it is keeping up, and is not measured. */
  private earlierHead: Position = 0n;
  /** Those whose history was too large, and that have not moved since. The primary's list does not bring them back. */
  private readonly abandoned = new Map<string, Position>();

  constructor(
    private readonly database: Database,
    private readonly maxLogBytes: number,
    private readonly log: Logger,
  ) {
    const notes: ReplicationNotes = database.log.stored.notes;
    this.confirmed = new Map(notes.replicas);
  }

  list(): KnownReplica[] {
    return [...this.confirmed];
  }

  /** A new replica is stored at once, so that a crash of this server does not cost it its place. */
  async confirm(node: string, position: Position): Promise<void> {
    const known = this.confirmed.get(node);
    if (known === position) return;
    this.confirmed.set(node, position);
    const slowest = this.slowest();
    if (slowest && this.confirmed.size > MAX_KNOWN_REPLICAS) this.confirmed.delete(slowest[0]);
    this.changed();
    if (known === undefined) await this.save();
  }

  forget(node: string): void {
    if (this.confirmed.delete(node)) this.changed();
  }

  replaceWith(replicas: readonly KnownReplica[]): void {
    const listed = new Map(replicas);
    for (const [node, position] of this.abandoned) {
      if (listed.get(node) === position) listed.delete(node);
      else this.abandoned.delete(node);
    }
    const isSame = listed.size === this.confirmed.size && this.list().every(([node, at]) => listed.get(node) === at);
    this.confirmed = listed;
    if (!isSame) this.changed();
  }

  /** Gives up the replicas that would take the history past its cap. They copy afresh when they come back. */
  async upkeep(): Promise<void> {
    const { committer, log } = this.database;
    for (let slowest = this.slowest(); slowest && slowest[1] < this.earlierHead; slowest = this.slowest()) {
      const [node, position] = slowest;
      const live = new Set(
        [...committer.snapshot.all()].flatMap((object) => ('storage' in object ? object.storage : [])),
      );
      const bytes = await log.history.retainedBytes(position, live);
      if (bytes <= this.maxLogBytes || this.confirmed.get(node) !== position) break;
      this.log.warn({ node, bytes: Math.round(bytes) }, 'a replica is too far behind, and will have to copy afresh');
      if (committer.standby.isActive) this.abandoned.set(node, position);
      this.forget(node);
      await committer.trim();
    }
    this.earlierHead = committer.position;
    await this.save();
  }

  async save(): Promise<void> {
    if (this.isSaved) return;
    this.isSaved = true;
    const notes = { replicas: this.list(), keepLogAfter: this.slowest()?.[1] ?? null } satisfies ReplicationNotes;
    await this.database.committer.saveNotes(notes);
  }

  /** Of all, or of those that have come further than `beyond`. */
  slowest(beyond: Position = -1n): KnownReplica | undefined {
    const candidates = this.list().filter(([, position]) => position > beyond);
    return candidates.sort(([, left], [, right]) => Number(left - right))[0];
  }

  private changed(): void {
    this.isSaved = false;
    this.database.committer.keepLogAfter = this.slowest()?.[1];
  }
}
