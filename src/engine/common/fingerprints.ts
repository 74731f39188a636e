// The summaries by which a backup tells which rows have changed. Only the hashing is an engine's own.
import type { Query } from '../../sql/plan/query.ts';
import { type SqlType, TYPE } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import type { GroupRange, RowRange } from '../engine.ts';

export interface HashedColumn {
  readonly name: string;
  readonly type: SqlType;
}

export interface Hashing {
  /** SQL that sums the hashes of rows, as text. */
  printSum(columns: readonly HashedColumn[]): string;
  /** What the hashes depend on beside the values. */
  layoutOf(columns: readonly HashedColumn[]): string;
}

/** A query over another's rows, whose columns are `c1`, `c2` and so on, with the row's id first. */
export interface Summary<Item> {
  print(from: string): string;
  readonly types: readonly SqlType[];
  read(rows: readonly Row[]): Item[];
}

export function columnsOfRows({ output }: Query): HashedColumn[] {
  return output.map(({ type }, index) => ({ name: `c${index + 1}`, type }));
}

/** See `ParquetFiles.fingerprint`. */
export function rangeSummary(query: Query, rangeSize: bigint, hashing: Hashing): Summary<RowRange> {
  const columns = columnsOfRows(query);
  const layout = hashing.layoutOf(columns);
  return {
    print: (from) => `SELECT c1 - c1 % ${rangeSize}, count(*), ${hashing.printSum(columns)}
      FROM ${from} GROUP BY 1 ORDER BY 1`,
    types: [TYPE.int8, TYPE.int8, TYPE.text],
    read: (rows) =>
      rows.map(([firstId, count, sum]) => ({
        firstId: firstId as bigint,
        rowCount: Number(count),
        fingerprint: `${layout} ${count} ${sum}`,
      })),
  };
}

/** See `ParquetFiles.fingerprintGroups`. */
export function groupSummary(query: Query, keyCount: number, rangeSize: bigint, hashing: Hashing): Summary<GroupRange> {
  const columns = columnsOfRows(query).slice(1);
  const [keys, values] = [columns.slice(0, keyCount), columns.slice(keyCount)];
  const names = keys.map(({ name }) => name).join(', ');
  const layout = hashing.layoutOf(values);
  return {
    print: (from) => `SELECT min(c1), max(c1), count(*), ${hashing.printSum(values)}, ${names}
      FROM ${from} GROUP BY ${names}, c1 - c1 % ${rangeSize} ORDER BY ${names}, 1`,
    types: [TYPE.int8, TYPE.int8, TYPE.int8, TYPE.text, ...keys.map(({ type }) => type)],
    read: (rows) =>
      rows.map(([firstId, lastId, count, sum, ...keyValues]) => ({
        keys: keyValues,
        firstId: firstId as bigint,
        lastId: lastId as bigint,
        rowCount: Number(count),
        layout,
        hashSum: BigInt(sum as string),
      })),
  };
}
