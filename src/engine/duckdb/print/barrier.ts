// The engine moves a query's conditions into the views and functions that it reads, and ahead of their own. A condition
// that fails or has effects would then show rows that the body leaves out. It moves nothing past an OFFSET.
import type { Expression } from '../../../sql/plan/expression.ts';
import type { Source } from '../../../sql/plan/query.ts';
import { OID } from '../../../types/sql-type.ts';
import { storedComparisons } from '../../printing/guarded-rows.ts';
import { MAX_DECIMAL_PRECISION } from '../storage-type.ts';
import type { Printed } from './printed.ts';
import type { Scope } from './scope.ts';

const INTEGERS: readonly number[] = [OID.int2, OID.int4, OID.int8];
const TEXTS: readonly number[] = [OID.text, OID.varchar];
/** Values of two types of one family are compared by the engine without a conversion that can fail. */
const FAMILIES: readonly (readonly number[])[] = [
  INTEGERS,
  TEXTS,
  [OID.nanotime],
  [OID.nanotimestamp],
  ...[OID.bool, OID.float4, OID.float8, OID.date, OID.time, OID.timestamp, OID.timestamptz, OID.uuid].map((oid) => [
    oid,
  ]),
];

/**
 * The engine also knows each column's least and greatest value, hidden rows included, and skips what those rule out.
 * Whether a condition was skipped can be seen. TRY of a column is that column, with nothing known about it.
 */
export function behindBarrier(sql: string, filters: readonly string[] = []): string {
  const where = filters.length > 0 ? ` WHERE ${filters.join(' AND ')}` : '';
  return `SELECT TRY(COLUMNS(*)) AS '\\0' FROM (SELECT * FROM (${sql})${where} OFFSET 0)`;
}

/**
 * The conditions of the reader's WHERE that can go inside the barrier: comparisons of a stored column with constants.
 * They cannot fail, and are never true of NULL, so they also hold on the nullable side of a join. `scope` has the
 * scan's columns.
 */
export function leakproofFilters(where: Expression | undefined, scan: Source, scope: Scope): string[] {
  return storedComparisons(where, scan, scope.printer.snapshot).flatMap(({ condition, column, limits }) =>
    scope.printAll(limits).every((limit) => comparesSafely(scope.column(column), limit))
      ? [scope.print(condition).sql]
      : [],
  );
}

function comparesSafely(column: Printed, other: Printed): boolean {
  if (!other.constant) return false;
  if (!column.decimal || !other.decimal) {
    return FAMILIES.some((family) => family.includes(column.type.oid) && family.includes(other.type.oid));
  }
  return column.decimal.precision + other.decimal.precision <= MAX_DECIMAL_PRECISION;
}
