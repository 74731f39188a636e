// Names of catalogs, schemas and roles that are passed to functions. Unlike names in SQL, they ignore case.

import { SqlError } from '../../errors/sql-error.ts';
import { missingCatalog } from '../../metastore/catalogs.ts';
import { truncateName } from '../../metastore/names.ts';
import { type Catalog, ROOT_OID, type Role, type Schema } from '../../metastore/objects.ts';
import { missingRole } from '../../metastore/roles.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import { foldName } from '../../sql/parse/identifiers.ts';

export type GivenName = string | null;
type NameKind = 'catalog' | 'schema' | 'role';

export function matchingNames<Item extends Catalog | Schema | Role>(items: readonly Item[], given: string): Item[] {
  return items.filter(({ name }) => foldName(name) === foldName(given));
}

export function givenCatalog(snapshot: Snapshot, given: GivenName): Catalog {
  const name = present(given, 'catalog');
  const catalog = bestMatch(snapshot.children(ROOT_OID, 'catalog'), name);
  if (!catalog) throw missingCatalog(name);
  return catalog;
}

export function givenSchema(snapshot: Snapshot, catalog: Catalog, given: GivenName): Schema {
  const name = present(given, 'schema');
  const schema = bestMatch(snapshot.children(catalog.oid, 'schema'), name);
  if (!schema) throw new SqlError('invalid_schema_name', `schema "${name}" does not exist`);
  return schema;
}

/** In double quotes a name is exact, which tells apart roles that differ only in case. */
export function givenRole(snapshot: Snapshot, given: GivenName): Role {
  const name = present(given, 'role');
  const roles = snapshot.children(ROOT_OID, 'role');
  const exact = /^"(.*)"$/s.exec(name)?.[1]?.replaceAll('""', '"');
  const role = roles.find((other) => other.name === exact) ?? bestMatch(roles, name);
  if (!role) throw missingRole(name);
  return role;
}

/** The name to store: in lower case, so that SQL finds it without quotes. */
export function newName(given: GivenName, kind: NameKind): string {
  const name = present(given, kind);
  if (!/^[A-Za-z]\w*$/.test(name)) {
    throw new SqlError('invalid_name', `invalid ${kind} name "${name}"`, {
      detail: 'A name starts with a letter, and holds only letters, digits and underscores.',
    });
  }
  if (truncateName(name) !== name) {
    throw new SqlError('name_too_long', `${kind} name "${name}" is too long`, {
      detail: 'The limit is 63 characters.',
    });
  }
  return foldName(name);
}

function present(given: GivenName, kind: NameKind): string {
  if (given === null) throw new SqlError('null_value_not_allowed', `the name of a ${kind} must not be null`);
  return given;
}

/** The one that the name means without quotes, or else the only one that differs from it in case alone. */
function bestMatch<Item extends Catalog | Schema | Role>(items: readonly Item[], given: string): Item | undefined {
  const matches = matchingNames(items, given);
  const unquoted = matches.find(({ name }) => name === foldName(given));
  if (unquoted || matches.length <= 1) return unquoted ?? matches[0];
  throw new SqlError('ambiguous_alias', `name "${given}" is ambiguous`, {
    detail: `It matches ${matches.map(({ name }) => `"${name}"`).join(' and ')}.`,
  });
}
