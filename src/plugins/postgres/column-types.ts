import type pg from 'pg';
import type { Column } from '../api.ts';

/** The built-in types that Sluice stores exactly. Any other comes as its text, and an array of one as text[]. */
const KEPT_TYPES = new Set(
  `bool bytea char name int2 int4 int8 oid float4 float8 numeric text varchar bpchar json jsonb jsonpath uuid inet cidr
  bit varbit date time timetz timestamp timestamptz interval pg_lsn`.split(/\s+/),
);

const TYPE_QUERY = `
  SELECT pg_catalog.format_type(t.oid, c.modifier), coalesce(e.typname, t.typname), n.nspname, e.typdelim
  FROM ROWS FROM (pg_catalog.unnest($1::pg_catalog.oid[]), pg_catalog.unnest($2::pg_catalog.int4[]))
    WITH ORDINALITY AS c (type, modifier, position)
  LEFT JOIN pg_catalog.pg_type t ON t.oid = c.type
  LEFT JOIN pg_catalog.pg_namespace n ON n.oid = t.typnamespace
  LEFT JOIN pg_catalog.pg_type e ON e.typarray = t.oid
  ORDER BY c.position`;

/** Has the remote server prepare the query, and not run it. */
export async function describeQuery(client: pg.Client, text: string): Promise<Column[]> {
  const fields = await fieldsOf(client, text);
  if (fields.length === 0) throw Object.assign(new Error('the remote statement has no columns'), { code: '42601' });
  const values = [fields.map(({ dataTypeID }) => dataTypeID), fields.map(({ dataTypeModifier }) => dataTypeModifier)];
  const { rows } = await client.query({ text: TYPE_QUERY, values, rowMode: 'array' });
  return fields.map(({ name }, index) => {
    const [spelling, plainName, schema, delimiter] = rows[index] ?? [];
    if (schema === 'pg_catalog' && KEPT_TYPES.has(plainName)) return { name, type: spelling };
    return { name, type: delimiter === ',' ? 'text[]' : 'text' };
  });
}

function fieldsOf(client: pg.Client, text: string): Promise<readonly pg.FieldDef[]> {
  return new Promise((resolve, reject) => {
    let fields: readonly pg.FieldDef[] = [];
    client.query({
      submit(connection: pg.Connection) {
        connection.parse({ name: '', text, types: [] }, true);
        connection.describe({ type: 'S', name: '' }, true);
        connection.sync();
      },
      handleRowDescription(message: { readonly fields: readonly pg.FieldDef[] }) {
        fields = message.fields;
      },
      handleError: reject,
      handleReadyForQuery: () => resolve(fields),
    });
  });
}
