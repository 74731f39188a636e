// PostgreSQL rounds each quotient of numerics to a scale of its own, which takes a host call for each row. Under a sum
// the engine does the long division in integers and adds up each group of digits, and the host joins those totals.
import { itemAt } from '../../../../errors/assert.ts';
import { builtinRoutine } from '../../../../sql/plan/build.ts';
import type { Expression } from '../../../../sql/plan/expression.ts';
import type { AggregateCall } from '../../../../sql/plan/query.ts';
import { formatDecimal, powerOfTen } from '../../../../types/numeric/decimal.ts';
import { TYPE } from '../../../../types/sql-type.ts';
import type { Value } from '../../../../types/value.ts';
import { printCall } from '../call.ts';
import { printCast } from '../cast.ts';
import { printHostCall } from '../host-call.ts';
import type { Layer } from '../layer.ts';
import { type Printed, stored } from '../printed.ts';
import type { Printer } from '../printer.ts';
import type { AggregateSite } from './aggregate-site.ts';

const [DIVIDE, MULTIPLY] = ['/(numeric,numeric)', '*(numeric,numeric)'];
const GROUP_DIGITS = 4;
const GROUP = 10 ** GROUP_DIGITS;
/** A double holds any integer of this many digits. */
const EXACT_DIGITS = 15;
const EXACT_BOUND = 10 ** EXACT_DIGITS;
/** More than the weights of two operands can differ by. */
const WEIGHT_SHIFT = 10;
const MAX_OPERAND_SCALE = 8;
/** Every quotient between 1e-8 and 1e8 has two steps of digits after its point, and up to 12 more. */
const STEP_DIGITS = 6;
const MOST_LAST_DIGITS = 12;
const FULL_SCALE = 2 * STEP_DIGITS + MOST_LAST_DIGITS;

export interface QuotientSite {
  readonly printer: Printer;
  /** Prints a value of each row. */
  print(expression: Expression): Printed;
  /** Two levels below the grouping. The second reads the first. */
  readonly layers: readonly [Layer, Layer];
  readonly part: AggregateSite['part'];
}

interface Units {
  /** A BIGINT that counts units of `scale`. */
  readonly sql: string;
  readonly scale: number;
}

/** Undefined unless it sums or averages a quotient of decimals, perhaps times a constant. */
export function printQuotientSum(call: AggregateCall, site: QuotientSite): Printed | undefined {
  const { printer } = site;
  const isAverage = call.routine.signature === 'avg(numeric)';
  if (call.distinct || (!isAverage && call.routine.signature !== 'sum(numeric)')) return undefined;
  const argument = itemAt(call.arguments, 0);
  const terms = operandsOf(argument, MULTIPLY) ?? [argument];
  const quotient = terms.find((term) => operandsOf(term, DIVIDE));
  if (!quotient || !printer.assumptions.canBeMade) return undefined;
  const factors = terms.filter((term) => term !== quotient).map(site.print);
  const operands = (operandsOf(quotient, DIVIDE) ?? []).map(site.print);
  const isSmall = ({ decimal }: Printed): boolean => decimal !== undefined && decimal.scale <= MAX_OPERAND_SCALE;
  if (!operands.every(isSmall) || !factors.every((factor) => factor.constant && isSmall(factor))) return undefined;

  const [dividend, divisor] = [unitsOf(itemAt(operands, 0), site), unitsOf(itemAt(operands, 1), site)];
  const { sum, count } = sumQuotients(dividend, divisor, site);
  const apply = (signature: string, values: readonly Printed[]): Printed =>
    printCall(printer, { routine: builtinRoutine(signature), type: TYPE.numeric }, values);
  const total = factors.length > 0 ? apply(MULTIPLY, [sum, ...factors]) : sum;
  return isAverage ? apply(DIVIDE, [total, printCast(printer, count, TYPE.numeric, false)]) : total;
}

function operandsOf(expression: Expression, signature: string): readonly Expression[] | undefined {
  return expression.kind === 'call' && expression.routine.signature === signature ? expression.arguments : undefined;
}

function unitsOf(value: Printed, { layers: [inputs] }: QuotientSite): Units {
  const scale = value.decimal?.scale ?? 0;
  const sql = `CAST(CAST(${value.sql} AS DOUBLE) * 1e${scale} AS BIGINT)`;
  return { sql: inputs.add({ ...value, sql }).sql, scale };
}

/** An overflow of the integers fails the assumption too. */
function sumQuotients(dividend: Units, divisor: Units, site: QuotientSite): { sum: Printed; count: Printed } {
  const { printer, part } = site;
  const [, derived] = site.layers;
  const shift = dividend.scale - divisor.scale;
  const top = derived.addSql(`${dividend.sql} * sign(${divisor.sql}) * ${10 ** Math.max(0, -shift)}`);
  const bottom = derived.addSql(`abs(${divisor.sql}) * ${10 ** Math.max(0, shift)}`);
  const lastUnit = derived.addSql(printLastUnit(dividend, divisor, printer));

  const carried = (rest: string): string => `(${rest} % ${bottom} * ${10 ** STEP_DIGITS})`;
  const steps = [top, carried(top), carried(carried(top))].map((rest) => `${rest} // ${bottom}`);
  const lastRest = `${carried(carried(top))} % ${bottom} * (${10 ** MOST_LAST_DIGITS} // ${lastUnit})`;
  const rounded = `(2 * (${lastRest}) + sign(${top}) * ${bottom}) // (2 * ${bottom})`;
  const totals = [...steps, `${rounded} * ${lastUnit}`].map((sql) => part('sum', [sql]));
  const operands = [...totals, part('min', [lastUnit])].map((sql) => stored(`CAST(${sql} AS VARCHAR)`, TYPE.text));
  return {
    sum: printHostCall(printer, { operands, type: TYPE.numeric, isStrict: true, compute: joinTotals }),
    count: stored(`nullif(${part('count', [lastUnit])}, 0)`, TYPE.int8),
  };
}

/** A sum has the largest scale of its terms. */
function joinTotals(totals: readonly Value[]): Value {
  const [whole = 0n, first = 0n, second = 0n, last = 0n, leastUnit = 1n] = totals.map((text) => BigInt(text as string));
  const step = powerOfTen(STEP_DIGITS);
  const units = ((whole * step + first) * step + second) * powerOfTen(MOST_LAST_DIGITS) + last;
  return formatDecimal({ units: units / leastUnit, scale: FULL_SCALE + 1 - String(leastUnit).length });
}

/** The unit of a quotient's last digit, in units of `FULL_SCALE`. It follows from the operands' leading groups. */
function printLastUnit(dividend: Units, divisor: Units, printer: Printer): string {
  const failure = printer.raise(printer.assumptions.make());
  const isUnusual = `${divisor.sql} = 0 OR greatest(abs(${dividend.sql}), abs(${divisor.sql})) >= ${EXACT_BOUND}`;
  // Shifted, since the engine rounds towards zero. It is 0 for a quotient whose scale is `FULL_SCALE`.
  const gap = `${printLeadingKey(dividend)} - ${printLeadingKey(divisor)}`;
  const weight = `(${gap} - 1 + ${(WEIGHT_SHIFT + 2) * GROUP}) // ${GROUP} - ${WEIGHT_SHIFT}`;
  const units = [0, 1, 2, 3].map((groups) => GROUP ** groups);
  return `CASE WHEN ${dividend.sql} IS NULL OR ${divisor.sql} IS NULL THEN NULL WHEN ${isUnusual} THEN ${failure}
    ELSE coalesce(list_extract(CAST([${units.join(', ')}] AS BIGINT[]), greatest(${weight} + 1, 0)), ${failure}) END`;
}

/** The weight of the first group of digits that is not zero, times `GROUP`, and that group. */
function printLeadingKey({ sql, scale }: Units): string {
  const size = `abs(${sql})`;
  const arms = [`WHEN ${sql} = 0 THEN 0`];
  for (let weight = -Math.ceil(scale / GROUP_DIGITS); weight * GROUP_DIGITS + scale < EXACT_DIGITS; weight++) {
    const power = weight * GROUP_DIGITS + scale;
    const group = power < 0 ? `${size} * ${10 ** -power}` : `${size} // ${10 ** power}`;
    arms.push(`WHEN ${size} < ${10 ** Math.min(power + GROUP_DIGITS, EXACT_DIGITS)} THEN ${weight * GROUP} + ${group}`);
  }
  return `(CASE ${arms.join(' ')} END)`;
}
