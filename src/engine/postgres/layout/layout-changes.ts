import { itemAt } from '../../../errors/assert.ts';
import { changedOid } from '../../../metastore/draft.ts';
import type { MetadataChange, Table, TableColumn } from '../../../metastore/objects.ts';
import { partitionKeysOf } from '../../../metastore/partitions/key-plans.ts';
import type { PartitionKey } from '../../../metastore/partitions/shapes.ts';
import type { Snapshot } from '../../../metastore/snapshot.ts';
import { select } from '../../../sql/plan/build.ts';
import type { Query } from '../../../sql/plan/query.ts';
import type { Oid } from '../../../types/sql-type.ts';
import type { PendingRows, RowStream, TableChange } from '../../engine.ts';
import { batchesOf, rowsOfBatch } from '../../streams.ts';
import { columnName, indexName, REMOVED_AT, ROW_ID, tableName } from '../names.ts';
import type { ClusterFacts } from '../store/schema.ts';
import { columnSql } from '../stored-type.ts';
import { printOwnIndexes, wantedIndexes } from './indexes.ts';
import { nativeIdOf, nativeLevelsOf, printPartitionBy } from './native-levels.ts';
import { maxPartitions, PartitionTree } from './partition-tree.ts';
import { printSpread, spreadOf } from './spread.ts';
import { printRecords, type StoredTable } from './stored-table.ts';

/** Above the number of any column, and the ids that a key's expression binds. */
const FIRST_FREE_COLUMN_ID = 2 ** 32;

export interface LayoutSources {
  readonly facts: ClusterFacts;
  /** For a query that reads only staged rows. */
  read(query: Query): Promise<RowStream>;
}

/** The tables, partitions and indexes that one engine transaction creates, widens and gives up. */
export class LayoutChanges {
  readonly beforeRows: string[] = [];
  /** Those that it needs for itself alone. */
  readonly alteredTables: string[] = [];
  /** An index is quicker to build than to fill. */
  readonly afterRows: string[] = [];
  private readonly changed = new Map<Oid, StoredTable>();

  /** `snapshot` has the lasting objects as they are after the transaction. */
  constructor(
    private readonly stored: Map<Oid, StoredTable>,
    private readonly snapshot: Snapshot,
    private readonly sources: LayoutSources,
  ) {}

  get records(): string[] {
    if (this.changed.size === 0) return [];
    // The version tells the other gateways to read them again.
    return [...printRecords(this.changed), 'UPDATE state SET layout_version = layout_version + 1'];
  }

  /** Gives the table all of its columns, and the partitions that the added rows need. */
  async extend({ table, added }: TableChange, gateway: number | undefined): Promise<void> {
    const present = this.find(table.storage);
    const stored = present ? this.widen(table, present) : this.create(table, gateway);
    if (!present) this.matchIndexes(table);
    if (added?.rows.rowCount && stored.nativeLevels.length > 0) await this.addPartitions(table, added);
  }

  followIndexes(metadata: readonly MetadataChange[], before: Snapshot): void {
    for (const oid of metadata.map(changedOid)) {
      const index = this.snapshot.find(oid) ?? before.find(oid);
      const table = index?.kind === 'index' ? this.snapshot.find(index.table) : undefined;
      if (table?.kind === 'table') this.matchIndexes(table);
    }
  }

  retire(retired: Iterable<Oid>): void {
    for (const storage of retired) {
      const stored = this.find(storage);
      if (stored) this.changed.set(storage, { ...stored, partitions: [], isRetired: true });
    }
  }

  /** Once the transaction has committed. Gives the storage that can now be dropped. */
  publish(): Oid[] {
    for (const [storage, table] of this.changed) {
      if (table.isRetired) this.stored.delete(storage);
      else this.stored.set(storage, table);
    }
    return [...this.changed].flatMap(([storage, { isRetired }]) => (isRetired ? [storage] : []));
  }

  private find(storage: Oid): StoredTable | undefined {
    return this.changed.get(storage) ?? this.stored.get(storage);
  }

  private record(storage: Oid, table: StoredTable): StoredTable {
    this.changed.set(storage, table);
    return table;
  }

  private create(table: Table, gateway: number | undefined): StoredTable {
    const name = tableName(table.storage);
    const spread = spreadOf(table, this.snapshot, this.sources.facts);
    const nativeLevels = nativeLevelsOf(table, spread);
    const columns = [`${ROW_ID} int8`, `${REMOVED_AT} int8`, ...table.columns.map(printColumn)];
    this.beforeRows.push(
      `CREATE TABLE ${name} (${columns.join(', ')})${printPartitionBy(keysAt(table, nativeLevels)[0])}`,
      ...printOwnIndexes(table.storage),
      ...printSpread(name, spread),
    );
    const numbers = new Set(table.columns.map(({ number }) => number));
    return this.record(table.storage, { columns: numbers, indexes: [], spread, nativeLevels, partitions: [], gateway });
  }

  private widen(table: Table, stored: StoredTable): StoredTable {
    const missing = table.columns.filter(({ number }) => !stored.columns.has(number));
    if (missing.length === 0) return stored;
    const name = tableName(table.storage);
    this.alteredTables.push(name);
    this.beforeRows.push(`ALTER TABLE ${name} ${missing.map((column) => `ADD ${printColumn(column)}`).join(', ')}`);
    const columns = new Set([...stored.columns, ...missing.map(({ number }) => number)]);
    return this.record(table.storage, { ...stored, columns });
  }

  private matchIndexes(table: Table): void {
    const { storage } = table;
    const stored = this.find(storage);
    if (!stored) return;
    const wanted = wantedIndexes(table, this.snapshot);
    const dropped = stored.indexes.filter((oid) => !wanted.has(oid));
    const created = [...wanted].filter(([oid]) => !stored.indexes.includes(oid));
    if (dropped.length + created.length === 0) return;
    if (dropped.length > 0) this.alteredTables.push(tableName(storage));
    this.afterRows.push(
      ...dropped.map((oid) => `DROP INDEX IF EXISTS ${indexName(storage, oid)}`),
      ...created.map(([oid, method]) => `CREATE INDEX ${indexName(storage, oid)} ON ${tableName(storage)} ${method}`),
    );
    this.record(storage, { ...stored, indexes: [...wanted.keys()] });
  }

  private async addPartitions(table: Table, added: NonNullable<PendingRows['added']>): Promise<void> {
    const stored = this.find(table.storage) as StoredTable;
    const keys = keysAt(table, stored.nativeLevels);
    const limit = maxPartitions(this.sources.facts, stored.spread);
    const tree = new PartitionTree(table.storage, keys, stored.partitions, limit);
    for await (const batch of batchesOf(await this.sources.read(distinctIds(keys, added)))) {
      for (const ids of rowsOfBatch(batch, keys.length)) tree.makeRoomFor(ids);
    }
    if (tree.statements.length === 0) return;
    this.beforeRows.push(...tree.statements);
    this.record(table.storage, { ...stored, partitions: tree.partitions });
  }
}

function printColumn({ number, type }: TableColumn): string {
  return `${columnName(number)} ${columnSql(type)}`;
}

function keysAt(table: Table, levels: readonly number[]): PartitionKey[] {
  return levels.map((depth) => itemAt(partitionKeysOf(table), depth));
}

function distinctIds(keys: readonly PartitionKey[], { rows, columnNumbers }: NonNullable<PendingRows['added']>): Query {
  let lastId = FIRST_FREE_COLUMN_ID;
  const columns = rows.types.map((type, index) => ({ id: columnNumbers[index] || ++lastId, type }));
  const targets = keys.map((key) => ({ id: ++lastId, expression: nativeIdOf(key) }));
  const ids = targets.map(({ id }) => id);
  return select(targets, {
    from: { kind: 'staged', rows, columns },
    distinctOn: ids,
    orderBy: ids.map((target) => ({ target, descending: false, nullsFirst: false })),
  });
}
