import { itemAt } from '../../../errors/assert.ts';
import type { KeyValue, PartitionKey } from '../../../metastore/partitions/shapes.ts';
import type { Oid } from '../../../types/sql-type.ts';
import type { Row } from '../../../types/value.ts';
import { partitionName, tableName } from '../names.ts';
import type { ClusterFacts } from '../store/schema.ts';
import { printBound, printPartitionBy } from './native-levels.ts';
import type { NativePartition, Spread } from './stored-table.ts';

const DEFAULT_BOUND = 'DEFAULT';
const MAX_PARTITIONS = 1024;
/** A partition is a table, its indexes, and a table and an index for long values. */
const LOCKS_PER_PARTITION = 8;

/** One transaction must be able to lock all of a table's partitions, on every node. */
export function maxPartitions({ lockSlots, workerCount }: ClusterFacts, spread: Spread | undefined): number {
  const copies = spread?.kind === 'distributed' ? Math.ceil(spread.shards / Math.max(1, workerCount)) + 1 : 1;
  return Math.min(MAX_PARTITIONS, Math.floor(lockSlots / LOCKS_PER_PARTITION / copies));
}

/**
 * Makes a table's native partitions as rows come for them. Past a limit, rows go to a default partition. Nothing is
 * attached beside one of those, since that would scan it and hold up its readers.
 */
export class PartitionTree {
  readonly statements: string[] = [];
  readonly partitions: NativePartition[];
  private readonly numbers: Map<string, number>;

  constructor(
    private readonly storage: Oid,
    private readonly keys: readonly PartitionKey[],
    present: readonly NativePartition[],
    private readonly limit: number,
  ) {
    this.partitions = [...present];
    this.numbers = new Map(present.map(({ parent, bound }, index) => [`${parent} ${bound}`, index + 1]));
  }

  /** `ids` has a `nativeIdOf` for each key. */
  makeRoomFor(ids: Row): void {
    let parent = 0;
    for (const [depth, key] of this.keys.entries()) {
      const id = itemAt(ids, depth) as KeyValue | null;
      const bound = id === null ? undefined : printBound(key, id);
      const present = this.numbers.get(`${parent} ${bound}`);
      if (present === undefined && this.numbers.has(`${parent} ${DEFAULT_BOUND}`)) return;
      if (present === undefined && (!bound || this.partitions.length >= this.limit)) {
        this.attach(parent, DEFAULT_BOUND, undefined);
        return;
      }
      parent = present ?? this.attach(parent, bound as string, this.keys[depth + 1]);
    }
  }

  /** Unlike CREATE TABLE ... PARTITION OF, this waits for no reader. */
  private attach(parent: number, bound: string, innerKey: PartitionKey | undefined): number {
    const number = this.partitions.push({ parent, bound });
    this.numbers.set(`${parent} ${bound}`, number);
    const name = partitionName(this.storage, number);
    const parentName = parent === 0 ? tableName(this.storage) : partitionName(this.storage, parent);
    this.statements.push(
      `CREATE TABLE ${name} (LIKE ${parentName})${printPartitionBy(innerKey)}`,
      `ALTER TABLE ${parentName} ATTACH PARTITION ${name} ${bound}`,
    );
    return number;
  }
}
