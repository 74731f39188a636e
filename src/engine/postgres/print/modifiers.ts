// A stored type has no modifier, so a cast applies it to the value.
import { builtinType } from '../../../../catalog/types.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import { type MarketTypeName, markOf, nearestType } from '../../../types/market/market-types.ts';
import { numericModifier, OID, type Oid, type SqlType } from '../../../types/sql-type.ts';
import { typeSql } from '../stored-type.ts';
import { NeedsGateway, type Printed, repeatable } from './printed.ts';
import type { Scope } from './scope.ts';

/** Their functions also take whether the cast is explicit. */
const LIMITED_IN_LENGTH: readonly Oid[] = [OID.varchar, OID.bpchar, OID.bit, OID.varbit];
const ROUNDED: readonly Oid[] = [OID.time, OID.timetz, OID.timestamp, OID.timestamptz, OID.interval];
const FITS_INT128: readonly Oid[] = [OID.int2, OID.int4, OID.int8];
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
  if (mark === 'symbol' || (mark === 'int128' && FITS_INT128.includes(from.oid))) return value.sql;
  scope.printer.note({ canFail: true });
  const digits = oid === OID.numeric && mark !== 'int128' && numericModifier(nearestType(type).typmod);
  if (digits) return `${value.sql}::numeric(${digits.precision}, ${digits.scale})${type.element ? '[]' : ''}`;
  if (type.element) throw new NeedsGateway('a modifier on the elements of an array');
  if (mark) return applyMark(value, mark, scope);

  const fit = `pg_catalog.${builtinType(oid)?.name}`;
  if (LIMITED_IN_LENGTH.includes(oid)) return `${fit}(${value.sql}, ${typmod}, ${isExplicit})::${typeSql(type)}`;
  if (ROUNDED.includes(oid)) return `${fit}(${value.sql}, ${typmod})`;
  throw new NeedsGateway('this type modifier');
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
