import type { Backend, BackendState, ServerActivity } from '../../functions/server-activity.ts';
import { DURATION_BOUNDS_MS } from '../../session/statement-statistics.ts';
import { currentTimestamp } from '../../types/datetime/clock.ts';
import type { HttpServices } from '../services.ts';
import type { Families, Samples } from './families.ts';

const STATES: readonly BackendState[] = ['active', 'idle', 'idle in transaction', 'idle in transaction (aborted)'];
const DURATION_BOUNDS_SECONDS = DURATION_BOUNDS_MS.map((bound) => bound / 1000);

export function addActivityMetrics(families: Families, activity: ServerActivity, services: HttpServices): void {
  const { statistics, limits } = services;
  families.gauge('sluice_connections', 'Open connections.', ['door', 'state'], () => countByDoor(activity.backends()));
  families.gauge('sluice_max_connections', 'The most clients at once.', [], () => limits.maxConnections);
  families.gauge('sluice_lock_waits', 'Connections that wait for a lock.', [], () => activity.locks.awaited().length);
  families.gauge('sluice_oldest_transaction_seconds', 'The age of the oldest open transaction.', [], () =>
    oldestTransactionSeconds(activity.backends()),
  );
  families.counter('sluice_connections_opened_total', 'Connections opened.', [], () => activity.totals().sessions);
  families.counter('sluice_failed_logins_total', 'Logins refused.', [], () => statistics.failedLogins);
  families.counter('sluice_deadlocks_total', 'Deadlocks broken.', [], () => activity.totals().deadlocks);
  families.counter('sluice_transactions_total', 'Transactions ended.', ['outcome'], () => {
    const { commits, rollbacks } = activity.totals();
    return [
      [{ outcome: 'commit' }, commits],
      [{ outcome: 'rollback' }, rollbacks],
    ];
  });
  families.counter('sluice_errors_total', 'Statements that failed, by the class of their SQLSTATE.', ['class'], () =>
    Array.from(statistics.errorsByClass, ([errorClass, count]) => [{ class: errorClass }, count] as const),
  );
  families.histogram('sluice_query_duration_seconds', 'The time to run a query and send its rows.', () => ({
    bounds: DURATION_BOUNDS_SECONDS,
    counts: statistics.runsByDuration,
    sum: statistics.totalMs / 1000,
  }));
}

function countByDoor(backends: readonly Backend[]): Samples {
  const doorOf = ({ kind }: Backend): string => kind ?? 'wire';
  return [...new Set(['wire', 'http', ...backends.map(doorOf)])].flatMap((door) =>
    STATES.map((state) => {
      const count = backends.filter((backend) => doorOf(backend) === door && backend.state === state).length;
      return [{ door, state }, count] as const;
    }),
  );
}

function oldestTransactionSeconds(backends: readonly Backend[]): number {
  const now = currentTimestamp();
  const ages = backends.map(({ transaction }) => Number(now - (transaction?.startedAt ?? now)) / 1_000_000);
  return ages.reduce((oldest, age) => Math.max(oldest, age), 0);
}
