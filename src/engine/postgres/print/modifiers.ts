// A stored type has no modifier, so a cast applies it to the value.
import { builtinType } from '../../../../catalog/types.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import { type MarketTypeName, markOf, nearestType } from '../../../types/market/market-types.ts';
import { numericModifier, OID, type Oid, type SqlType } from '../../../types/sql-type.ts';
import { unstorableNumeric } from '../../columns/unscaled.ts';
import { storedDecimalOf } from '../../duckdb/storage-type.ts';
import { typeSql } from '../stored-type.ts';
import { NeedsGateway, type Printed, repeatable } from './printed.ts';
import type { Scope } from './scope.ts';

/** Their functions also take whether the cast is explicit. */
const LIMITED_IN_LENGTH: readonly Oid[] = [OID.bpchar, OID.bit, OID.varbit];
const ROUNDED: readonly Oid[] = [OID.time, OID.timetz, OID.timestamp, OID.timestamptz, OID.interval];
const INTEGERS: readonly Oid[] = [OID.int2, OID.int4, OID.int8];
const UNITS: Partial<Record<MarketTypeName, string>> = {
  month: 'month',
  datehour: 'hour',
  minute: 'minute',
  second: 'second',
  datetime: 'second',
};

/** `value` has the type already, and came from one of the type `from`. */
export function applyModifier(value: Printed, from: SqlType, type: SqlType, isExplicit: boolean, scope: Scope): string {
  const { oid, typmod } = type.element ?? type;
  const mark = markOf({ oid, typmod });
  if (mark === 'symbol' || (mark === 'int128' && INTEGERS.includes(from.oid))) return value.sql;
  scope.printer.note({ canFail: true });
  const digits = oid === OID.numeric && mark !== 'int128' && numericModifier(nearestType(type).typmod);
  if (digits)
    return `${withoutNaN(value, from, type, scope)}::numeric(${digits.precision}, ${digits.scale})${type.element ? '[]' : ''}`;
  if (type.element) throw new NeedsGateway('a modifier on the elements of an array');
  if (mark) return applyMark(value, mark, scope);

  const fit = `pg_catalog.${builtinType(oid)?.name}`;
  // Citus drops a cast from varchar to text in a select list, and then fails on the type of the column.
  if (oid === OID.varchar) return `(${fit}(${value.sql}, ${typmod}, ${isExplicit}) || '')`;
  if (LIMITED_IN_LENGTH.includes(oid)) return `${fit}(${value.sql}, ${typmod}, ${isExplicit})::${typeSql(type)}`;
  if (ROUNDED.includes(oid)) return `${fit}(${value.sql}, ${typmod})`;
  throw new NeedsGateway('this type modifier');
}

/** Neither the helper nor a backup could hold a NaN of this type, so it is refused as on an embedded server. */
function withoutNaN(value: Printed, from: SqlType, type: SqlType, { printer }: Scope): string {
  const cannotBeNaN = INTEGERS.includes(from.oid) || storedDecimalOf(from) !== undefined;
  if (cannotBeNaN || !storedDecimalOf(type) || value.isVolatile) return value.sql;
  const number = repeatable(value);
  const error = unstorableNumeric('NaN');
  return `(CASE WHEN ${number} = 'NaN' THEN ${printer.raise(error, type, number)} ELSE ${number} END)`;
}

function applyMark(value: Printed, mark: MarketTypeName, { printer }: Scope): string {
  const { type } = value;
  const unit = UNITS[mark];
  if (!unit) throw new NeedsGateway(`a cast to ${mark}`);
  if (type.oid !== OID.time) return `date_trunc('${unit}', ${value.sql}::timestamp)::${typeSql(type)}`;
  const time = repeatable(value);
  const failure = printer.raise(new SqlError('datetime_field_overflow', `${mark} out of range`), type, time);
  return `(CASE WHEN ${time} = '24:00' THEN ${failure} ELSE date_trunc('${unit}', ${time}::interval)::time END)`;
}
