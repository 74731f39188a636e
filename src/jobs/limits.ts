export const DEFAULT_JOB_OPTIONS = { workers: 4, pollMs: 500, historySize: 1000 };
