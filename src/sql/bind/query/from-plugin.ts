// A plugin's table function can have columns that depend on its arguments, unless a column definition list names them.
import { SqlError } from '../../../errors/sql-error.ts';
import { TYPE } from '../../../types/sql-type.ts';
import type { Expression, UserCall } from '../../plan/expression.ts';
import { isAnyRecord } from '../resolve/type-rules.ts';
import type { Scope } from '../scope/scope.ts';
import { learnColumns } from './learnt-columns.ts';

const COLUMN_FIELDS = [
  { name: 'name', type: TYPE.text },
  { name: 'type', type: TYPE.text },
];

export function asksPluginForColumns(expression: Expression, { state }: Scope): expression is UserCall {
  if (expression.kind !== 'userCall' || !isAnyRecord(expression.type)) return false;
  return state.snapshot.get(expression.function, 'function').plugin !== undefined;
}

export function withPluginColumns(call: UserCall, scope: Scope, location: number | undefined): Expression {
  const { name } = scope.state.snapshot.get(call.function, 'function');
  const question: UserCall = { ...call, asksColumns: true, type: { ...TYPE.record, fields: COLUMN_FIELDS } };
  const fields = learnColumns(question, scope, name, location);
  if (fields?.length === 0)
    throw new SqlError('null_value_not_allowed', `${name} has no columns where an argument is null`, { location });
  return { ...call, type: { ...TYPE.record, fields: fields ?? [] } };
}
