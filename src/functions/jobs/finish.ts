import type { SqlError } from '../../errors/sql-error.ts';
import { MAX_KEPT_TEXT_CHARACTERS } from '../../metastore/jobs/limits.ts';
import type { Job, JobStatus } from '../../metastore/jobs/shapes.ts';
import { redactPasswords } from '../../sql/parse/redact.ts';

export interface JobOutcome extends Pick<Job, 'result' | 'messages'> {
  readonly status: Exclude<JobStatus, 'queued' | 'running'>;
  readonly endedAt: bigint;
  readonly error?: SqlError;
}

/** What the history keeps: no passwords, no arguments and no long texts. */
export function finishedJob(job: Job, { error, ...outcome }: JobOutcome): Job {
  return {
    ...job,
    ...outcome,
    task: { ...job.task, sql: abridged(redactPasswords(job.task.sql)), parameters: undefined, settings: [] },
    error: error && { code: error.code, message: abridged(error.message) },
  };
}

/** The trip through a buffer mends a character that was cut in two, and lets go of the long original. */
export function abridged(text: string): string {
  if (text.length <= MAX_KEPT_TEXT_CHARACTERS) return text;
  return `${Buffer.from(text.slice(0, MAX_KEPT_TEXT_CHARACTERS)).toString()}...`;
}
