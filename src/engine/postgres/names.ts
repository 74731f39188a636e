// Every name that the cluster stores. They are made from numbers alone, and are part of the data format.
import type { Oid } from '../../types/sql-type.ts';

export const ROW_ID = 'rid';
export const REMOVED_AT = 'removed_at';
/** Numbers the rows of a staged table, from 1. */
export const ORDINAL = 'ord';

export function tableName(storage: Oid): string {
  return `t${storage}`;
}

/** Holds a table's removed rows until the log is trimmed past their removal. */
export function removedRowsName(storage: Oid): string {
  return `r${storage}`;
}

export function columnName(number: number): string {
  return `c${number}`;
}

export function stagedColumnName(index: number): string {
  return `s${index + 1}`;
}
