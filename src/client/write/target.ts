// What a writer must know of its table. It comes from the catalog, so that it takes no SELECT privilege.
import type { Link } from '../connection/link.ts';
import { badOption } from '../errors.ts';
import { tableNameParts } from '../table-name.ts';

export interface TargetColumn {
  readonly name: string;
  /** That of a domain's base. */
  readonly typeOid: number;
  /** As SQL, with its modifier. */
  readonly declaredType: string;
  readonly hasDefault: boolean;
  readonly isNotNull: boolean;
}

export interface Target {
  /** Quoted. */
  readonly name: string;
  /** Without the generated ones. */
  readonly columns: readonly TargetColumn[];
  readonly primaryKey: readonly string[] | undefined;
  /** Those that ON CONFLICT can use. */
  readonly uniqueKeys: readonly (readonly string[])[];
}

const FIRST_USER_OID = 16_384;

const COLUMNS_QUERY = `
  SELECT attnum, attname, atttypid, atthasdef OR attidentity <> '', attnotnull, format_type(atttypid, atttypmod)
  FROM pg_catalog.pg_attribute WHERE attrelid = $1 AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum`;
const KEYS_QUERY = `
  SELECT indisprimary, indimmediate, indkey, indnkeyatts FROM pg_catalog.pg_index
  WHERE indrelid = $1 AND indisunique AND indpred IS NULL AND indexprs IS NULL`;
const BASE_TYPE_QUERY = `SELECT typbasetype FROM pg_catalog.pg_type WHERE oid = $1 AND typtype = 'd'`;

export async function describeTarget(link: Link, table: string, needsKeys: boolean): Promise<Target> {
  const parts = tableNameParts(table);
  const name = parts.join('.');
  const [[oid] = []] = await link.query('SELECT $1::regclass::oid', [name]);
  // The catalog shows only the current catalog's objects, and names market types only under an empty search path.
  const use = parts.length === 3 ? `USE CATALOG ${parts[0]};` : '';
  try {
    await link.query(`BEGIN; ${use} SET LOCAL search_path = ''`);
    return await readTarget(link, name, oid ?? '', needsKeys);
  } finally {
    await link.query('ROLLBACK');
  }
}

async function readTarget(link: Link, name: string, oid: string, needsKeys: boolean): Promise<Target> {
  const columns = new Map<unknown, TargetColumn>();
  for (const [number, column, type, hasDefault, isNotNull, declaredType] of await link.query(COLUMNS_QUERY, [oid])) {
    const typeOid = await baseTypeOf(link, Number(type));
    // A domain can bring a default of its own.
    const mayHaveDefault = hasDefault === 't' || typeOid !== Number(type);
    columns.set(number, {
      name: column ?? '',
      typeOid,
      declaredType: declaredType ?? '',
      hasDefault: mayHaveDefault,
      isNotNull: isNotNull === 't',
    });
  }
  if (columns.size === 0) throw badOption(`table ${name} has no columns that this user can write`);
  const keys = (needsKeys ? await link.query(KEYS_QUERY, [oid]) : []).map(
    ([isPrimary, isImmediate, numbers, count]) => ({
      isPrimary: isPrimary === 't',
      isImmediate: isImmediate === 't',
      names: (numbers ?? '').split(' ', Number(count)).map((number) => columns.get(number)?.name ?? ''),
    }),
  );
  return {
    name,
    columns: [...columns.values()],
    primaryKey: keys.find(({ isPrimary }) => isPrimary)?.names,
    uniqueKeys: keys.filter(({ isImmediate }) => isImmediate).map(({ names }) => names),
  };
}

async function baseTypeOf(link: Link, typeOid: number): Promise<number> {
  if (typeOid < FIRST_USER_OID) return typeOid;
  const [[base] = []] = await link.query(BASE_TYPE_QUERY, [String(typeOid)]);
  return base ? baseTypeOf(link, Number(base)) : typeOid;
}
