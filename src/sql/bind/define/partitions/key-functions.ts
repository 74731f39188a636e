// A row's partition is computed whenever it is asked for, so a key must come out the same at any time.
import { builtinFunction } from '../../../../../catalog/functions.ts';
import { SqlError, unsupported } from '../../../../errors/sql-error.ts';
import type { UserFunction } from '../../../../metastore/objects.ts';
import { partitionKeysOf } from '../../../../metastore/partitions/key-plans.ts';
import type { Snapshot } from '../../../../metastore/snapshot.ts';
import { OID, type Oid } from '../../../../types/sql-type.ts';
import { routineName } from '../../../plan/build.ts';
import type { Expression } from '../../../plan/expression.ts';
import { type PlanVisitor, walkExpression, walkQuery } from '../../../plan/walk.ts';
import { isImmutable } from '../immutability.ts';

/** PostgreSQL calls these stable for the sake of locales, of which there is one here. */
const STEADY_BUILTINS = ['to_date', 'to_char', 'to_number'];

/** A function that is not declared IMMUTABLE is judged by its body. */
export function requireSteadyKey(key: Expression, snapshot: Snapshot): void {
  const refuse = (detail: string): never => {
    throw new SqlError('invalid_object_definition', 'functions in a partition key must be immutable', { detail });
  };
  const entered = new Set<Oid>();
  const visitor: PlanVisitor = {
    source({ kind }) {
      if (kind === 'table' || kind === 'view' || kind === 'system') refuse('The key reads a table.');
    },
    expression(node) {
      if (node.kind !== 'userCall') {
        if (!isSteady(node, snapshot)) refuse('The key depends on the time, on chance or on a setting.');
        return;
      }
      const routine = snapshot.get(node.function, 'function');
      if (routine.script) refuse(`Function "${routine.name}" writes or has several statements.`);
      if (routine.volatility === 'i' || entered.has(routine.oid)) return;
      entered.add(routine.oid);
      walkQuery(routine.body, visitor);
    },
  };
  walkExpression(key, visitor);
  // The table could not be read or backed up while the plugin is away.
  if ([...functionsUsedBy(key, snapshot)].some((oid) => snapshot.get(oid, 'function').plugin))
    throw unsupported("a plugin's function in a partition key");
}

/** Another body could move rows to other partitions, or out of their scheme. */
export function refuseReplacingKeyFunction(routine: UserFunction, snapshot: Snapshot): void {
  for (const table of snapshot.all()) {
    if (table.kind !== 'table') continue;
    if (!partitionKeysOf(table).some(({ expression }) => functionsUsedBy(expression, snapshot).has(routine.oid)))
      continue;
    const message = `cannot replace function "${routine.name}" because the partition key of table "${table.name}" uses it`;
    throw new SqlError('dependent_objects_still_exist', message);
  }
}

function functionsUsedBy(key: Expression, snapshot: Snapshot): Set<Oid> {
  const used = new Set<Oid>();
  const visitor: PlanVisitor = {
    expression(node) {
      if (node.kind !== 'userCall' || used.has(node.function)) return;
      used.add(node.function);
      walkQuery(snapshot.get(node.function, 'function').body, visitor);
    },
  };
  walkExpression(key, visitor);
  return used;
}

function isSteady(node: Expression, snapshot: Snapshot): boolean {
  if (isImmutable(node, snapshot)) return true;
  if (node.kind === 'cast')
    return node.operand.type.oid === OID.text && [OID.date, OID.timestamp].some((oid) => oid === node.type.oid);
  if (node.kind !== 'call' || builtinFunction(node.routine.oid)?.volatility !== 's') return false;
  const isZoned = node.arguments.some(({ type }) => type.oid === OID.timestamptz);
  return !isZoned && STEADY_BUILTINS.includes(routineName(node.routine.signature));
}
