import { PARTITIONS_VIEW, systemRelation } from '../../catalog/relations.ts';
import { changedStorage, type Engine, type QueryContext } from '../engine/engine.ts';
import { replayedStorage } from '../engine/history.ts';
import { itemAt, required } from '../errors/assert.ts';
import type { Query, StagedRows, SystemScan } from '../sql/plan/query.ts';
import { CatalogView } from './catalog-view.ts';
import { findSystemScans } from './find-scans.ts';
import { partitionRows } from './partition-rows.ts';
import { partsOf } from './registry.ts';
import { COUNT_COLUMNS, RowCounts } from './row-counts.ts';
import { groupBy } from './row-source.ts';
import { type Lease, StagedParts } from './staged-parts.ts';

/** An engine that can also scan system relations: it stages their rows before each query that reads any. */
export function withSystemRelations(engine: Engine): Engine {
  const rows = new SystemRows(engine);
  const { history } = engine;
  engine.sharing?.watchers.add((storage) => rows.counts.forgetWritten(storage));
  return {
    stored: engine.stored,
    sharing: engine.sharing,
    history: {
      isAvailable: history.isAvailable,
      readRows: (storage, after, upTo, signal) => history.readRows(storage, after, upTo, signal),
      openInbox: (maxMemoryBytes) => history.openInbox(maxMemoryBytes),
      replay: (replay) => history.replay(replay).finally(() => rows.counts.forgetWritten(replayedStorage(replay))),
      checksum: (storage, columnNumbers, asOf, signal) => history.checksum(storage, columnNumbers, asOf, signal),
      retainedBytes: (after, live) => history.retainedBytes(after, live),
    },
    parquet: engine.parquet,
    held: engine.held,
    batchOf: engine.batchOf?.bind(engine),
    read: (query, context) => rows.supply(query, context, (supplied) => engine.read(query, supplied)),
    explain: (query, context, analyze) =>
      rows.supply(query, context, (supplied) => engine.explain(query, supplied, analyze)),
    explainSteps: (query, context, analyze) =>
      rows.supply(query, context, (supplied) => engine.explainSteps(query, supplied, analyze)),
    stage: (query, context) => rows.supply(query, context, (supplied) => engine.stage(query, supplied)),
    append: (staged, query, context) =>
      rows.supply(query, context, (supplied) => engine.append(staged, query, supplied)),
    stageValues: (types, batches) => engine.stageValues(types, batches),
    stageLoad: (types, source) => engine.stageLoad(types, source),
    discard: (staged) => engine.discard(staged),
    commit: (changeSets) =>
      engine.commit(changeSets).finally(() => rows.counts.forgetWritten(changedStorage(changeSets))),
    readLog: (after, limit) => engine.readLog(after, limit),
    trimLog: (upTo) => engine.trimLog(upTo),
    close: () => engine.close(),
  };
}

type Run<Result> = (context: QueryContext) => Promise<Result>;

class SystemRows {
  readonly counts: RowCounts;
  private readonly parts: StagedParts;

  constructor(private readonly engine: Engine) {
    this.counts = new RowCounts(engine);
    this.parts = new StagedParts(engine);
  }

  supply<Result>(query: Query, context: QueryContext, run: Run<Result>): Promise<Result> {
    const scans = findSystemScans(query, context.functions.scope.snapshot);
    return scans.length === 0 ? run(context) : this.runWith(scans, context, run);
  }

  private async runWith<Result>(
    scans: readonly SystemScan[],
    context: QueryContext,
    run: Run<Result>,
  ): Promise<Result> {
    const leases: Lease[] = [];
    const staged = new Map<string, StagedRows[]>();
    try {
      for (const [key, alike] of groupBy(scans, keyOf)) staged.set(key, await this.stage(alike, context, leases));
      return await run({ ...context, systemRows: (scan) => required(staged.get(keyOf(scan)), 'system rows') });
    } finally {
      await Promise.all(leases.map((lease) => lease.release()));
    }
  }

  /** For scans of one relation in one catalog. It adds to `leases`. */
  private async stage(scans: readonly SystemScan[], context: QueryContext, leases: Lease[]): Promise<StagedRows[]> {
    const { scope } = context.functions;
    const { relation: oid, catalog = scope.catalog } = itemAt(scans, 0);
    const relation = required(systemRelation(oid), `system relation ${oid}`);
    const view = CatalogView.of({ ...scope, catalog });
    const needsCounts = scans.some(({ columns }) =>
      columns.some(({ number }) => COUNT_COLUMNS.has(relation.columns[number - 1]?.name ?? '')),
    );
    const rowCounts = needsCounts ? await this.counts.of(view.objects('table'), context) : undefined;
    const staged: StagedRows[] = [];
    const listed = relation === PARTITIONS_VIEW ? await partitionRows(this.engine, context) : undefined;
    const parts = listed
      ? [{ inputs: [], rows: () => listed }]
      : partsOf(relation, { view, context: context.functions, rowCounts });
    for (const [position, part] of parts.entries()) {
      context.signal.throwIfAborted();
      const lease = this.parts.lease(relation, part, position);
      leases.push(lease);
      const rows = await lease.staged;
      if (rows) staged.push(rows);
    }
    return staged;
  }
}

function keyOf({ relation, catalog }: SystemScan): string {
  return `${relation} ${catalog}`;
}
