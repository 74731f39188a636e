// How objects, roles and entries are named in refusals, warnings and listings.
import { quoteIdentifier } from '../../catalog/keywords.ts';
import { columnNumbered, relationWord } from '../metastore/describe.ts';
import { type MetastoreObject, PUBLIC_OID, ROOT_OID } from '../metastore/objects.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Oid } from '../types/sql-type.ts';
import { type Entry, MODULE_SEPARATOR, scopesOf } from './entries.ts';
import { privilegeWord } from './privileges.ts';

export interface Place {
  readonly object: Oid;
  readonly column?: number;
  readonly module?: string;
}

export function roleName(snapshot: Snapshot, role: Oid): string {
  return role === PUBLIC_OID ? 'PUBLIC' : (snapshot.find(role)?.name ?? `dropped role ${role}`);
}

export function kindWord(object: MetastoreObject): string {
  if (object.kind === 'table') return relationWord(object);
  if (object.kind === 'function') return object.isFunctionView && !object.plugin ? 'function view' : 'function';
  return 'arrayType' in object ? 'type' : object.kind;
}

export function placeKind(snapshot: Snapshot, { object, module }: Place): string {
  const found = snapshot.find(object);
  if (found) return kindWord(found);
  return module === undefined ? 'server' : 'module';
}

/** In full, so that it means the same in every catalog. */
export function placeName(snapshot: Snapshot, { object, module }: Place): string {
  if (object === ROOT_OID) return module === undefined ? '*' : `${module}${MODULE_SEPARATOR}*`;
  const found = snapshot.find(object);
  if (found?.kind === 'function' && found.isFunctionView) return found.name;
  const path = scopesOf(snapshot, object).flatMap((scope) => snapshot.find(scope) ?? []);
  return path
    .map(({ name }) => quoteIdentifier(name))
    .reverse()
    .join('.');
}

export function columnName(snapshot: Snapshot, { object, column }: Place): string | undefined {
  return column === undefined ? undefined : columnNumbered(snapshot.get(object, 'table', 'view').columns, column).name;
}

export function placeOf({ parent, column, module }: Entry): Place {
  return { object: parent, column, module };
}

/** Such as `SELECT (pay) ON TABLE trading.hr.salary`. */
export function describeAccess(snapshot: Snapshot, word: string, place: Place): string {
  const column = columnName(snapshot, place);
  const columns = column === undefined ? '' : ` (${quoteIdentifier(column)})`;
  const kind = placeKind(snapshot, place);
  const target = kind === 'server' ? '' : `${kind === 'module' ? 'FUNCTION VIEW' : kind.toUpperCase()} `;
  return `${word}${columns} ON ${target}${placeName(snapshot, place)}`;
}

/** As the statement that would make it, where there is one. */
export function describeEntry(snapshot: Snapshot, entry: Entry): string {
  const grantee = roleName(snapshot, entry.grantee);
  const place = placeOf(entry);
  if (entry.byDefault === 'owner') return `${grantee} owns ${placeKind(snapshot, place)} ${placeName(snapshot, place)}`;
  const access = describeAccess(snapshot, privilegeWord(entry.privilege), place);
  if (entry.byDefault === 'public') return `PUBLIC has ${access} by default`;
  return `${entry.effect === 'deny' ? 'DENY' : 'GRANT'} ${access} TO ${grantee}`;
}
