// One function's calls, with their arguments and results in the gateway's form.
import { roleName } from '../access/wording.ts';
import type { QueryContext } from '../engine/engine.ts';
import { itemAt } from '../errors/assert.ts';
import type { UserFunction } from '../metastore/objects.ts';
import { exactTypeName } from '../sql/deparse/constants.ts';
import { PORTABLE_FORMAT, type TypeContext } from '../types/codec.ts';
import type { RecordField, SqlType } from '../types/sql-type.ts';
import { arrayOf, type Row, type Value } from '../types/value.ts';
import type { Batch, Column } from './api.ts';
import { blame } from './failures.ts';
import type { PluginThread } from './thread/plugin-thread.ts';
import type { FunctionManifest, Invocation } from './thread/protocol.ts';
import { pluginType } from './type-names.ts';
import { fromPlugin, fromText, toPluginColumn } from './values.ts';

type Columns = readonly (readonly Value[])[];

export class PluginCall {
  constructor(
    private readonly routine: UserFunction,
    private readonly declared: FunctionManifest,
    private readonly thread: () => PluginThread,
  ) {}

  /** One value for each row. That of a table function is an array of its rows, which are of the type `result`. */
  computeBatch(columns: Columns, rowCount: number, result: SqlType, context: QueryContext): Value[] {
    const isComplete = !this.routine.isStrict || !columns.some((column) => column.includes(null));
    if (isComplete) return this.compute(columns, rowCount, result, context);
    const rows = [...Array(rowCount).keys()].filter((row) => columns.every((column) => column[row] !== null));
    const present = columns.map((column) => rows.map((row) => column[row] as Value));
    const results = new Array<Value>(rowCount).fill(null);
    for (const [index, value] of this.compute(present, rows.length, result, context).entries())
      results[itemAt(rows, index)] = value;
    return results;
  }

  async *scan(values: Row, result: SqlType, context: QueryContext): AsyncGenerator<Row[]> {
    if (this.routine.isStrict && values.includes(null)) return;
    const fields = this.fieldsOf(result);
    const types = typeContextOf(context);
    try {
      const request = { ...this.invocationOnce(values, context), wanted: wantedOf(fields, context) };
      for await (const batch of this.thread().askRepeatedly({ kind: 'next', ...request }, context.signal))
        yield this.rowsOf(batch as Batch, fields, types);
    } catch (thrown) {
      throw this.blamed(thrown, context);
    }
  }

  /** The name and the type of each column. */
  async describe(values: Row, context: QueryContext): Promise<Row[]> {
    if (this.routine.isStrict && values.includes(null)) return [];
    try {
      const request = { kind: 'describe', ...this.invocationOnce(values, context) } as const;
      const columns = (await this.thread().ask(request, context.signal)) as Column[];
      const { scope } = context.functions;
      return columns.map(({ name, type }) => [name.replaceAll('\0', ''), exactTypeName(pluginType(type), scope)]);
    } catch (thrown) {
      throw this.blamed(thrown, context);
    }
  }

  private compute(columns: Columns, rowCount: number, result: SqlType, context: QueryContext): Value[] {
    if (rowCount === 0) return [];
    const types = typeContextOf(context);
    const invocation = this.invocation(columns, rowCount, context);
    try {
      if (!this.routine.returnsSet) {
        const values = this.thread().askBlocking({ kind: 'call', ...invocation }) as unknown[];
        return Array.from(values, (value) => fromPlugin(value, result, types));
      }
      const fields = this.fieldsOf(result);
      const tables = this.thread().askBlocking({ kind: 'gather', ...invocation, wanted: wantedOf(fields, context) });
      return (tables as Batch[]).map((batch) => {
        const rows = this.rowsOf(batch, fields, types);
        return arrayOf(result.fields ? rows : rows.map(([value = null]) => value));
      });
    } catch (thrown) {
      throw this.blamed(thrown, context);
    }
  }

  private rowsOf(batch: Batch, fields: readonly RecordField[], types: TypeContext): Row[] {
    const convert = this.declared.givesText ? fromText : fromPlugin;
    return batch.map((row) =>
      fields.map(({ name, type }, index) => {
        try {
          return convert(row[index], type, types);
        } catch (thrown) {
          throw blame(`column "${name}"`, thrown);
        }
      }),
    );
  }

  private fieldsOf(result: SqlType): readonly RecordField[] {
    return result.fields ?? [{ name: this.routine.resultName ?? '', type: result }];
  }

  private invocationOnce(values: Row, context: QueryContext): Invocation {
    const columns = values.map((value) => [value]);
    return this.invocation(columns, 1, context);
  }

  private invocation(columns: Columns, rowCount: number, context: QueryContext): Invocation {
    const { functions } = context;
    const types = typeContextOf(context);
    return {
      name: this.declared.name,
      user: roleName(functions.scope.snapshot, functions.connection.sessionRole),
      columns: this.routine.arguments.map(({ type }, index) => toPluginColumn(itemAt(columns, index), type, types)),
      rowCount,
    };
  }

  private blamed(thrown: unknown, { signal }: QueryContext): unknown {
    return signal.aborted ? signal.reason : blame(`function ${this.routine.name} failed`, thrown);
  }
}

function wantedOf(fields: readonly RecordField[], { functions }: QueryContext): Column[] {
  return fields.map(({ name, type }) => ({ name, type: exactTypeName(type, functions.scope) }));
}

/** A column definition list can name the user's own types. */
function typeContextOf({ functions: { types, transactionStart } }: QueryContext): TypeContext {
  return { format: PORTABLE_FORMAT, types, transactionStart };
}
