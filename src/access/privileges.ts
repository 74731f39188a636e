// Which privileges there are on which kinds of object.
import type { MetastoreObject, Privilege } from '../metastore/objects.ts';

/** What privileges can be granted on. A view counts as a table, and a function view as a function. */
export type Securable = 'server' | 'module' | 'catalog' | 'schema' | 'table' | 'sequence' | 'function' | 'type';

export const COLUMN_PRIVILEGES: readonly Privilege[] = ['select', 'insert', 'update', 'references'];
const TABLE: readonly Privilege[] = ['insert', 'select', 'update', 'delete', 'truncate', 'references', 'trigger'];
const OVER_CONTENTS: readonly Privilege[] = [...TABLE, 'execute', 'manage', 'extend', 'drop'];

/** What an owner has without any grant, and what ALL means in PostgreSQL. */
export const STANDARD_PRIVILEGES: Readonly<Record<Securable, readonly Privilege[]>> = {
  server: [],
  module: ['execute'],
  catalog: ['create', 'temporary', 'connect'],
  schema: ['usage', 'create'],
  table: TABLE,
  sequence: ['select', 'update', 'usage'],
  function: ['execute'],
  type: ['usage'],
};

export const VALID_PRIVILEGES: Readonly<Record<Securable, readonly Privilege[]>> = {
  ...STANDARD_PRIVILEGES,
  server: [...OVER_CONTENTS, 'view_owner'],
  catalog: [...STANDARD_PRIVILEGES.catalog, ...OVER_CONTENTS],
  schema: [...STANDARD_PRIVILEGES.schema, ...OVER_CONTENTS],
};

export function securableOf(object: MetastoreObject): Securable | undefined {
  switch (object.kind) {
    case 'catalog':
    case 'schema':
    case 'table':
    case 'sequence':
    case 'function':
      return object.kind;
    case 'view':
      return 'table';
    case 'enum':
    case 'domain':
    case 'composite':
      return 'type';
    case 'role':
    case 'index':
    case 'constraint':
    case 'accessEntry':
    case 'job':
    case 'schedule':
      return undefined;
  }
}

export function privilegeWord(privilege: Privilege): string {
  return privilege.toUpperCase();
}
