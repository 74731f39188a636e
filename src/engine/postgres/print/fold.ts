import { SqlError } from '../../../errors/sql-error.ts';
import { compileExpression } from '../../../functions/evaluate/compile-expression.ts';
import { Slots } from '../../../functions/evaluate/evaluator.ts';
import { constant } from '../../../sql/plan/build.ts';
import type { Expression } from '../../../sql/plan/expression.ts';
import type { SqlType } from '../../../types/sql-type.ts';
import type { Value } from '../../../types/value.ts';
import { type Printed, printConstant } from './printed.ts';
import type { Scope } from './scope.ts';

/** Undefined unless all of them are known. */
export function constantsOf(operands: readonly Printed[]): Expression[] | undefined {
  if (!operands.every((operand) => operand.constant)) return undefined;
  return operands.map((operand) => constant(operand.constant?.value ?? null, operand.type));
}

/** Computes an expression over constants in the gateway, if it can. */
export function foldExpression(expression: Expression, scope: Scope): Printed | undefined {
  const evaluate = compileExpression(expression, new Slots());
  const { functions: context, parameters } = scope.context;
  return evaluate && fold(expression.type, scope, () => evaluate({ context, parameters, slots: [] }));
}

/** An error waits until the value is needed, since it may stand in a branch that is never taken. */
export function fold(type: SqlType, { printer }: Scope, compute: () => Value): Printed {
  try {
    return printConstant(compute(), type);
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return { sql: printer.raise(error, type), type };
  }
}
