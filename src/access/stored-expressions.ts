import type { BuiltinFunction } from '../../catalog/function-definition.ts';
import { builtinFunction } from '../../catalog/functions.ts';
import { JOB_MAKERS, JOB_READERS } from '../../catalog/job-functions.ts';
import { FIRST_USER_OID, type Table, type View } from '../metastore/objects.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import { routineName } from '../sql/plan/build.ts';
import type { Call, Expression } from '../sql/plan/expression.ts';
import { walkExpression } from '../sql/plan/walk.ts';
import { OID } from '../types/sql-type.ts';

const FIRST_SLUICE_FUNCTION = 15000;
/** These change something with their caller's rights, so they must not hide in what another user wrote. */
const EFFECTFUL_BUILTINS = ['set_config', 'setval', 'pg_cancel_backend', 'pg_terminate_backend'];

/** All that can be computed when a row is written, apart from defaults. */
export function storedExpressionsOf(relation: Table | View, snapshot: Snapshot): Expression[] {
  return [...relation.columns.flatMap(({ generated }) => generated ?? []), ...ruleExpressionsOf(relation, snapshot)];
}

/** Those that the write path computes by itself, so that no plan shows them. */
export function ruleExpressionsOf(relation: Table | View, snapshot: Snapshot): Expression[] {
  const { oid } = relation;
  const partitioned = relation.kind === 'table' ? (relation.layout?.keys ?? []) : [];
  const checks = snapshot
    .children(oid, 'constraint')
    .flatMap(({ rule }) => (rule.kind === 'check' ? rule.condition : []));
  const indexed = snapshot
    .indexesOf(oid)
    .flatMap(({ keys, predicate }) => [...keys.map(({ expression }) => expression), ...(predicate ? [predicate] : [])]);
  return [...checks, ...indexed, ...partitioned.map(({ expression }) => expression)];
}

/** Whether it can do more than compute a value from its row. */
export function callsCode(expression: Expression): boolean {
  let calls = false;
  walkExpression(expression, {
    expression(node): void {
      calls ||= node.kind === 'userCall' || (node.kind === 'call' && (isAdministrative(node) || isEffectful(node)));
    },
  });
  return calls;
}

/** Those of Sluice's own functions that stand for statements, such as grant, dropCatalog and restoreDB. */
export function isAdministrative(call: Call): boolean {
  const definition = sluiceFunctionOf(call);
  return (
    definition?.result === OID.void || definition?.isProcedure === true || JOB_MAKERS.includes(definition?.name ?? '')
  );
}

export function isEffectful({ routine }: Call): boolean {
  return EFFECTFUL_BUILTINS.includes(routineName(routine.signature));
}

/** Those of Sluice's own that list what their caller may see, such as getUserAccess. */
export function isRevealing(call: Call): boolean {
  const definition = sluiceFunctionOf(call);
  return definition !== undefined && (definition.returnsSet || JOB_READERS.includes(definition.name));
}

function sluiceFunctionOf({ routine: { oid } }: Call): BuiltinFunction | undefined {
  return oid >= FIRST_SLUICE_FUNCTION && oid < FIRST_USER_OID ? builtinFunction(oid) : undefined;
}
