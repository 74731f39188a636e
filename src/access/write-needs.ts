import { required, unreachable } from '../errors/assert.ts';
import type { Table, View } from '../metastore/objects.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Expression } from '../sql/plan/expression.ts';
import type { Query } from '../sql/plan/query.ts';
import type { LockRows, RowLock, Write, WritePlan } from '../sql/plan/write.ts';
import type { Oid } from '../types/sql-type.ts';
import type { PlanNeeds } from './plan-needs.ts';
import type { Rights } from './rights.ts';
import { ruleExpressionsOf } from './stored-expressions.ts';

type Change = Exclude<Write, LockRows>;

interface Action {
  readonly privilege: 'insert' | 'update' | 'delete';
  /** Numbers in the table. */
  readonly columns?: readonly number[];
}

export function addWriteNeeds(needs: PlanNeeds, { ctes, main }: WritePlan, rights: Rights): void {
  for (const part of [...ctes.map(({ body }) => body), main]) addPart(needs, part, rights);
}

function addPart(needs: PlanNeeds, part: Write | Query, rights: Rights): void {
  if (!('source' in part)) {
    needs.query(part, rights);
    return;
  }
  for (const expression of returnedBy(part)) needs.expression(expression, rights);
  if (part.kind === 'lockRows') {
    needs.query(part.source, rights);
    for (const lock of part.locks) addLock(needs, lock, rights);
    return;
  }
  addTarget(needs, part, rights);
  // The target's scan lists every column that the new row keeps. What the statement reads is in `target`.
  const computing: Rights = { ...rights, written: part.table, carrier: 'withRowId' };
  needs.query(part.source, computing);
  for (const expression of conflictExpressions(part)) needs.expression(expression, computing);
  const table = needs.snapshot.get(part.table, 'table');
  if (part.kind !== 'delete') {
    needs.storedExpressions(table, (column) => mayTakeDefault(part, column));
    for (const rule of ruleExpressionsOf(table, needs.snapshot)) needs.expression(rule, rights);
  }
  if (part.kind === 'insert' && !part.onConflict?.update) return;
  for (const referencing of tablesChangedAlong(table.oid, needs.snapshot)) needs.storedExpressions(referencing);
}

function mayTakeDefault(write: Change, column: number): boolean {
  if (write.kind === 'update') return write.assignedColumns.includes(column);
  if (write.kind !== 'insert') return true;
  return !write.givenColumns?.includes(column) || write.onConflict?.update?.assignedColumns.includes(column) === true;
}

function addLock(needs: PlanNeeds, { views = [], table }: RowLock, outer: Rights): void {
  let rights = outer;
  for (const view of views) {
    needs.relation(rights, 'update', view, []);
    rights = needs.insideView(needs.snapshot.get(view, 'view'), rights);
  }
  needs.relation(rights, 'update', table, []);
}

/** Each view between the statement and the table takes its own privilege, and passes the write on as its owner. */
function addTarget(needs: PlanNeeds, write: Change, outer: Rights): void {
  const { snapshot } = needs;
  const { relation: named, readColumns } = write.target;
  let relation = snapshot.get(named, 'table', 'view');
  let rights = outer;
  // A MERGE that can only DO NOTHING still tells whether rows match.
  if (readColumns.length > 0 || actionsOf(write).length === 0) needs.relation(rights, 'select', named, readColumns);
  if (relation.kind === 'view' && (write.kind !== 'insert' || readColumns.length > 0)) {
    needs.viewBody(relation, rights);
    // What the view computes can be written to its owner's table.
    needs.viewBody(relation, needs.ownersRights(relation));
  }
  for (;;) {
    for (const { privilege, columns } of actionsOf(write)) {
      needs.relation(rights, privilege, relation.oid, columns && columnsShowing(columns, relation, snapshot));
    }
    if (relation.kind === 'table') return;
    needs.storedExpressions(relation);
    rights = needs.insideView(relation, rights);
    relation = baseOf(relation, snapshot).base;
  }
}

function actionsOf(write: Change): Action[] {
  switch (write.kind) {
    case 'insert': {
      const updated = write.onConflict?.update?.assignedColumns;
      const insert: Action = { privilege: 'insert', columns: write.assignedColumns };
      return updated ? [insert, { privilege: 'update', columns: updated }] : [insert];
    }
    case 'update':
      return [{ privilege: 'update', columns: write.assignedColumns }];
    case 'delete':
      return [{ privilege: 'delete' }];
    case 'merge': {
      const columns = { insert: write.insertedColumns, update: write.updatedColumns, delete: undefined };
      return write.actions.map((privilege) => ({ privilege, columns: columns[privilege] }));
    }
    default:
      return unreachable(write);
  }
}

/** The relation's own numbers for these columns of its table. Generated ones change unasked, and need nothing. */
function columnsShowing(stored: readonly number[], relation: Table | View, snapshot: Snapshot): number[] {
  if (relation.kind === 'table') {
    return relation.columns
      .filter(({ number, generated }) => !generated && stored.includes(number))
      .map(({ number }) => number);
  }
  const { base, shown } = baseOf(relation, snapshot);
  const below = columnsShowing(stored, base, snapshot);
  return relation.columns
    .filter((_, index) => below.some((number) => number === shown[index]))
    .map(({ number }) => number);
}

/** What an updatable view selects from, and which of that relation's columns each of its own is. */
function baseOf({ query }: View, snapshot: Snapshot): { base: Table | View; shown: (number | undefined)[] } {
  const select = required(query.kind === 'select' ? query : undefined, 'query of an updatable view');
  const { from } = select;
  const scan = required(
    from?.kind === 'table' || from?.kind === 'view' ? from : undefined,
    'scan of an updatable view',
  );
  const shown = select.output.map(({ id }) => {
    const value = select.targets.find((target) => target.id === id)?.expression;
    return scan.columns.find((column) => value?.kind === 'column' && column.id === value.id)?.number;
  });
  return { base: snapshot.get(scan.kind === 'table' ? scan.table : scan.view, 'table', 'view'), shown };
}

function returnedBy(write: Write): Expression[] {
  return write.kind === 'merge' ? [] : (write.returning?.targets ?? []).map(({ expression }) => expression);
}

function conflictExpressions(write: Change): Expression[] {
  const update = write.kind === 'insert' ? write.onConflict?.update : undefined;
  return update ? [...update.newRow, ...(update.where ? [update.where] : [])] : [];
}

/** Foreign key actions need no privilege of the writer, as in PostgreSQL, but they compute defaults and checks. */
function tablesChangedAlong(start: Oid, snapshot: Snapshot): Table[] {
  const passive = ['noAction', 'restrict'];
  const reached = new Set([start]);
  // The loop also visits the tables that it adds.
  for (const table of reached) {
    for (const { parent, rule } of snapshot.foreignKeysTo(table)) {
      const acts = rule.kind === 'foreignKey' && !(passive.includes(rule.onDelete) && passive.includes(rule.onUpdate));
      if (acts) reached.add(parent);
    }
  }
  const refersToItself = snapshot.foreignKeysTo(start).some(({ parent }) => parent === start);
  return [...reached].filter((oid) => oid !== start || refersToItself).map((oid) => snapshot.get(oid, 'table'));
}
