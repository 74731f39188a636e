export const MAX_JOB_ID_BYTES = 128;
export const MAX_JOB_DESCRIPTION_BYTES = 1024;
/** With its arguments. */
export const MAX_JOB_SQL_BYTES = 64 * 1024;

/** Submitted jobs that are queued or running. Each schedule can have one more. */
export const MAX_UNFINISHED_JOBS = 2000;
export const MAX_UNFINISHED_JOBS_OF_ROLE = 500;
export const MAX_SCHEDULES = 1000;
/** Superusers are exempt. */
export const MAX_SCHEDULES_OF_ROLE = 100;

/** These three bound what each finished job holds. */
export const MAX_KEPT_TEXT_CHARACTERS = 2000;
export const MAX_MESSAGE_CHARACTERS = 8192;
export const MAX_RESULT_CHARACTERS = 8192;
