import { OID, type Oid } from '../../../types/sql-type.ts';
import type { ArrayValue, Value } from '../../../types/value.ts';
import type { Printed } from './printed.ts';
import type { Scope } from './scope.ts';

const NARROW_BITS = new Map<Oid, number>([
  [OID.int2, 16],
  [OID.int4, 32],
]);
const WIDER: readonly Oid[] = [OID.int4, OID.int8];

/**
 * To find a shard, Citus casts the constants of a comparison to the type of its column, and fails if one does not fit.
 * It leaves a column alone that is under a cast.
 */
export function widenedFor(compared: readonly Printed[], value: Printed, { printer }: Scope): Printed {
  const bits = NARROW_BITS.get(value.type.oid);
  if (!printer.cluster.isCitus || bits === undefined) return value;
  const allFit = compared.flatMap(integersOf).every((integer) => BigInt.asIntN(bits, integer) === integer);
  return allFit ? value : { ...value, sql: `${value.sql}::int8` };
}

function integersOf({ constant, type }: Printed): bigint[] {
  if (!constant || !WIDER.includes((type.element ?? type).oid)) return [];
  const values: readonly Value[] = type.element
    ? ((constant.value as ArrayValue | null)?.elements ?? [])
    : [constant.value];
  return values.flatMap((value) => (value === null ? [] : [BigInt(value as number | bigint)]));
}
