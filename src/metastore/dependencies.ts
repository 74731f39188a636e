// Dependencies are not stored. They are read off the objects and their plans, so they cannot go out of date.

import { unreachable } from '../errors/assert.ts';
import { type Address, columnAddress, type Part } from './address.ts';
import {
  type AccessEntry,
  type Constraint,
  type DomainType,
  type Index,
  type MetastoreObject,
  ROOT_OID,
  type Sequence,
  type Table,
  type UserFunction,
  type View,
} from './objects.ts';
import { layoutColumnsOf } from './partitions/layouts.ts';
import { bodyReferences, columnsReadBy, expressionReferences, queryReferences, typeReferences } from './references.ts';
import type { Snapshot } from './snapshot.ts';

/**
 * When the referenced object is dropped, a `normal` dependent needs CASCADE and an `automatic` one goes unasked.
 * An `internal` one also goes unasked, and cannot be dropped by itself.
 */
export type DependencyMode = 'normal' | 'automatic' | 'internal';

export interface Dependency {
  readonly dependent: Address;
  readonly referenced: Address;
  readonly mode: DependencyMode;
}

const plainDependencies = new WeakMap<MetastoreObject, readonly Dependency[]>();

/** What an object and its parts depend on. */
export function dependenciesOf(object: MetastoreObject, snapshot: Snapshot): readonly Dependency[] {
  const plain = plainDependencies.get(object) ?? readDependencies(object, snapshot);
  plainDependencies.set(object, plain);
  // These can change while the object itself stays the same.
  if (object.kind === 'sequence') return [...plain, ...sequenceOwnership(object, snapshot)];
  if (object.kind === 'index') return [...plain, ...indexOwnership(object, snapshot)];
  return plain;
}

/** Every dependency, under the OID of the object that it refers to, with the oldest dependent first. */
export function dependentsByOid(snapshot: Snapshot): Map<number, Dependency[]> {
  const dependents = new Map<number, Dependency[]>();
  for (const object of [...snapshot.all()].sort((left, right) => left.oid - right.oid)) {
    for (const dependency of dependenciesOf(object, snapshot)) {
      const others = dependents.get(dependency.referenced.oid);
      if (others) others.push(dependency);
      else dependents.set(dependency.referenced.oid, [dependency]);
    }
  }
  return dependents;
}

export function constraintOfIndex(index: Index, snapshot: Snapshot): Constraint | undefined {
  return snapshot.children(index.table, 'constraint').find(({ rule }) => 'index' in rule && rule.index === index.oid);
}

function on(dependent: Address, referenced: readonly Address[], mode: DependencyMode = 'normal'): Dependency[] {
  return referenced.map((address) => ({ dependent, referenced: address, mode }));
}

function partOf({ oid }: MetastoreObject, kind: Part['kind'], id: number): Address {
  return { oid, part: { kind, id } };
}

function columnsOf(table: number, numbers: readonly number[]): Address[] {
  return numbers.map((number) => columnAddress(table, number));
}

function entryReferences({ parent, column, grantee, source, forNew }: AccessEntry): Address[] {
  const others = [grantee, source, forNew?.creator].flatMap((oid) => (oid === undefined ? [] : [{ oid }]));
  const target = column === undefined ? { oid: parent } : columnAddress(parent, column);
  // Neither the server nor PUBLIC is an object.
  return [target, ...others].filter(({ oid }) => oid !== ROOT_OID);
}

function readDependencies(object: MetastoreObject, snapshot: Snapshot): Dependency[] {
  const self = { oid: object.oid };
  const onParent = on(self, [{ oid: object.parent }]);
  switch (object.kind) {
    case 'role':
    case 'catalog':
    case 'job':
    case 'schedule':
      return [];
    case 'accessEntry':
      return on(self, entryReferences(object), 'automatic');
    case 'subscription':
      return on(self, [{ oid: object.parent }], 'automatic');
    case 'schema':
    case 'enum':
    case 'sequence':
      return onParent;
    case 'table':
      return [
        ...onParent,
        ...tableDependencies(object, snapshot),
        ...layoutDependencies(object, snapshot),
        ...defaultDependencies(object, snapshot),
      ];
    case 'view':
      return [
        ...onParent,
        ...on(self, queryReferences(object.query, snapshot)),
        ...defaultDependencies(object, snapshot),
      ];
    case 'index':
      return indexDependencies(object, snapshot);
    case 'constraint':
      return constraintDependencies(object, snapshot);
    case 'domain':
      return [...onParent, ...domainDependencies(object, snapshot)];
    case 'composite':
      return [
        ...onParent,
        ...object.fields.flatMap(({ type }, index) =>
          on(partOf(object, 'field', index), typeReferences(type, snapshot)),
        ),
      ];
    case 'function':
      return [...(object.isFunctionView ? [] : onParent), ...functionDependencies(object, snapshot)];
    default:
      return unreachable(object);
  }
}

function tableDependencies(table: Table, snapshot: Snapshot): Dependency[] {
  if (table.materialized) return on({ oid: table.oid }, queryReferences(table.materialized.query, snapshot));
  return table.columns.flatMap((column) =>
    on(partOf(table, 'column', column.number), [
      ...typeReferences(column.type, snapshot),
      ...expressionReferences(column.generated, snapshot),
      ...columnsOf(table.oid, columnsReadBy(column.generated)),
    ]),
  );
}

/** A column of the layout cannot go by itself, so what would take it along takes the table. */
function layoutDependencies(table: Table, snapshot: Snapshot): Dependency[] {
  const numbers = layoutColumnsOf(table);
  const columns = table.columns.filter(({ number }) => numbers.includes(number));
  return on({ oid: table.oid }, [
    ...(table.layout?.keys ?? []).flatMap(({ expression }) => expressionReferences(expression, snapshot)),
    ...columns.flatMap(({ type, generated }) => [
      ...typeReferences(type, snapshot),
      ...expressionReferences(generated, snapshot),
    ]),
  ]);
}

function defaultDependencies(relation: Table | View, snapshot: Snapshot): Dependency[] {
  return relation.columns.flatMap((column) =>
    on(partOf(relation, 'default', column.number), expressionReferences(column.default, snapshot)),
  );
}

function indexDependencies(index: Index, snapshot: Snapshot): Dependency[] {
  const expressions = [...index.keys.map(({ expression }) => expression), index.predicate];
  const columns = columnsOf(index.table, [...expressions.flatMap(columnsReadBy), ...index.included]);
  const others = expressions.flatMap((expression) => expressionReferences(expression, snapshot));
  return [
    ...on({ oid: index.oid }, [{ oid: index.table }, ...columns], 'automatic'),
    ...on({ oid: index.oid }, others),
  ];
}

function constraintDependencies({ oid, parent, rule }: Constraint, snapshot: Snapshot): Dependency[] {
  const own = (columns: readonly number[]): Dependency[] =>
    on({ oid }, [{ oid: parent }, ...columnsOf(parent, columns)], 'automatic');
  switch (rule.kind) {
    case 'check':
      return [...own(columnsReadBy(rule.condition)), ...on({ oid }, expressionReferences(rule.condition, snapshot))];
    case 'foreignKey':
      return [
        ...own(rule.columns),
        ...on({ oid }, [...columnsOf(rule.referencedTable, rule.referencedColumns), { oid: rule.referencedIndex }]),
      ];
    default:
      return own([...rule.columns, ...snapshot.get(rule.index, 'index').included]);
  }
}

function domainDependencies(domain: DomainType, snapshot: Snapshot): Dependency[] {
  const whole = [...typeReferences(domain.base, snapshot), ...expressionReferences(domain.default, snapshot)];
  return [
    ...on({ oid: domain.oid }, whole),
    ...domain.checks.flatMap(({ oid, condition }) =>
      on(partOf(domain, 'domainCheck', oid), expressionReferences(condition, snapshot)),
    ),
  ];
}

function functionDependencies(routine: UserFunction, snapshot: Snapshot): Dependency[] {
  const signature = [
    ...routine.arguments.flatMap((argument) => [
      ...typeReferences(argument.type, snapshot),
      ...expressionReferences(argument.default, snapshot),
    ]),
    ...typeReferences(routine.result, snapshot),
  ];
  const body = bodyReferences(routine, snapshot);
  if (!routine.lateBinding) return on({ oid: routine.oid }, [...signature, ...body]);
  return [...on({ oid: routine.oid }, signature), ...on(partOf(routine, 'functionBody', 0), body, 'automatic')];
}

function sequenceOwnership({ oid, ownedBy }: Sequence, snapshot: Snapshot): Dependency[] {
  if (!ownedBy) return [];
  const column = snapshot.get(ownedBy.table, 'table', 'view').columns.find(({ number }) => number === ownedBy.column);
  return on({ oid }, [columnAddress(ownedBy.table, ownedBy.column)], column?.identity ? 'internal' : 'automatic');
}

function indexOwnership(index: Index, snapshot: Snapshot): Dependency[] {
  const constraint = constraintOfIndex(index, snapshot);
  return constraint ? on({ oid: index.oid }, [{ oid: constraint.oid }], 'internal') : [];
}
