// A record is the text of a text[] that holds its fields, as `toStored` makes it.
import { itemAt } from '../../../errors/assert.ts';
import { OID, type SqlType, TYPE } from '../../../types/sql-type.ts';
import type { RecordValue } from '../../../types/value.ts';
import { TEXT_ARRAY, typeSql } from '../stored-type.ts';
import { type Printed, printConstant, repeatable } from './printed.ts';
import type { Printer } from './printer.ts';

/** Text that a cast turns back into the same value. */
export function exactText({ sql, type }: Printed, printer: Printer): string {
  printer.usesSettings = true;
  // A cast would take the padding off.
  return type.oid === OID.bpchar ? `textin(bpcharout(${sql}))` : `${sql}::text`;
}

export function printRecord(fields: readonly Printed[], type: SqlType, printer: Printer): Printed {
  if (fields.every(({ constant }) => constant)) {
    return printConstant(
      fields.map(({ constant }) => constant?.value ?? null),
      type,
    );
  }
  const texts = fields.map((field) => exactText(field, printer));
  const sql = printer.collated(`ARRAY[${texts.join(', ')}]`, TEXT_ARRAY);
  return { sql: `${sql}::text`, type, fields };
}

export function printField(record: Printed, index: number, printer: Printer): Printed {
  const { type } = itemAt(record.type.fields ?? [], index);
  if (record.constant) return printConstant((record.constant.value as RecordValue | null)?.[index] ?? null, type);
  if (record.fields) return itemAt(record.fields, index);
  const text = `(${record.sql}::text[])[${index + 1}]`;
  const sql = printer.collated(type.oid === TYPE.text.oid ? text : `${text}::${typeSql(type)}`, type);
  return { sql, type, isVolatile: record.isVolatile };
}

export function printFields(record: Printed, printer: Printer): readonly Printed[] {
  if (record.fields) return record.fields;
  repeatable(record);
  return (record.type.fields ?? []).map((_field, index) => printField(record, index, printer));
}

/** SQL over a record's fields, which is NULL where the record is. */
export function unlessAbsent(record: Printed, sql: string): string {
  return record.fields ? sql : `(CASE WHEN ${record.sql} IS NOT NULL THEN ${sql} END)`;
}
