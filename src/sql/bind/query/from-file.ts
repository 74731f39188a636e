// loadText has the columns of its file, unless a column definition list names them.
import { builtinFunction, functionSignature, functionsNamed } from '../../../../catalog/functions.ts';
import { itemAt, required } from '../../../errors/assert.ts';
import { builtinSqlType, TYPE } from '../../../types/sql-type.ts';
import { builtinCall, routineName } from '../../plan/build.ts';
import type { Call, Expression } from '../../plan/expression.ts';
import type { Scope } from '../scope/scope.ts';
import { learnColumns } from './learnt-columns.ts';

const LOADERS = ['loadtext', 'ploadtext'];

export function isFileLoad(expression: Expression): expression is Call {
  return expression.kind === 'call' && LOADERS.includes(routineName(expression.routine.signature));
}

export function withFileColumns(call: Call, scope: Scope, location: number | undefined): Expression {
  const fields = learnColumns(schemaCall(call), scope, 'loadText', location) ?? [];
  return { ...call, type: { ...TYPE.record, fields } };
}

/** `extractTextSchema(...)` with the same arguments. */
function schemaCall(call: Call): Call {
  const given = required(builtinFunction(call.routine.oid)?.argumentNames, 'names of arguments');
  const extract = itemAt(functionsNamed('extracttextschema'), 0);
  const { argumentNames = [], allArguments = [] } = extract;
  const inputCount = extract.arguments.length;
  const passed = argumentNames.slice(0, inputCount).map((name) => itemAt(call.arguments, given.indexOf(name)));
  const fields = argumentNames
    .map((name, index) => ({ name, type: builtinSqlType(itemAt(allArguments, index)) }))
    .slice(inputCount);
  return builtinCall(functionSignature(extract), passed, { ...TYPE.record, fields });
}
