import type { RenameStmt } from '@pgsql/types';
import { renameRole } from '../../../access/change-roles.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import { renameCatalog, renameSchema } from '../../../metastore/catalogs.ts';
import { constraintOfIndex } from '../../../metastore/dependencies.ts';
import { refuseReshapingDictionary } from '../../../metastore/dictionaries.ts';
import type { Constraint, Relation, Table } from '../../../metastore/objects.ts';
import type { BindingDraft } from './binding-draft.ts';
import { checkTableColumns, withColumn } from './columns.ts';
import { renameField } from './composites.ts';
import { requireFreeConstraintName } from './constraint-basics.ts';
import { renameDomainCheck } from './domains.ts';
import { requireFreeSignature } from './functions.ts';
import { labelOf } from './key-label.ts';
import { duplicateColumn, findColumn, lookUpConstraint, relationToAlter } from './lookup.ts';
import { lookUpDomain, lookUpObject, type NamedObject, namePartsOf } from './named-objects.ts';
import { requireFreeName } from './placement.ts';
import { resolveRole } from './roles/role-statements.ts';

/** The kind of object that the statement's ALTER names. */
export function alteredType({ renameType, relationType }: RenameStmt): RenameStmt['renameType'] {
  if (renameType === 'OBJECT_COLUMN') return relationType;
  return renameType === 'OBJECT_TABCONSTRAINT' ? 'OBJECT_TABLE' : renameType;
}

export function rename(draft: BindingDraft, statement: RenameStmt): void {
  const { renameType, subname = '', newname = '' } = statement;
  if (renameType === 'OBJECT_ATTRIBUTE') {
    renameField(draft, statement.relation ?? {}, subname, newname);
  } else if (renameType === 'OBJECT_DOMCONSTRAINT') {
    renameDomainCheck(draft, lookUpDomain(draft.scope, namePartsOf(statement.object)), subname, newname);
  } else if (renameType === 'OBJECT_ROLE') {
    renameRole(draft, resolveRole(draft.scope, subname), newname);
  } else if (statement.relation) {
    const relation = relationToAlter(draft, statement.relation, alteredType(statement), statement.missing_ok);
    if (relation) renameInRelation(draft, relation, statement);
  } else {
    const name = statement.object ?? { String: { sval: subname } };
    renameObject(draft, lookUpObject(draft, 'ALTER', renameType, name), newname);
  }
}

function renameInRelation(draft: BindingDraft, relation: Relation, statement: RenameStmt): void {
  const { renameType, subname = '', newname = '' } = statement;
  if (renameType === 'OBJECT_COLUMN') refuseReshapingDictionary(relation);
  if (renameType === 'OBJECT_COLUMN') renameColumn(draft, relation, subname, newname);
  else if (renameType === 'OBJECT_TABCONSTRAINT') {
    renameConstraint(draft, lookUpConstraint(draft.snapshot, relation, subname), newname);
  } else renameObject(draft, relation, newname);
}

function renameObject(draft: BindingDraft, object: NamedObject, name: string): void {
  const key = object.kind === 'index' ? constraintOfIndex(object, draft.snapshot) : undefined;
  if (key) renameConstraint(draft, key, name);
  else if (object.kind === 'catalog') renameCatalog(draft, object, name, 'database');
  else if (object.kind === 'schema') renameSchema(draft, object, name);
  else {
    if (object.kind === 'function') requireFreeSignature({ ...object, name }, draft.scope);
    else requireFreeName(draft.snapshot, { parent: object.parent, name }, object.kind);
    draft.put({ ...object, name });
  }
}

/** A key and its index always have one name. */
function renameConstraint(draft: BindingDraft, constraint: Constraint, name: string): void {
  const table = draft.snapshot.get(constraint.parent, 'table');
  if ('index' in constraint.rule) {
    requireFreeName(draft.snapshot, { parent: table.parent, name }, 'index');
    draft.put({ ...draft.snapshot.get(constraint.rule.index, 'index'), name });
  }
  requireFreeConstraintName(draft.snapshot, table, name);
  draft.put({ ...constraint, name });
}

function renameColumn(draft: BindingDraft, relation: Relation, oldName: string, name: string): void {
  if (!('columns' in relation)) {
    throw new SqlError('wrong_object_type', `cannot rename columns of relation "${relation.name}"`);
  }
  const column = findColumn(relation, oldName);
  if (!column) throw new SqlError('undefined_column', `column "${oldName}" does not exist`);
  if (findColumn(relation, name)) throw duplicateColumn(relation, name);
  const changed = draft.put(withColumn(relation, { ...column, name }));
  if (changed.kind !== 'table') return;
  checkTableColumns(changed.columns, draft.scope);
  relabelIndexes(draft, changed);
}

function relabelIndexes(draft: BindingDraft, table: Table): void {
  for (const index of draft.snapshot.indexesOf(table.oid)) {
    if (index.keys.every(({ label }) => label === undefined)) continue;
    const keys = index.keys.map((key) => ({ ...key, label: labelOf(key.expression, table, draft.environment) }));
    draft.put({ ...index, keys });
  }
}
