// The functions that make, find, attach and drop the schemas that a script calls databases.
import { isDeepStrictEqual } from 'node:util';
import { requireOpenSchema } from '../../access/authorize.ts';
import { visibleTo } from '../../access/readable.ts';
import { SqlError, unsupported } from '../../errors/sql-error.ts';
import { duplicateSchema, requireUsableSchemaName } from '../../metastore/catalogs.ts';
import { ROOT_OID } from '../../metastore/objects.ts';
import type { PartitionScheme } from '../../metastore/partitions/shapes.ts';
import { schemasWithUrls } from '../../metastore/partitions/urls.ts';
import { invalidScheme } from '../../sql/bind/define/partitions/key-lists.ts';
import { createSchemaAtUrl, dropSchemaWithContents } from '../../sql/bind/define/partitions/partitioned-schemas.ts';
import { bindScheme } from '../../sql/bind/define/partitions/scheme.ts';
import { elementsOf } from '../../sql/bind/define/partitions/script-options.ts';
import { deparseLevel } from '../../sql/deparse/partitioning.ts';
import { parseScheme } from '../../sql/parse/parse-script-text.ts';
import type { LevelSyntax, ScriptOption, ScriptValue } from '../../sql/parse/partition-syntax.ts';
import { OID } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { defining } from '../catalogs/defining.ts';
import { type GivenName, givenCatalog, matchingNames, newName } from '../catalogs/given-names.ts';
import { isHidden } from '../describe/known.ts';
import type { CallSite, HostFunctions } from '../host-function.ts';
import { givenValues, readAsValues } from './given-values.ts';
import { findDatabase, findTableIn, givenDatabase, givenTableIn, tableHandle } from './handles.ts';

const METHODS = ['VALUE', 'RANGE', 'LIST', 'HASH'] as const;
const OPTION_NAMES = ['engine', 'atomic', 'chunkGranularity'];

export const DATABASE_FUNCTIONS: HostFunctions = {
  'database(text,text,text,text,text,text,text)': database,
  'database(text,text,anyelement,text,text,text,text)': database,
  'existsdatabase(text)': ([handle]: [string], { context }) => findDatabase(context.scope, handle) !== undefined,
  'getclusterdfsdatabases(bool)': ([includesAttached]: [boolean], { context: { scope } }) => {
    const schemas = schemasWithUrls(scope.snapshot).filter(({ parent }) => includesAttached || parent === ROOT_OID);
    return visibleTo(scope, schemas).map(({ dbUrl }) => dbUrl);
  },
  'existstable(text,text)': ([handle, name]: [string, string], { context: { scope } }) => {
    const table = findTableIn(scope, handle, name);
    return table !== undefined && !isHidden(scope, table);
  },
  'loadtable(text,text)': ([handle, name]: [string, string], { context: { scope } }) => {
    requireOpenSchema('select', givenTableIn(scope, handle, name), scope);
    return tableHandle(handle, name);
  },
  'dropdatabase(text)': defining((draft, [handle]: [GivenName]) => {
    dropSchemaWithContents(draft, givenDatabase(draft.scope, handle));
  }),
  'createschema(text,text,text)': defining((draft, [catalogName, url, given]: [GivenName, GivenName, GivenName]) => {
    const catalog = givenCatalog(draft.snapshot, catalogName);
    const schema = givenDatabase(draft.scope, url);
    const name = newName(given, 'schema');
    draft.subjects.add(schema.oid);
    if (schema.parent !== ROOT_OID) throw new SqlError('duplicate_object', `schema "${url}" is in a catalog already`);
    requireUsableSchemaName(name);
    if (matchingNames(draft.snapshot.children(catalog.oid, 'schema'), name).length > 0) throw duplicateSchema(name);
    draft.put({ ...schema, parent: catalog.oid, name });
  }),
};

/** Gives a handle: the URL, or without one the level that a composite scheme can take. */
function database(values: [string, string, Value, string, ...string[]], site: CallSite): string {
  const [url, method, written, locations, ...settings] = values;
  const { context } = site;
  if (locations !== '') throw unsupported('placing partitions with "locations"');
  if (method === '') {
    if (written !== '' || settings.some(Boolean)) throw invalidScheme('a partition scheme needs a partition type');
    return givenDatabase(context.scope, url).dbUrl;
  }
  const type = site.argumentTypes[2];
  const value =
    (type?.oid === OID.text && readAsValues(String(written), context)) || givenValues(written, type, context);
  const options = OPTION_NAMES.flatMap((name, index): ScriptOption[] =>
    settings[index] ? [{ name, value: { kind: 'string', text: settings[index] } }] : [],
  );
  const scheme = bindScheme({ levels: levelsFor(method.toUpperCase(), value), options });
  if (url === '') return scheme.levels.map(deparseLevel).join(', ');
  openOrCreate([url, scheme] as never, site);
  return url;
}

const openOrCreate = defining((draft, [url, scheme]: [string, PartitionScheme]) => {
  const existing = findDatabase(draft.scope, url);
  if (!existing) createSchemaAtUrl(draft, url, draft.scope.role, scheme);
  else if (!isDeepStrictEqual(existing.scheme, scheme)) throw duplicateSchema(url);
});

function levelsFor(name: string, value: ScriptValue): readonly LevelSyntax[] {
  const method = METHODS.find((known) => known === name);
  if (method) return [{ method, value }];
  if (name !== 'COMPO')
    throw invalidScheme(`invalid partition type "${name}"`, 'It is VALUE, RANGE, LIST, HASH or COMPO.');
  return elementsOf(value).flatMap((element) => {
    if (element?.kind === 'string') return parseScheme(`partitioned by ${element.text}`).levels;
    throw invalidScheme('a COMPO scheme takes the results of database() without a URL');
  });
}
