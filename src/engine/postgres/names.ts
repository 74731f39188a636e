// Every name that the cluster stores. They are made from numbers alone, and are part of the data format.
import type { Oid } from '../../types/sql-type.ts';

export const ROW_ID = 'rid';
/** The position of the commit that removed a row. The row stays until the log is trimmed past that. */
export const REMOVED_AT = 'removed_at';
/** Numbers the rows of a staged table, from 1. */
export const ORDINAL = 'ord';

export function tableName(storage: Oid): string {
  return `t${storage}`;
}

export function partitionName(storage: Oid, number: number): string {
  return `${tableName(storage)}_p${number}`;
}

export function indexName(storage: Oid, index: Oid): string {
  return `${tableName(storage)}_i${index}`;
}

/** Each gateway has staged tables of its own. */
export function stagedTableName(gateway: number, id: number): string {
  return `g${gateway}_s${id}`;
}

/** Its one group is the gateway's number. */
export const STAGED_TABLE_PATTERN = '^g([0-9]+)_s[0-9]+$';

export function columnName(number: number): string {
  return `c${number}`;
}

export function stagedColumnName(index: number): string {
  return `s${index + 1}`;
}
