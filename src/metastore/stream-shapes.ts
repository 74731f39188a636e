// These are stored as they are, so a change here is a change of the data format.
import type { Oid } from '../types/sql-type.ts';
import type { Interval } from '../types/value.ts';

/** Makes a table append-only, and numbers its rows as they are committed. */
export interface Stream {
  /** Where the numbering began: the first storage, and its first row. A rewrite keeps it, and a restore has another. */
  readonly origin: { readonly storage: Oid; readonly offset: bigint };
  readonly retentionRows?: bigint;
  readonly retentionAge?: Interval;
}

/** A named place in the stream table that is its `parent`. */
export interface Subscription {
  readonly kind: 'subscription';
  readonly oid: Oid;
  readonly name: string;
  readonly parent: Oid;
  readonly owner: Oid;
  readonly comment?: string;
  /** Names the counter that holds the next offset, so that moving it changes no metadata. */
  readonly storage: Oid;
  /** The next offset until the counter is first moved. */
  readonly firstOffset: bigint;
  readonly handler?: Handler;
}

/** SQL that the primary runs for each batch of rows. Its names are looked up anew each time. */
export interface Handler {
  readonly sql: string;
  readonly filter?: string;
  /** 0 takes rows as soon as there are any. */
  readonly batchSize: number;
  readonly throttleMs: number;
  readonly catalog: Oid;
  readonly searchPath: readonly string[];
  readonly timeZone: string;
  /** The user who had taken the owner's role, where that user's LOGIN, membership or denies must go on counting. */
  readonly submitter?: { readonly role: Oid };
}

/** The rows that the name `batch` stands for in a handler: from the offset `from`, and before `to`. */
export interface Batch {
  readonly table: Oid;
  readonly from: bigint;
  readonly to: bigint;
  readonly filter?: string;
}
