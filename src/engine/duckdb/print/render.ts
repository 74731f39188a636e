import { itemAt } from '../../../errors/assert.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import { isSeeded } from '../../../functions/math/random.ts';
import type { SqlType } from '../../../types/sql-type.ts';
import type { RenderedArguments, RenderedCall, Rendering } from '../renderings/rendering.ts';
import { decimalSql, MAX_DECIMAL_PRECISION, storedDecimalOf, typeSql } from '../storage-type.ts';
import { textLiteral } from './literals.ts';
import { type Printed, storageOf, stored } from './printed.ts';
import type { Printer } from './printer.ts';
import { bindOnce, isDearToRepeat } from './share.ts';

const WIDEST_QUICK_PRECISION = 18;

export interface Renderable {
  readonly operands: readonly Printed[];
  readonly type: SqlType;
  /** The same call through its host function. */
  host(operands: readonly Printed[]): Printed;
}

/** Applies a rendering, so that each operand is evaluated once however often the rendering mentions it. */
export function printRendering(printer: Printer, rendering: Rendering, call: Renderable): Printed | undefined {
  const operands = call.operands.map((operand) => ({
    ...operand,
    sql: storageOf(operand),
    decimal: storedDecimalOf(operand.type),
  }));
  const { inner, wrap } = bindOnce(printer, operands);
  const bound = render(printer, rendering, call, inner);
  if (!bound) return undefined;
  const repeatsDearOperand = operands.some(
    (operand, index) => isDearToRepeat(operand) && bound.sql.split(itemAt(inner, index).sql).length > 2,
  );
  const needsBinding = repeatsDearOperand || bound.sql.includes('lambda ');
  return needsBinding ? { ...bound, sql: wrap(bound.sql) } : render(printer, rendering, call, operands);
}

function render(
  printer: Printer,
  rendering: Rendering,
  { type, host }: Renderable,
  operands: readonly Printed[],
): Printed | undefined {
  const call: RenderedCall = {
    argumentTypes: operands.map((operand) => operand.type),
    resultType: type,
    constants: operands.map(({ constant }) => constant?.value ?? undefined),
    format: printer.context.functions.format,
    get followsSeed(): boolean {
      return printer.hasEffects || isSeeded(printer.context.functions.connection);
    },
    host: () => storageOf(host(operands), type),
    raise: (condition, message) => printer.raise(new SqlError(condition, message)),
    text: textLiteral,
  };
  const result = rendering(operands.map(({ sql }) => sql) as unknown as RenderedArguments, call);
  if (result === undefined) return undefined;
  if (typeof result === 'string') return stored(`CAST(${result} AS ${typeSql(type)})`, type);
  const decimal = {
    precision: result.scale === 0 ? WIDEST_QUICK_PRECISION : MAX_DECIMAL_PRECISION,
    scale: result.scale,
  };
  return { sql: `CAST(${result.sql} AS ${decimalSql(decimal)})`, type, decimal };
}
