import type { Definition } from '../../metastore/definition.ts';
import type { Oid } from '../../types/sql-type.ts';
import type { Column, OutputColumn, Query } from '../plan/query.ts';
import type { Insert, WritePlan } from '../plan/write.ts';

/** A bound statement that reads or changes data or metadata. */
export type DataStatement = ReadStatement | WriteStatement | DefineStatement | CopyInStatement;

export interface ReadStatement {
  readonly kind: 'read';
  readonly query: Query;
  /** Written as CALL. Then a query without columns returns no rows. */
  readonly isCall?: true;
  /** Written as SUBSCRIBE. Then the query selects from that one table, and its `offset` is where to start. */
  readonly subscribe?: { readonly table: Oid; readonly name?: string; readonly isFromEarliest: boolean };
}

export function isSubscribe(statement: DataStatement): boolean {
  return statement.kind === 'read' && statement.subscribe !== undefined;
}

export interface WriteStatement {
  readonly kind: 'write';
  readonly command: 'SELECT' | 'INSERT' | 'UPDATE' | 'DELETE' | 'MERGE';
  readonly plan: WritePlan;
  /** Absent if the statement returns no rows. */
  readonly output?: readonly OutputColumn[];
}

export interface DefineStatement {
  readonly kind: 'define';
  readonly tag: string;
  /** CREATE TABLE AS and its kin are tagged `SELECT n`, by the rows filled in. */
  readonly tagCountsRows?: true;
  readonly definition: Definition;
  /** Catalogs that it drops or renames, which PostgreSQL's DATABASE forms refuse while connections use them. */
  readonly needsUnused?: readonly Oid[];
}

/** The `CteId` under which the source of a COPY's insert reads the rows that the client sent. */
export const COPY_INPUT = 0;

export interface CopyInStatement {
  readonly kind: 'copyIn';
  /** The columns that the client sends, with their types' modifiers, which the reader applies. */
  readonly input: readonly (Column & { readonly name: string })[];
  readonly insert: Insert;
}
