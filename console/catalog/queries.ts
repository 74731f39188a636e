// The SQL behind the catalog tree and completion.
import type { Lookups } from '../api/lookups.ts';
import { quotePath } from '../sql/names.ts';
import type { CatalogObject, MemberKind, Partition, TableColumn } from './objects.ts';

export interface SchemaContents {
  readonly schema: CatalogObject;
  readonly members: readonly CatalogObject[];
}

interface MemberRecord {
  readonly oid: string;
  readonly schema: string;
  readonly name: string;
  readonly kind: MemberKind;
  readonly owner: string;
  readonly argument_types: string | null;
  readonly comment: string | null;
  readonly partitioning: string | null;
  readonly is_closed: string | null;
}

/** The server counts the rows of all of a catalog's tables at once, which for thousands would hold up the tree. */
const MOST_COUNTED = 300;
const SYSTEM_SCHEMAS = "('pg_catalog', 'information_schema', 'sluice')";

/** Catalogs, and then the schemas that are in none. */
export async function readRoots(lookups: Lookups): Promise<CatalogObject[]> {
  const catalogs = await lookups.list('SHOW CATALOGS');
  const urls = await lookups.list('SELECT * FROM getClusterDFSDatabases(includeAttached => false)');
  return [
    ...catalogs.map((name): CatalogObject => ({ kind: 'catalog', path: [name] })),
    ...urls.map((url): CatalogObject => ({ kind: 'schema', path: [url] })),
  ];
}

export async function readFunctionViews(lookups: Lookups): Promise<CatalogObject[]> {
  const records = await lookups.records<MemberRecord>(`
    SELECT p.proname AS name, 'function view' AS kind, pg_get_userbyid(p.proowner) AS owner,
      oidvectortypes(p.proargtypes) AS argument_types, obj_description(p.oid, 'pg_proc') AS comment
    FROM pg_proc p JOIN pg_namespace n ON n.oid = p.pronamespace
    WHERE n.nspname = 'sluice' AND p.prosecdef ORDER BY name`);
  return records.map((record) => memberOf(record, [record.name]));
}

/** All of a catalog at once, so that a filter or a completion among thousands of tables needs no further query. */
export async function readContents(lookups: Lookups, root: CatalogObject): Promise<SchemaContents[]> {
  if (root.kind === 'schema') return [await readSchemaAtUrl(lookups, root)];
  const system = `${quotePath(root.path)}.pg_catalog`;
  const names = new Set(await lookups.list(`SHOW SCHEMAS FROM ${quotePath(root.path)}`));
  const schemas = await lookups.records<MemberRecord>(`
    SELECT n.nspname AS name, 'schema' AS kind, pg_get_userbyid(n.nspowner) AS owner,
      obj_description(n.oid, 'pg_namespace') AS comment, l.label AS partitioning
    FROM ${system}.pg_namespace n LEFT JOIN ${system}.pg_seclabel l ON l.objoid = n.oid ORDER BY name`);
  const members = new Map<string, CatalogObject[]>([...names].map((name) => [name, []]));
  const records = await lookups.records<MemberRecord>(membersQuery(system));
  const isCounted = records.length > 0 && records.length <= MOST_COUNTED;
  const rowCounts = isCounted ? await readRowCounts(lookups, system) : undefined;
  for (const record of records) {
    const member = memberOf(record, [...root.path, record.schema, record.name]);
    members.get(record.schema)?.push({ ...member, rowCount: rowCounts?.get(record.oid) });
  }
  return schemas
    .filter(({ name }) => names.has(name))
    .map((record) => ({
      schema: memberOf(record, [...root.path, record.name]),
      members: members.get(record.name) ?? [],
    }));
}

async function readRowCounts(lookups: Lookups, system: string): Promise<Map<string, number>> {
  const records = await lookups.records<{ oid: string; row_count: string }>(
    `SELECT oid, reltuples::int8 AS row_count FROM ${system}.pg_class WHERE relkind IN ('r', 'm') AND reltuples >= 0`,
  );
  return new Map(records.map(({ oid, row_count }) => [oid, Number(row_count)]));
}

function membersQuery(system: string): string {
  return `
    SELECT c.oid, n.nspname AS schema, c.relname AS name, c.relkind = 'S' AS is_late,
      CASE c.relkind WHEN 'v' THEN 'view' WHEN 'm' THEN 'materialized view' WHEN 'S' THEN 'sequence' ELSE 'table' END AS kind,
      pg_get_userbyid(c.relowner) AS owner, NULL AS argument_types, obj_description(c.oid, 'pg_class') AS comment,
      l.label AS partitioning,
      c.relkind <> 'S' AND NOT has_any_column_privilege(c.oid, 'SELECT') AS is_closed
    FROM ${system}.pg_class c JOIN ${system}.pg_namespace n ON n.oid = c.relnamespace
      LEFT JOIN ${system}.pg_seclabel l ON l.objoid = c.oid AND l.objsubid = 0
    WHERE c.relkind IN ('r', 'v', 'm', 'S') AND n.nspname NOT IN ${SYSTEM_SCHEMAS}
    UNION ALL
    SELECT p.oid, n.nspname, p.proname, true, CASE p.prokind WHEN 'p' THEN 'procedure' ELSE 'function' END,
      pg_get_userbyid(p.proowner), oidvectortypes(p.proargtypes), obj_description(p.oid, 'pg_proc'), NULL, false
    FROM ${system}.pg_proc p JOIN ${system}.pg_namespace n ON n.oid = p.pronamespace
    WHERE n.nspname NOT IN ${SYSTEM_SCHEMAS}
    ORDER BY is_late, name`;
}

function memberOf(record: MemberRecord, path: readonly string[]): CatalogObject {
  return {
    kind: record.kind,
    path,
    oid: record.oid,
    owner: record.owner,
    argumentTypes: record.argument_types ?? undefined,
    comment: record.comment ?? undefined,
    partitioning: record.partitioning ?? undefined,
    isClosed: record.is_closed === 't',
  };
}

/** No `pg_catalog` lists such a schema. */
async function readSchemaAtUrl(lookups: Lookups, schema: CatalogObject): Promise<SchemaContents> {
  const tables = await lookups.records<MemberRecord>(`SHOW TABLES FROM ${quotePath(schema.path)}`);
  return { schema, members: tables.map(({ name, kind }) => ({ kind, path: [...schema.path, name] })) };
}

export async function readColumns(lookups: Lookups, { oid, path }: CatalogObject): Promise<TableColumn[]> {
  if (oid === undefined) {
    const [columns = '[]'] = await lookups.list("SELECT value FROM schema($1) WHERE key = 'colDefs'", quotePath(path));
    const declared: { name: string; typeString: string; comment?: string }[] = JSON.parse(columns);
    return declared.map(({ name, typeString, comment }) => ({ name, type: typeString, comment }));
  }
  const system = `${quotePath(path.slice(0, 1))}.pg_catalog`;
  const records = await lookups.records<Record<'name' | 'type' | 'is_key' | 'is_required' | 'comment', string>>(
    `SELECT a.attname AS name, format_type(a.atttypid, a.atttypmod) AS type, a.attnotnull AS is_required,
       a.attnum = ANY (k.conkey) AS is_key, col_description(a.attrelid, a.attnum) AS comment
     FROM ${system}.pg_attribute a LEFT JOIN ${system}.pg_constraint k ON k.conrelid = a.attrelid AND k.contype = 'p'
     WHERE a.attrelid = $1 AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum`,
    oid,
  );
  return records.map(({ name, type, is_key, is_required, comment }) => ({
    name,
    type: type.replace(' without time zone', '').replace(/^(time\w*)(.*) with time zone/, '$1tz$2'),
    isKey: is_key === 't',
    isRequired: is_required === 't',
    comment: comment ?? undefined,
  }));
}

export async function readPartitions(lookups: Lookups, { path }: CatalogObject): Promise<Partition[]> {
  const records = await lookups.records<{ path: string; row_count: string }>(
    'SELECT path, row_count FROM sluice.table_partitions($1)',
    quotePath(path),
  );
  return records.map(({ path, row_count }) => ({ path, rowCount: Number(row_count) }));
}

/** Leaves out those that only carry out an operator, a cast, or a type's input and output. */
export function readFunctionNames(lookups: Lookups): Promise<string[]> {
  return lookups.list(`
    SELECT DISTINCT CASE n.nspname WHEN 'sluice' THEN 'sluice.' ELSE '' END || p.proname
    FROM pg_proc p JOIN pg_namespace n ON n.oid = p.pronamespace
    WHERE n.nspname IN ('pg_catalog', 'sluice') AND NOT p.prosecdef
      AND p.proname !~ '^(sluice_|binary_upgrade|bt|hash[^b]|RI_|(int|float)[248]+|numeric_|interval_)|(send|_cmp|_larger|_smaller)$'
      AND p.oid NOT IN (SELECT oprcode::oid FROM pg_operator)
      AND oidvectortypes(p.proargtypes) || format_type(p.prorettype, NULL) !~ 'internal|cstring|trigger'`);
}
