import duckdb from '@duckdb/node-bindings';
import type { Query, StagedRows } from '../../sql/plan/query.ts';
import { type SqlType, TYPE } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { ResultCache } from '../cache/result-cache.ts';
import type { RowSource } from '../columns/column-block.ts';
import type {
  ChangeSet,
  Engine,
  LoggedCommit,
  ParquetFiles,
  PlanStep,
  Position,
  QueryContext,
  RowStream,
  StoredState,
} from '../engine.ts';
import { changedStorage } from '../engine.ts';
import type { History } from '../history.ts';
import { WITHHELD_PLAN } from '../printing/standpoint.ts';
import type { FailureListener } from './connection.ts';
import { ConnectionPool } from './connection-pool.ts';
import { refuseToOpen, translated } from './engine-errors.ts';
import { StoredHistory } from './history/stored-history.ts';
import { HostBridge } from './host-bridge.ts';
import { KeyZones } from './key-zones.ts';
import { openDuckDb, transferDirectoryOf } from './open-duckdb.ts';
import { DuckDbParquetFiles } from './parquet/parquet-files.ts';
import { readPlanSteps } from './plan-steps.ts';
import type { Assumptions } from './print/assumptions.ts';
import { Printer } from './print/printer.ts';
import { prepareStatement } from './print/statement.ts';
import { QueryReader } from './query-reader.ts';
import type { HeldRows } from './staging/held-rows.ts';
import { Staging } from './staging/staging.ts';
import { readLog } from './store/log.ts';
import { Store } from './store/store.ts';
import { TableSizes } from './table-sizes.ts';
import { valueBatch } from './vectors/value-batch.ts';

export interface DuckDbOptions {
  readonly directory: string;
  /** Past this, queries and staged rows spill to disk. By default it is 80% of the machine's memory. */
  readonly memoryLimitBytes?: number;
  readonly onFailure?: FailureListener;
}

export async function openDuckDbEngine({ directory, memoryLimitBytes, onFailure }: DuckDbOptions): Promise<Engine> {
  const database = await openDuckDb(directory, memoryLimitBytes).catch(refuseToOpen);
  const pool = new ConnectionPool(database, onFailure);
  const store = await Store.open(await pool.take(), directory).catch(refuseToOpen);
  return new DuckDbEngine(database, pool, store, new HostBridge(await pool.take()), transferDirectoryOf(directory));
}

class DuckDbEngine implements Engine {
  readonly parquet: ParquetFiles;
  readonly history: History;
  readonly held: HeldRows;
  readonly batchOf = valueBatch;
  private readonly staging: Staging;
  private readonly sizes: TableSizes;
  private readonly zones: KeyZones;
  private readonly reader: QueryReader;
  private readonly results = new ResultCache();

  constructor(
    private readonly database: duckdb.Database,
    private readonly pool: ConnectionPool,
    private readonly store: Store,
    private readonly bridge: HostBridge,
    transferDirectory: string,
  ) {
    this.staging = new Staging(pool, transferDirectory, store);
    this.held = this.staging.held;
    this.sizes = new TableSizes(pool, store.storedColumns);
    this.zones = new KeyZones(pool, this.results.versions);
    this.reader = new QueryReader(pool, this.staging, (context, assumptions) => this.printerFor(context, assumptions));
    this.history = new StoredHistory(pool, store, this.sizes, this.zones, this.results.versions);
    this.parquet = new DuckDbParquetFiles(transferDirectory, pool, this.staging, (context, work) =>
      this.withPrinter(context, work),
    );
  }

  get stored(): StoredState {
    return this.store.stored;
  }

  read(query: Query, context: QueryContext): Promise<RowStream> {
    const compute = (): Promise<RowStream> => this.reader.read(query, context);
    return context.usesResultCache ? this.results.read(query, context, compute) : compute();
  }

  async explain(query: Query, context: QueryContext, analyze: boolean): Promise<string[]> {
    return ((await this.planOf(query, context, analyze, 'text')) ?? WITHHELD_PLAN).trimEnd().split('\n');
  }

  async explainSteps(query: Query, context: QueryContext, analyze: boolean): Promise<PlanStep> {
    const plan = await this.planOf(query, context, analyze, 'json');
    return plan === undefined ? { name: WITHHELD_PLAN, inputs: [] } : readPlanSteps(plan);
  }

  stage(query: Query, context: QueryContext): Promise<StagedRows> {
    return this.withPrinter(context, (printer) => this.staging.stageQuery(query, printer));
  }

  stageValues(
    types: readonly SqlType[],
    batches: AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>,
  ): Promise<StagedRows> {
    return translated(this.staging.stageValues(types, batches));
  }

  stageLoad(types: readonly SqlType[], source: RowSource): Promise<StagedRows> {
    return translated(this.staging.stageLoad(types, source));
  }

  append(rows: StagedRows, query: Query, context: QueryContext): Promise<StagedRows> {
    return this.withPrinter(context, (printer) => this.staging.append(rows, query, printer));
  }

  discard(rows: StagedRows): Promise<void> {
    return translated(this.staging.discard(rows));
  }

  commit(changeSets: readonly ChangeSet[]): Promise<Position> {
    const storage = changedStorage(changeSets);
    const commit = (): Promise<Position> => translated(this.store.commit(changeSets, this.held));
    return this.results.versions.whileChanging(storage, commit).finally(() => this.sizes.forget(storage));
  }

  async readLog(after: Position, limit: number): Promise<LoggedCommit[]> {
    const recent = this.store.tail.read(after, limit);
    if (recent) return recent;
    await translated(this.store.backlog.catchUp());
    return translated(this.pool.use((connection) => readLog(connection, after, limit)));
  }

  trimLog(upTo: Position): Promise<void> {
    return translated(this.store.trimLog(upTo));
  }

  async close(): Promise<void> {
    await this.store.backlog.close();
    await this.pool.close();
    duckdb.close_sync(this.database);
  }

  private planOf(query: Query, context: QueryContext, analyze: boolean, format: string): Promise<string | undefined> {
    return this.withPrinter(context, async (printer) => {
      const statement = await prepareStatement(query, typesOf(query), printer);
      const sql = `EXPLAIN (${analyze ? 'ANALYZE, ' : ''}FORMAT ${format}) ${statement}`;
      const { signal } = context;
      const rows = await this.pool.use((connection) => connection.readAll(sql, [TYPE.text, TYPE.text], signal), signal);
      // Even the plan's shape and estimates follow from the rows, and its counts take in those that a view hides.
      return printer.readsGuardedRows ? undefined : rows.map(([, plan]) => plan as string).join('\n');
    });
  }

  private printerFor(context: QueryContext, assumptions?: Assumptions): Printer {
    return new Printer(context, this.bridge, this.store, this.held, this.sizes, this.zones, assumptions);
  }

  private async withPrinter<Result>(
    context: QueryContext,
    work: (printer: Printer) => Promise<Result>,
  ): Promise<Result> {
    const printer = this.printerFor(context);
    try {
      return await work(printer);
    } catch (error) {
      throw printer.translate(error);
    } finally {
      printer.release();
    }
  }
}

function typesOf(query: Query): SqlType[] {
  return query.output.map(({ type }) => type);
}
