import { itemAt, unreachable } from '../../../errors/assert.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import type {
  Case,
  Choice,
  Expression,
  FieldSelection,
  RecordConstructor,
  Test,
} from '../../../sql/plan/expression.ts';
import { TYPE } from '../../../types/sql-type.ts';
import type { RecordValue } from '../../../types/value.ts';
import { spellOutPartitionId } from '../../printing/partition-id.ts';
import { fieldName } from '../storage-type.ts';
import { printArray, printArrayComparison, printMembership, printSubscript } from './array.ts';
import { printCall } from './call.ts';
import { printCallChain } from './call-chain.ts';
import { printCast } from './cast.ts';
import { comparisonKeys } from './comparison.ts';
import { scopeWhere } from './evaluation.ts';
import { printRaise } from './host-call.ts';
import { isOwnKey, keyOf } from './keys.ts';
import { printArrayAggregate } from './lambdas/array-aggregate.ts';
import { printIteration } from './lambdas/iteration.ts';
import { printBound } from './let.ts';
import { structSql } from './literals.ts';
import { printLogical } from './logical.ts';
import { condition, isNullConstant, type Printed, printConstant, storageOf, stored, unify } from './printed.ts';
import { printQuickRounding } from './quick-rounding.ts';
import type { Scope } from './scope.ts';
import { share } from './share.ts';
import { printSubquery, printSubqueryComparison } from './subquery.ts';
import { printUserCall } from './user-call.ts';

export function printExpression(expression: Expression, scope: Scope): Printed {
  const { printer } = scope;
  switch (expression.kind) {
    case 'constant':
      return printConstant(expression.value, expression.type);
    case 'parameter':
      return printConstant(itemAt(printer.context.parameters, expression.index), expression.type);
    case 'column':
      return scope.column(expression.id);
    case 'call': {
      const partitionId = spellOutPartitionId(expression, printer.snapshot);
      if (partitionId) return scope.print(partitionId);
      return (
        printQuickRounding(expression, scope) ??
        printCallChain(expression, scope) ??
        printCall(printer, expression, scope.printAll(expression.arguments))
      );
    }
    case 'userCall':
      return printUserCall(expression, scope);
    case 'cast':
      return (
        printQuickRounding(expression, scope) ??
        printCast(printer, scope.print(expression.operand), expression.type, expression.context === 'explicit')
      );
    case 'and':
    case 'or':
      return printLogical(expression, scope);
    case 'not':
      return condition(`NOT ${scope.print(expression.operand).sql}`);
    case 'test':
      return printTest(expression, scope);
    case 'distinct': {
      const [left, right] = comparisonKeys(printer, '=', scope.printAll([expression.left, expression.right]));
      return condition(`${left} IS ${expression.negated ? 'NOT ' : ''}DISTINCT FROM ${right}`);
    }
    case 'case':
      return printCase(expression, scope);
    case 'coalesce':
    case 'greatest':
    case 'least':
      return printChoice(expression, scope);
    case 'in':
      return printMembership(printer, scope.print(expression.operand), scope.printAll(expression.items));
    case 'arrayComparison':
      return printArrayComparison(expression, scope);
    case 'array':
      return printArray(expression, scope);
    case 'subscript':
      return printSubscript(expression, scope);
    case 'record':
      return printRecord(expression, scope);
    case 'field':
      return printField(expression, scope);
    case 'subquery':
      return printSubquery(expression, scope);
    case 'subqueryComparison':
      return printSubqueryComparison(expression, scope);
    case 'let': {
      const { bindings, body } = expression;
      const values = bindings.map(({ id, value }) => [id, scope.print(value)] as const);
      return printBound(values, body, scope, (inner) => inner.print(body));
    }
    case 'along':
      throw new SqlError('feature_not_supported', 'a sequence function is not supported in this place');
    case 'iteration':
      return printIteration(expression, scope);
    case 'arrayAggregate':
      return printArrayAggregate(expression, scope);
    case 'raise':
      return printRaise(
        printer,
        new SqlError(expression.condition, expression.message, expression.fields),
        expression.type,
      );
    default:
      return unreachable(expression);
  }
}

function printTest({ test, negated, operand }: Test, scope: Scope): Printed {
  const printed = scope.print(operand);
  const is = negated ? 'IS NOT' : 'IS';
  if (test === 'true' || test === 'false') return condition(`${printed.sql} ${is} ${test.toUpperCase()}`);
  const fields = test === 'null' ? printed.type.fields : undefined;
  if (!fields || (fields.length === 0 && negated)) return condition(`${printed.sql} ${is} NULL`);
  if (fields.length === 0) return printConstant(true, TYPE.bool);
  return condition(
    share(scope.printer, [printed], ([{ sql }]) =>
      fields.map((_, index) => `(${sql}).${fieldName(index)} ${is} NULL`).join(' AND '),
    ),
  );
}

function printCase({ branches, otherwise, type }: Case, scope: Scope): Printed {
  const conditions: string[] = [];
  const outcomes: Printed[] = [];
  let remaining = scope;
  for (const { when, result } of branches) {
    const test = remaining.print(when);
    conditions.push(test.sql);
    outcomes.push(printOutcome(result, scopeWhere(remaining, test, true)));
    remaining = scopeWhere(remaining, test, false);
  }
  const { sqls, decimal } = unify([...outcomes, printOutcome(otherwise, remaining)], type);
  const arms = conditions.map((when, index) => `WHEN ${when} THEN ${sqls[index]}`);
  return { sql: `(CASE ${arms.join(' ')} ELSE ${sqls.at(-1)} END)`, type, decimal };
}

/** A branch that fails gives no value, so like a NULL it has no say in the form of the result. */
function printOutcome(outcome: Expression, scope: Scope): Printed {
  const printed = scope.print(outcome);
  return outcome.kind === 'raise' ? { ...printed, constant: { value: null } } : printed;
}

function printChoice({ kind, operands, type }: Choice, scope: Scope): Printed {
  const printed = kind === 'coalesce' ? printFallbacks(operands, scope) : scope.printAll(operands);
  const candidates = printed.filter((operand) => !isNullConstant(operand));
  if (candidates.length === 0) return printConstant(null, type);
  const { sqls, decimal } = unify(candidates, type);
  if (kind === 'coalesce') return { sql: `coalesce(${sqls.join(', ')})`, type, decimal };

  const values = candidates.map((candidate, index) => ({
    sql: itemAt(sqls, index),
    type,
    decimal,
    traits: candidate.traits,
  }));
  if (isOwnKey({ type, decimal }, 'order')) return { sql: `${kind}(${sqls.join(', ')})`, type, decimal };
  const sql = share(scope.printer, values, (shared) => {
    // The position breaks ties in favour of the first operand.
    const keyed = shared.map((value, index) => {
      const fields = [keyOf(scope.printer, value, 'order'), String(kind === 'least' ? index : -index), value.sql];
      return `CASE WHEN ${value.sql} IS NOT NULL THEN ${structSql(fields)} END`;
    });
    return `(${kind}(${keyed.join(', ')})).${fieldName(2)}`;
  });
  return { sql, type, decimal };
}

/** Each is needed only where those before it are NULL. */
function printFallbacks(operands: readonly Expression[], scope: Scope): Printed[] {
  let remaining = scope;
  return operands.map((operand) => {
    const printed = remaining.print(operand);
    remaining = scopeWhere(remaining, { ...printed, sql: `(${printed.sql} IS NULL)` }, true);
    return printed;
  });
}

function printRecord({ fields, type }: RecordConstructor, scope: Scope): Printed {
  const operands = scope.printAll(fields);
  if (operands.every(({ constant }) => constant)) {
    return printConstant(
      operands.map(({ constant }) => constant?.value ?? null),
      type,
    );
  }
  return stored(structSql(operands.map((operand, index) => storageOf(operand, type.fields?.[index]?.type))), type);
}

function printField({ record, index, type }: FieldSelection, scope: Scope): Printed {
  const printed = scope.print(record);
  if (printed.constant) return printConstant((printed.constant.value as RecordValue | null)?.[index] ?? null, type);
  return stored(`(${printed.sql}).${fieldName(index)}`, printed.type.fields?.[index]?.type ?? type);
}
