// The higher-order functions over a column's rows, in the group and order that a sequence function would have.
import { required } from '../../../errors/assert.ts';
import { unsupported } from '../../../errors/sql-error.ts';
import { SYSTEM_SCHEMA } from '../../../metastore/resolve-names.ts';
import { arrayTypeOf } from '../../../metastore/user-types.ts';
import { TYPE } from '../../../types/sql-type.ts';
import { builtinRoutine } from '../../plan/build.ts';
import type { Expression, Traversal } from '../../plan/expression.ts';
import { refuseAggregateSyntax } from '../expressions/aggregate-syntax.ts';
import { refuseNestedCalls } from '../expressions/call-nesting.ts';
import { requireRowIndependent } from '../expressions/frames.ts';
import { bindExpression } from '../scope/scope.ts';
import { admitSequenceCall, positiveCount } from '../series/along.ts';
import { withOwnGroup } from '../series/sequence-calls.ts';
import { nameNodes } from '../syntax.ts';
import { bindOptional, type FormCall, invalidArgument } from './form.ts';
import { withValues } from './formula.ts';
import { bindFunctionArgument } from './function-argument.ts';

export function alongRows(
  { name, syntax, scope }: FormCall,
  traversal: Traversal,
  values: readonly Expression[],
): Expression {
  refuseAggregateSyntax({ ...syntax, over: undefined });
  admitSequenceCall(name, scope, syntax.location);
  const { lambda, initial } = traversal;
  refuseNestedCalls('window', [...values, lambda.body, ...(initial ? [initial] : [])], scope);
  const { signature, oid } = builtinRoutine('array_agg(anynonarray)');
  const call: Expression = {
    kind: 'along',
    routine: { signature, oid },
    arguments: values,
    traversal,
    type: lambda.body.type,
  };
  return syntax.over ? withOwnGroup(call, syntax.over, scope) : call;
}

export function movingRows(call: FormCall, values: readonly Expression[]): Expression {
  const { scope } = call;
  if (values.some(({ type }) => type.element))
    throw unsupported('moving down a column of arrays', call.syntax.location);
  const [size, minimum] = ['the window', 'minPeriods'].map((subject, index) => {
    const count = bindOptional(call, 2 + index, TYPE.int8);
    if (count) requireRowIndependent(call.name, count, scope);
    return count && positiveCount(count, `${subject} of moving`);
  });
  if (size?.kind === 'constant' && minimum?.kind === 'constant' && Number(minimum.value) > Number(size.value)) {
    throw invalidArgument(call, 'minPeriods of moving must be between 1 and its window');
  }
  const types = values.map(({ type }) => arrayTypeOf(scope.state.snapshot, type));
  const lambda = bindFunctionArgument(call, types);
  return alongRows(call, { form: 'moving', lambda, size: required(size, 'window'), minimum }, values);
}

/** A group's values as an array, with the call's own ORDER BY, FILTER and OVER. */
export function gatheredRows({ syntax, scope }: FormCall, value: Expression): Expression {
  scope.level.dependsOnOrder = true;
  const named = withValues([value], scope);
  const funcname = nameNodes(SYSTEM_SCHEMA, 'array_agg');
  return bindExpression({ FuncCall: { ...syntax, funcname, args: named.nodes } }, named.scope);
}
