// The engine cannot write in the middle of a query. So a routine with a script is run ahead of the query that calls it,
// and its result takes the call's place. That is right only where the call would be evaluated exactly once.
// The same goes for a built-in `Procedure`.
import { administers } from '../access/decide.ts';
import type { ProcedureCall, Procedures } from '../changes/procedure.ts';
import type { StatementContext, Transaction } from '../changes/transaction.ts';
import type { RowStream } from '../engine/engine.ts';
import { itemAt, required } from '../errors/assert.ts';
import { SqlError } from '../errors/sql-error.ts';
import { contextInside } from '../functions/routine-context.ts';
import type { UserFunction } from '../metastore/objects.ts';
import { LAST_STEP_ROWS, queryOfStep, scriptPartsOf } from '../metastore/scripts.ts';
import { constant, select, subquerySource } from '../sql/plan/build.ts';
import type { Call, Expression, UserCall } from '../sql/plan/expression.ts';
import type { Column, Computed, Query, Select, Source } from '../sql/plan/query.ts';
import type { WritePlan } from '../sql/plan/write.ts';
import type { Row, Value } from '../types/value.ts';
import { MAX_ROUTINE_ROWS } from './limits.ts';
import { drain } from './rows/batches.ts';

export interface ProcedureServices extends Pick<ProcedureCall, 'define'> {
  readonly procedures: Procedures;
}

/** Runs the calls of one statement, which was authorized and locked with all that their scripts need. */
export class RoutineCalls {
  constructor(
    private readonly transaction: Transaction,
    private readonly context: StatementContext,
    private readonly services: ProcedureServices,
  ) {}

  async read(query: Query): Promise<RowStream> {
    return await this.transaction.read(query.kind === 'select' ? await this.withResults(query) : query, this.context);
  }

  private async withResults(query: Select): Promise<Select> {
    const { from, where, grouping, having, limit, offset, expansions = [] } = query;
    if (from) {
      const source = await this.resultAsSource(from);
      return source ? { ...query, from: source } : query;
    }
    if (where || grouping || having || limit || offset) return query;
    const [expansion, another] = expansions.flat();
    if (expansion && !another && this.runsAhead(expansion.call)) {
      const column = { id: expansion.id, type: expansion.call.type };
      const rows = await this.call(expansion.call);
      return {
        ...query,
        from: subquerySource(
          valuesOf(
            [column],
            rows.map((value) => [value]),
          ),
        ),
        expansions: undefined,
      };
    }
    if (expansion || !query.targets.some(({ expression }) => this.runsAhead(expression))) return query;
    const targets: Computed[] = [];
    for (const { id, expression } of query.targets) {
      const values = this.runsAhead(expression) ? await this.call(expression) : undefined;
      targets.push({ id, expression: values ? constant(itemAt(values, 0), expression.type) : expression });
    }
    return { ...query, targets };
  }

  private async resultAsSource(from: Source): Promise<Source | undefined> {
    const [scanned, another] = from.kind === 'function' && from.ordinality === undefined ? from.functions : [];
    if (!scanned || another || !this.runsAhead(scanned.expression)) return undefined;
    const { expression, columns } = scanned;
    const values = await this.call(expression);
    const rows = values.map((value) => (expression.type.fields ? ((value ?? []) as Row) : [value]));
    return subquerySource(valuesOf(columns, rows));
  }

  private runsAhead(expression: Expression): expression is Call | UserCall {
    if (expression.kind === 'call') return Object.hasOwn(this.services.procedures, expression.routine.signature);
    return expression.kind === 'userCall' && this.routineOf(expression).script !== undefined;
  }

  private routineOf(call: UserCall): UserFunction {
    return this.context.functions.scope.snapshot.get(call.function, 'function');
  }

  /** One value for each row of the result. */
  private async call(call: Call | UserCall): Promise<readonly Value[]> {
    const given = select(call.arguments.map((expression, index) => ({ id: -1 - index, expression })));
    const parameters =
      call.arguments.length > 0 ? itemAt(await collect(await this.read(given), given.output, 1), 0) : [];
    if (call.kind === 'userCall') return this.callRoutine(this.routineOf(call), parameters);
    const { transaction, context, services } = this;
    const procedure = required(services.procedures[call.routine.signature], call.routine.signature);
    const argumentTypes = call.arguments.map(({ type }) => type);
    return procedure(parameters as never, { transaction, context, argumentTypes, define: services.define });
  }

  private async callRoutine(routine: UserFunction, parameters: Row): Promise<Value[]> {
    const isSkipped = routine.isStrict && parameters.includes(null);
    const functions = contextInside(routine, this.context.functions);
    const body = new RoutineCalls(this.transaction, { ...this.context, functions, parameters }, this.services);
    try {
      const values = isSkipped ? [] : await body.runScript(routine);
      return routine.returnsSet ? values : [values[0] ?? null];
    } catch (thrown) {
      const { snapshot, role } = this.context.functions.scope;
      throw routine.runsAsOwner && !administers(snapshot, role, routine.oid) ? withoutRowValues(thrown) : thrown;
    }
  }

  private async runScript(routine: UserFunction): Promise<Value[]> {
    refuseUndeclaredWrites(routine);
    const { body, script, returnsSet } = routine;
    const columns = body.kind === 'select' && body.from?.kind === 'cte' ? body.from.columns : undefined;
    let rows: Row[] = [];
    for (const step of script?.steps ?? []) {
      const stream = await this.runStep(step);
      if (stream && columns && step === script?.steps.at(-1))
        rows = await collect(stream, columns, returnsSet ? undefined : 1);
      else if (stream) await drain(stream);
    }
    if (!columns) return [];
    const last = { id: LAST_STEP_ROWS, name: routine.name, recursive: false, query: valuesOf(columns, rows) };
    const converted = await this.read({ kind: 'with', ctes: [last], body, output: body.output });
    return (await collect(converted, body.output)).map((row) => itemAt(row, 0));
  }

  private async runStep(step: WritePlan): Promise<RowStream | undefined> {
    this.context.signal.throwIfAborted();
    const query = queryOfStep(step);
    return query ? this.read(query) : (await this.transaction.write(step, this.context)).rows;
  }
}

function valuesOf(columns: readonly Column[], rows: readonly Row[]): Query {
  return {
    kind: 'values',
    rows: rows.map((row) => columns.map(({ type }, index) => constant(row[index] ?? null, type))),
    output: columns.map(({ id, type }) => ({ id, type, name: '?column?' })),
  };
}

/** Reads the stream to its end, and keeps the first `wanted` rows, or all. */
async function collect(
  stream: RowStream,
  columns: readonly Column[],
  wanted = Number.POSITIVE_INFINITY,
): Promise<Row[]> {
  const rows: Row[] = [];
  await drain(stream, (batch) => {
    const count = Math.min(batch.rowCount, wanted - rows.length);
    if (count === 0) return;
    if (rows.length + count > MAX_ROUTINE_ROWS) {
      const message = `a routine that writes or has several statements can return at most ${MAX_ROUTINE_ROWS} rows`;
      throw new SqlError('program_limit_exceeded', message);
    }
    const values = columns.map((_, column) => batch.values(column));
    for (let row = 0; row < count; row++) rows.push(values.map((column) => column[row] ?? null));
  });
  return rows;
}

function refuseUndeclaredWrites(routine: UserFunction): void {
  const write = routine.volatility === 'v' ? undefined : scriptPartsOf(routine).find((part) => 'source' in part);
  if (!write) return;
  const command = write.kind === 'lockRows' ? 'SELECT FOR UPDATE' : write.kind.toUpperCase();
  throw new SqlError('feature_not_supported', `${command} is not allowed in a non-volatile function`);
}

/** The detail of a violated constraint quotes rows that only the routine's owner may read. */
function withoutRowValues(thrown: unknown): unknown {
  if (!(thrown instanceof SqlError) || !thrown.condition.endsWith('_violation')) return thrown;
  return new SqlError(thrown.condition, thrown.message, { ...thrown.fields, detail: undefined });
}
