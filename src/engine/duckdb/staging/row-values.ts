import { isFiniteNumeric } from '../../../types/numeric/numeric.ts';
import { OID, type SqlType } from '../../../types/sql-type.ts';
import type { ArrayValue, RecordValue, Row, Value } from '../../../types/value.ts';
import { unstorableNumeric } from '../../columns/unscaled.ts';
import { storedDecimalOf } from '../storage-type.ts';

/** Held rows are acknowledged before the engine sees them, so what it cannot store must be refused here. */
export function requireStorable(types: readonly SqlType[], rows: readonly Row[]): void {
  types.forEach((type, column) => {
    if (type.oid !== OID.numeric && !type.element && !type.fields) return;
    for (const row of rows) requireStorableValue(row[column] ?? null, type);
  });
}

function requireStorableValue(value: Value, type: SqlType): void {
  if (value === null) return;
  if (type.element) {
    for (const element of (value as ArrayValue).elements) requireStorableValue(element, type.element);
  } else if (type.fields) {
    for (const [index, field] of type.fields.entries()) {
      requireStorableValue((value as RecordValue)[index] ?? null, field.type);
    }
  } else if (type.oid === OID.numeric && !isFiniteNumeric(value as string) && storedDecimalOf(type)) {
    throw unstorableNumeric(value as string);
  }
}
