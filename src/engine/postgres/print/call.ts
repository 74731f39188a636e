import { builtinFunction } from '../../../../catalog/functions.ts';
import { itemAt, required } from '../../../errors/assert.ts';
import { isSeeded } from '../../../functions/math/random.ts';
import { routineName } from '../../../sql/plan/build.ts';
import { comparisonOperatorOf } from '../../../sql/plan/comparisons.ts';
import type { Call, Routine } from '../../../sql/plan/expression.ts';
import { OID, type SqlType } from '../../../types/sql-type.ts';
import { isNative, typeSql } from '../stored-type.ts';
import { isAllowed, isFormatting, isOperator, isStructural } from './allowed.ts';
import { constantsOf, foldExpression } from './fold.ts';
import { widenedFor } from './integer-limits.ts';
import { keyOf, type Purpose, requireOwnKeys } from './keys.ts';
import { NANOSECOND_RENDERINGS } from './nanoseconds.ts';
import { OWN_RENDERINGS } from './own-functions.ts';
import { condition, NeedsGateway, type Printed, printConstant, sqlList } from './printed.ts';
import type { Scope } from './scope.ts';
import { hasZone, requireSameFormat } from './settings.ts';

const RENDERINGS = { ...NANOSECOND_RENDERINGS, ...OWN_RENDERINGS };
/** Those that compare elements, and so cannot take records as text. */
const SEARCHES = new Set(['@>', '<@', '&&', 'array_position', 'array_positions', 'array_remove', 'array_replace']);

export type Callee = Pick<Call, 'routine' | 'type' | 'spreadsLast'>;

export function printCall(callee: Callee, operands: readonly Printed[], scope: Scope): Printed {
  const { routine, type } = callee;
  const declared = builtinFunction(routine.oid);
  if (!declared || declared.returnsSet) throw new NeedsGateway(routine.signature);
  if (declared.strict && operands.some(({ constant }) => constant?.value === null)) return printConstant(null, type);
  const known = declared.volatility === 'v' ? undefined : constantsOf(operands);
  const folded = known && foldExpression({ ...callee, kind: 'call', arguments: known }, scope);
  if (folded) return folded;

  const comparison = comparisonOperatorOf(routine);
  if (comparison) return printComparison(comparison, itemAt(operands, 0), itemAt(operands, 1), scope);
  const rendered = RENDERINGS[routine.signature]?.(operands as [Printed, Printed], scope);
  scope.printer.note({ canFail: true });
  return rendered
    ? { sql: `(${rendered})::${typeSql(type)}`, type }
    : { sql: nativeCall(callee, operands, scope), type };
}

/** A call of the cluster's own function or operator. */
export function nativeCall({ routine, type, spreadsLast }: Callee, operands: readonly Printed[], scope: Scope): string {
  const { variadic, volatility } = required(builtinFunction(routine.oid), routine.signature);
  const name = routineName(routine.signature);
  const results = isStructural(routine) ? [] : (type.fields?.map((field) => field.type) ?? [type]);
  admitNative(routine, [...operands.map((operand) => operand.type), ...results], scope);
  if (SEARCHES.has(name)) requireOwnKeys(operands, 'equality');
  if (name === 'random' && isSeeded(scope.context.functions.connection)) throw new NeedsGateway('a seeded random()');
  scope.printer.note({ isVolatile: volatility === 'v' });

  const sqls = operands.map(({ sql }) => sql);
  if (isOperator(routine)) return `(${sqls.length === 1 ? `${name} ${sqls[0]}` : sqls.join(` ${name} `)})`;
  const isPacked = spreadsLast || (variadic !== undefined && !routine.signature.endsWith('any)'));
  const list = isPacked ? [...sqls.slice(0, -1), `VARIADIC ${sqls.at(-1)}`].join(', ') : sqlList(operands);
  return `pg_catalog.${name}(${list})`;
}

/** Every name of a function that a user chose passes here on its way to the cluster. */
export function admitNative(routine: Routine, types: readonly SqlType[], scope: Scope): void {
  const isUnderstood = (type: SqlType): boolean => isNative(type) || type.oid === OID.unknown;
  const fits = isStructural(routine) ? types.every(({ element }) => !element?.element) : types.every(isUnderstood);
  if (!isAllowed(routine) || !fits) throw new NeedsGateway(routine.signature);
  if (isFormatting(routine)) requireSameFormat(types, scope);
  if (builtinFunction(routine.oid)?.volatility === 's') scope.printer.usesSettings = true;
}

export function printComparison(operator: string, left: Printed, right: Printed, scope: Scope): Printed {
  const [leftKey, rightKey] = comparisonKeys(operator, [left, right], scope);
  return condition(`${leftKey} ${operator} ${rightKey}`);
}

export function comparisonKeys(operator: string, operands: readonly Printed[], scope: Scope): string[] {
  const purpose: Purpose = operator === '=' || operator === '<>' ? 'equality' : 'order';
  const zoned = operands.filter(({ type }) => hasZone(type));
  if (zoned.length > 0 && zoned.length < operands.length) scope.printer.usesSettings = true;
  return operands.map((operand) => keyOf(widenedFor(operands, operand, scope), purpose, scope));
}
