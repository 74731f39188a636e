import type { SqlError } from '../../errors/sql-error.ts';
import type { Subscription } from '../../metastore/stream-shapes.ts';
import type { StreamTable } from '../../metastore/streams.ts';
import type { Oid } from '../../types/sql-type.ts';

/** The failures of a handler since it last committed a batch. */
export interface HandlerFailure {
  readonly count: number;
  readonly since: bigint;
  readonly error: SqlError;
}

export interface SubscriptionStatus {
  readonly nextOffset: bigint;
  /** `standby` is a handler that this server does not run. */
  readonly state: 'idle' | 'active' | 'failing' | 'standby';
  readonly failure?: HandlerFailure;
}

/** What functions can see of streams on this server. It checks no privilege. */
export interface StreamAccess {
  offsetsOf(table: StreamTable): { readonly first: bigint; readonly next: bigint };
  countSubscribers(table: Oid): number;
  statusOf(subscription: Subscription): SubscriptionStatus;
}
