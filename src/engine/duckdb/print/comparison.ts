import { OID, type SqlType, TYPE } from '../../../types/sql-type.ts';
import { TIMESTAMP_INFINITY } from '../../../types/value.ts';
import { printCast } from './cast.ts';
import { comparableKeys, type Purpose } from './keys.ts';
import { condition, type Printed } from './printed.ts';
import type { Printer } from './printer.ts';

export function printComparison(printer: Printer, operator: string, left: Printed, right: Printed): Printed {
  const [leftKey, rightKey] = comparisonKeys(printer, operator, [left, right]);
  const sql = `${leftKey} ${operator} ${rightKey}`;
  // The engine would merge two bounds into a BETWEEN, which it cannot compute for a struct.
  const isStructBound = (left.type.element ?? left.type.fields) && operator !== '=' && operator !== '<>';
  return condition(isStructBound ? `list_extract([${sql}], 1)` : sql);
}

export function comparisonKeys(printer: Printer, operator: string, operands: readonly Printed[]): string[] {
  const purpose: Purpose = operator === '=' || operator === '<>' ? 'equality' : 'order';
  const common = commonMomentType(operands);
  const alike = common ? operands.map((operand) => printCast(printer, operand, common, false)) : operands;
  return comparableKeys(printer, alike, purpose);
}

/** Left to itself, the engine would use its own time zone, and fail to compare a date with an infinite timestamp. */
function commonMomentType(operands: readonly Printed[]): SqlType | undefined {
  if (operands.some(({ type }) => type.oid === OID.timestamptz)) return TYPE.timestamptz;
  const isInfinite = ({ constant }: Printed): boolean =>
    constant?.value === TIMESTAMP_INFINITY || constant?.value === -TIMESTAMP_INFINITY;
  return operands.some((operand) => operand.type.oid === OID.timestamp && isInfinite(operand))
    ? TYPE.timestamp
    : undefined;
}
