import type pg from 'pg';
import { itemAt } from '../../../errors/assert.ts';
import type { CteId, Query, Select, StagedRows } from '../../../sql/plan/query.ts';
import { walkQuery } from '../../../sql/plan/walk.ts';
import type { Engine, PlanStep, QueryContext, RowStream } from '../../engine.ts';
import { Standpoint, WITHHELD_PLAN } from '../../printing/standpoint.ts';
import { faultOf, isRefusedPlan } from '../errors.ts';
import { type Statement, StatementPrinter } from '../print/statement.ts';
import { readsCluster } from '../split/cluster-reads.ts';
import type { Fragment } from '../split/place.ts';
import { type SplitPlan, splitPlan } from '../split/split-plan.ts';
import type { Cluster } from './cluster.ts';
import { explainLines, explainTree } from './explain.ts';
import { isPiecewise, readPiecewise, rowsOfFragment } from './piecewise.ts';
import { ResultStream } from './result-stream.ts';
import { inTransaction } from './run.ts';

export interface Ways<Result> {
  inCluster(sql: string, client: pg.ClientBase): Promise<Result>;
  inHelper(query: Query, context: QueryContext): Promise<Result>;
}

/** Runs one of a plan's statements. If the cluster refuses to plan it, the whole plan starts again in smaller parts. */
type Attempt = <Result>(statement: Statement, run: () => Promise<Result>) => Promise<Result>;

interface Routes<Result> {
  whole?(statement: Statement): Promise<Result>;
  split(plan: SplitPlan, attempt: Attempt): Promise<Result>;
}

interface Explainer<Plan> {
  inCluster(client: pg.ClientBase, statement: Statement, analyze: boolean): Promise<Plan>;
  inHelper(query: Query, context: QueryContext): Promise<Plan>;
  combine(own: Plan, fragments: readonly Plan[]): Plan;
  readonly withheld: Plan;
}

/** Decides where a query runs: in the cluster, in the helper, or in both. */
export class ClusterReader {
  private readonly printer: StatementPrinter;
  private readonly streams = new Set<ResultStream>();

  constructor(
    private readonly cluster: Cluster,
    private readonly helper: Engine,
  ) {
    this.printer = new StatementPrinter(cluster, helper.held);
  }

  read(query: Query, context: QueryContext): Promise<RowStream> {
    const { helper } = this;
    return this.route<RowStream>(query, context, {
      whole: (statement) => this.open(statement, context.signal),
      split: async (plan, attempt) => {
        if (!isPiecewise(plan, context.functions.scope.snapshot)) {
          return this.finish(plan, context, attempt, (...rest) => helper.read(...rest));
        }
        const fragment = itemAt(plan.fragments, 0);
        const rows = await attempt(fragment.statement, () => this.open(fragment.statement, context.signal));
        return readPiecewise(plan.query as Select, fragment, rows, helper, this.helperContext(context));
      },
    });
  }

  /** `ways.inCluster` runs in a transaction that has the connection's settings, and may be followed by the other. */
  compute<Result>(query: Query, context: QueryContext, ways: Ways<Result>): Promise<Result> {
    return this.route(query, context, {
      whole: (statement) =>
        inTransaction(this.cluster, statement, context.signal, (client) => ways.inCluster(statement.sql, client)),
      split: (plan, attempt) => this.finish(plan, context, attempt, ways.inHelper),
    });
  }

  inHelper<Result>(query: Query, context: QueryContext, work: Ways<Result>['inHelper']): Promise<Result> {
    return this.route(query, context, { split: (plan, attempt) => this.finish(plan, context, attempt, work) });
  }

  explain(query: Query, context: QueryContext, analyze: boolean): Promise<string[]> {
    return this.describe(query, context, analyze, {
      inCluster: explainLines,
      inHelper: (...rest) => this.helper.explain(...rest, analyze),
      combine: (own, fragments) => [
        ...section('In the gateway', own),
        ...fragments.flatMap((lines) => section('In the cluster', lines)),
      ],
      withheld: [WITHHELD_PLAN],
    });
  }

  explainSteps(query: Query, context: QueryContext, analyze: boolean): Promise<PlanStep> {
    return this.describe<PlanStep>(query, context, analyze, {
      inCluster: explainTree,
      inHelper: (...rest) => this.helper.explainSteps(...rest, analyze),
      combine: (own, fragments) => ({
        name: 'Gateway',
        inputs: [own, ...fragments.map((step) => ({ name: 'Cluster', inputs: [step] }))],
      }),
      withheld: { name: WITHHELD_PLAN, inputs: [] },
    });
  }

  /** Makes the open results that read these relations, or all of them, give up their connections and so their locks. */
  releaseTables(names?: readonly string[]): void {
    for (const stream of this.streams) {
      if (names?.some((name) => stream.statement.relations.has(name)) ?? true) stream.letGo();
    }
  }

  private async route<Result>(query: Query, context: QueryContext, routes: Routes<Result>): Promise<Result> {
    const { printer, cluster } = this;
    const refused = new Set<string>();
    const attempt: Attempt = (statement, run) =>
      run().catch((error: unknown) => {
        const fault = faultOf(error);
        if (fault) cluster.warn(`the engine found fault with a query, so it is tried in smaller parts: ${fault}`);
        if (fault || isRefusedPlan(error)) refused.add(statement.sql);
        throw error;
      });
    if (!readsCluster((visitor) => walkQuery(query, visitor), context, cluster.staged)) {
      return routes.split({ query, fragments: [], readsGuardedRows: false }, attempt);
    }
    let refusal: unknown;
    for (;;) {
      const refusalCount = refused.size;
      try {
        const { whole } = routes;
        const statement =
          whole && refusalCount === 0 ? printer.print(query, { standpoint: new Standpoint(context) }) : undefined;
        if (whole && statement) return await attempt(statement, () => whole(statement));
        const plan = splitPlan(query, context, { printer, staged: cluster.staged, refused });
        if (readsCluster((visitor) => walkQuery(plan.query, visitor), context, cluster.staged)) {
          throw refusal ?? new Error('a split plan still reads the cluster');
        }
        return await routes.split(plan, attempt);
      } catch (error) {
        if (refused.size === refusalCount) throw error;
        refusal = error;
      }
    }
  }

  private async open(statement: Statement, signal: AbortSignal): Promise<RowStream> {
    const stream = new ResultStream(this.cluster, statement, signal);
    this.streams.add(stream);
    void stream.released.then(() => this.streams.delete(stream));
    await stream.started();
    return stream;
  }

  /** Brings the fragments' rows to the helper, which keeps them until `work` has its snapshot. */
  private async finish<Result>(
    { query, fragments }: SplitPlan,
    context: QueryContext,
    attempt: Attempt,
    work: Ways<Result>['inHelper'],
    fetch = (fragment: Fragment): Promise<StagedRows> => this.fetch(fragment, context.signal),
  ): Promise<Result> {
    if (fragments.length === 0) return work(query, this.helperContext(context));
    const fetched = new Map<CteId, StagedRows>();
    try {
      for (const fragment of fragments)
        fetched.set(fragment.scan.cte, await attempt(fragment.statement, () => fetch(fragment)));
      const stagedCtes = new Map([...(context.stagedCtes ?? []), ...fetched]);
      return await work(query, { ...this.helperContext(context), stagedCtes });
    } finally {
      await Promise.all([...fetched.values()].map((rows) => this.helper.discard(rows)));
    }
  }

  private async fetch(fragment: Fragment, signal: AbortSignal): Promise<StagedRows> {
    const types = fragment.scan.columns.map(({ type }) => type);
    const stream = await this.open(fragment.statement, signal);
    try {
      const batches = rowsOfFragment(fragment, stream);
      const first = (await batches.next()).value ?? [];
      const second = await batches.next();
      if (second.done) return this.helper.held.hold(types, first);
      return await this.helper.stageValues(types, chained([first, second.value], batches));
    } finally {
      await stream.close();
    }
  }

  private describe<Plan>(
    query: Query,
    context: QueryContext,
    analyze: boolean,
    explainer: Explainer<Plan>,
  ): Promise<Plan> {
    const planOf = (statement: Statement): Promise<Plan> =>
      inTransaction(this.cluster, statement, context.signal, (client) =>
        explainer.inCluster(client, statement, analyze),
      );
    const withoutRows = async ({ scan }: Fragment): Promise<StagedRows> =>
      this.helper.stageValues(
        scan.columns.map(({ type }) => type),
        [],
      );
    return this.route(query, context, {
      whole: async (statement) => {
        const plan = await planOf(statement);
        return statement.readsGuardedRows ? explainer.withheld : plan;
      },
      split: async (plan, attempt) => {
        const parts: Plan[] = [];
        for (const { statement } of plan.fragments) parts.push(await attempt(statement, () => planOf(statement)));
        const own = await this.finish(plan, context, attempt, explainer.inHelper, analyze ? undefined : withoutRows);
        if (plan.readsGuardedRows) return explainer.withheld;
        return parts.length > 0 ? explainer.combine(own, parts) : own;
      },
    });
  }

  private helperContext(context: QueryContext): QueryContext {
    return { ...context, usesResultCache: false, sizeOf: (table) => this.cluster.sizeOf(table, context.signal) };
  }
}

function section(heading: string, lines: readonly string[]): string[] {
  return [`${heading}:`, ...lines.map((line) => `  ${line}`)];
}

async function* chained<Item>(first: Iterable<Item>, rest: AsyncIterable<Item>): AsyncIterable<Item> {
  yield* first;
  yield* rest;
}
