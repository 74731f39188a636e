import { SqlError } from '../../../errors/sql-error.ts';
import type { RecordField } from '../../../types/sql-type.ts';
import { parseTypeName, withoutPosition } from '../../parse/parse-fragment.ts';
import { columnOf, select } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { bindTypeName } from '../bind-type-name.ts';
import { factRows } from '../facts.ts';
import type { Scope } from '../scope/scope.ts';

/**
 * The columns of the function `subject`, from a call that gives a row for each, starting with its name and its type.
 * Undefined while they depend on parameters without values.
 */
export function learnColumns(
  expression: Expression,
  scope: Scope,
  subject: string,
  location: number | undefined,
): RecordField[] | undefined {
  const { state } = scope;
  const columns = (expression.type.fields ?? []).map(({ type }) => ({ id: state.newId(), type }));
  const targets = columns.map((column) => state.computed(columnOf(column)));
  const query = select(targets, { from: { kind: 'function', functions: [{ expression, columns }] } });
  let rows: ReturnType<typeof factRows>;
  try {
    rows = factRows(query, scope, subject, location);
  } catch (thrown) {
    const hint = `Name its columns, as in: ${subject}(...) AS t(id int, price float8).`;
    throw thrown instanceof SqlError ? thrown.withDefaults({ hint }) : thrown;
  }
  return rows?.map(([name, typeName]) => {
    const type = withoutPosition(() => bindTypeName(parseTypeName(typeName as string), state.environment));
    return { name: name as string, type };
  });
}
