import type { SqlType } from '../../../types/sql-type.ts';
import type { Value } from '../../../types/value.ts';
import { storedText, typeSql } from '../stored-type.ts';

/** It means the same whatever standard_conforming_strings says. */
export function textLiteral(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  return text.includes('\\') ? `E${quoted.replaceAll('\\', '\\\\')}` : quoted;
}

export function literal(value: Value, type: SqlType): string {
  const text = storedText(value, type);
  return `${text === null ? 'NULL' : textLiteral(text)}::${typeSql(type)}`;
}
