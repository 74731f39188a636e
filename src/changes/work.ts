import type { AuditEntry } from '../access/audit/entry.ts';
import type { Counter, PendingRows, Position } from '../engine/engine.ts';
import type { MetadataChange, Table } from '../metastore/objects.ts';
import type { StagedRows } from '../sql/plan/query.ts';
import type { RowLock } from '../sql/plan/write.ts';
import type { Oid } from '../types/sql-type.ts';
import type { SubscriptionMove } from './streams/offsets.ts';

export type LockStrength = RowLock['strength'];

/** What a transaction has done to one storage. Other writers read it, to find out whether they must wait. */
export interface Claims extends PendingRows {
  readonly table: Oid;
  /** One column of row ids for each strength. */
  readonly locked?: Readonly<Partial<Record<LockStrength, StagedRows>>>;
  /** For each foreign key of this table, the keys that were taken from the table that it references. */
  readonly vacated?: ReadonlyMap<Oid, StagedRows>;
  /** In a table that keeps one row for each key: its new rows have no duplicates among the commits up to here. */
  readonly settledAt?: Position;
  /** In a table with a layout: it has updated or deleted rows, and not just replaced duplicates. */
  readonly hasEditedRows?: true;
  /** How many of the `added` rows came from a backup. They are taken as they are, whatever a dictionary's limit. */
  readonly adoptedCount?: number;
  /** Set if all of these `added` rows had new keys. It is quiet until any transaction adds a key that is not new. */
  readonly uncontested?: { readonly added: PendingRows['added']; isQuiet(): boolean };
}

/** What SET CONSTRAINTS has said: true for deferred. */
export interface ConstraintTiming {
  readonly all?: boolean;
  readonly named: ReadonlyMap<Oid, boolean>;
}

/** All that a transaction has done so far. It never changes, so an earlier value is a savepoint. */
export interface Work {
  /** The last change to each object. */
  readonly metadata: ReadonlyMap<Oid, MetadataChange>;
  /** By storage. */
  readonly claims: ReadonlyMap<Oid, Claims>;
  readonly timing: ConstraintTiming;
  /** The constraints whose checks were put off. */
  readonly deferred: ReadonlySet<Oid>;
  /** What the audit log gets if this commits. */
  readonly audited: readonly AuditEntry[];
  /** By storage. Unlike those of sequences, these change only if this commits. */
  readonly counters?: ReadonlyMap<Oid, Counter>;
  readonly moves?: readonly SubscriptionMove[];
}

export const NO_WORK: Work = {
  metadata: new Map(),
  claims: new Map(),
  timing: { named: new Map() },
  deferred: new Set(),
  audited: [],
};

export function claimsOn(work: Work, table: Table): Claims {
  return work.claims.get(table.storage) ?? { table: table.oid };
}

/** Then no other row, committed or pending, is a duplicate of one that was added. */
export function isUncontested({ added, uncontested }: Claims): boolean {
  return uncontested !== undefined && uncontested.added === added && uncontested.isQuiet();
}

export function withClaims(work: Work, table: Table, changed: Partial<Claims>): Work {
  return { ...work, claims: new Map(work.claims).set(table.storage, { ...claimsOn(work, table), ...changed }) };
}

export function withMetadata(work: Work, changes: readonly MetadataChange[], entries: readonly AuditEntry[]): Work {
  if (changes.length === 0) return work;
  const metadata = new Map(work.metadata);
  for (const change of changes) metadata.set(change.kind === 'put' ? change.object.oid : change.oid, change);
  return { ...work, metadata, audited: entries.length > 0 ? [...work.audited, ...entries] : work.audited };
}

export function pendingRowsOf(work: Work, table: Table): PendingRows {
  const { added, removed } = claimsOn(work, table);
  return { added, removed };
}

export function stagedRowsOf(work: Work): StagedRows[] {
  return [...work.claims.values()]
    .flatMap(({ added, removed, locked = {}, vacated }) => [
      added?.rows,
      removed,
      ...Object.values(locked),
      ...(vacated?.values() ?? []),
    ])
    .filter((rows) => rows !== undefined);
}
