import type { Comparison } from '../../sql/plan/comparisons.ts';
import type { Oid } from '../../types/sql-type.ts';
import type { ArrayValue, Value } from '../../types/value.ts';
import type { PrintingScope } from './printing-scope.ts';

export interface KnownLimit {
  readonly type: Oid;
  readonly value: Value;
}

/** Without NULLs, which no value stands in any order to. Undefined if it takes the engine to compute one. */
export function knownLimitsOf({ limits }: Comparison, scope: PrintingScope): KnownLimit[] | undefined {
  const known: KnownLimit[] = [];
  for (const limit of limits) {
    const { constant } = scope.print(limit);
    if (!constant) return undefined;
    const { oid, element } = limit.type;
    const values = element ? ((constant.value as ArrayValue | null)?.elements ?? []) : [constant.value];
    for (const value of values) if (value !== null) known.push({ type: element?.oid ?? oid, value });
  }
  return known;
}
