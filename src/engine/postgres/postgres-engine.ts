import { unsupported } from '../../errors/sql-error.ts';
import { Snapshot } from '../../metastore/snapshot.ts';
import type { Query, StagedRows } from '../../sql/plan/query.ts';
import type { Oid, SqlType } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { ResultCache } from '../cache/result-cache.ts';
import type { RowSource } from '../columns/column-block.ts';
import {
  type ChangeSet,
  changedStorage,
  type Engine,
  type LoggedCommit,
  type ParquetFiles,
  type PlanStep,
  type Position,
  type QueryContext,
  type RowStream,
} from '../engine.ts';
import type { History } from '../history.ts';
import { serverContext } from '../server-context.ts';
import type { ConnectionPool } from './connections/connection-pool.ts';
import type { Writer } from './connections/writer.ts';
import type { StoredTable } from './layout/stored-table.ts';
import { ClusterParquetFiles } from './parquet-files.ts';
import type { Cluster } from './read/cluster.ts';
import { ClusterReader } from './read/reader.ts';
import { inRowOrder, picksRowsOfOneSource } from './row-order.ts';
import type { ClusterSharing } from './sharing/cluster-sharing.ts';
import { QueryStager } from './staging/query-stager.ts';
import { Staging } from './staging/staging.ts';
import type { ClusterState } from './store/log.ts';
import type { ClusterFacts } from './store/schema.ts';
import { Store } from './store/store.ts';
import type { Sweeper } from './store/sweeper.ts';
import { measureTable } from './table-size.ts';

function refuseReplication(): never {
  throw unsupported('replication with a PostgreSQL engine');
}

const NO_HISTORY: History = {
  isAvailable: false,
  readRows: refuseReplication,
  openInbox: refuseReplication,
  replay: refuseReplication,
  checksum: refuseReplication,
  retainedBytes: refuseReplication,
};

export interface EngineParts {
  readonly gateway: number;
  readonly facts: ClusterFacts;
  readonly writer: Writer;
  readonly pool: ConnectionPool;
  readonly sweeper: Sweeper;
  readonly sharing: ClusterSharing;
  /** An embedded engine that stores nothing. It holds staged rows, and computes what only the gateway can. */
  readonly helper: Engine;
  readonly spoolDirectory: string;
  onNotice?(message: string): void;
}

/** Keeps the tables, the log and the metadata in PostgreSQL or on a Citus cluster. */
export class PostgresEngine implements Engine {
  readonly history = NO_HISTORY;
  readonly parquet: ParquetFiles;
  readonly held: Staging;
  readonly sharing: ClusterSharing;
  private readonly reader: ClusterReader;
  private readonly stager: QueryStager;
  private readonly store: Store;
  private readonly results = new ResultCache();

  constructor(
    readonly stored: ClusterState,
    tables: Map<Oid, StoredTable>,
    private readonly parts: EngineParts,
  ) {
    const { helper, pool, sweeper, gateway } = parts;
    const staging = new Staging(helper, pool, sweeper, gateway);
    const reader = new ClusterReader(clusterOf(parts, tables, staging), helper);
    pool.reclaim = () => void reader.releaseTables();
    this.held = staging;
    this.reader = reader;
    this.stager = new QueryStager(reader, helper, staging);
    this.parquet = new ClusterParquetFiles({ helper, reader, staging, stager: this.stager }, (context, run) =>
      this.atLatest(context, run),
    );
    this.store = new Store(stored, tables, {
      ...parts,
      staging,
      read: (query) => reader.read(query, serverContext(Snapshot.EMPTY)),
      releaseTables: (names) => void reader.releaseTables(names),
    });
    this.sharing = parts.sharing;
    this.sharing.serve(this.store);
    this.sharing.watchers.add((storage) => this.results.versions.noteChange(storage));
  }

  read(written: Query, context: QueryContext): Promise<RowStream> {
    const query = context.keepsRowOrder || picksRowsOfOneSource(written) ? inRowOrder(written, context) : written;
    const compute = (): Promise<RowStream> => this.atLatest(context, (fixed) => this.reader.read(query, fixed));
    return context.usesResultCache ? this.results.read(query, context, compute) : compute();
  }

  explain(query: Query, context: QueryContext, analyze: boolean): Promise<string[]> {
    return this.atLatest(context, (fixed) => this.reader.explain(query, fixed, analyze));
  }

  explainSteps(query: Query, context: QueryContext, analyze: boolean): Promise<PlanStep> {
    return this.atLatest(context, (fixed) => this.reader.explainSteps(query, fixed, analyze));
  }

  stage(query: Query, context: QueryContext): Promise<StagedRows> {
    return this.atLatest(context, (fixed) => this.stager.stage(query, fixed));
  }

  stageValues(
    types: readonly SqlType[],
    batches: AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>,
  ): Promise<StagedRows> {
    return this.parts.helper.stageValues(types, batches);
  }

  stageLoad(types: readonly SqlType[], source: RowSource): Promise<StagedRows> {
    return this.parts.helper.stageLoad(types, source);
  }

  append(rows: StagedRows, query: Query, context: QueryContext): Promise<StagedRows> {
    return this.atLatest(context, (fixed) => this.stager.append(rows, query, fixed));
  }

  discard(rows: StagedRows): Promise<void> {
    return this.held.discard(rows);
  }

  commit(changeSets: readonly ChangeSet[]): Promise<Position> {
    return this.results.versions.whileChanging(changedStorage(changeSets), () => this.store.commit(changeSets));
  }

  readLog(after: Position, limit: number): Promise<LoggedCommit[]> {
    return this.store.readLog(after, limit);
  }

  trimLog(upTo: Position): Promise<void> {
    return this.store.trimLog(upTo);
  }

  async close(): Promise<void> {
    const { sweeper, pool, sharing, helper } = this.parts;
    await sweeper.close();
    await pool.close();
    await sharing.leave();
    await helper.close();
  }

  /** Gives each table a position to be read at. */
  private atLatest<Result>(context: QueryContext, run: (context: QueryContext) => Promise<Result>): Promise<Result> {
    return this.store.atLatest((position) =>
      run({
        ...context,
        tableState(table) {
          const state = context.tableState(table);
          return { ...state, asOf: state.asOf ?? position };
        },
      }),
    );
  }
}

function clusterOf(parts: EngineParts, tables: ReadonlyMap<Oid, StoredTable>, staged: Staging): Cluster {
  const { facts, pool, spoolDirectory } = parts;
  return {
    isCitus: facts.isCitus,
    hasCLocale: facts.hasCLocale,
    spoolDirectory,
    staged,
    storedColumns: (storage) => tables.get(storage)?.columns,
    lease: (signal) => pool.lease(signal),
    warn: (message) => parts.onNotice?.(message),
    sizeOf: (table, signal) => measureTable(table, tables.get(table.storage), pool, signal),
  };
}
