import { required } from '../../../errors/assert.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import { bytesOfName } from '../../../functions/arrays/name-bytes.ts';
import { assignSubscript, subscriptValue } from '../../../functions/arrays/subscript.ts';
import { comparisonOperatorOf } from '../../../sql/plan/comparisons.ts';
import type { ArrayComparison, ArrayConstructor, Subscript } from '../../../sql/plan/expression.ts';
import { sameDimensions, shapedArray } from '../../../types/array/shape.ts';
import { type SqlType, TYPE } from '../../../types/sql-type.ts';
import { type ArrayValue, arrayOf, type Value } from '../../../types/value.ts';
import { typeSql } from '../storage-type.ts';
import { printCall } from './call.ts';
import { comparisonKeys } from './comparison.ts';
import { printHostCall } from './host-call.ts';
import { arraySql } from './literals.ts';
import { condition, type Printed, printConstant, storageOf, stored } from './printed.ts';
import type { Printer } from './printer.ts';
import type { Scope } from './scope.ts';
import { enclose, share } from './share.ts';

export function printArray({ elements, type }: ArrayConstructor, scope: Scope): Printed {
  const operands = scope.printAll(elements);
  const elementType = required(type.element, 'element type');
  if (isNested(operands[0]?.type, elementType)) {
    return printHostCall(scope.printer, { operands, type, isStrict: false, compute: stackArrays });
  }
  if (operands.every(({ constant }) => constant)) {
    return printConstant(arrayOf(operands.map(({ constant }) => constant?.value ?? null)), type);
  }
  return stored(arraySql(`[${operands.map((operand) => storageOf(operand, elementType)).join(', ')}]`), type);
}

/** Whether items of this type add a dimension to an array of that element. */
export function isNested(item: SqlType | undefined, element: SqlType): boolean {
  return item?.element !== undefined && element.element === undefined;
}

/** Makes arrays of one shape into an array with one more dimension. */
export function stackArrays(values: readonly Value[]): ArrayValue {
  const arrays = values.map((value) => (value ?? arrayOf([])) as ArrayValue);
  const inner = arrays[0]?.dimensions ?? [];
  if (!arrays.every(({ dimensions }) => sameDimensions(dimensions, inner))) {
    const message = 'multidimensional arrays must have array expressions with matching dimensions';
    throw new SqlError('array_subscript_error', message);
  }
  if (inner.length === 0) return arrayOf([]);
  const dimensions = [{ lowerBound: 1, length: arrays.length }, ...inner];
  return shapedArray(
    arrays.flatMap(({ elements }) => elements),
    dimensions,
  );
}

export function printSubscript(subscript: Subscript, scope: Scope): Printed {
  const { indexes, isSlice, assigned, type } = subscript;
  const bounds = indexes.flatMap(({ lower, upper }) => [lower, upper].filter((bound) => bound !== undefined));
  const operands = scope.printAll([subscript.array, ...bounds, ...(assigned ? [assigned] : [])]);

  const compute = ([array, ...rest]: Value[]): Value => {
    const next = (): number | null => rest.shift() as number | null;
    const values = indexes.map(({ lower, upper }) => ({ lower: lower && next(), upper: upper && next() }));
    const source = typeof array === 'string' ? bytesOfName(array) : (array as ArrayValue | null);
    return assigned
      ? assignSubscript(source, values, isSlice, rest[0] as Value)
      : subscriptValue(source, values, isSlice);
  };
  const host = (values: readonly Printed[]): Printed =>
    printHostCall(scope.printer, { operands: values, type, isStrict: false, compute });
  const isPlainElement = subscript.array.type.element && !isSlice && !assigned && indexes.length === 1;
  if (!isPlainElement || operands.every(({ constant }) => constant)) return host(operands);

  const [whole, wanted] = operands as [Printed, Printed];
  if (whole.firstElement && wanted.constant?.value === 1) {
    return stored(`CAST(${whole.firstElement} AS ${typeSql(type)})`, type);
  }

  const sql = share(scope.printer, [whole, wanted], ([array, index]) => {
    const bounds = `(${array.sql}).d`;
    const position = `(CAST(${index.sql} AS BIGINT) - coalesce(${bounds}[1], 1) + 1)`;
    return `CASE WHEN len(${bounds}) <= 2 AND ${position} > 0 THEN (${array.sql}).e[${position}] END`;
  });
  return stored(`CAST(${sql} AS ${typeSql(type)})`, type);
}

export function printArrayComparison(expression: ArrayComparison, scope: Scope): Printed {
  const { printer } = scope;
  const { operator, quantifier } = expression;
  const [left, array] = [scope.print(expression.left), scope.print(expression.array)];
  const elementType = required(array.type.element, 'element type');

  const known = (array.constant?.value as ArrayValue | null | undefined)?.elements;
  const isMembership = comparisonOperatorOf(operator) === (quantifier === 'any' ? '=' : '<>');
  if (known?.length && isMembership) {
    const items = known.map((value) => printConstant(value, elementType));
    const { sql } = printMembership(printer, left, items);
    return condition(quantifier === 'any' ? sql : `NOT ${sql}`);
  }

  // Each test scores 2 if it decides the answer, 1 if it is unknown and 0 otherwise.
  const decisive = quantifier === 'any';
  const highestScore = enclose(printer, [left, array], ([value, { sql }]) => {
    const name = printer.newName();
    const test = printCall(printer, { routine: operator, type: TYPE.bool }, [value, stored(name, elementType)]);
    const score = `coalesce(2 * CAST(${test.sql} = ${decisive} AS INTEGER), 1)`;
    return `CASE WHEN ${sql} IS NOT NULL THEN coalesce(list_max(list_transform((${sql}).e, lambda ${name}: ${score})), 0) END`;
  });
  return condition(`list_extract([${!decisive}, NULL, ${decisive}], ${highestScore} + 1)`);
}

export function printMembership(printer: Printer, value: Printed, items: readonly Printed[]): Printed {
  const test = (operands: readonly Printed[]): string => {
    const [key, ...itemKeys] = comparisonKeys(printer, '=', operands);
    return `${key} IN (${itemKeys.join(', ')})`;
  };
  // The engine makes a short list into one comparison for each item.
  const operands = [value, ...items];
  return condition(value.traits?.has('volatile') ? share(printer, operands, test) : test(operands));
}
