export const MEBIBYTE = 1024 * 1024;

export interface ReplicationLimits {
  /** How much history is kept for replicas that are behind. */
  readonly maxLogBytes: number;
  /** How much of a stretch a replica holds in memory. The rest waits on the disk. */
  readonly maxInboxBytes: number;
  /** How long a replica's readers may hold up a change of definitions before they are disconnected. */
  readonly maxStandbyDelayMs: number;
  /** How long a replica waits for a byte from its primary before it connects again. */
  readonly silenceTimeoutMs: number;
  /** How often the replicas' positions are stored and the log's size is checked. */
  readonly upkeepIntervalMs: number;
  /** Between the tries of a task that fails. */
  readonly taskRetryMs: number;
  /** How long a start waits to hear whether the primary has the same history. */
  readonly firstContactMs: number;
}

export const DEFAULT_REPLICATION_LIMITS: ReplicationLimits = {
  maxLogBytes: 1024 * MEBIBYTE,
  maxInboxBytes: 128 * MEBIBYTE,
  maxStandbyDelayMs: 30_000,
  silenceTimeoutMs: 10_000,
  upkeepIntervalMs: 2000,
  taskRetryMs: 250,
  firstContactMs: 3000,
};

export const MAX_TASK_FAILURES = 30;
export const MAX_COMMITS_IN_STRETCH = 2048;
/** A reply ends with the first frame that takes it past this. */
export const MAX_REPLY_BYTES = 2 * MEBIBYTE;
/** A request is answered within about this time, if only with nothing, so silence means a dead link. */
export const HEARTBEAT_MS = 1000;
export const FIRST_RECONNECT_DELAY_MS = 50;
export const MAX_RECONNECT_DELAY_MS = 1000;
export const MAX_KNOWN_REPLICAS = 256;
export const MAX_RECENT_TASKS = 1024;
export const MAX_TERMS = 10_000;
export const PROGRESS_INTERVAL_MS = 2000;
/** The longest that a timer can run. */
export const MAX_WAIT_MS = 2 ** 31 - 1;
