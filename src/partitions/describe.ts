// schema(): the facts about a table or a schema, one to a row, in a script's notation.
import { requirePrivilege } from '../access/authorize.ts';
import { holdsAnyPrivilege } from '../access/decide.ts';
import { roleName } from '../access/wording.ts';
import type { ProcedureCall } from '../changes/procedure.ts';
import { itemAt } from '../errors/assert.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { GivenName } from '../functions/catalogs/given-names.ts';
import { findDatabase, findTableIn, presentName } from '../functions/partitions/handles.ts';
import { columnNumbered } from '../metastore/describe.ts';
import type { NameScope } from '../metastore/name-scope.ts';
import type { Schema, Table, View } from '../metastore/objects.ts';
import { partitionKeysOf } from '../metastore/partitions/key-plans.ts';
import { keyLiteral } from '../metastore/partitions/key-values.ts';
import type { KeyValue, PartitionLevel } from '../metastore/partitions/shapes.ts';
import { isSchemaUrl } from '../metastore/partitions/urls.ts';
import { findRelation } from '../metastore/resolve-names.ts';
import { deparseKey } from '../sql/deparse/partitioning.ts';
import { parseQualifiedName } from '../sql/parse/qualified-name.ts';
import type { Value } from '../types/value.ts';
import { presentLevels } from './schemes.ts';
import { scriptTypeOf } from './script-types.ts';

type Facts = Readonly<Record<string, string | number | boolean | undefined>>;

const METHOD_CODES = { VALUE: 1, RANGE: 2, LIST: 3, HASH: 5 };
const NOT_PARTITIONED = -1;

export async function describeSchema([name]: [GivenName], call: ProcedureCall): Promise<Value[]> {
  const { scope } = call.context.functions;
  const subject = findSubject(scope, presentName(name, 'table'));
  if (!holdsAnyPrivilege(scope.snapshot, scope.role, subject.oid)) {
    requirePrivilege(subject.kind === 'schema' ? 'usage' : 'select', subject.oid, scope);
  }
  const schema = subject.kind === 'schema' ? subject : scope.snapshot.get(subject.parent, 'schema');
  const isPartitioned = subject.kind === 'schema' || (subject.kind === 'table' && partitionKeysOf(subject).length > 0);
  const facts = {
    ...(subject.kind !== 'schema' && relationFacts(subject, scope)),
    ...(isPartitioned && schema.scheme && levelFacts(await presentLevels(schema, call))),
    ...schemaFacts(schema),
  };
  return Object.entries(facts).flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)]]));
}

/** A table comes before a schema of the same name. A URL can be followed by `/` and a table's name. */
export function findSubject(scope: NameScope, name: string): Schema | Table | View {
  const slash = name.lastIndexOf('/');
  const found = isSchemaUrl(name)
    ? (findDatabase(scope, name) ?? findTableIn(scope, name.slice(0, slash), name.slice(slash + 1)))
    : (findRelation(scope, parseQualifiedName(name)) ?? findDatabase(scope, name));
  if (found && found.kind !== 'index' && found.kind !== 'sequence') return found;
  throw new SqlError('undefined_table', `relation "${name}" does not exist`);
}

function relationFacts(relation: Table | View, scope: NameScope): Facts {
  const colDefs = relation.columns.map(({ name, type, comment, encoding }) => ({
    name,
    ...scriptTypeOf(type, scope),
    comment,
    ...encoding,
  }));
  return {
    colDefs: JSON.stringify(colDefs),
    partitionColumnIndex: NOT_PARTITIONED,
    ...(relation.kind === 'table' && { ...keyFacts(relation, scope), ...sortingFacts(relation) }),
    tableComment: relation.comment,
    tableOwner: roleName(scope.snapshot, relation.owner),
  };
}

function keyFacts(table: Table, scope: NameScope): Facts {
  const keys = partitionKeysOf(table);
  if (keys.length === 0) return {};
  const columns = keys.map(({ column }) => columnNumbered(table.columns, column));
  const hasFunction = keys.some(({ expression }) => expression.kind !== 'column');
  return {
    partitionColumnIndex: oneOrList(columns.map((column) => table.columns.indexOf(column))),
    partitionColumnName: oneOrList(columns.map(({ name }) => name)),
    partitionColumnType: oneOrList(keys.map(({ expression }) => scriptTypeOf(expression.type, scope).typeInt ?? '')),
    partitionFunction: hasFunction ? oneOrList(keys.map((key) => deparseKey(key, table, scope))) : undefined,
  };
}

function sortingFacts({ layout, columns }: Table): Facts {
  const names = (numbers: readonly number[] | undefined): string | undefined =>
    numbers && list(numbers.map((number) => columnNumbered(columns, number).name));
  return {
    sortColumns: names(layout?.sortColumns),
    keepDuplicates: layout?.keepDuplicates,
    sortKeyMappingFunction: layout?.sortKeyMappingFunction && list(layout.sortKeyMappingFunction),
    softDelete: layout?.sortColumns && (layout.softDelete ?? false),
    primaryKey: names(layout?.primaryKey),
  };
}

function levelFacts(levels: readonly PartitionLevel[]): Facts {
  const schemes = levels.map(showLevel);
  return {
    partitionType: oneOrList(levels.map(({ method }) => METHOD_CODES[method])),
    partitionTypeName: oneOrList(levels.map(({ method }) => method)),
    partitionSchema: levels.length > 1 ? `(${schemes.join(',')})` : itemAt(schemes, 0),
  };
}

function schemaFacts({ dbUrl, scheme }: Schema): Facts {
  const { engine, atomic, chunkGranularity } = scheme ?? {};
  return { engineType: engine, atomic, chunkGranularity, databaseDir: scheme && dbUrl };
}

function showLevel(level: PartitionLevel): string {
  const show = (keys: readonly KeyValue[]): string =>
    list(keys.map((key) => (typeof key === 'string' ? key : keyLiteral(key, level.type))));
  if (level.method === 'HASH') return String(level.buckets);
  if (level.method === 'LIST') return `(${level.lists.map(show).join(',')})`;
  return show(level.method === 'VALUE' ? level.values : level.bounds);
}

function list(items: readonly (string | number)[]): string {
  return `[${items.join(',')}]`;
}

function oneOrList(items: readonly (string | number)[]): string {
  return items.length === 1 ? String(items[0]) : list(items);
}
