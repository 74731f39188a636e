import type { Database, LockSet } from '../changes/transaction.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { MetadataChange } from '../metastore/objects.ts';
import type { Snapshot } from '../metastore/snapshot.ts';

/** A user's open transaction can hold a job or a schedule, and must not hold up the others. */
const WAIT_LIMITS = { signal: new AbortController().signal, lockTimeoutMs: 1 };
const LOST_RACES: readonly SqlError['condition'][] = [
  'lock_not_available',
  'deadlock_detected',
  'serialization_failure',
  'read_only_sql_transaction',
];

/**
 * Commits the server's own change to jobs and schedules, under the locks of any definition. `plan` sees the state that
 * its changes will replace, so of two gateways that claim one run, the second plans nothing. False if nothing was
 * committed, and the caller can try again later.
 */
export async function changeJobs(
  database: Database,
  plan: (snapshot: Snapshot, locks: LockSet) => readonly MetadataChange[],
): Promise<boolean> {
  const transaction = database.begin({ processId: 0, drawnValues: { bySequence: new Map() } });
  try {
    // Among gateways, this brings the turn, without which a plan could try no lock.
    await transaction.locks.acquire([], WAIT_LIMITS);
    for (;;) {
      const snapshot = transaction.snapshot();
      const changes = plan(snapshot, transaction.locks);
      if (changes.length === 0) return false;
      const definition = { steps: [{ changes }], notices: [] };
      if (!(await transaction.lock({ kind: 'define', tag: 'JOB', definition }, snapshot, WAIT_LIMITS))) continue;
      transaction.changeMetadata(changes);
      await transaction.commit(() => {
        throw new Error('a change of jobs defers no constraint');
      });
      return true;
    }
  } catch (error) {
    if (error instanceof SqlError && LOST_RACES.includes(error.condition)) return false;
    throw error;
  } finally {
    await transaction.rollBack();
  }
}
