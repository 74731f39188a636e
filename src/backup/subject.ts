// What a backup or a restore is of, and which objects belong to that.

import { quoteIdentifier } from '../../catalog/keywords.ts';
import { scopesOf } from '../access/entries.ts';
import { SqlError } from '../errors/sql-error.ts';
import { objectsByAnyOid, oidsIn } from '../metastore/map-oids.ts';
import {
  type Catalog,
  FIRST_USER_OID,
  type MetastoreObject,
  ROOT_OID,
  type Schema,
  type Table,
} from '../metastore/objects.ts';
import { isSchemaUrl } from '../metastore/partitions/urls.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import { parseQualifiedName } from '../sql/parse/qualified-name.ts';
import type { Oid } from '../types/sql-type.ts';
import type { Path } from './manifest.ts';

/** Stands in a path for the catalog of a schema that is in none. Such a schema's name is its URL. */
export const NO_CATALOG = '';
const KINDS = ['catalog', 'schema', 'table'] as const;
export const SCHEMA_DEPTH = 2;

/** As a caller gives them. Each is empty if it was left out. */
export interface GivenNames {
  readonly database: string;
  readonly table: string;
}

/** Undefined for the URL of a schema that the snapshot lacks. */
export function parsePath({ database, table }: GivenNames, snapshot: Snapshot): Path | undefined {
  const container = isSchemaUrl(database) ? pathOfUrl(database, snapshot) : parseNames(database, SCHEMA_DEPTH);
  if (!container || table === '') return container;
  if (container.length !== SCHEMA_DEPTH) {
    throw new SqlError('invalid_parameter_value', `the schema of table "${table}" must be given as 'catalog.schema'`);
  }
  // After a URL, a name is first taken as it stands, as in loadTable.
  const isExact = isSchemaUrl(database) && findSubject([...container, table], snapshot) !== undefined;
  return [...container, ...(isExact ? [table] : parseNames(table, 1))];
}

export function parseNames(text: string, maxCount: number): Path {
  const names = text === '' ? [] : parseQualifiedName(text);
  if (names.length > maxCount) throw new SqlError('invalid_name', `too many dotted names: ${text}`);
  return names;
}

function pathOfUrl(url: string, snapshot: Snapshot): Path | undefined {
  const schema = [...snapshot.all()].find((object) => object.kind === 'schema' && object.dbUrl === url);
  return schema && pathOf(schema.oid, snapshot);
}

export function pathOf(oid: Oid, snapshot: Snapshot): Path {
  const scopes = scopesOf(snapshot, oid)
    .flatMap((scope) => snapshot.find(scope) ?? [])
    .reverse();
  return [...(scopes[0]?.kind === 'schema' ? [NO_CATALOG] : []), ...scopes.map(({ name }) => name)];
}

/** `ROOT_OID` for the server. */
export function findSubject(path: Path, snapshot: Snapshot): Oid | undefined {
  return path.reduce<Oid | undefined>((parent, name, depth) => {
    const kind = KINDS[depth];
    if (kind === 'catalog' && name === NO_CATALOG) return ROOT_OID;
    return parent === undefined || !kind
      ? undefined
      : snapshot.named<(Catalog | Schema | Table)['kind']>(parent, name, kind)?.oid;
  }, ROOT_OID);
}

export function missingSubject({ database, table }: GivenNames, path: Path | undefined): SqlError {
  if (table !== '') return new SqlError('undefined_table', `table "${database}.${table}" does not exist`);
  if (path?.length === 1) return new SqlError('invalid_catalog_name', `catalog "${database}" does not exist`);
  return new SqlError('invalid_schema_name', `schema "${database}" does not exist`);
}

export function isWithin(path: Path, outer: Path): boolean {
  return outer.every((name, depth) => path[depth] === name);
}

export function subjectKind(path: Path): string {
  return KINDS[path.length - 1] ?? 'server';
}

export function formatPath(path: Path): string {
  const [catalog, url = '', ...table] = path;
  const quoted = (names: Path): string[] => names.map((name) => quoteIdentifier(name));
  return (catalog === NO_CATALOG ? [url, ...quoted(table)] : quoted(path)).join('.');
}

export function describePath(path: Path): string {
  return path.length === 0 ? 'the whole server' : `${subjectKind(path)} ${formatPath(path)}`;
}

/**
 * The subject and all that it holds, oldest first. An index and an owned sequence belong to their table. Jobs are left
 * out, or a restore would run the queued ones again.
 */
export function membersOf(subject: Oid, snapshot: Snapshot): MetastoreObject[] {
  const members = new Set([subject]);
  // The loop also visits the objects that it adds.
  for (const oid of members) for (const held of heldBy(oid, snapshot)) members.add(held.oid);
  return [...snapshot.all()]
    .filter(({ oid }) => oid >= FIRST_USER_OID && (subject === ROOT_OID || members.has(oid)))
    .filter(({ kind }) => kind !== 'job')
    .sort((left, right) => left.oid - right.oid);
}

function heldBy(oid: Oid, snapshot: Snapshot): MetastoreObject[] {
  return [
    ...snapshot.children(oid, 'schema', 'table', 'view', 'sequence', 'function', 'enum', 'domain', 'composite'),
    ...snapshot.children(oid, 'constraint', 'subscription'),
    ...snapshot.indexesOf(oid),
    ...snapshot.sequencesOwnedBy(oid),
    ...snapshot.accessEntriesOn(oid),
  ];
}

/** The other objects that the members refer to, at any remove. Of a role, only the name is kept. */
export function referencedBy(members: readonly MetastoreObject[], snapshot: Snapshot): MetastoreObject[] {
  const holders = objectsByAnyOid(snapshot.all());
  const reached = new Set(members.map(({ oid }) => oid));
  const objects = [...members];
  // The loop also visits the objects that it adds.
  for (const object of objects) {
    for (const oid of oidsIn(object)) {
      const holder = holders.get(oid);
      if (!holder || reached.has(holder.oid)) continue;
      reached.add(holder.oid);
      objects.push(holder.kind === 'role' ? bareRole(holder) : holder);
    }
  }
  return objects.slice(members.length);
}

function bareRole({ oid, name, parent }: MetastoreObject): MetastoreObject {
  return { kind: 'role', oid, name, parent, isSuperuser: false, canLogin: false };
}
