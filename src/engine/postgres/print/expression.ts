import { itemAt, unreachable } from '../../../errors/assert.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import type { Case, Choice, Expression, Logical, Test } from '../../../sql/plan/expression.ts';
import { TYPE } from '../../../types/sql-type.ts';
import { spellOutPartitionId } from '../../printing/partition-id.ts';
import { printArray, printArrayComparison, printMembership, printSubscript } from './arrays.ts';
import { comparisonKeys, printCall } from './call.ts';
import { printCast } from './cast.ts';
import { enumMembers, keyOf, requireOwnKeys } from './keys.ts';
import { printArrayAggregate, printIteration } from './lambdas.ts';
import { condition, NeedsGateway, type Printed, printConstant, sqlList } from './printed.ts';
import { printField, printFields, printRecord } from './records.ts';
import type { Scope } from './scope.ts';
import { printSubquery, printSubqueryComparison } from './subquery.ts';
import { boundOnce, printUserCall } from './user-call.ts';

export function printExpression(expression: Expression, scope: Scope): Printed {
  const { printer } = scope;
  const { type } = expression;
  switch (expression.kind) {
    case 'constant':
      return printConstant(expression.value, type);
    case 'parameter':
      return printConstant(itemAt(scope.context.parameters, expression.index), type);
    case 'column':
      return scope.column(expression.id);
    case 'call': {
      const partitionId = spellOutPartitionId(expression, scope.snapshot);
      return partitionId
        ? scope.print(partitionId)
        : printCall(expression, scope.printAll(expression.arguments), scope);
    }
    case 'userCall':
      return printUserCall(expression, scope);
    case 'cast':
      return printCast(scope.print(expression.operand), type, expression.context === 'explicit', scope);
    case 'and':
    case 'or':
      return printLogical(expression, scope);
    case 'not': {
      const { sql, constant } = scope.print(expression.operand);
      return constant ? printConstant(constant.value === null ? null : !constant.value, type) : condition(`NOT ${sql}`);
    }
    case 'test':
      return printTest(expression, scope);
    case 'distinct': {
      const [left, right] = comparisonKeys('=', scope.printAll([expression.left, expression.right]), scope);
      return condition(`${left} IS ${expression.negated ? 'NOT ' : ''}DISTINCT FROM ${right}`);
    }
    case 'case':
      return printCase(expression, scope);
    case 'coalesce':
    case 'greatest':
    case 'least':
      return printChoice(expression, scope);
    case 'in':
      return printMembership(expression, scope);
    case 'arrayComparison':
      return printArrayComparison(expression, scope);
    case 'array':
      return printArray(expression, scope);
    case 'subscript':
      return printSubscript(expression, scope);
    case 'record':
      return printRecord(scope.printAll(expression.fields), type, printer);
    case 'field':
      return printField(scope.print(expression.record), expression.index, printer);
    case 'subquery':
      return printSubquery(expression, scope);
    case 'subqueryComparison':
      return printSubqueryComparison(expression, scope);
    case 'let':
      return scope
        .with(boundOnce(expression.bindings.map(({ id, value }) => [id, scope.print(value)])))
        .print(expression.body);
    case 'along':
      throw new NeedsGateway('a sequence function in this place');
    case 'iteration':
      return printIteration(expression, scope);
    case 'arrayAggregate':
      return printArrayAggregate(expression, scope);
    case 'raise':
      return {
        sql: printer.raise(new SqlError(expression.condition, expression.message, expression.fields), type),
        type,
      };
    default:
      return unreachable(expression);
  }
}

function printLogical({ kind, operands }: Logical, scope: Scope): Printed {
  const decisive = kind === 'or';
  const open: Printed[] = [];
  for (const operand of operands) {
    const printed = scope.print(operand);
    if (printed.constant?.value === decisive) return printed;
    if (printed.constant?.value !== !decisive) open.push(printed);
  }
  if (open.length <= 1) return open[0] ?? printConstant(!decisive, TYPE.bool);
  return condition(open.map(({ sql }) => sql).join(` ${kind.toUpperCase()} `));
}

function printTest({ test, negated, operand }: Test, scope: Scope): Printed {
  const value = scope.print(operand);
  const is = negated ? 'IS NOT' : 'IS';
  if (test === 'null' && value.type.fields) {
    const fields = printFields(value, scope.printer);
    if (fields.length === 0) return condition(negated ? `${value.sql} IS NOT NULL` : 'true');
    return condition(fields.map(({ sql }) => `${sql} ${is} NULL`).join(' AND '));
  }
  const sought = test === 'true' || test === 'false' ? test === 'true' : null;
  if (value.constant) return printConstant((value.constant.value === sought) !== negated, TYPE.bool);
  return condition(`${value.sql} ${is} ${String(sought).toUpperCase()}`);
}

/** Branches that cannot be taken are not printed, so they may hold what the cluster cannot compute. */
function printCase({ branches, otherwise, type }: Case, scope: Scope): Printed {
  const arms: string[] = [];
  let last = otherwise;
  for (const { when, result } of branches) {
    const { sql, constant } = scope.print(when);
    if (!constant) arms.push(`WHEN ${sql} THEN ${scope.print(result).sql}`);
    if (constant?.value !== true) continue;
    last = result;
    break;
  }
  const fallback = scope.print(last);
  return arms.length > 0 ? { sql: `(CASE ${arms.join(' ')} ELSE ${fallback.sql} END)`, type } : { ...fallback, type };
}

function printChoice({ kind, operands, type }: Choice, scope: Scope): Printed {
  const values = scope.printAll(operands).filter(({ constant }) => constant?.value !== null);
  const [first] = values;
  if (!first) return printConstant(null, type);
  if (values.length === 1 || (kind === 'coalesce' && first.constant)) return { ...first, type };
  const name = kind.toUpperCase();
  if (kind !== 'coalesce' && type.isEnum) {
    const places = values.map((value) => keyOf(value, 'order', scope));
    return { sql: `((${enumMembers(type, scope)})[${name}(${places.join(', ')})])`, type };
  }
  if (kind !== 'coalesce') requireOwnKeys(values, 'order');
  return { sql: `${name}(${sqlList(values)})`, type };
}
