import type { Database } from '../changes/transaction.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { ReplicationAccess } from '../functions/replication/replication-access.ts';
import type { Backend, CatalogCounters, LockReports, ServerActivity } from '../functions/server-activity.ts';
import { isBackground } from '../functions/server-activity.ts';
import type { StreamAccess } from '../functions/streams/stream-access.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Oid } from '../types/sql-type.ts';
import type { Listeners } from './notifications/inbox.ts';

export interface RegisteredSession {
  readonly processId: number;
  readonly secretKey: number;
  readonly catalog: Oid;
  readonly loginRole: Oid;
  report(): Backend;
  cancel(): void;
  terminate(reason: SqlError): Promise<void>;
}

const MAX_PROCESS_ID = 2 ** 31 - 1;

const NO_COUNTS: Readonly<CatalogCounters> = {
  commits: 0,
  rollbacks: 0,
  deadlocks: 0,
  sessions: 0,
  sessionsKilled: 0,
  sessionTime: 0,
  activeTime: 0,
  idleInTransactionTime: 0,
};

/** The open connections, and what all connections have done in each catalog. */
export class SessionRegistry implements ServerActivity {
  readonly sessions = new Map<number, RegisteredSession>();
  private readonly countersByCatalog = new Map<Oid, CatalogCounters>();
  private droppedCounters = NO_COUNTS;
  private lastProcessId = 0;

  constructor(
    private readonly database: Database,
    readonly replication: ReplicationAccess,
    readonly listeners: Listeners,
    readonly streams: StreamAccess,
  ) {}

  get locks(): LockReports {
    return this.database.locks;
  }

  committedSnapshot(): Snapshot {
    return this.database.snapshot();
  }

  nextProcessId(): number {
    do this.lastProcessId = (this.lastProcessId % MAX_PROCESS_ID) + 1;
    while (this.sessions.has(this.lastProcessId));
    return this.lastProcessId;
  }

  /** A handler's session stays open between its batches, and must not keep its catalog from being dropped. */
  countUsers(catalog: Oid): number {
    const inCatalog = [...this.sessions.values()].filter((session) => session.catalog === catalog);
    return inCatalog.filter((session) => session.report().kind !== 'stream handler').length;
  }

  countLogins(role: Oid | undefined): number {
    const ofRole = [...this.sessions.values()].filter((session) => session.loginRole === role);
    return ofRole.filter((session) => !isBackground(session.report().kind)).length;
  }

  backends(): Backend[] {
    return Array.from(this.sessions.values(), (session) => session.report());
  }

  backend(processId: number): Backend | undefined {
    return this.sessions.get(processId)?.report();
  }

  counters(catalog: Oid): CatalogCounters {
    const known = this.countersByCatalog.get(catalog);
    if (known) return known;
    this.forgetDroppedCatalogs();
    const counters = { ...NO_COUNTS };
    this.countersByCatalog.set(catalog, counters);
    return counters;
  }

  totals(): CatalogCounters {
    return [...this.countersByCatalog.values()].reduce(sumOf, this.droppedCounters);
  }

  cancel(processId: number): void {
    this.sessions.get(processId)?.cancel();
  }

  async terminate(processId: number, reason = connectionClosed()): Promise<void> {
    await this.sessions.get(processId)?.terminate(reason);
  }

  private forgetDroppedCatalogs(): void {
    const snapshot = this.database.snapshot();
    for (const [catalog, counters] of this.countersByCatalog) {
      if (snapshot.find(catalog)) continue;
      this.droppedCounters = sumOf(this.droppedCounters, counters);
      this.countersByCatalog.delete(catalog);
    }
  }
}

function sumOf(left: CatalogCounters, right: CatalogCounters): CatalogCounters {
  const sum = { ...left };
  for (const name of Object.keys(sum) as (keyof CatalogCounters)[]) sum[name] += right[name];
  return sum;
}

export function connectionClosed(): SqlError {
  return new SqlError('admin_shutdown', 'terminating connection due to administrator command');
}
