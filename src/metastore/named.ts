// These are stored as they are, so a change here is a change of the data format.

import type { Oid } from '../types/sql-type.ts';

export interface Named {
  readonly oid: Oid;
  readonly name: string;
  /** The catalog of a schema, the table of a constraint, the schema of a relation, type or function. */
  readonly parent: Oid;
  readonly comment?: string;
}

export interface Owned extends Named {
  readonly owner: Oid;
}
