import { builtinFunction } from '../../../../catalog/functions.ts';
import { itemAt, required } from '../../../errors/assert.ts';
import { type SqlError, unsupported } from '../../../errors/sql-error.ts';
import { STORAGE_SIZE_FUNCTIONS } from '../../../functions/describe/sizes.ts';
import type { CallSite } from '../../../functions/host-function.ts';
import { HOST_FUNCTIONS } from '../../../functions/registry.ts';
import { comparisonOperatorOf } from '../../../sql/plan/comparisons.ts';
import type { Call, Routine } from '../../../sql/plan/expression.ts';
import type { SqlType } from '../../../types/sql-type.ts';
import { arrayOf, type Value } from '../../../types/value.ts';
import { RENDERINGS } from '../renderings/index.ts';
import type { Rendering } from '../renderings/rendering.ts';
import { listTypeOf } from '../storage-type.ts';
import { printComparison } from './comparison.ts';
import { printDecimalOperation } from './decimal-arithmetic.ts';
import { printDecimalQuotient } from './decimal-quotient.ts';
import { printHostCall } from './host-call.ts';
import { arraySql } from './literals.ts';
import { withoutLongLiteral } from './long-sets.ts';
import { isNullConstant, type Printed, printConstant } from './printed.ts';
import type { Printer } from './printer.ts';
import { printQuickFloats } from './quick-floats.ts';
import { printRendering } from './render.ts';
import { printStorageSize } from './storage-size.ts';

/** Volatile, and yet nothing is changed by calling them again. */
const HARMLESS_TO_REPEAT = new Set(['random()', 'clock_timestamp()', 'timeofday()', 'gen_random_uuid()']);

export type Callee = Pick<Call, 'routine' | 'type' | 'spreadsLast'>;

/** A set-returning call gives an array of its rows, in which the list `e` can be NULL. */
export function printCall(printer: Printer, callee: Callee, operands: readonly Printed[]): Printed {
  const { routine } = callee;
  const operator = comparisonOperatorOf(routine);
  if (operator) return printComparison(printer, operator, itemAt(operands, 0), itemAt(operands, 1));

  const { strict, volatility, returnsSet } = required(builtinFunction(routine.oid), routine.signature);
  const type = returnsSet ? listTypeOf(callee.type) : callee.type;
  const isVolatile = volatility === 'v';
  if (isVolatile) printer.note('volatile');
  if (isVolatile && !HARMLESS_TO_REPEAT.has(routine.signature)) printer.hasEffects = true;
  if (strict && operands.some(isNullConstant)) return printConstant(null, type);
  const sizedTables = STORAGE_SIZE_FUNCTIONS[routine.signature];
  if (sizedTables) return printStorageSize(printer, sizedTables, operands);

  const host = (values: readonly Printed[]): Printed => {
    const compute = hostComputation(printer, callee, values, returnsSet);
    const printed = printHostCall(printer, { operands: values, type, isStrict: strict, isVolatile, compute });
    return returnsSet ? withoutLongLiteral(printer, printed) : printed;
  };
  const rendering = RENDERINGS[routine.signature];
  const isFoldable = !isVolatile && operands.every(({ constant }) => constant) && !(returnsSet && rendering);
  if (isFoldable && routine.signature in HOST_FUNCTIONS) return host(operands);

  const isQuotient = routine.signature === '/(numeric,numeric)';
  return (
    printDecimalOperation(printer, routine.signature, operands) ??
    (isQuotient ? printDecimalQuotient(printer, operands as [Printed, Printed], host) : undefined) ??
    printQuickFloats(printer, routine.signature, operands) ??
    (rendering && printRendering(printer, returnsSet ? asArray(rendering) : rendering, { operands, type, host })) ??
    host(operands)
  );
}

function asArray(rendering: Rendering): Rendering {
  return (sql, call) => {
    const resultType = required(call.resultType.element, 'row type');
    const list = rendering(sql, { ...call, resultType, host: () => `(${call.host()}).e` });
    return typeof list === 'string' ? arraySql(list) : undefined;
  };
}

export function hostComputation(
  printer: Printer,
  { routine, type, spreadsLast }: Callee,
  operands: readonly Printed[],
  returnsSet: boolean,
): (values: Value[]) => Value {
  const implementation = HOST_FUNCTIONS[routine.signature];
  if (!implementation) throw unsupportedRoutine(routine);
  const site = callSite(printer, operands, type, spreadsLast);
  const compute = (values: Value[]): Value => implementation(values as never, site);
  return returnsSet ? (values) => arrayOf((compute(values) ?? []) as Value[]) : compute;
}

export function callSite(
  printer: Printer,
  operands: readonly Printed[],
  resultType: SqlType,
  spreadsLast = false,
): CallSite {
  const argumentTypes = operands.map(({ type }) => type);
  return { argumentTypes, resultType, spreadsLast, context: printer.context.functions };
}

export function unsupportedRoutine({ signature }: Routine): SqlError {
  return unsupported(`${/^[a-z_]/.test(signature) ? 'function' : 'operator'} ${signature}`);
}
