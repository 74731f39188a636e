// A commit that changes nothing but a few rows, in the form that the journal stores. This is part of the data format.
import type { Table } from '../../../metastore/objects.ts';
import type { Oid } from '../../../types/sql-type.ts';
import type { Row } from '../../../types/value.ts';
import type { ChangeSet, Counter, LoggedCommit, Position, TableChange } from '../../engine.ts';
import type { HeldRows } from '../staging/held-rows.ts';
import { type StorageType, storageTypeOf } from '../storage-type.ts';
import type { StoredColumns } from './store.ts';

type Stamps = NonNullable<TableChange['stamps']>;

const STAMP_COUNT = 2;

export interface RowColumn {
  readonly number: number;
  readonly type: StorageType;
}

export interface RowChange {
  readonly storage: Oid;
  readonly columns: readonly RowColumn[];
  /** Each has a value for each of `columns`. Their ids count up from `firstId`. */
  readonly added: Row[];
  firstId: bigint;
  readonly removed: bigint[];
  /** Stands for the last two of a stream table's `columns`, which `added` then lacks. */
  stamps?: Stamps;
}

export interface RowCommit {
  readonly entry: LoggedCommit;
  readonly changes: readonly RowChange[];
}

const columnsByTable = new WeakMap<Table, readonly RowColumn[]>();

/**
 * A whole group as one commit, since nobody can read the positions within a group. Undefined if it changes more than
 * rows and counters, or if its rows are not in the gateway's memory.
 */
export function rowCommitOf(
  changeSets: readonly ChangeSet[],
  after: Position,
  held: HeldRows,
  stored: StoredColumns,
): RowCommit | undefined {
  const byTable = new Map<Table, RowChange>();
  for (const { metadata, retiredStorage, isLocal, notes, tables } of changeSets) {
    if (metadata.length > 0 || retiredStorage.length > 0 || isLocal || notes) return undefined;
    for (const change of tables) {
      const merged = byTable.get(change.table) ?? emptyChange(change.table, stored);
      if (!merged || !mergeInto(merged, change, held)) return undefined;
      byTable.set(change.table, merged);
    }
  }
  const changes = [...byTable.values()].filter(({ added, removed }) => added.length + removed.length > 0);
  let lastId = after;
  for (const change of changes) {
    change.firstId = lastId + 1n;
    lastId += BigInt(change.added.length);
  }
  const withheld = changeSets.flatMap(({ withheldStorage = [] }) => withheldStorage);
  const entry: LoggedCommit = {
    after,
    position: lastId > after ? lastId : after + 1n,
    committedAt: Date.now(),
    nextOid: Math.max(...changeSets.map(({ nextOid }) => nextOid)),
    metadata: [],
    writtenStorage: [...new Set(changes.map(({ storage }) => storage))],
    withheldStorage: withheld.length > 0 ? [...new Set(withheld)] : undefined,
    retiredStorage: [],
    counters: latestOf(changeSets.flatMap(({ counters }) => counters)),
  };
  return { entry, changes };
}

function emptyChange(table: Table, stored: StoredColumns): RowChange | undefined {
  const present = stored.get(table.storage);
  if (!present || !table.columns.every(({ number }) => present.has(number))) return undefined;
  let columns = columnsByTable.get(table);
  if (!columns) {
    columns = table.columns.map(({ number, type }) => ({ number, type: storageTypeOf(type) }));
    columnsByTable.set(table, columns);
  }
  return { storage: table.storage, columns, added: [], firstId: 0n, removed: [] };
}

/** False if the rows are not at hand. */
function mergeInto(merged: RowChange, { added, removed, stamps }: TableChange, held: HeldRows): boolean {
  const addedRows = added ? held.find(added.rows) : [];
  const removedRows = removed ? held.find(removed) : [];
  if (!addedRows || !removedRows) return false;
  const takenBack = new Set<number>();
  for (const [id] of removedRows as readonly (readonly [bigint | null])[]) {
    if (id !== null && id > 0n) merged.removed.push(id);
    else if (id !== null) takenBack.add(Number(-1n - id));
  }
  if (!added) return true;
  if (stamps && !mergeStamps(merged, stamps)) return false;
  const given = stamps ? merged.columns.slice(0, -STAMP_COUNT) : merged.columns;
  const places = given.map(({ number }) => added.columnNumbers.indexOf(number));
  const isInOrder = places.length === added.columnNumbers.length && places.every((place, index) => place === index);
  addedRows.forEach((row, index) => {
    if (!takenBack.has(index)) merged.added.push(isInOrder ? row : places.map((place) => row[place] ?? null));
  });
  return true;
}

/** False unless the offsets go on from those that were merged before. */
function mergeStamps(merged: RowChange, stamps: Stamps): boolean {
  const firstOffset = stamps.firstOffset - BigInt(merged.added.length);
  if (merged.stamps && merged.stamps.firstOffset !== firstOffset) return false;
  merged.stamps = { firstOffset, committedAt: stamps.committedAt };
  return true;
}

/** With a value for each of the change's columns. */
export function wholeRowsOf({ added, stamps }: RowChange): readonly Row[] {
  return stamps ? added.map((row, index) => [...row, stamps.firstOffset + BigInt(index), stamps.committedAt]) : added;
}

function latestOf(counters: readonly Counter[]): readonly Counter[] {
  return counters.length < 2 ? counters : [...new Map(counters.map((counter) => [counter.storage, counter])).values()];
}
