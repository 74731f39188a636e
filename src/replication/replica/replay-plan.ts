// What a stretch means for this replica's metadata, storage and marks. No I/O.
import type { LoggedCommit } from '../../engine/engine.ts';
import type { Layout } from '../../engine/history.ts';
import { isExcludedFromReplication, lastingObjects, lastingTables } from '../../metastore/locality.ts';
import type { MetadataChange, MetastoreObject, Table } from '../../metastore/objects.ts';
import { serializeMetadata } from '../../metastore/serialize.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import { asStored } from '../../metastore/streams.ts';
import type { Oid } from '../../types/sql-type.ts';
import type { Mark } from '../notes.ts';
import type { Stretch } from '../protocol.ts';

const tablesBySnapshot = new WeakMap<Snapshot, ReadonlyMap<Oid, Table>>();

export function tablesByStorage(snapshot: Snapshot): ReadonlyMap<Oid, Table> {
  const tables =
    tablesBySnapshot.get(snapshot) ?? new Map(lastingTables(snapshot).map((table) => [table.storage, asStored(table)]));
  tablesBySnapshot.set(snapshot, tables);
  return tables;
}

export class ReplayPlan {
  /** The metadata changes of each commit that has any. */
  readonly steps: (readonly MetadataChange[])[] = [];
  readonly emptied: Set<Oid>;
  readonly marks: Map<Oid, Mark>;
  /** Every table that the stretch touches, by storage, with all the columns that it has at any point of it. */
  readonly tables = new Map<Oid, Table>();
  private readonly copied: ReadonlySet<Oid>;
  private snapshot: Snapshot;

  constructor(
    readonly stretch: Stretch,
    private readonly before: Snapshot,
    private readonly oldMarks: ReadonlyMap<Oid, Mark>,
  ) {
    const { base, commits, copied } = stretch;
    this.snapshot = before;
    this.copied = new Set(copied);
    this.emptied = new Set(copied);
    this.marks = new Map(base ? [] : [...oldMarks].filter(([storage]) => !this.emptied.has(storage)));
    if (base) this.addBase(base.objects);
    else for (const storage of copied) this.touchStorage(storage);
    for (const commit of commits) this.addCommit(commit);
  }

  get layouts(): Layout[] {
    return [...this.tables.values()];
  }

  /** Undefined for rows that this replica has no use for. */
  layoutFor(storage: Oid): Layout | undefined {
    const isUnwanted = this.marks.get(storage) === 'excluded' || (this.emptied.has(storage) && !this.isWhole(storage));
    return isUnwanted ? undefined : this.tables.get(storage);
  }

  isWhole(storage: Oid): boolean {
    return this.copied.has(storage);
  }

  /** For a stretch that is applied without its rows. */
  markWrittenAsDiverged(): void {
    const { commits } = this.stretch;
    const retired = new Set(commits.flatMap(({ retiredStorage }) => retiredStorage));
    for (const storage of commits.flatMap(({ writtenStorage }) => writtenStorage)) {
      if (!retired.has(storage) && !this.marks.has(storage)) this.marks.set(storage, 'diverged');
    }
  }

  private addBase(objects: readonly MetastoreObject[]): void {
    const kept = new Set(objects.map(({ oid }) => oid));
    const gone = lastingObjects(this.before).filter(({ oid }) => !kept.has(oid));
    const changed = objects.filter(
      (object) => serializeMetadata(object) !== serializeMetadata(this.before.find(object.oid)),
    );
    this.addStep([
      ...gone.map(({ oid }): MetadataChange => ({ kind: 'remove', oid })),
      ...changed.map((object): MetadataChange => ({ kind: 'put', object })),
    ]);
    for (const table of lastingTables(this.snapshot)) {
      this.emptied.add(table.storage);
      this.touchDefined(table);
    }
  }

  private addCommit({ metadata, writtenStorage, withheldStorage = [], retiredStorage }: LoggedCommit): void {
    this.addStep(metadata);
    for (const change of metadata) {
      if (change.kind === 'remove') continue;
      const { object } = change;
      if (object.kind === 'table') this.touchDefined(object);
      if (object.kind !== 'schema' || !object.isExcludedFromReplication) continue;
      for (const table of this.snapshot.children(object.oid, 'table')) this.touchDefined(table);
    }
    for (const storage of writtenStorage) this.touchStorage(storage);
    for (const storage of withheldStorage) this.exclude(storage);
    for (const storage of retiredStorage) this.marks.delete(storage);
  }

  private addStep(changes: readonly MetadataChange[]): void {
    if (changes.length === 0) return;
    this.steps.push(changes);
    this.snapshot = this.snapshot.apply(changes);
  }

  private touchDefined(table: Table): void {
    if (!this.stretch.base) this.touchStorage(table.storage);
    const known = this.tables.get(table.storage)?.columns ?? [];
    const added = asStored(table).columns.filter(({ number }) => !known.some((column) => column.number === number));
    this.tables.set(table.storage, { ...table, columns: [...known, ...added] });
    if (isExcludedFromReplication(table, this.snapshot)) this.exclude(table.storage);
  }

  private touchStorage(storage: Oid): void {
    const table = this.tables.get(storage) ?? tablesByStorage(this.before).get(storage);
    if (table) this.tables.set(storage, table);
  }

  private exclude(storage: Oid): void {
    this.touchStorage(storage);
    this.marks.set(storage, 'excluded');
    if (this.oldMarks.get(storage) !== 'excluded') this.emptied.add(storage);
  }
}

/** The storage that has to be copied whole before it is right. */
export function wantedStorage(marks: ReadonlyMap<Oid, Mark>, snapshot: Snapshot): Oid[] {
  return [...marks].flatMap(([storage, mark]) => {
    const table = tablesByStorage(snapshot).get(storage);
    return table && mark !== 'diverged' && !isExcludedFromReplication(table, snapshot) ? [storage] : [];
  });
}
