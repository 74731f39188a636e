// The object that the access page is about, and its place in the address.
import type { Route, RouteOptions } from '../../app/router.ts';
import type { Catalog } from '../../catalog/catalog.ts';
import { type CatalogObject, fullName, keyOf, type ObjectKind, SERVER } from '../../catalog/objects.ts';

interface Securable {
  /** Before the name in SHOW GRANTS ON. */
  readonly word: string;
  readonly privileges: readonly string[];
}

const ON_ROWS = ['SELECT', 'INSERT', 'UPDATE', 'DELETE'];
const TABLE: Securable = { word: 'TABLE', privileges: [...ON_ROWS, 'TRUNCATE', 'REFERENCES'] };

export const SECURABLES: Readonly<Record<ObjectKind, Securable>> = {
  server: { word: '', privileges: [...ON_ROWS, 'EXECUTE', 'MANAGE', 'VIEW_OWNER'] },
  catalog: { word: 'CATALOG', privileges: [...ON_ROWS, 'CONNECT', 'CREATE', 'TEMPORARY', 'MANAGE'] },
  schema: { word: 'SCHEMA', privileges: [...ON_ROWS, 'USAGE', 'CREATE', 'DROP', 'MANAGE'] },
  table: TABLE,
  view: { word: 'TABLE', privileges: ON_ROWS },
  'materialized view': { word: 'TABLE', privileges: ['SELECT'] },
  sequence: { word: 'SEQUENCE', privileges: ['USAGE', 'SELECT', 'UPDATE'] },
  function: { word: 'FUNCTION', privileges: ['EXECUTE'] },
  procedure: { word: 'PROCEDURE', privileges: ['EXECUTE'] },
  'function view': { word: 'FUNCTION VIEW', privileges: ['EXECUTE'] },
};

export function accessRoute(object: CatalogObject): Route {
  return { page: 'access', options: { object: keyOf(object) } };
}

/** Looks the address up among the objects that the server lists, so that no text of a link becomes SQL. */
export async function findSubject(catalog: Catalog, { object: key }: RouteOptions): Promise<CatalogObject | undefined> {
  const isWanted = (object: CatalogObject): boolean => keyOf(object) === key;
  const roots = (await catalog.roots().settled).value ?? [];
  const views = (await catalog.functionViews().settled).value ?? [];
  const holders = roots.filter(({ path }) => key?.includes(`[${JSON.stringify(path[0])},`));
  const schemas = (await Promise.all(holders.map(({ path }) => catalog.schemasOf(path[0])))).flat();
  return [SERVER, ...roots, ...views, ...schemas.flatMap(({ schema, members }) => [schema, ...members])].find(isWanted);
}

/** With the arguments that tell overloads apart. */
export function signatureOf(object: CatalogObject): string {
  const isOverloadable = object.kind === 'function' || object.kind === 'procedure';
  return isOverloadable ? `${fullName(object)}(${object.argumentTypes})` : fullName(object);
}
