import { fieldAsLiteral, NULL_FIELD, quoteIdentifier } from '../values/copy-text.ts';
import { isTime, NUMERIC_OID, valueTypeOf } from '../values/kinds.ts';
import type { RowFormat } from './row-format.ts';
import type { TargetColumn } from './target.ts';

/** The values are literals of no type, which each column then reads as it would read them from COPY. */
export function upsertStatement(format: RowFormat, columns: readonly TargetColumn[], lines: readonly string[]): string {
  const table = format.target.name;
  const names = columns.map(({ name }) => quoteIdentifier(name));
  const key = format.key.map(quoteIdentifier);
  const rows = lastForEachKey(format, columns, lines).map((fields) => fields.map(fieldAsLiteral));
  const assignments = (source: string): string =>
    names
      .filter((name) => !key.includes(name))
      .map(
        (name) => `${name} = ${format.ignoresNull ? `coalesce(${source}.${name}, old.${name})` : `${source}.${name}`}`,
      )
      .join(', ');
  const action = (source: string): string =>
    names.length > key.length ? `UPDATE SET ${assignments(source)}` : 'NOTHING';

  if (canUseOnConflict(format, columns)) {
    return `INSERT INTO ${table} AS old (${names}) VALUES (${rows.join('), (')})
      ON CONFLICT (${key}) DO ${action('excluded')}`;
  }
  // A first row of NULLs gives the others their types. No real row has NULL in its key.
  const typed = names.map((name) => `(NULL::${table}).${name}`);
  const casts = columns.map(roundingCast);
  const rounded = rows.map((literals) => literals.map((literal, place) => `${literal}${casts[place]}`));
  return `MERGE INTO ${table} AS old
    USING (SELECT * FROM (VALUES (${[typed, ...rounded].join('), (')})) AS given (${names}) WHERE ${key[0]} IS NOT NULL) AS new
    ON ${key.map((name) => `old.${name} = new.${name}`).join(' AND ')}
    WHEN MATCHED THEN ${names.length > key.length ? '' : 'DO '}${action('new')}
    WHEN NOT MATCHED THEN INSERT (${names}) VALUES (${names.map((name) => `new.${name}`)})`;
}

/** A key must be compared as it would be stored. Other types get no cast, which would cut text that is too long. */
function roundingCast({ typeOid, declaredType }: TargetColumn): string {
  const type = valueTypeOf(typeOid);
  const rounds = typeOid === NUMERIC_OID || (type?.isArray === false && isTime(type.kind));
  return rounds ? `::${declaredType}` : '';
}

/** It alone is safe against other writers, but needs a unique key, and checks NOT NULL before it looks for the row. */
function canUseOnConflict({ target, key, ignoresNull }: RowFormat, given: readonly TargetColumn[]): boolean {
  const isKey = (names: readonly string[]): boolean =>
    names.length === key.length && names.every((name) => key.includes(name));
  const mayLack = (column: TargetColumn): boolean =>
    given.includes(column) ? ignoresNull && !key.includes(column.name) : !column.hasDefault;
  return target.uniqueKeys.some(isKey) && !target.columns.some((column) => column.isNotNull && mayLack(column));
}

/** No statement may change a row twice. */
function lastForEachKey(format: RowFormat, columns: readonly TargetColumn[], lines: readonly string[]): string[][] {
  const keyPlaces = format.key.map((name) => columns.findIndex((column) => column.name === name));
  const byKey = new Map<string, string[]>();
  for (const line of lines) {
    const fields = line.split('\t');
    const key = keyPlaces.map((place) => fields[place]).join('\t');
    const earlier = format.ignoresNull ? byKey.get(key) : undefined;
    byKey.set(
      key,
      earlier ? fields.map((field, place) => (field === NULL_FIELD ? (earlier[place] ?? field) : field)) : fields,
    );
  }
  return [...byKey.values()];
}
