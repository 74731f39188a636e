import type { Oid } from '../types/sql-type.ts';
import type { Snapshot } from './snapshot.ts';
import type { Batch } from './stream-shapes.ts';

/** All that decides what a name means. */
export interface NameScope {
  readonly snapshot: Snapshot;
  /** The current catalog. Another connection may have dropped it. */
  readonly catalog: Oid;
  /** The search_path setting as a list of names, where `$user` stands for the role's name. */
  readonly searchPath: readonly string[];
  readonly role: Oid;
  /** The session user, where SET ROLE can have made `role` another. Its denies go on binding. */
  readonly sessionRole?: Oid;
  /** The OID set aside for this connection's temporary schema, which exists only once something was put in it. */
  readonly temporarySchema: Oid;
  /** The digest of the init script, while that runs. */
  readonly initScript?: string;
  /** The catalog is being dumped for PostgreSQL, so it shows no market types and no partitioning. */
  readonly isPortable?: boolean;
  /** Set in the transaction of a stream table's handler. */
  readonly batch?: Batch;
}
