import type { ObjectType, ObjectWithArgs } from '@pgsql/types';
import { SqlError } from '../../../errors/sql-error.ts';
import { functionSignature } from '../../../metastore/describe.ts';
import { findFunctionsOrView } from '../../../metastore/find-functions.ts';
import type { UserFunction } from '../../../metastore/objects.ts';
import type { BindEnvironment } from '../bind-environment.ts';
import { lookUpFunction } from './lookup.ts';

/** For a statement that says FUNCTION, PROCEDURE or ROUTINE, and cannot be used on a function view. */
export function lookUpRoutine(
  type: ObjectType | undefined,
  target: ObjectWithArgs,
  environment: BindEnvironment,
): UserFunction {
  const routine = lookUpRoutineOrView(type, target, environment);
  if (!routine.isFunctionView) return routine;
  if (routine.plugin) {
    throw new SqlError('wrong_object_type', `function ${routine.name} belongs to plugin "${routine.plugin.name}"`, {
      hint: `Its manifest defines it. To remove it, use DROP FUNCTION VIEW ${routine.name}.`,
    });
  }
  throw new SqlError('undefined_function', `function ${functionSignature(routine, environment.scope)} does not exist`, {
    hint: 'That is a function view. Use DROP FUNCTION VIEW to remove it.',
  });
}

export function lookUpRoutineOrView(
  type: ObjectType | undefined,
  target: ObjectWithArgs,
  environment: BindEnvironment,
): UserFunction {
  const expected = type === 'OBJECT_PROCEDURE' ? 'procedure' : 'function';
  const routine = lookUpFunction(target, environment, expected, findFunctionsOrView);
  if (type === 'OBJECT_ROUTINE' || expected === (routine.procedure ? 'procedure' : 'function')) return routine;
  throw new SqlError('wrong_object_type', `${functionSignature(routine, environment.scope)} is not a ${expected}`);
}
