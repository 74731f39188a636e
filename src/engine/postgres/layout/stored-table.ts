import { deserializeMetadata } from '../../../metastore/serialize.ts';
import type { Oid } from '../../../types/sql-type.ts';
import { printReplace, type Reading } from '../store/log.ts';

/** What the cluster has of one storage. It is stored in `stored_tables`, so a change here is one of the data format. */
export interface StoredTable {
  readonly columns: ReadonlySet<number>;
  readonly indexes: readonly Oid[];
  /** Absent for a table that lies on the coordinator alone. */
  readonly spread?: Spread;
  /** The levels of the scheme that are native partitions, from the outermost. */
  readonly nativeLevels: readonly number[];
  /** Each is named by its place in this list, from 1. */
  readonly partitions: readonly NativePartition[];
  /** For a temporary table, which goes with its gateway. */
  readonly gateway?: number;
  /** Nothing names it, and it has only to be dropped. */
  readonly isRetired?: true;
}

export type Spread =
  { readonly kind: 'reference' } | { readonly kind: 'distributed'; readonly column: string; readonly shards: number };

export interface NativePartition {
  /** 0 for the table itself. */
  readonly parent: number;
  /** As ATTACH PARTITION takes it. */
  readonly bound: string;
}

type Body = Omit<StoredTable, 'columns'> & { readonly columns: readonly number[] };

export async function readStoredTables(cluster: Reading): Promise<Map<Oid, StoredTable>> {
  const rows = await cluster.run('SELECT key, body FROM stored_tables');
  return new Map(
    rows.map(([storage, text]) => {
      const body = deserializeMetadata<Body>(text as string);
      return [Number(storage), { ...body, columns: new Set(body.columns) }];
    }),
  );
}

export function printRecords(tables: ReadonlyMap<Oid, StoredTable>): string[] {
  const bodies = [...tables].map(([storage, table]): [Oid, Body] => [
    storage,
    { ...table, columns: [...table.columns] },
  ]);
  return printReplace('stored_tables', new Map(bodies));
}

export function printForget(storage: Oid): string[] {
  return printReplace('stored_tables', new Map([[storage, undefined]]));
}
