import { warnOfFailure } from '../../changes/background.ts';
import { commitMetadata } from '../../changes/commit-metadata.ts';
import { localDependentDrops } from '../../changes/local-dependents.ts';
import { definitionLocks } from '../../changes/locks/definition-locks.ts';
import type { Database, Lock } from '../../changes/transaction.ts';
import type { Inbox } from '../../engine/history.ts';
import type { CopyProgress } from '../../functions/replication/replication-access.ts';
import type { MetadataChange } from '../../metastore/objects.ts';
import type { Lineage } from '../lineage.ts';
import type { NodeState } from '../node-state.ts';
import type { ReplicationNotes } from '../notes.ts';
import { endOf, type Stretch } from '../protocol.ts';
import type { Link } from './link.ts';
import type { ReplayLocks } from './replay-locks.ts';
import { ReplayPlan } from './replay-plan.ts';

/** Puts a stretch's rows aside as they arrive, and then makes all of it visible and durable at once. */
export class Applier {
  /** Set while tables are being copied whole. */
  progress: CopyProgress | undefined;

  constructor(
    private readonly database: Database,
    private readonly state: NodeState,
    private readonly locks: ReplayLocks,
    private readonly maxInboxBytes: number,
  ) {}

  /** Reads the rest of the stretch's answer from the link. */
  async apply(stretch: Stretch, lineage: Lineage, link: Link, signal: AbortSignal): Promise<void> {
    const plan = new ReplayPlan(stretch, this.database.snapshot(), this.state.marks);
    const inbox = this.database.log.history.openInbox(this.maxInboxBytes);
    const { base, copied } = stretch;
    this.progress = base || copied.length > 0 ? { tableCount: copied.length, tablesDone: 0, bytes: 0 } : undefined;
    try {
      await this.receive(plan, inbox, link);
      await this.replay(plan, inbox, { lineage }, signal);
    } finally {
      this.progress = undefined;
      await inbox.discard().catch(warnOfFailure);
    }
  }

  /** Takes the commits' definitions and sequences, and leaves out their rows. */
  async skip(stretch: Stretch, lineage: Lineage, signal: AbortSignal): Promise<void> {
    const plan = new ReplayPlan({ ...stretch, copied: [] }, this.database.snapshot(), this.state.marks);
    plan.markWrittenAsDiverged();
    await this.replay(
      plan,
      this.database.log.history.openInbox(this.maxInboxBytes),
      { lineage, completeAfter: endOf(stretch) },
      signal,
    );
  }

  private async receive(plan: ReplayPlan, inbox: Inbox, link: Link): Promise<void> {
    for (;;) {
      const start = await link.read('tableStart', 'done');
      if (start.kind === 'done') return;
      const [layout, isWhole] = [plan.layoutFor(start.storage), plan.isWhole(start.storage)];
      if (layout) await inbox.receive(layout, isWhole, this.blocksOf(link));
      else for await (const _unwanted of this.blocksOf(link));
      if (this.progress && isWhole) this.progress.tablesDone++;
    }
  }

  private async *blocksOf(link: Link): AsyncIterable<Buffer> {
    for (;;) {
      const frame = await link.read('block', 'tableEnd');
      if (frame.kind === 'tableEnd') return;
      if (this.progress) this.progress.bytes += frame.bytes.length;
      yield frame.bytes;
    }
  }

  private async replay(plan: ReplayPlan, inbox: Inbox, given: ReplicationNotes, signal: AbortSignal): Promise<void> {
    const { committer } = this.database;
    const { stretch, layouts, emptied, steps } = plan;
    const end = endOf(stretch) ?? committer.position;
    const notes = this.notesOf(plan, { ...given, ...((stretch.base || emptied.size > 0) && { completeAfter: end }) });
    const metadata = steps.flat();
    try {
      await this.locks.acquire([...emptyingLocks(plan), ...this.locksFor(steps)], signal);
      await this.dropLocalDependents(metadata, signal);
      signal.throwIfAborted();
      await committer.replay({ ...stretch, layouts, emptied, inbox, notes: { ...notes } }, metadata);
      if (stretch.base) committer.standby.copiedAt.clear();
      if (stretch.base) this.state.awaitsFreshCopy = false;
      for (const storage of emptied) committer.standby.copiedAt.set(storage, end);
      this.state.adopt(notes);
    } finally {
      this.locks.releaseAll();
    }
  }

  /** Only what has changed, since most stretches change none of it. */
  private notesOf({ marks }: ReplayPlan, { lineage, completeAfter }: ReplicationNotes): ReplicationNotes {
    const old = this.state.marks;
    const hasSameMarks = marks.size === old.size && [...marks].every(([storage, mark]) => old.get(storage) === mark);
    return {
      ...(lineage !== this.state.lineage && { lineage, isReplica: true }),
      ...(completeAfter !== undefined && { completeAfter }),
      ...(!hasSameMarks && { marks: [...marks] }),
    };
  }

  private async dropLocalDependents(metadata: readonly MetadataChange[], signal: AbortSignal): Promise<void> {
    const findDrops = (): MetadataChange[] => localDependentDrops(metadata, this.database.snapshot());
    const drops = findDrops();
    if (drops.length === 0) return;
    await this.locks.acquire(this.locksFor([drops]), signal);
    await commitMetadata(this.database, findDrops());
  }

  /** Those that the same changes took on the primary. */
  private locksFor(steps: readonly (readonly MetadataChange[])[]): Lock[] {
    const definition = { steps: steps.map((changes) => ({ changes })), notices: [] };
    return definitionLocks(definition, this.database.snapshot(), () => []);
  }
}

function emptyingLocks({ emptied, tables }: ReplayPlan): Lock[] {
  const emptiedTables = [...emptied].flatMap((storage) => tables.get(storage) ?? []);
  return emptiedTables.map(({ oid }) => ({ resource: oid, mode: 'accessExclusive' }));
}
