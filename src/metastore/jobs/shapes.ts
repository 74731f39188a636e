// Jobs and schedules are metadata, so they are transactional, durable and replicated as definitions are. They depend on
// no object: when their role or catalog is dropped they stay, and their runs fail. They have no `owner`, because
// REASSIGN OWNED must never make one role's SQL run as another.

import type { Oid } from '../../types/sql-type.ts';

/** The parents of all jobs and of all schedules. No object has these OIDs. */
export const JOBS_PARENT: Oid = 16298;
export const SCHEDULES_PARENT: Oid = 16299;

/** What to run, and as whom. */
export interface JobTask {
  readonly description: string;
  readonly sql: string;
  /** Each as text, with 0 for a type that is to be inferred. */
  readonly parameters?: readonly { readonly text: string | null; readonly typeOid: number }[];
  readonly role: Oid;
  /** For when the role has been dropped. */
  readonly roleName: string;
  /** The user who had taken `role`, where that user's LOGIN, membership or denies must go on counting. */
  readonly submitter?: { readonly role: Oid };
  readonly catalog: Oid;
  readonly settings: readonly (readonly [name: string, value: string])[];
}

export type JobStatus = 'queued' | 'running' | 'succeeded' | 'failed' | 'canceled' | 'interrupted';

export interface JobMessage {
  readonly at: bigint;
  readonly text: string;
}

/** One run. Its name is its job id. */
export interface Job {
  readonly kind: 'job';
  readonly oid: Oid;
  readonly name: string;
  readonly parent: Oid;
  readonly comment?: never;
  readonly task: JobTask;
  readonly status: JobStatus;
  readonly schedule?: { readonly oid: Oid; readonly name: string };
  /** Submitted on a replica, and so only in that server's memory. */
  readonly isLocal?: true;
  readonly client?: { readonly address?: string; readonly port?: number };
  readonly receivedAt: bigint;
  readonly startedAt?: bigint;
  readonly endedAt?: bigint;
  /** `id` is new at each start of a gateway, and `gateway` is its number among those that share an engine. */
  readonly runner?: { readonly id: string; readonly node: string; readonly seenAt: bigint; readonly gateway?: number };
  /** The name of the role that asked. */
  readonly canceledBy?: string;
  readonly messages?: readonly JobMessage[];
  /** Absent if the last statement returns no rows. */
  readonly result?: { readonly text: string | null } | 'tooLarge';
  readonly error?: { readonly code: string; readonly message: string };
}

export type Timing = CalendarTiming | { readonly frequency: 'cron'; readonly expression: string };

export interface CalendarTiming {
  readonly frequency: 'D' | 'W' | 'M';
  /** Seconds since midnight, in order. */
  readonly times: readonly number[];
  /** Of the week from 0 for Sunday, or of the month from 1. */
  readonly days: readonly number[];
  /** Both count, and are absent for no bound. */
  readonly startDate?: number;
  readonly endDate?: number;
}

export interface Schedule {
  readonly kind: 'schedule';
  readonly oid: Oid;
  readonly name: string;
  readonly parent: Oid;
  readonly comment?: never;
  readonly task: JobTask;
  readonly timing: Timing;
  readonly timeZone: string;
  /** Moving this on is what claims a run. Absent once there are no more. */
  readonly nextRunAt?: bigint;
  readonly skippedRuns: number;
}
