import type { Backend, BackendState, CatalogCounters } from '../functions/server-activity.ts';
import { currentTimestamp } from '../types/datetime/clock.ts';
import type { Identity } from './connection-access.ts';
import type { TransactionStatus } from './gateway.ts';
import type { SessionRegistry } from './session-registry.ts';
import type { Settings } from './settings/settings.ts';

const IDLE_STATES: Readonly<Record<TransactionStatus, BackendState>> = {
  idle: 'idle',
  inTransaction: 'idle in transaction',
  failed: 'idle in transaction (aborted)',
};

/** What one connection is doing and since when. It adds what it has done to its current catalog's counters. */
export class Activity {
  private readonly startedAt = currentTimestamp();
  private state: BackendState = 'idle';
  private stateChangedAt = this.startedAt;
  private query: Backend['query'];

  constructor(
    private readonly identity: Identity,
    private readonly settings: Settings,
    private readonly registry: SessionRegistry,
  ) {
    this.count('sessions');
  }

  report(): Omit<Backend, 'transaction'> {
    const { processId, role, endpoints, door: kind } = this.identity;
    const { startedAt, state, stateChangedAt, query } = this;
    const { catalog } = this.settings.state;
    const applicationName = this.settings.value('application_name');
    return { processId, role, catalog, applicationName, kind, endpoints, startedAt, state, stateChangedAt, query };
  }

  beginQuery(text: string, startedAt: bigint): void {
    this.query = { text, startedAt };
    this.enter('active', startedAt);
  }

  rest(status: TransactionStatus): void {
    this.enter(IDLE_STATES[status], currentTimestamp());
  }

  count(counter: keyof CatalogCounters, amount = 1): void {
    this.counters()[counter] += amount;
  }

  private counters(): CatalogCounters {
    return this.registry.counters(this.settings.state.catalog);
  }

  private enter(state: BackendState, now: bigint): void {
    const counters = this.counters();
    const elapsed = Number(now - this.stateChangedAt);
    counters.sessionTime += elapsed;
    if (this.state === 'active') counters.activeTime += elapsed;
    else if (this.state !== 'idle') counters.idleInTransactionTime += elapsed;
    this.state = state;
    this.stateChangedAt = now;
  }
}
