import { SqlError } from '../../errors/sql-error.ts';
import type { Row } from '../../types/value.ts';
import type { StatementContext, WriteResult } from '../transaction.ts';
import type { Writer } from '../writers.ts';
import { type DirectInserts, frameOf } from './direct-inserts.ts';
import type { InsertPlan } from './insert-plan.ts';

/** Inserts rows by the general path. */
export type GeneralInsert = (plan: InsertPlan, rows: readonly Row[], context: StatementContext) => Promise<WriteResult>;

/** The classes of error that are some row's fault: a value that cannot be stored, bad data and broken constraints. */
const ROW_FAULTS = ['0A', '22', '23'];

/** Runs the INSERTs whose rows the gateway computes: directly where it can, and else by the general path. */
export class ComputedInserts {
  constructor(
    private readonly direct: DirectInserts,
    private readonly general: GeneralInsert,
    private readonly writer: Writer,
  ) {}

  /** One statement, whose source gives its rows once for each set of parameters. */
  run(plan: InsertPlan, context: StatementContext): WriteResult | Promise<WriteResult> {
    const { parameters, parameterSets = [parameters] } = context;
    return this.insert(plan, rowsOf(plan, context, parameterSets), context);
  }

  /** One statement for each set of parameters. It stops at the first that fails. */
  async runEach(plan: InsertPlan, context: StatementContext, onDone: (rowCount: number) => void): Promise<void> {
    const { parameterSets = [] } = context;
    // Combining draws from sequences for the rows after one that fails, which is worth it only to spare the engine.
    const combines = plan.canCombine && parameterSets.length > 1 && !(plan.checks && plan.isVolatile);
    if (combines) return this.runCombined(plan, context, onDone);
    for (const given of parameterSets) {
      const result = this.insert(plan, rowsOf(plan, context, [given]), context);
      onDone((result instanceof Promise ? await result : result).rowCount);
    }
  }

  private insert(
    plan: InsertPlan,
    rows: readonly Row[],
    context: StatementContext,
  ): WriteResult | Promise<WriteResult> {
    const orElse = (result: WriteResult | undefined): WriteResult | Promise<WriteResult> => {
      if (result) return result;
      this.writer.filters.reconsider(plan.table, plan.checks?.keys ?? [], context);
      return this.general(plan, rows, context);
    };
    if (this.direct.isReady(plan)) return orElse(this.direct.insertNow(plan, rows, frameOf(context)));
    return this.direct.insertWhenReady(plan, rows, context).then(orElse);
  }

  /** Many rows are checked almost as fast as one. Only if one is at fault do they go singly, to find which. */
  private async runCombined(
    plan: InsertPlan,
    context: StatementContext,
    onDone: (rowCount: number) => void,
  ): Promise<void> {
    const statements: Row[][] = [];
    try {
      for (const given of context.parameterSets ?? []) statements.push(rowsOf(plan, context, [given]));
    } finally {
      // Those before one that cannot be computed still run, and their failure comes first.
      const isDone = statements.length > 0 && (await this.tryInsert(plan, joined(statements), context));
      for (const rows of statements) onDone(isDone ? rows.length : (await this.insert(plan, rows, context)).rowCount);
    }
  }

  private async tryInsert(plan: InsertPlan, rows: readonly Row[], context: StatementContext): Promise<boolean> {
    const retreat = this.writer.mark();
    try {
      await this.insert(plan, rows, context);
      return true;
    } catch (error) {
      if (!(error instanceof SqlError) || !ROW_FAULTS.includes(error.code.slice(0, 2))) throw error;
      retreat();
      return false;
    }
  }
}

/** Several times faster than `flat`. */
function joined(statements: readonly (readonly Row[])[]): Row[] {
  const all: Row[] = [];
  for (const rows of statements) for (const row of rows) all.push(row);
  return all;
}

function rowsOf(plan: InsertPlan, context: StatementContext, parameterSets: readonly Row[]): Row[] {
  const frames = parameterSets.map((parameters) => frameOf(context, parameters));
  for (const evaluate of plan.rehearsal) for (const frame of frames) evaluate(frame);
  const rows: Row[] = [];
  for (const frame of frames) for (const row of plan.rows(frame)) rows.push(row);
  return rows;
}
