import type pg from 'pg';
import type { Query, StagedRows } from '../../../sql/plan/query.ts';
import type { SqlType } from '../../../types/sql-type.ts';
import type { Row } from '../../../types/value.ts';
import { yieldsRowsEarly } from '../../common/result-size.ts';
import type { Engine, QueryContext } from '../../engine.ts';
import { readValues } from '../connections/read-values.ts';
import { ORDINAL } from '../names.ts';
import type { ClusterReader } from '../read/reader.ts';
import { inRowOrder } from '../row-order.ts';
import type { Staging } from './staging.ts';

/** A result of up to this many rows comes to the gateway, which costs less than a table. */
const MAX_FETCHED_ROWS = 256;

/** What the cluster computed: its rows, or the number of those that it has put in a table. */
type Computed = readonly Row[] | number;

/** Puts the rows of queries aside, near where they are computed. */
export class QueryStager {
  constructor(
    private readonly reader: ClusterReader,
    private readonly helper: Engine,
    private readonly staging: Staging,
  ) {}

  stage(query: Query, context: QueryContext): Promise<StagedRows> {
    return this.compute(query, context, {
      inHelper: (...given) => this.helper.stage(...given),
      fromRows: (rows) => this.helper.held.hold(typesOf(query), rows),
      fromTable: async (rows) => rows,
    });
  }

  append(staged: StagedRows, query: Query, context: QueryContext): Promise<StagedRows> {
    const { staging, helper } = this;
    return this.compute(query, context, {
      async inHelper(...given) {
        const part = staging.beginAppend(staged);
        const { rowCount } = await helper.append(part, ...given);
        return { ...staged, rowCount: staged.rowCount + rowCount - part.rowCount };
      },
      fromRows: (rows) => staging.holdMore(staged, rows),
      fromTable: (more) => staging.appendInCluster(staged, more, context.signal).finally(() => staging.discard(more)),
    });
  }

  private async compute(query: Query, context: QueryContext, ways: Ways): Promise<StagedRows> {
    const { staging } = this;
    let spare: StagedRows | undefined;
    const reserve = (): StagedRows => {
      spare ??= this.helper.held.hold(typesOf(query), []);
      return spare;
    };
    try {
      const result = await this.reader.compute<Computed | StagedRows>(inRowOrder(query, context), context, {
        inCluster: (sql, client) => this.runInCluster(query, sql, client, reserve),
        inHelper: ways.inHelper,
      });
      if (typeof result === 'number') {
        const rows = staging.moveToCluster({ ...reserve(), rowCount: result });
        spare = undefined;
        return await ways.fromTable(rows);
      }
      if ('id' in result) return result;
      const held = ways.fromRows(result);
      if (staging.isFull(held)) await staging.spill(held);
      return held;
    } finally {
      if (spare) await staging.discard(spare);
    }
  }

  /** What runs in the cluster has no effects, so it can run twice. */
  private async runInCluster(
    query: Query,
    sql: string,
    client: pg.ClientBase,
    reserve: () => StagedRows,
  ): Promise<Computed> {
    const types = typesOf(query);
    if (yieldsRowsEarly(query)) {
      const first = await readValues(client, `SELECT * FROM (${sql}) AS result LIMIT ${MAX_FETCHED_ROWS + 1}`, types);
      if (first.length <= MAX_FETCHED_ROWS) return first;
    }
    const table = this.staging.table(reserve());
    await client.query(table.printCreate());
    const inserted = await client.query(
      `INSERT INTO ${table.name} SELECT row_number() OVER (), * FROM (${sql}) AS result`,
    );
    const rowCount = inserted.rowCount ?? 0;
    if (rowCount <= MAX_FETCHED_ROWS) {
      return readValues(client, `SELECT ${table.columns.slice(1)} FROM ${table.name} ORDER BY ${ORDINAL}`, types);
    }
    await client.query(table.printAnalyze(rowCount, rowCount));
    return rowCount;
  }
}

interface Ways {
  inHelper(query: Query, context: QueryContext): Promise<StagedRows>;
  fromRows(rows: readonly Row[]): StagedRows;
  /** Takes the rows over. */
  fromTable(rows: StagedRows): Promise<StagedRows>;
}

function typesOf({ output }: Query): SqlType[] {
  return output.map(({ type }) => type);
}
