// How Citus places a table on its workers.
import type { Table } from '../../../metastore/objects.ts';
import { partitionKeysOf } from '../../../metastore/partitions/key-plans.ts';
import type { Snapshot } from '../../../metastore/snapshot.ts';
import { columnName, ROW_ID } from '../names.ts';
import type { ClusterFacts } from '../store/schema.ts';
import type { Spread } from './stored-table.ts';

/**
 * The first HASH level distributes a table. Citus colocates those that agree in the number of shards and the type of
 * the column, as the tables of one schema do. A key that is a function says nothing of its column, which can be NULL.
 */
export function spreadOf(table: Table, snapshot: Snapshot, { isCitus, maxShards }: ClusterFacts): Spread | undefined {
  const schema = snapshot.find(table.parent);
  if (!isCitus || schema?.kind !== 'schema' || !schema.scheme) return undefined;
  const keys = partitionKeysOf(table);
  if (keys.length === 0) return { kind: 'reference' };
  for (const { level, column, expression } of keys) {
    if (level.method !== 'HASH') continue;
    const name = expression.kind === 'column' ? columnName(column) : ROW_ID;
    return { kind: 'distributed', column: name, shards: Math.min(level.buckets, maxShards) };
  }
  return undefined;
}

export function printSpread(table: string, spread: Spread | undefined): string[] {
  if (!spread) return [];
  if (spread.kind === 'reference') return [`SELECT create_reference_table('${table}')`];
  return [
    `SELECT set_config('citus.shard_count', '${spread.shards}', true)`,
    `SELECT create_distributed_table('${table}', '${spread.column}')`,
  ];
}
