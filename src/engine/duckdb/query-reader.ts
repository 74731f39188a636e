import type { Query, StagedRows } from '../../sql/plan/query.ts';
import type { QueryContext, RowStream } from '../engine.ts';
import { streamOfRows } from '../streams.ts';
import type { ConnectionPool } from './connection-pool.ts';
import { hasFewRows } from './few-rows.ts';
import { stagedName } from './names.ts';
import { Assumptions } from './print/assumptions.ts';
import { knownRowsOf } from './print/known-rows.ts';
import type { Printer } from './print/printer.ts';
import { prepareStatement } from './print/statement.ts';
import { ResultStream } from './result-stream.ts';
import type { Staging } from './staging/staging.ts';

/** Gets a query's rows in the cheapest way that is right for it. */
export class QueryReader {
  /** The plans whose assumptions have failed. A prepared statement does not try them again. */
  private readonly unusualPlans = new WeakSet<Query>();

  constructor(
    private readonly pool: ConnectionPool,
    private readonly staging: Staging,
    private readonly printerFor: (context: QueryContext, assumptions: Assumptions) => Printer,
  ) {}

  async read(query: Query, context: QueryContext): Promise<RowStream> {
    if (!this.unusualPlans.has(query)) {
      const stream = await this.attempt(query, context, new Assumptions(true));
      if (stream) return stream;
      this.unusualPlans.add(query);
    }
    return (await this.attempt(query, context, new Assumptions(false))) as RowStream;
  }

  /** Undefined if it made assumptions that cannot be relied on. */
  private async attempt(query: Query, context: QueryContext, assumptions: Assumptions): Promise<RowStream | undefined> {
    const printer = this.printerFor(context, assumptions);
    const release = (): void => printer.release();
    try {
      const rows = knownRowsOf(query, printer);
      if (rows) return streamOfRows(rows);
      const lookup = this.staging.lookups.find(query, context);
      const found = lookup && (await lookup);
      if (found) return streamOfRows(found);
      const types = query.output.map(({ type }) => type);
      const sql = await prepareStatement(query, types, printer);
      if (assumptions.canFailLate || (assumptions.exist && printer.hasEffects)) {
        release();
        return undefined;
      }
      if (printer.hasEffects) {
        // Effects happen exactly once and before the first row, however little of the result is read.
        const staged = await this.staging.stageQuery(query, printer);
        release();
        return await this.readOnce(staged, printer);
      }
      const isShort = hasFewRows(query, printer.snapshot, context.parameters);
      return await ResultStream.open(this.pool, { sql, types, printer, isShort, release });
    } catch (thrown) {
      release();
      const error = printer.translate(thrown);
      if (assumptions.mayExplain(error)) return undefined;
      throw error;
    }
  }

  private async readOnce(staged: StagedRows, printer: Printer): Promise<RowStream> {
    const release = (): Promise<void> => this.staging.discard(staged);
    const held = this.staging.held.find(staged);
    if (!held) {
      return ResultStream.open(this.pool, {
        sql: `FROM ${stagedName(staged.id)}`,
        types: staged.types,
        printer,
        release,
      });
    }
    await release();
    return streamOfRows(held);
  }
}
