import { required } from '../../../errors/assert.ts';
import { routineName } from '../../../sql/plan/build.ts';
import { comparisonOperatorOf } from '../../../sql/plan/comparisons.ts';
import type { ArrayComparison, ArrayConstructor, InList, Subscript } from '../../../sql/plan/expression.ts';
import { arrayOf } from '../../../types/value.ts';
import { typeSql } from '../stored-type.ts';
import { isOperator } from './allowed.ts';
import { admitNative, comparisonKeys } from './call.ts';
import { widenedFor } from './integer-limits.ts';
import { requireOwnKeys } from './keys.ts';
import { condition, NeedsGateway, type Printed, printConstant, sqlList } from './printed.ts';
import type { Scope } from './scope.ts';

export function printArray({ elements, type }: ArrayConstructor, scope: Scope): Printed {
  if (type.element?.element) throw new NeedsGateway('an array of vectors');
  const operands = scope.printAll(elements);
  const isNested = operands.some((operand) => operand.type.element);
  if (!isNested && operands.every(({ constant }) => constant)) {
    return printConstant(arrayOf(operands.map(({ constant }) => constant?.value ?? null)), type);
  }
  scope.printer.note({ canFail: isNested });
  return { sql: `ARRAY[${sqlList(operands)}]::${typeSql(type)}`, type };
}

export function printSubscript({ array, indexes, isSlice, assigned, type }: Subscript, scope: Scope): Printed {
  // Only an UPDATE can assign to a part of an array in the cluster.
  if (assigned || !array.type.element || array.type.element.element) throw new NeedsGateway('this kind of subscript');
  const subscripts = indexes.map(({ lower, upper }) => {
    const [from = '', to = ''] = [lower, upper].map((bound) => bound && scope.print(bound).sql);
    return isSlice ? `[${from}:${to}]` : `[${to}]`;
  });
  return { sql: `((${scope.print(array).sql})${subscripts.join('')})`, type };
}

export function printMembership({ operand, items }: InList, scope: Scope): Printed {
  const values = scope.printAll([operand, ...items]);
  // The cluster can make a comparison of each item, and compute the operand for each.
  if (values[0]?.isVolatile && values.slice(1).some(({ constant }) => !constant))
    throw new NeedsGateway('a volatile IN');
  const [key, ...others] = comparisonKeys('=', values, scope);
  return condition(others.length > 0 ? `${key} IN (${others.join(', ')})` : 'false');
}

export function printArrayComparison({ operator, quantifier, left, array }: ArrayComparison, scope: Scope): Printed {
  const [value, list] = [scope.print(left), scope.print(array)];
  const element = { sql: '', type: required(list.type.element, 'element type') };
  const comparison = comparisonOperatorOf(operator);
  if (element.type.element) throw new NeedsGateway('an array of vectors');
  if (comparison) {
    requireOwnKeys([value, element], comparison === '=' || comparison === '<>' ? 'equality' : 'order');
    comparisonKeys(comparison, [value, element], scope);
  } else {
    if (!isOperator(operator)) throw new NeedsGateway(operator.signature);
    admitNative(operator, [value.type, element.type], scope);
    scope.printer.note({ canFail: true });
  }
  // Without the cast, an array that is a subquery would be taken for rows.
  const elements = `${list.sql}::${typeSql(list.type)}`;
  const { sql } = widenedFor([list], value, scope);
  return condition(`${sql} ${routineName(operator.signature)} ${quantifier.toUpperCase()} (${elements})`);
}
