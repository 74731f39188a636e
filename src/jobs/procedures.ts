import { setTimeout as sleep } from 'node:timers/promises';
import type { Procedures } from '../changes/procedure.ts';
import type { Database } from '../changes/transaction.ts';
import { SqlError } from '../errors/sql-error.ts';
import { findJob } from '../functions/jobs/finding.ts';
import { resultOf } from '../functions/jobs/reporting.ts';
import { isFinished } from '../metastore/jobs/jobs.ts';
import type { Job } from '../metastore/jobs/shapes.ts';

/** It polls, because no commit tells of a replica's own job. */
const POLL_MS = 20;

export function jobProcedures(database: Database, hasScheduler: () => boolean): Procedures {
  return {
    'getjobreturn(text,bool)': async ([id, isBlocking]: [string | null, boolean | null], { transaction, context }) => {
      if (id === null || isBlocking === null) return [null];
      for (;;) {
        const job = findJob(id, 'see', { ...context.functions.scope, snapshot: transaction.snapshot() });
        if (!isBlocking || isFinished(job)) return [resultOf(job)];
        if (database.snapshot().find(job.oid) !== job) throw endlessWait(job, 'this transaction has committed');
        if (!hasScheduler()) throw endlessWait(job, 'this start-up script has ended');
        await sleep(POLL_MS);
        context.signal.throwIfAborted();
      }
    },
  };
}

function endlessWait({ name }: Job, condition: string): SqlError {
  return new SqlError('object_not_in_prerequisite_state', `job "${name}" cannot end before ${condition}`);
}
