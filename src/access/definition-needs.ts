// What DDL needs follows from its changes alone, so a statement and a function that do the same need the same.

import { unreachable } from '../errors/assert.ts';
import type { Definition, DefinitionStep, Validation } from '../metastore/definition.ts';
import type { NameScope } from '../metastore/name-scope.ts';
import type { Table } from '../metastore/objects.ts';
import { columnsReadBy } from '../metastore/references.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import { changeNeeds } from './change-needs.ts';
import { initNeeds } from './init-needs.ts';
import type { PlanNeeds } from './plan-needs.ts';
import { type Rights, rightsOf } from './rights.ts';

export function addDefinitionNeeds(needs: PlanNeeds, { steps, followers }: Definition, scope: NameScope): void {
  const changes = steps.flatMap((step) => step.changes);
  const after = scope.snapshot.apply(changes);
  const filled = new Set(steps.map(({ fill }) => fill?.table));
  for (const oid of new Set(changes.map((change) => (change.kind === 'put' ? change.object.oid : change.oid)))) {
    const [old, next] = [scope.snapshot.find(oid), after.find(oid)];
    needs.add(...initNeeds({ old, next, isFollower: followers?.has(oid) ?? false }, scope));
    if (!followers?.has(oid)) needs.add(...changeNeeds({ old, next, isFilled: filled.has(oid), after }, scope));
    else if (old?.kind === 'table' && !next)
      needs.add({ kind: 'undenied', role: scope.role, question: { privilege: 'drop', object: oid } });
  }
  for (const step of steps) addStep(needs, step, rightsOf(scope.role, scope.catalog));
}

function addStep(needs: PlanNeeds, { changes, fill, validations = [] }: DefinitionStep, rights: Rights): void {
  const before = needs.snapshot;
  const after = before.apply(changes);
  if (fill) addFill(needs, fill, after.get(fill.table, 'table'), rights);
  needs.moveTo(after);
  if (fill) needs.storedExpressions(after.get(fill.table, 'table'));
  for (const validation of validations) addValidation(needs, validation, rights);
}

function addFill(
  needs: PlanNeeds,
  { source }: NonNullable<DefinitionStep['fill']>,
  table: Table,
  rights: Rights,
): void {
  if (table.materialized) {
    needs.query(source, needs.ownersRights(table));
    return;
  }
  const old = needs.snapshot.find(table.oid);
  const derived = old?.kind === 'table' ? columnsDerivedFrom(old, table) : [];
  if (derived === 'any') {
    const question = { privilege: 'update', object: table.oid } as const;
    needs.add({ kind: 'ownership', object: table.oid }, { kind: 'undenied', role: rights.reader, question });
    needs.query(source, { ...rights, written: table.oid });
    return;
  }
  if (derived.length > 0) needs.relation(rights, 'select', table.oid, derived);
  needs.query(source, { ...rights, written: table.oid, carrier: 'any' });
}

/** The old columns that a rewrite computes new values from. Only an added column is known to read nothing else. */
function columnsDerivedFrom(old: Table, next: Table): number[] | 'any' {
  const isOld = (number: number): boolean => old.columns.some((column) => column.number === number);
  const added = next.columns.filter(({ number }) => !isOld(number));
  return added.length === 0 ? 'any' : added.flatMap(({ generated }) => columnsReadBy(generated)).filter(isOld);
}

/** Whether a rule holds says something about the rows, so it takes the right to read them. */
function addValidation(needs: PlanNeeds, validation: Validation, rights: Rights): void {
  // Only the sequence's owner gets this far.
  if (validation.kind === 'sequenceValue') return;
  if (validation.kind === 'query') {
    needs.query(validation.query, rights);
    return;
  }
  const { table, columns } = validatedColumns(validation, needs.snapshot);
  needs.relation(rights, 'select', table.oid, columns);
  needs.storedExpressions(table, () => false);
}

function validatedColumns(
  validation: Exclude<Validation, { kind: 'query' | 'sequenceValue' }>,
  snapshot: Snapshot,
): { table: Table; columns: readonly number[] } {
  switch (validation.kind) {
    case 'notNull':
      return { table: snapshot.get(validation.table, 'table'), columns: [validation.column] };
    case 'constraint': {
      const { parent, rule } = snapshot.get(validation.constraint, 'constraint');
      return {
        table: snapshot.get(parent, 'table'),
        columns: rule.kind === 'check' ? columnsReadBy(rule.condition) : rule.columns,
      };
    }
    case 'uniqueIndex': {
      const { table, keys, predicate } = snapshot.get(validation.index, 'index');
      const columns = [...keys.map(({ expression }) => expression), predicate].flatMap(columnsReadBy);
      return { table: snapshot.get(table, 'table'), columns };
    }
    default:
      return unreachable(validation);
  }
}
