import { type SqlType, TYPE } from '../../../types/sql-type.ts';
import type { Value } from '../../../types/value.ts';
import { literal } from './literals.ts';

/** What the cluster must not do to an expression: repeat it, or compute it for rows that the statement does not see. */
export interface Traits {
  readonly isVolatile?: boolean;
  readonly canFail?: boolean;
}

/** An expression in the stored form of its type. Its SQL needs no parentheses around it. */
export interface Printed extends Traits {
  readonly sql: string;
  readonly type: SqlType;
  /** Set where the gateway knows the value. */
  readonly constant?: { readonly value: Value };
  /** Of a record that was made on the spot, and so is not NULL. */
  readonly fields?: readonly Printed[];
}

export function printConstant(value: Value, type: SqlType): Printed {
  return { sql: literal(value, type), type, constant: { value } };
}

export function condition(sql: string): Printed {
  return { sql: `(${sql})`, type: TYPE.bool };
}

export function sqlList(values: readonly Printed[]): string {
  return values.map(({ sql }) => sql).join(', ');
}

/** Not an error: the part of the plan that is being printed is then left to the gateway. */
export class NeedsGateway {
  constructor(readonly reason: string) {}
}

/** Forms that name an operand several times could otherwise grow exponentially. */
const MAX_REPEATED_LENGTH = 32_768;

/** The SQL of a value that is going to be written more than once. */
export function repeatable({ sql, isVolatile, constant }: Printed): string {
  if (isVolatile) throw new NeedsGateway('a volatile value that is used twice');
  if (!constant && sql.length > MAX_REPEATED_LENGTH) throw new NeedsGateway('a long expression that is used twice');
  return sql;
}
