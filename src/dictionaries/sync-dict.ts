import { admitWithin } from '../changes/admit-within.ts';
import type { ProcedureCall } from '../changes/procedure.ts';
import { itemAt } from '../errors/assert.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { BindEnvironment } from '../sql/bind/bind-environment.ts';
import { bindStatement } from '../sql/bind/bind-statement.ts';
import { bindTypeName } from '../sql/bind/bind-type-name.ts';
import { parseStatementsSync, parseTypeName, withoutPosition } from '../sql/parse/parse-fragment.ts';
import { parseQualifiedName } from '../sql/parse/qualified-name.ts';
import type { WriteStatement } from '../sql/statement/statement.ts';
import { declaredOid } from '../types/field.ts';
import type { SqlType } from '../types/sql-type.ts';
import type { ArrayValue, Row } from '../types/value.ts';
import { type DictionaryShape, defineDictionary, sqlNameOf } from './define-dictionary.ts';

const MAX_ENTRIES = 10_000_000;

/** Takes two types by name, or the first keys and values. Gives the name. */
export async function syncDict([keys, values, name, isOrdered, maxEntries]: Row, call: ProcedureCall): Promise<string> {
  if (typeof name !== 'string' || name === '') {
    throw new SqlError('invalid_parameter_value', 'a dictionary needs a sharedName', {
      hint: "Write syncDict('int', 'double', 'name'). With 'pg_temp.name', only this connection sees it.",
    });
  }
  if (keys === null || values === null || isOrdered === null)
    throw new SqlError('null_value_not_allowed', `the arguments of dictionary "${name}" must not be null`);
  if (typeof maxEntries !== 'number' || maxEntries < 1 || maxEntries > MAX_ENTRIES)
    throw new SqlError('invalid_parameter_value', `maxEntries must be between 1 and ${MAX_ENTRIES}`);
  const hasEntries = typeof keys !== 'string';
  if (hasEntries) requirePairs(keys as ArrayValue, values as ArrayValue);

  const { functions } = call.context;
  const typeAt = (position: number, given: unknown): SqlType =>
    itemAt(call.argumentTypes, position).element ??
    withoutPosition(() =>
      bindTypeName(parseTypeName(given as string), { scope: functions.scope, typeContext: functions }),
    );
  const shape: DictionaryShape = {
    nameParts: parseQualifiedName(name),
    keyType: typeAt(0, keys),
    valueType: typeAt(1, values),
    isOrdered: isOrdered === true,
    maxEntries,
  };
  await call.define((scope, allocateOid) => defineDictionary(shape, { scope, typeContext: functions }, allocateOid));
  if (hasEntries) {
    const { statement, context } = await admitWithin((environment) => bindFilling(shape, call, environment), call);
    await call.transaction.write(statement.plan, { ...context, parameters: [keys ?? null, values ?? null] });
  }
  return shape.nameParts.join('.');
}

function requirePairs(keys: ArrayValue, values: ArrayValue): void {
  if (keys.dimensions.length > 1 || values.dimensions.length > 1)
    throw new SqlError('array_subscript_error', 'the keys and the values of a dictionary must have one dimension');
  if (keys.elements.length === values.elements.length) return;
  const message = `a dictionary cannot have ${keys.elements.length} keys for ${values.elements.length} values`;
  throw new SqlError('array_subscript_error', message);
}

function bindFilling(shape: DictionaryShape, call: ProcedureCall, environment: BindEnvironment): WriteStatement {
  const text = `
    INSERT INTO ${sqlNameOf(shape)} (key, value)
    SELECT key, value FROM ROWS FROM (pg_catalog.unnest($1), pg_catalog.unnest($2))
      WITH ORDINALITY AS given (key, value, place)
    ORDER BY place`;
  const types = call.argumentTypes.slice(0, 2).map(declaredOid);
  const bound = withoutPosition(() => bindStatement(itemAt(parseStatementsSync(text), 0), environment, types));
  return bound.statement as WriteStatement;
}
