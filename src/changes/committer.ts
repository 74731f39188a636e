import { setImmediate as yieldTurn } from 'node:timers/promises';
import type { ChangeSet, Counter, Engine, LoggedCommit, Notes, Position } from '../engine/engine.ts';
import type { Replay } from '../engine/history.ts';
import { SqlError } from '../errors/sql-error.ts';
import { FIRST_REPLICA_OID } from '../metastore/locality.ts';
import type { MetadataChange } from '../metastore/objects.ts';
import { DECLARED_OBJECTS } from '../metastore/sluice-schema.ts';
import { Snapshot } from '../metastore/snapshot.ts';
import type { Oid } from '../types/sql-type.ts';
import type { Row } from '../types/value.ts';
import { isEmpty, NO_CHANGES, type TransactionChanges } from './change-set.ts';
import type { CommitGate } from './commit-gate.ts';
import { Counters } from './counters.ts';
import { type LoggedView, splitChanges } from './local-changes.ts';
import { RecentRemovals } from './recent-removals.ts';
import { Standby } from './standby.ts';
import { Numbering } from './streams/numbering.ts';

const MAX_COMMITS_IN_GROUP = 256;

/** Keeps the rows as of a position readable. */
export interface Pin {
  readonly position: Position;
  release(): void;
}

/** The notes that bind whoever opens the data, whether or not it serves replicas. */
export interface CommitterNotes {
  readonly isReplica?: boolean;
  /** The log after this position is kept for replicas. */
  readonly keepLogAfter?: Position | null;
}

/** Hears of each move of the position, with the lasting changes that were made here. */
export type CommitListener = (changeSets: readonly ChangeSet[]) => void;

interface WaitingCommit {
  readonly changes: TransactionChanges;
  resolve(): void;
  reject(error: unknown): void;
}

/** The committed state, and the only way to change it. Commits that arrive while one is being stored go together. */
export class Committer {
  readonly counters: Counters;
  readonly standby: Standby;
  readonly listeners = new Set<CommitListener>();
  keepLogAfter: Position | undefined;
  /** Set under automatic failover, and with synchronous replicas. */
  gate: CommitGate | undefined;
  /** Set where other gateways commit too. */
  turn: { during(task: () => Promise<void>): Promise<void> } | undefined;
  private committed: LoggedView & { readonly position: Position };
  private nextOid: Oid;
  private nextReplicaOid = FIRST_REPLICA_OID;
  /** Moves before the trim does, so that nothing is pinned that is about to go. */
  private trimmedUpTo: Position;
  private readonly pins = new Set<Pin>();
  private readonly removals = new Map<Oid, RecentRemovals>();
  /** One for each connection at most. */
  private readonly waiting: WaitingCommit[] = [];
  /** The end of the line of commits and trims, which the engine takes one at a time. Neither of these two rejects. */
  private lastTurn: Promise<unknown> = Promise.resolve();
  private storing: Promise<unknown> = Promise.resolve();

  constructor(private readonly engine: Engine) {
    const { objects, position, nextOid, counters, trimmedUpTo } = engine.stored;
    const notes: CommitterNotes = engine.stored.notes;
    this.committed = {
      snapshot: Snapshot.EMPTY.apply([...DECLARED_OBJECTS, ...objects].map((object) => ({ kind: 'put', object }))),
      standIns: new Map(),
      position,
    };
    this.nextOid = nextOid;
    this.trimmedUpTo = trimmedUpTo;
    this.keepLogAfter = notes.keepLogAfter ?? undefined;
    this.standby = new Standby(notes.isReplica ?? false);
    this.counters = new Counters(counters);
  }

  get snapshot(): Snapshot {
    return this.committed.snapshot;
  }

  /** The metadata as the log has it, apart from the local objects. */
  get loggedSnapshot(): Snapshot {
    return this.snapshot.apply([...this.committed.standIns.values()]);
  }

  /** A query that starts now sees at least this much. */
  get position(): Position {
    return this.committed.position;
  }

  /** Above every OID that a lasting object has. */
  get oidBound(): Oid {
    return this.nextOid;
  }

  /** No transaction and no replica reads anything older. */
  get oldestNeeded(): Position {
    let oldest = this.position;
    for (const { position } of [...this.pins, { position: this.keepLogAfter ?? oldest }]) {
      if (position < oldest) oldest = position;
    }
    return oldest;
  }

  skipOidsBelow(bound: Oid): void {
    this.nextOid = Math.max(this.nextOid, bound);
  }

  allocateOid(): Oid {
    return this.standby.isActive ? this.nextReplicaOid++ : this.nextOid++;
  }

  /** Whether a commit after the position may have removed any rows: of these, which start with their ids, if given. */
  hasRemovedSince(storage: Oid, position: Position, rows?: readonly Row[]): boolean {
    return this.removals.get(storage)?.mayHaveTaken(position, rows) ?? false;
  }

  async pin(): Promise<Pin> {
    // The engine shows a commit before it reports it, and a pin must not be older than what was already read.
    await this.storing;
    return this.pinAt(this.position);
  }

  /** Once all the commits that have been asked for are over. */
  async settledPosition(): Promise<Position> {
    await this.lastTurn;
    return this.position;
  }

  hasHistoryAfter(position: Position): boolean {
    return position >= this.trimmedUpTo && position <= this.position;
  }

  /** For a position whose history is whole. */
  pinAt(position: Position): Pin {
    const pin: Pin = { position, release: () => this.pins.delete(pin) };
    this.pins.add(pin);
    return pin;
  }

  /** When this resolves, the changes are durable and published. */
  commit(changes: TransactionChanges): Promise<void> {
    return new Promise((resolve, reject) => {
      const beginsGroup = this.waiting.length % MAX_COMMITS_IN_GROUP === 0;
      this.waiting.push({ changes, resolve, reject });
      if (beginsGroup) this.inTurn(() => this.commitWaiting());
    });
  }

  saveNotes(notes: Notes): Promise<void> {
    const store = async (): Promise<void> => {
      await this.engine.commit([{ ...NO_CHANGES, counters: [], nextOid: this.nextOid, isLocal: true, notes }]);
    };
    return this.inTurn(() => this.asOnlyWriter(store));
  }

  /** Takes commits that other gateways have stored. `metadata` is all that they change in the snapshot. */
  adopt(commits: readonly LoggedCommit[], metadata: readonly MetadataChange[]): void {
    for (const { position, counters, writtenStorage, retiredStorage } of commits) {
      this.counters.adopt(counters);
      for (const storage of writtenStorage) this.noteRemoval(storage, position, undefined);
      this.forget(retiredStorage);
    }
    const position = commits.at(-1)?.position ?? this.position;
    this.publish({ ...this.committed, snapshot: this.snapshot.apply(metadata), position }, []);
  }

  /** Makes a primary's commits here. `metadata` is all that they change in the snapshot. */
  replay(replay: Replay, metadata: readonly MetadataChange[]): Promise<void> {
    return this.inTurn(() => this.whileStoring(this.storeReplay(replay, metadata)));
  }

  /** Ends the standby with a commit of its own, so that the new history has a position that no other has. */
  promote(given: Notes): Promise<void> {
    const store = async (): Promise<void> => {
      const notes = { ...given, isReplica: false };
      const position = await this.engine.commit([{ ...NO_CHANGES, counters: [], nextOid: this.nextOid, notes }]);
      this.standby.isActive = false;
      this.publish({ ...this.committed, position }, []);
    };
    return this.inTurn(() => this.whileStoring(store()));
  }

  /** A standby stores no lasting change, apart from those under way. Only a history that has stood still may resume. */
  setStandby(isActive: boolean): void {
    this.standby.isActive = isActive;
    for (const listener of this.listeners) listener([]);
  }

  /** Forgets the history that no transaction and no replica can still read. */
  trim(): Promise<void> {
    return this.inTurn(async () => {
      const upTo = this.oldestNeeded;
      // Other gateways' readers can have held the last trim back.
      if (upTo <= this.trimmedUpTo && !this.turn) return;
      this.trimmedUpTo = upTo;
      await this.asOnlyWriter(() => this.engine.trimLog(upTo));
    });
  }

  /** Stores the sequences that only rolled-back transactions have moved. */
  async saveCounters(): Promise<void> {
    if (this.unsavedCounters(this.snapshot).length > 0) await this.commit(NO_CHANGES);
  }

  /** A demoted primary can be left with some, which must not keep it from storing its local changes. */
  private unsavedCounters(snapshot: Snapshot): Counter[] {
    return this.standby.isActive ? [] : this.counters.unsaved(snapshot);
  }

  private asOnlyWriter(task: () => Promise<void>): Promise<void> {
    return this.turn ? this.turn.during(task) : task();
  }

  private whileStoring(stored: Promise<void>): Promise<void> {
    this.storing = Promise.allSettled([stored]);
    return stored;
  }

  private inTurn(task: () => Promise<void>): Promise<void> {
    const turn = this.lastTurn.then(task);
    this.lastTurn = Promise.allSettled([turn]);
    return turn;
  }

  /** The clients whose messages have already arrived get to join first. */
  private async commitWaiting(): Promise<void> {
    await yieldTurn();
    await this.commitGroup(this.waiting.splice(0, MAX_COMMITS_IN_GROUP));
  }

  private async commitGroup(group: readonly WaitingCommit[]): Promise<void> {
    if (group.length === 0) return;
    try {
      await this.asOnlyWriter(() => this.whileStoring(this.store(group.map(({ changes }) => changes))));
      for (const commit of group) commit.resolve();
    } catch (error) {
      // Nothing says whose fault it was, so each gets a try of its own.
      for (const commit of group) {
        if (group.length > 1) await this.commitGroup([commit]);
        else commit.reject(error);
      }
    }
  }

  private async store(group: readonly TransactionChanges[]): Promise<void> {
    let view: LoggedView = this.committed;
    const numbering = new Numbering(this.counters.find);
    const parts = group.map((changes) => {
      const split = splitChanges(changes, view);
      const numbered = numbering.add(changes, split.lasting, view.snapshot, split.snapshot);
      view = split;
      return { lasting: split.lasting, local: split.local, numbered };
    });
    const counters = this.unsavedCounters(view.snapshot);
    const common = { counters: [], nextOid: this.nextOid };
    const lasting = parts
      .map((part, index): ChangeSet => {
        const own = [...(group[index]?.counters ?? []), ...(part.numbered?.counters ?? [])];
        const all = index === parts.length - 1 ? [...own, ...counters] : own;
        return { ...part.lasting, ...common, ...part.numbered, counters: all };
      })
      .filter((changeSet) => !isEmpty(changeSet));
    const local = parts
      .filter((part) => !isEmpty(part.local))
      .map((part): ChangeSet => ({ ...part.local, ...common, isLocal: true }));
    if (this.standby.isActive && lasting.length > 0) {
      throw new SqlError('read_only_sql_transaction', 'cannot change a replica');
    }
    const position = await this.engine.commit([...lasting, ...local]);
    this.counters.markSaved(counters);
    for (const changes of group) if (changes.counters) this.counters.adopt(changes.counters);
    this.counters.adopt(numbering.moved.values());
    for (const { table, removed } of group.flatMap(({ tables }) => tables)) {
      if (removed) this.noteRemoval(table.storage, position, this.engine.held.find(removed));
    }
    this.forget(group.flatMap(({ retiredStorage }) => retiredStorage));
    this.publish({ snapshot: view.snapshot, standIns: view.standIns, position }, lasting);
  }

  private async storeReplay(replay: Replay, metadata: readonly MetadataChange[]): Promise<void> {
    const { base, commits } = replay;
    const snapshot = this.snapshot.apply(metadata);
    await this.engine.history.replay(replay);
    if (base) this.counters.forgetAllBut((storage) => storage >= FIRST_REPLICA_OID);
    for (const { counters } of base ? [base] : commits) this.counters.adopt(counters);
    const { position, nextOid } = commits.at(-1) ?? base ?? { position: this.position, nextOid: this.nextOid };
    // A transaction that is open now can write after a promotion, and must then notice what it has missed.
    for (const { storage } of replay.layouts) this.noteRemoval(storage, position, undefined);
    this.forget(commits.flatMap(({ retiredStorage }) => retiredStorage));
    this.nextOid = nextOid;
    if (base) this.trimmedUpTo = position;
    this.publish({ ...this.committed, snapshot, position }, []);
  }

  private noteRemoval(storage: Oid, position: Position, rows: readonly Row[] | undefined): void {
    const removals = this.removals.get(storage) ?? new RecentRemovals();
    this.removals.set(storage, removals);
    removals.note(position, rows);
  }

  private forget(retired: readonly Oid[]): void {
    for (const storage of retired) {
      this.removals.delete(storage);
      this.counters.forget(storage);
      this.standby.copiedAt.delete(storage);
    }
  }

  private publish(committed: Committer['committed'], changeSets: readonly ChangeSet[]): void {
    const hasMoved = committed.position !== this.position;
    this.committed = committed;
    if (hasMoved) for (const listener of this.listeners) listener(changeSets);
  }
}
