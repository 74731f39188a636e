import { unreachable } from '../../errors/assert.ts';
import { scriptPartsOf } from '../../metastore/scripts.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { Query } from '../../sql/plan/query.ts';
import { laterExpressionsOf, type PlanVisitor, walkExpression, walkQuery } from '../../sql/plan/walk.ts';
import type { Write } from '../../sql/plan/write.ts';
import type { DataStatement } from '../../sql/statement/statement.ts';
import type { Oid } from '../../types/sql-type.ts';
import { isWrite, partsOf } from '../writes/parts.ts';

/** They answer in the middle of a query, which cannot wait for the turn there. */
const FUNCTIONS_IN_TURN = /^(nextval\(|setval\(|pg_(try_)?advisory_)/;

export interface TurnNeeds {
  /** The turn must stay for as long as the statement runs. */
  readonly holdsTurn: boolean;
  readonly refusesToWait: boolean;
}

const known = new WeakMap<DataStatement, { readonly snapshot: Snapshot; readonly needs: TurnNeeds }>();

export function turnNeedsOf(statement: DataStatement, snapshot: Snapshot): TurnNeeds {
  const last = known.get(statement);
  if (last?.snapshot === snapshot) return last.needs;
  const parts = partsOfStatement(statement);
  // Other DDL is brief, and can read a sequence.
  const isPlainDefinition = statement.kind === 'define' && parts.length === 0;
  const needs = {
    holdsTurn: isPlainDefinition || callsFunctionInTurn(parts, snapshot),
    refusesToWait: parts.some((part) => part.kind === 'lockRows' && part.locks.some(({ wait }) => wait === 'nowait')),
  };
  known.set(statement, { snapshot, needs });
  return needs;
}

function partsOfStatement(statement: DataStatement): readonly (Write | Query)[] {
  switch (statement.kind) {
    case 'read':
      return [statement.query];
    case 'write':
      return partsOf(statement.plan);
    case 'copyIn':
      return [statement.insert];
    case 'define':
      return statement.definition.steps.flatMap(({ fill }) => fill?.source ?? []);
    default:
      return unreachable(statement);
  }
}

function callsFunctionInTurn(parts: readonly (Write | Query)[], snapshot: Snapshot): boolean {
  let isFound = false;
  const entered = new Set<Oid>();
  const walkPart = (part: Write | Query): void => {
    walkQuery(isWrite(part) ? part.source : part, visitor);
    for (const expression of isWrite(part) ? laterExpressionsOf(part) : []) walkExpression(expression, visitor);
  };
  const enter = (oid: Oid): void => {
    if (entered.has(oid)) return;
    entered.add(oid);
    const object = snapshot.find(oid);
    if (object?.kind === 'view') walkPart(object.query);
    if (object?.kind === 'function') for (const part of [object.body, ...scriptPartsOf(object)]) walkPart(part);
  };
  const visitor: PlanVisitor = {
    source(source) {
      if (source.kind === 'view') enter(source.view);
    },
    expression(expression) {
      if (expression.kind === 'userCall') enter(expression.function);
      if (expression.kind === 'call') isFound ||= FUNCTIONS_IN_TURN.test(expression.routine.signature);
    },
  };
  for (const part of parts) walkPart(part);
  return isFound;
}
