import type pg from 'pg';
import { unsupported } from '../../../errors/sql-error.ts';
import type { Query } from '../../../sql/plan/query.ts';
import type { Engine, PlanStep, QueryContext, RowStream } from '../../engine.ts';
import type { Cluster } from './cluster.ts';

export interface Ways<Result> {
  inCluster(sql: string, client: pg.ClientBase): Promise<Result>;
  inHelper(query: Query, context: QueryContext): Promise<Result>;
}

/** Runs the queries that read no stored table, and refuses the others. */
export class ClusterReader {
  constructor(
    private readonly cluster: Cluster,
    private readonly helper: Engine,
  ) {}

  read(query: Query, context: QueryContext): Promise<RowStream> {
    return this.inHelper(query, context, (...local) => this.helper.read(...local));
  }

  explain(query: Query, context: QueryContext, analyze: boolean): Promise<string[]> {
    return this.inHelper(query, context, (...local) => this.helper.explain(...local, analyze));
  }

  explainSteps(query: Query, context: QueryContext, analyze: boolean): Promise<PlanStep> {
    return this.inHelper(query, context, (...local) => this.helper.explainSteps(...local, analyze));
  }

  compute<Result>(query: Query, context: QueryContext, ways: Ways<Result>): Promise<Result> {
    return this.inHelper(query, context, ways.inHelper);
  }

  inHelper<Result>(query: Query, context: QueryContext, work: Ways<Result>['inHelper']): Promise<Result> {
    const tableState: QueryContext['tableState'] = (table) => {
      if (this.cluster.storedColumns(table.storage)) throw unsupported('reading a table in a cluster');
      return context.tableState(table);
    };
    return work(query, { ...context, tableState, usesResultCache: false });
  }

  releaseTables(_names?: readonly string[]): void {}
}
