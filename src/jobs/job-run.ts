import { findRole, isSuperuser } from '../access/membership.ts';
import { requireLogin, unauthorized } from '../access/submitters.ts';
import { SqlError, toSqlError } from '../errors/sql-error.ts';
import type { JobOutcome } from '../functions/jobs/finish.ts';
import type { Job } from '../metastore/jobs/shapes.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { LocalClient, LocalStartup } from '../session/local/local-client.ts';
import type { LocalSession } from '../session/local/local-session.ts';
import { currentTimestamp } from '../types/datetime/clock.ts';
import { JobOutput } from './job-output.ts';

type Stop = Required<Pick<JobOutcome, 'status' | 'error'>>;

/** One job's session, from its start to its outcome. */
export class JobRun {
  readonly output = new JobOutput();
  /** It never rejects. */
  readonly ended: Promise<void>;
  outcome: JobOutcome | undefined;
  private session: LocalSession | undefined;
  private stopped: Stop | undefined;

  constructor(
    readonly job: Job,
    client: LocalClient,
    snapshot: Snapshot,
  ) {
    this.ended = this.run(client, snapshot).then(
      () => this.conclude({ status: 'succeeded', result: this.output.result }),
      (thrown: unknown) => this.conclude(this.stopped ?? this.failure(toSqlError(thrown))),
    );
  }

  /** A job that has already committed its last statement still succeeds. */
  stop(status: 'canceled' | 'interrupted', error: SqlError): void {
    this.stopped ??= { status, error };
    this.session?.end(error);
  }

  private async run(client: LocalClient, snapshot: Snapshot): Promise<void> {
    const { sql, parameters } = this.job.task;
    const startup = { ...startupOf(this.job, snapshot), onNotice: this.output.notice.bind(this.output) };
    await client.within(startup, async (session) => {
      if (this.stopped) throw this.stopped.error;
      this.session = session;
      const options = {
        parameters: parameters?.map(({ text }) => text),
        parameterTypes: parameters?.map(({ typeOid }) => typeOid),
      };
      await session.run(sql, options, this.output);
      if (session.transactionStatus === 'idle') return;
      throw new SqlError('active_sql_transaction', 'job ended inside a transaction, which was rolled back');
    });
  }

  private failure(error: SqlError): Stop {
    const { detail, hint, context } = error.fields;
    for (const [label, text] of Object.entries({ DETAIL: detail, HINT: hint, CONTEXT: context })) {
      if (text) this.output.add(`${label}: ${text}`);
    }
    return { status: 'failed', error };
  }

  private conclude(outcome: Omit<JobOutcome, 'endedAt' | 'messages'>): void {
    this.outcome = { ...outcome, endedAt: currentTimestamp(), messages: this.output.messages };
  }
}

function startupOf({ name, task }: Job, snapshot: Snapshot): LocalStartup {
  const { role, submitter, catalog } = task;
  const owner = findRole(snapshot, role);
  if (!owner) throw unauthorized(`role "${task.roleName}" has been dropped`);
  const settings = [...task.settings, ['application_name', name] as const];
  const startup = { door: 'job', purpose: name, role, catalog, settings } as const;
  if (!submitter) return startup;

  const user = requireLogin(snapshot, submitter.role, owner.name);
  // A superuser has no denies to carry along, and the job must have no way back to its rights.
  if (isSuperuser(snapshot, user.oid)) return { ...startup, waivesLogin: true };
  return { ...startup, role: user.oid, settings: [...settings, ['role', owner.name]] };
}
