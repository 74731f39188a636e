// A dictionary is a table with a key and a value, so all of SQL and of access control holds for it.
import { isDeepStrictEqual } from 'node:util';
import { quoteIdentifier } from '../../catalog/keywords.ts';
import { builtinType } from '../../catalog/types.ts';
import { followOwners } from '../access/follow-owners.ts';
import { itemAt, required } from '../errors/assert.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { Definition } from '../metastore/definition.ts';
import type { Relation } from '../metastore/objects.ts';
import { splitQualifiedName } from '../metastore/resolve-names.ts';
import type { BindEnvironment } from '../sql/bind/bind-environment.ts';
import { BindingDraft } from '../sql/bind/define/binding-draft.ts';
import { createTable } from '../sql/bind/define/create-table.ts';
import { rebindFunctions } from '../sql/bind/define/function-body.ts';
import { duplicateRelation, placeRelation } from '../sql/bind/define/placement.ts';
import { unwrap } from '../sql/bind/syntax.ts';
import { exactTypeName } from '../sql/deparse/constants.ts';
import { parseStatementsSync, withoutPosition } from '../sql/parse/parse-fragment.ts';
import { OID, type Oid, type SqlType } from '../types/sql-type.ts';

const MAX_KEY_BYTES = 1024;
const MAX_VALUE_BYTES = 65_536;

export interface DictionaryShape {
  readonly nameParts: readonly string[];
  readonly keyType: SqlType;
  readonly valueType: SqlType;
  readonly isOrdered: boolean;
  readonly maxEntries: number;
}

export function sqlNameOf({ nameParts }: DictionaryShape): string {
  return nameParts.map(quoteIdentifier).join('.');
}

/** One that is there with the same shape is kept, since a start-up script asks for it at every start. */
export function defineDictionary(
  shape: DictionaryShape,
  environment: BindEnvironment,
  allocateOid: () => Oid,
): Definition {
  const draft = new BindingDraft(environment, allocateOid, []);
  const { catalog: catalogname, schema: schemaname, name: relname } = splitQualifiedName(shape.nameParts);
  const dictionary = { isOrdered: shape.isOrdered, maxEntries: shape.maxEntries };
  draft.bind(() => {
    const { parent, name } = placeRelation(draft, { catalogname, schemaname, relname });
    const existing = draft.snapshot.named(parent, name, 'table', 'view', 'sequence', 'index');
    if (existing) return keep(draft, existing, shape);
    const [statement] = parseStatementsSync(tableText(shape, environment));
    const table = withoutPosition(() => createTable(draft, unwrap(statement, 'CreateStmt')));
    draft.put({ ...required(table, 'a new table'), isUnlogged: true, dictionary });
  });
  draft.following(() => {
    rebindFunctions(draft, environment.scope.snapshot);
    followOwners(draft, environment.scope.snapshot);
  });
  return draft.finish();
}

function keep(draft: BindingDraft, existing: Relation, shape: DictionaryShape): void {
  if (existing.kind !== 'table' || !existing.dictionary) throw duplicateRelation(existing.name);
  // Only somebody with a say over it can take it for their own.
  draft.subjects.add(existing.oid);
  const namesOf = (types: readonly SqlType[]): string[] => types.map((type) => exactTypeName(type, draft.scope));
  const types = [0, 1].map((index) => itemAt(existing.columns, index).type);
  const { isOrdered, maxEntries } = existing.dictionary;
  if (isOrdered !== shape.isOrdered || !isDeepStrictEqual(namesOf(types), namesOf([shape.keyType, shape.valueType])))
    throw new SqlError('duplicate_table', `dictionary "${existing.name}" already exists with other types or order`);
  if (maxEntries !== shape.maxEntries)
    draft.put({ ...existing, dictionary: { isOrdered, maxEntries: shape.maxEntries } });
  draft.notify(`dictionary "${existing.name}" already exists, and keeps its entries`, 'duplicate_table');
}

function tableText(shape: DictionaryShape, { scope }: BindEnvironment): string {
  const column = (name: string, type: SqlType, maxBytes: number): string => {
    const isFixed = type.isEnum || (builtinType(type.oid)?.length ?? -1) > 0;
    const bytes = `pg_catalog.octet_length(${name}${type.oid === OID.bytea ? '' : '::pg_catalog.text'})`;
    const check = isFixed ? '' : ` CONSTRAINT ${name}_at_most_${maxBytes}_bytes CHECK (${bytes} <= ${maxBytes})`;
    return `${name} ${exactTypeName(type, scope)}${check}`;
  };
  const columns = [
    `${column('key', shape.keyType, MAX_KEY_BYTES)} PRIMARY KEY`,
    column('value', shape.valueType, MAX_VALUE_BYTES),
    ...(shape.isOrdered ? ['ordinal pg_catalog.int8 GENERATED ALWAYS AS IDENTITY'] : []),
  ];
  return `CREATE TABLE ${sqlNameOf(shape)} (${columns.join(', ')})`;
}
