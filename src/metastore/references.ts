// Finds the user's objects that a plan or a type refers to.

import type { Expression } from '../sql/plan/expression.ts';
import type { Query, Source } from '../sql/plan/query.ts';
import { laterExpressionsOf, type PlanVisitor, walkExpression, walkQuery } from '../sql/plan/walk.ts';
import type { Write } from '../sql/plan/write.ts';
import { OID, type Oid, type SqlType } from '../types/sql-type.ts';
import { type Address, columnAddress } from './address.ts';
import { FIRST_USER_OID, type UserFunction } from './objects.ts';
import { scriptPartsOf } from './scripts.ts';
import type { Snapshot } from './snapshot.ts';
import { STREAM_OFFSET } from './streams.ts';

export function typeReferences(type: SqlType, snapshot: Snapshot): Address[] {
  const oid = type.domain ?? type.oid;
  if (oid < FIRST_USER_OID) {
    const parts = type.element ? [type.element] : (type.fields ?? []).map((field) => field.type);
    return parts.flatMap((part) => typeReferences(part, snapshot));
  }
  const owner = snapshot.typeOwner(oid);
  return owner ? [{ oid: owner.oid }] : [];
}

export function queryReferences(query: Query, snapshot: Snapshot): Address[] {
  const found: Address[] = [];
  walkQuery(query, collector(found, snapshot));
  return found;
}

export function bodyReferences(routine: UserFunction, snapshot: Snapshot): Address[] {
  return [routine.body, ...scriptPartsOf(routine)].flatMap((part) =>
    'source' in part ? writeReferences(part, snapshot) : queryReferences(part, snapshot),
  );
}

function writeReferences(write: Write, snapshot: Snapshot): Address[] {
  const read = [
    ...queryReferences(write.source, snapshot),
    ...laterExpressionsOf(write).flatMap((expression) => expressionReferences(expression, snapshot)),
  ];
  if (write.kind === 'lockRows') return read;
  const assigned = write.kind === 'delete' ? [] : write.assignedColumns;
  const columns = assigned.map((number) => columnAddress(write.table, number));
  return [{ oid: write.target.relation }, { oid: write.table }, ...columns, ...read];
}

export function expressionReferences(expression: Expression | undefined, snapshot: Snapshot): Address[] {
  const found: Address[] = [];
  if (expression) walkExpression(expression, collector(found, snapshot));
  return found;
}

/** The numbers of the columns that one of a table's stored expressions reads. */
export function columnsReadBy(expression: Expression | undefined): number[] {
  const read = new Set<number>();
  const bound = new Set<number>();
  if (!expression) return [];
  walkExpression(expression, {
    expression(node) {
      if (node.kind === 'let') for (const { id } of node.bindings) bound.add(id);
      if (node.kind === 'iteration') for (const { id } of node.lambda.parameters) bound.add(id);
      if (node.kind === 'column' && !bound.has(node.id)) read.add(node.id);
    },
    // The checks of an array of a domain scan the array's elements.
    source(source) {
      if (source.kind === 'function')
        for (const { id } of source.functions.flatMap((scan) => scan.columns)) bound.add(id);
    },
  });
  return [...read];
}

/** Whether writing out a view or function, and those that it uses in turn, would never end. */
export function reachesItself(start: Oid, snapshot: Snapshot): boolean {
  const reached = new Set<Oid>();
  const pending = [start];
  for (let oid = pending.pop(); oid !== undefined; oid = pending.pop()) {
    const object = snapshot.find(oid);
    if (object?.kind !== 'view' && object?.kind !== 'function') continue;
    const references =
      object.kind === 'view' ? queryReferences(object.query, snapshot) : bodyReferences(object, snapshot);
    for (const used of references) {
      if (!reached.has(used.oid)) pending.push(used.oid);
      reached.add(used.oid);
    }
  }
  return reached.has(start);
}

function collector(found: Address[], snapshot: Snapshot): PlanVisitor {
  return {
    query(query): void {
      if (query.kind === 'select') found.push(...(query.grouping?.reliesOn ?? []));
    },
    source: (source) => found.push(...sourceReferences(source)),
    expression: (expression) => found.push(...nodeReferences(expression, snapshot)),
  };
}

function sourceReferences(source: Source): Address[] {
  if (source.kind === 'system' && source.catalog !== undefined) return [{ oid: source.catalog }];
  if (source.kind !== 'table' && source.kind !== 'view') return [];
  const oid = source.kind === 'table' ? source.table : source.view;
  const declared = source.columns.filter(({ number }) => number !== STREAM_OFFSET.number);
  return [{ oid }, ...declared.map(({ number }) => columnAddress(oid, number))];
}

function nodeReferences(expression: Expression, snapshot: Snapshot): Address[] {
  // A column's type is a dependency of whatever defines the column.
  if (expression.kind === 'column') return [];
  const types = typeReferences(expression.type, snapshot);
  if (expression.kind === 'userCall') return [{ oid: expression.function }, ...types];
  if (expression.kind !== 'constant' || typeof expression.value !== 'number') return types;
  if (expression.type.oid === OID.regclass && snapshot.find(expression.value)) return [{ oid: expression.value }];
  return types;
}
