// VALUE, RANGE and LIST levels as native partitions. They are cut on the bare column, so that filters on it prune.
import { itemAt } from '../../../errors/assert.ts';
import type { Table } from '../../../metastore/objects.ts';
import { idOfKeyValue, keyValueOf, partitionKeysOf } from '../../../metastore/partitions/key-plans.ts';
import type { KeyValue, PartitionKey } from '../../../metastore/partitions/shapes.ts';
import type { Expression } from '../../../sql/plan/expression.ts';
import { DAY, fitsInt64 } from '../../../types/datetime/units.ts';
import { isNanosecondType } from '../../../types/market/market-types.ts';
import { NANOS_PER_MICRO } from '../../../types/market/nanoseconds.ts';
import { KEY_TYPES, startOfKey } from '../../../types/partition-key.ts';
import { OID, type Oid } from '../../../types/sql-type.ts';
import { columnName } from '../names.ts';
import { textLiteral } from '../print/literals.ts';
import { storedText } from '../stored-type.ts';
import type { Spread } from './stored-table.ts';

/** The cluster's catalog has no room for long bounds. */
const MAX_BOUND_LENGTH = 1500;

const INTEGER_BITS = new Map<Oid, number>([
  [OID.int2, 16],
  [OID.int4, 32],
  [OID.int8, 64],
]);
const TEXT_TYPES: readonly Oid[] = [OID.text, OID.varchar];

/** Citus takes only one level of partitions under a distributed table. */
export function nativeLevelsOf(table: Table, spread: Spread | undefined): number[] {
  const levels = partitionKeysOf(table).flatMap((key, depth) => (canBeNative(key) ? [depth] : []));
  return spread ? levels.slice(0, 1) : levels;
}

function canBeNative(key: PartitionKey): boolean {
  const { level, expression } = key;
  if (level.method === 'HASH' || expression.kind !== 'column') return false;
  if (isTemporal(key)) return true;
  const { oid } = expression.type;
  if (KEY_TYPES[level.type].family === 'text') {
    return TEXT_TYPES.includes(oid) || (level.method === 'VALUE' && INTEGER_BITS.has(oid));
  }
  return INTEGER_BITS.has(oid);
}

function isTemporal({ level }: PartitionKey): boolean {
  return ['moment', 'clock'].includes(KEY_TYPES[level.type].family);
}

export function printPartitionBy(key: PartitionKey | undefined): string {
  if (!key) return '';
  return ` PARTITION BY ${key.level.method === 'RANGE' || isTemporal(key) ? 'RANGE' : 'LIST'} (${columnName(key.column)})`;
}

/** One date or time stands for a range of the column, so a list of them is a partition for each. */
function isCutByValue(key: PartitionKey): boolean {
  return key.level.method === 'VALUE' || (key.level.method === 'LIST' && isTemporal(key));
}

/** What tells the native partition of a row. Like a CHECK, it knows a column by its number. */
export function nativeIdOf(key: PartitionKey): Expression {
  return isCutByValue(key) ? keyValueOf(key) : idOfKeyValue(key.level, keyValueOf(key));
}

/** Undefined where the rows have to go to a default partition. */
export function printBound(key: PartitionKey, id: KeyValue): string | undefined {
  const bound = `FOR VALUES ${printValues(key, id)}`;
  return bound.length <= MAX_BOUND_LENGTH ? bound : undefined;
}

function printValues(key: PartitionKey, id: KeyValue): string {
  const { level } = key;
  const range = (lower: KeyValue, upper: KeyValue): string =>
    `FROM (${printEdge(key, lower)}) TO (${printEdge(key, upper)})`;
  if (level.method === 'RANGE') return range(itemAt(level.bounds, Number(id)), itemAt(level.bounds, Number(id) + 1));
  if (isTemporal(key)) return range(id, BigInt(id) + 1n);
  const values = level.method === 'LIST' ? itemAt(level.lists, Number(id)) : [id];
  return `IN (${values
    .filter((value) => fitsColumn(key, value))
    .map(printPlain)
    .join(', ')})`;
}

/** The column's first value that has this key. */
function printEdge(key: PartitionKey, value: KeyValue): string {
  if (typeof value === 'string') return printPlain(value);
  const beyond = value < 0n ? 'MINVALUE' : 'MAXVALUE';
  if (!isTemporal(key)) return fitsColumn(key, value) ? printPlain(value) : beyond;
  const { type } = key.expression;
  const printTime = (time: number | bigint): string => textLiteral(storedText(time, type) as string);
  const micros = startOfKey(value, key.level.type);
  if (type.oid === OID.date) return printTime(Number(micros / DAY));
  if (type.oid === OID.time && micros > DAY) return beyond;
  const start = isNanosecondType(type) ? micros * NANOS_PER_MICRO : micros;
  return fitsInt64(start) ? printTime(start) : beyond;
}

function fitsColumn({ expression }: PartitionKey, value: KeyValue): boolean {
  const bits = INTEGER_BITS.get(expression.type.oid);
  return typeof value === 'string' || bits === undefined || BigInt.asIntN(bits, value) === value;
}

function printPlain(value: KeyValue): string {
  return textLiteral(`${value}`);
}
