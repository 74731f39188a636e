// Calls a plugin's code, on its thread, and checks the shape of what comes back. The gateway checks the values.
import type { Batch, Column, Context, ScalarFunction, TableFunction } from '../api.ts';
import { MAX_COLUMNS, MAX_GATHERED_ROWS } from '../limits.ts';
import { codedError, type Invocation, kindOf, WRONG_SHAPE } from './protocol.ts';

type TableInvocation = Invocation & { readonly wanted: readonly Column[] };

export async function callScalar(declared: ScalarFunction, call: Invocation, context: Context): Promise<unknown[]> {
  const { columns, rowCount } = call;
  const values: unknown = await declared.call(byName(declared, columns) as never, { ...context, rowCount });
  if (!Array.isArray(values) && !ArrayBuffer.isView(values))
    throw wrongShape(`it returned ${kindOf(values)}, and not an array with a value for each row`);
  const list = Array.isArray(values) ? values : Array.from(values as Float64Array);
  if (list.length === rowCount) return list;
  throw wrongShape(`it returned ${list.length} values for ${rowCount} rows`);
}

export async function describeTable(declared: TableFunction, call: Invocation, context: Context): Promise<Column[]> {
  const columns: unknown =
    typeof declared.columns === 'function' && (await declared.columns(valuesAt(declared, call, 0), context));
  if (!Array.isArray(columns) || !columns.every(isColumn))
    throw wrongShape('columns must return an array of objects with a name and a type');
  if (columns.length === 0 || columns.length > MAX_COLUMNS)
    throw wrongShape(`columns returned ${columns.length} columns, and not 1 to ${MAX_COLUMNS}`);
  return columns.map(({ name, type }) => ({ name, type }));
}

export async function* scanTable(
  declared: TableFunction,
  call: TableInvocation,
  context: Context,
): AsyncGenerator<Batch, undefined> {
  const batches = declared.rows(valuesAt(declared, call, 0), { ...context, columns: call.wanted });
  if (!isIterable(batches) && !(Symbol.asyncIterator in Object(batches))) throw notIterable(batches);
  for await (const batch of batches) yield checkBatch(batch, call);
}

/** The gateway blocks meanwhile, so a function that waits for something cannot be run this way. */
export function gatherTables(declared: TableFunction, call: TableInvocation, context: Context): Batch[] {
  let total = 0;
  return Array.from({ length: call.rowCount }, (_unused, index) => {
    const batches = declared.rows(valuesAt(declared, call, index), { ...context, columns: call.wanted });
    if (!isIterable(batches)) throw Symbol.asyncIterator in Object(batches) ? misplaced() : notIterable(batches);
    const rows: Batch[number][] = [];
    for (const batch of batches) {
      for (const row of checkBatch(batch, call)) rows.push(row);
      total += batch.length;
      if (total > MAX_GATHERED_ROWS)
        throw codedError('54000', `it gives over ${MAX_GATHERED_ROWS} rows for one batch of arguments`);
    }
    return rows;
  });
}

function checkBatch(batch: unknown, { wanted }: TableInvocation): Batch {
  if (!Array.isArray(batch)) throw wrongShape(`a batch is ${kindOf(batch)}, and not an array of rows`);
  for (const row of batch) {
    if (!Array.isArray(row)) throw wrongShape(`a row is ${kindOf(row)}, and not an array of values`);
    if (row.length !== wanted.length) throw wrongShape(`a row has ${row.length} values for ${wanted.length} columns`);
  }
  return batch;
}

function valuesAt(declared: TableFunction, { columns }: Invocation, row: number): Record<string, unknown> {
  return byName(
    declared,
    columns.map((column) => column[row]),
  );
}

function byName({ args = {} }: ScalarFunction | TableFunction, values: readonly unknown[]): Record<string, unknown> {
  return Object.fromEntries(Object.keys(args).map((name, index) => [name, values[index]]));
}

function isColumn(column: Partial<Column> | null | undefined): column is Column {
  return typeof column?.name === 'string' && column.name !== '' && typeof column.type === 'string';
}

function isIterable(batches: Iterable<Batch> | AsyncIterable<Batch>): batches is Iterable<Batch> {
  return Symbol.iterator in Object(batches);
}

function notIterable(returned: unknown): Error {
  return wrongShape(`rows returned ${kindOf(returned)}, and not an iterable of batches`);
}

function misplaced(): Error {
  const hint = 'Make it an item of FROM, with arguments that do not change from row to row.';
  return codedError('0A000', 'calling an asynchronous table function in this place is not supported', hint);
}

function wrongShape(message: string): Error {
  return codedError(WRONG_SHAPE, message);
}
