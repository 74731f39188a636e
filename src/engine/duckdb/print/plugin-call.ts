import { unsupported } from '../../../errors/sql-error.ts';
import type { UserFunction } from '../../../metastore/objects.ts';
import type { UserCall } from '../../../sql/plan/expression.ts';
import type { Value } from '../../../types/value.ts';
import { listTypeOf, storageTypeOf } from '../storage-type.ts';
import { exactStorageOf, type Printed, stored } from './printed.ts';
import type { Scope } from './scope.ts';

/** The plugin is called once for each batch of rows. A set-returning call gives an array of its rows. */
export function printPluginCall(call: UserCall, routine: UserFunction, scope: Scope): Printed {
  const { printer } = scope;
  const { context } = printer;
  if (!context.plugins) throw unsupported(`calling ${routine.name} in this place`);
  const compute = context.plugins.prepare(routine, call.type, context);
  const isVolatile = routine.volatility === 'v';
  if (isVolatile) printer.note('volatile');
  printer.hasEffects ||= isVolatile;

  const operands = scope.printAll(call.arguments);
  const varying = operands.filter(({ constant }) => !constant);
  const evaluate = (given: readonly (readonly Value[])[], rowCount: number): Value[] => {
    context.signal.throwIfAborted();
    const columns = operands.map(
      (operand) => given[varying.indexOf(operand)] ?? new Array<Value>(rowCount).fill(operand.constant?.value ?? null),
    );
    return compute(columns, rowCount);
  };
  const type = routine.returnsSet ? listTypeOf(call.type) : call.type;
  const argumentTypes = varying.map((operand) => storageTypeOf(operand.type));
  const sql = printer.callHost(
    { argumentTypes, resultType: storageTypeOf(type), isVolatile, evaluate },
    varying.map((operand) => exactStorageOf(operand)),
  );
  return stored(sql, type);
}
