import { itemAt } from '../../../errors/assert.ts';
import type { FormatSettings } from '../../../types/codec.ts';
import type { SqlType } from '../../../types/sql-type.ts';
import type { Value } from '../../../types/value.ts';
import type { FieldWriter, Format, RowBatch } from '../../engine.ts';
import { storageTypeOf } from '../storage-type.ts';
import { FIXED_WRITERS } from './field-writers.ts';
import { FIXED_WIDTH, type FixedWidth } from './fixed-width.ts';
import { packFixedWidth } from './write-vector.ts';

/** Rows in the gateway's memory. Numbers and times are laid out as in a vector, whose writers make no strings. */
export function valueBatch(types: readonly SqlType[], columns: readonly (readonly Value[])[]): RowBatch {
  return {
    rowCount: itemAt(columns, 0).length,
    values: (column) => itemAt(columns, column),
    fieldWriter: (column, format, settings) =>
      packedWriter(itemAt(types, column), itemAt(columns, column), format, settings),
  };
}

function packedWriter(
  type: SqlType,
  values: readonly Value[],
  format: Format,
  settings: FormatSettings,
): FieldWriter | undefined {
  const writers = FIXED_WRITERS.get(type.oid);
  const widths: Readonly<Record<string, FixedWidth | undefined>> = FIXED_WIDTH;
  const width = widths[storageTypeOf(type).kind];
  if (!writers || !width) return undefined;
  const data = packFixedWidth(width, values);
  const write = format === 'binary' ? writers.binary(data, writers.bytes) : writers.text?.(data, settings);
  return write && ((row, writer) => values[row] !== null && write(row, writer));
}
