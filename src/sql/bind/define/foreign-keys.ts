import type { Constraint as ConstraintClause } from '@pgsql/types';
import { builtinCast } from '../../../../catalog/casts.ts';
import { itemAt } from '../../../errors/assert.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import { constraintOfIndex } from '../../../metastore/dependencies.ts';
import { columnNumbered } from '../../../metastore/describe.ts';
import type { NameScope } from '../../../metastore/name-scope.ts';
import type { Constraint, ForeignKeyRule, ReferentialAction, Table } from '../../../metastore/objects.ts';
import { refuseReferenceTo } from '../../../metastore/partitions/layouts.ts';
import type { Snapshot } from '../../../metastore/snapshot.ts';
import { formatTypeName } from '../../../metastore/user-types.ts';
import { OID, type Oid, type SqlType } from '../../../types/sql-type.ts';
import { namesOf, relationNameParts } from '../syntax.ts';
import type { BindingDraft } from './binding-draft.ts';
import { constraintName, putConstraint } from './constraint-basics.ts';
import { plainColumnsOf } from './indexes.ts';
import { findColumn, lookUpRelation } from './lookup.ts';
import { isTemporaryObject } from './placement.ts';

type ReferencedKey = Pick<ForeignKeyRule, 'referencedColumns' | 'referencedIndex'>;

const ACTIONS: Readonly<Record<string, ReferentialAction>> = {
  r: 'restrict',
  c: 'cascade',
  n: 'setNull',
  d: 'setDefault',
};

/** The types of one family compare with each other in both directions. */
const TYPE_FAMILIES: readonly (readonly Oid[])[] = [
  [OID.int2, OID.int4, OID.int8],
  [OID.float4, OID.float8],
  [OID.date, OID.timestamp, OID.timestamptz],
];

export function addForeignKey(draft: BindingDraft, table: Table, clause: ConstraintClause): Constraint {
  const name = constraintName(draft.snapshot, table, clause, namesOf(clause.fk_attrs), 'fkey');
  const referenced = referencedTable(draft.scope, table, clause);
  refuseReferenceTo(referenced);
  const columns = columnNumbers(table, namesOf(clause.fk_attrs));
  const key = clause.pk_attrs
    ? uniqueKey(draft.snapshot, referenced, columnNumbers(referenced, namesOf(clause.pk_attrs)))
    : primaryKey(draft.snapshot, referenced);
  if (key.referencedColumns.length !== columns.length) {
    throw new SqlError('invalid_foreign_key', 'number of referencing and referenced columns for foreign key disagree');
  }
  const rule: ForeignKeyRule = {
    kind: 'foreignKey',
    columns,
    referencedTable: referenced.oid,
    ...key,
    match: clause.fk_matchtype === 'f' ? 'full' : 'simple',
    onUpdate: ACTIONS[clause.fk_upd_action ?? ''] ?? 'noAction',
    onDelete: ACTIONS[clause.fk_del_action ?? ''] ?? 'noAction',
    deleteSetColumns: clause.fk_del_set_cols && deleteSetColumns(table, clause),
  };
  checkActions(table, rule);
  const constraint = putConstraint(draft, table, name, rule, clause);
  checkKeyTypes(constraint, rule, draft.scope);
  return constraint;
}

export function checkKeyTypes({ name, parent }: Constraint, rule: ForeignKeyRule, scope: NameScope): void {
  rule.columns.forEach((number, position) => {
    const own = columnNumbered(scope.snapshot.get(parent, 'table').columns, number);
    const referenced = scope.snapshot.get(rule.referencedTable, 'table');
    const key = columnNumbered(referenced.columns, itemAt(rule.referencedColumns, position));
    if (canReference(own.type, key.type)) return;
    const types = `${formatTypeName(own.type, scope)} and ${formatTypeName(key.type, scope)}`;
    throw new SqlError('datatype_mismatch', `foreign key constraint "${name}" cannot be implemented`, {
      detail: `Key columns "${own.name}" and "${key.name}" are of incompatible types: ${types}.`,
    });
  });
}

function canReference(own: SqlType, key: SqlType): boolean {
  if (own.oid === key.oid || builtinCast(own.oid, key.oid)?.context === 'i') return true;
  return TYPE_FAMILIES.some((family) => family.includes(own.oid) && family.includes(key.oid));
}

function referencedTable(scope: NameScope, table: Table, clause: ConstraintClause): Table {
  const referenced = lookUpRelation(scope, relationNameParts(clause.pktable ?? {}));
  if (referenced.kind !== 'table' || referenced.materialized) {
    throw new SqlError('wrong_object_type', `referenced relation "${referenced.name}" is not a table`);
  }
  if (referenced.dictionary)
    throw new SqlError(
      'wrong_object_type',
      `referenced relation "${referenced.name}" is a dictionary, which a restart empties`,
    );
  const isTemporary = isTemporaryObject(table, scope.snapshot);
  if (isTemporary === isTemporaryObject(referenced, scope.snapshot)) return referenced;
  const kind = isTemporary ? 'temporary' : 'permanent';
  throw new SqlError('invalid_table_definition', `constraints on ${kind} tables may reference only ${kind} tables`);
}

function columnNumbers(table: Table, names: readonly string[]): number[] {
  return names.map((name) => {
    const column = findColumn(table, name);
    if (column) return column.number;
    throw new SqlError('undefined_column', `column "${name}" referenced in foreign key constraint does not exist`);
  });
}

function primaryKey(snapshot: Snapshot, table: Table): ReferencedKey {
  for (const { rule, timing } of snapshot.children(table.oid, 'constraint')) {
    if (rule.kind !== 'primaryKey') continue;
    if (timing !== 'immediate') throw deferrableKey('primary key', table);
    return { referencedColumns: rule.columns, referencedIndex: rule.index };
  }
  throw new SqlError('undefined_object', `there is no primary key for referenced table "${table.name}"`);
}

function uniqueKey(snapshot: Snapshot, table: Table, columns: readonly number[]): ReferencedKey {
  if (new Set(columns).size < columns.length) {
    throw new SqlError('invalid_foreign_key', 'foreign key referenced-columns list must not contain duplicates');
  }
  const matching = snapshot.indexesOf(table.oid).filter((index) => {
    const keys = index.isUnique && !index.predicate ? plainColumnsOf(index) : undefined;
    return keys?.length === columns.length && columns.every((column) => keys.includes(column));
  });
  const immediate = matching.find(
    (index) => (constraintOfIndex(index, snapshot)?.timing ?? 'immediate') === 'immediate',
  );
  if (immediate) return { referencedColumns: columns, referencedIndex: immediate.oid };
  if (matching.length > 0) throw deferrableKey('unique constraint', table);
  const message = `there is no unique constraint matching given keys for referenced table "${table.name}"`;
  throw new SqlError('invalid_foreign_key', message);
}

function deferrableKey(kind: string, table: Table): SqlError {
  const message = `cannot use a deferrable ${kind} for referenced table "${table.name}"`;
  return new SqlError('object_not_in_prerequisite_state', message);
}

function deleteSetColumns(table: Table, clause: ConstraintClause): number[] {
  const names = namesOf(clause.fk_del_set_cols);
  const numbers = columnNumbers(table, names);
  const outsider = names.find((name) => !namesOf(clause.fk_attrs).includes(name));
  if (outsider === undefined) return numbers;
  const message = `column "${outsider}" referenced in ON DELETE SET action must be part of foreign key`;
  throw new SqlError('invalid_column_reference', message);
}

/** No action may assign to a generated column. */
function checkActions(table: Table, { columns, onUpdate, onDelete }: ForeignKeyRule): void {
  if (!columns.some((number) => columnNumbered(table.columns, number).generated)) return;
  const invalid = (event: string): SqlError =>
    new SqlError('syntax_error', `invalid ON ${event} action for foreign key constraint containing generated column`);
  if (onUpdate !== 'noAction' && onUpdate !== 'restrict') throw invalid('UPDATE');
  if (onDelete === 'setNull' || onDelete === 'setDefault') throw invalid('DELETE');
}
