// The fields of a line in COPY's text format.
import type { TextRow } from '../connection/progress.ts';

export const NULL_FIELD = '\\N';

const SPECIAL = /[\\\t\n\r]/;
const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };
const MEANINGS: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

export function escapeField(text: string): string {
  return SPECIAL.test(text) ? text.replace(/[\\\t\n\r]/g, (character) => ESCAPES[character] ?? character) : text;
}

export function readFields(line: string): TextRow {
  const fields = line.split('\t');
  if (!line.includes('\\')) return fields;
  return fields.map((field) =>
    field === NULL_FIELD ? null : field.replace(/\\(.)/gs, (_, letter: string) => MEANINGS[letter] ?? letter),
  );
}

/** The escapes of `escapeField` mean the same in an E string. */
export function fieldAsLiteral(field: string): string {
  return field === NULL_FIELD ? 'NULL' : `E'${field.replaceAll("'", "''")}'`;
}

export function quoteLiteral(text: string): string {
  return fieldAsLiteral(escapeField(text));
}

export function quoteIdentifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
