import type { ColumnDef, Constraint, CreateStmt, IntoClause, TableLikeClause } from '@pgsql/types';
import { SqlError, unsupported } from '../../../errors/sql-error.ts';
import type { Table } from '../../../metastore/objects.ts';
import { bindStream, withoutStreamOptions } from '../streams/stream-options.ts';
import type { BindingDraft } from './binding-draft.ts';
import { constraintsOfColumn } from './column-constraints.ts';
import { checkGeneratedColumns, checkTableColumns, declareColumn, withColumn, withValue } from './columns.ts';
import { addConstraintsOfNewTable } from './constraints.ts';
import { bindHints } from './hints.ts';
import { lookUpColumn } from './lookup.ts';
import { requireDefaultTablespace, requireHeapMethod } from './options.ts';
import {
  duplicateRelation,
  isRelationNameTaken,
  isTemporaryObject,
  placeRelation,
  requireFreeName,
} from './placement.ts';
import { copyLikeRules, likeColumns } from './table-like.ts';

/** Gives undefined if IF NOT EXISTS finds the name taken. */
export function createTable(draft: BindingDraft, statement: CreateStmt): Table | undefined {
  if (statement.partspec || statement.partbound) throw unsupported('PARTITION BY or PARTITION OF');
  if (statement.inhRelations) throw unsupported('table inheritance');
  if (statement.ofTypename) throw unsupported('CREATE TABLE OF a type');
  const { relation: rel, options, oncommit: onCommit, tablespacename: tableSpaceName, accessMethod } = statement;
  let table = newTable(draft, { rel, options, onCommit, tableSpaceName, accessMethod }, statement.if_not_exists);
  if (!table) return undefined;

  const definitions: ColumnDef[] = [];
  const constraints: Constraint[] = [];
  const likes: TableLikeClause[] = [];
  for (const element of statement.tableElts ?? []) {
    if ('ColumnDef' in element) {
      definitions.push(element.ColumnDef);
      constraints.push(...constraintsOfColumn(element.ColumnDef));
      table = withNewColumns(table, [declareColumn(element.ColumnDef, table, draft.environment)]);
    } else if ('TableLikeClause' in element) {
      likes.push(element.TableLikeClause);
      table = withNewColumns(table, likeColumns(draft, table, element.TableLikeClause));
    } else if ('Constraint' in element) {
      constraints.push(element.Constraint);
    }
  }
  checkTableColumns(table.columns, draft.scope);
  bindValues(draft, draft.put(table), definitions);
  addConstraintsOfNewTable(
    draft,
    table.oid,
    constraints.filter((clause) => !isForeignKey(clause)),
  );
  for (const like of likes) copyLikeRules(draft, table.oid, like);
  addConstraintsOfNewTable(draft, table.oid, constraints.filter(isForeignKey));
  return draft.snapshot.get(table.oid, 'table');
}

function isForeignKey({ contype }: Constraint): boolean {
  return contype === 'CONSTR_FOREIGN';
}

function bindValues(draft: BindingDraft, declared: Table, definitions: readonly ColumnDef[]): void {
  let table = declared;
  for (const definition of definitions) {
    table = withColumn(table, withValue(draft, table, lookUpColumn(table, definition.colname), definition));
  }
  checkGeneratedColumns(table);
  draft.put(table);
}

export function withNewColumns(table: Table, columns: Table['columns']): Table {
  return {
    ...table,
    columns: [...table.columns, ...columns],
    nextColumnNumber: table.nextColumnNumber + columns.length,
  };
}

/** A table with no columns that is not yet in the draft, or undefined if IF NOT EXISTS finds its name taken. */
export function newTable(draft: BindingDraft, target: IntoClause, ifNotExists: boolean | undefined): Table | undefined {
  const placement = placeRelation(draft, target.rel ?? {});
  if (isRelationNameTaken(draft.snapshot, placement.parent, placement.name)) {
    return draft.failOrSkip(duplicateRelation(placement.name), ifNotExists);
  }
  requireFreeName(draft.snapshot, placement, 'table');
  requireDefaultTablespace(target.tableSpaceName);
  requireHeapMethod(target.accessMethod);
  const table: Table = {
    kind: 'table',
    oid: draft.allocateOid(),
    ...placement,
    rowArrayType: draft.allocateOid(),
    rowType: draft.allocateOid(),
    storage: draft.allocateOid(),
    columns: [],
    nextColumnNumber: 1,
    onCommit: commitAction(target, isTemporaryObject(placement, draft.snapshot)),
    isUnlogged: target.rel?.relpersistence === 'u' || undefined,
    hints: bindHints(withoutStreamOptions(target.options), 'table'),
  };
  const stream = bindStream(target.options, table.storage);
  return stream ? { ...table, stream } : table;
}

function commitAction({ onCommit = 'ONCOMMIT_NOOP' }: IntoClause, isTemporary: boolean): Table['onCommit'] {
  if (onCommit !== 'ONCOMMIT_NOOP' && !isTemporary) {
    throw new SqlError('invalid_table_definition', 'ON COMMIT can only be used on temporary tables');
  }
  if (onCommit === 'ONCOMMIT_DROP') return 'drop';
  return onCommit === 'ONCOMMIT_DELETE_ROWS' ? 'deleteRows' : undefined;
}
