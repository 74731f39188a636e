/** The recent rows that are kept in memory for subscribers: of one table, and of all. */
export const MAX_TAIL_BYTES = 16 * 1024 * 1024;
export const MAX_ALL_TAILS_BYTES = 64 * 1024 * 1024;
/** How many rows a subscriber takes from memory at a time. */
export const TAIL_PAGE_ROWS = 2048;
/** A subscriber that is behind reads this many offsets with one query, and stops early at this much memory. */
export const STORED_PAGE_OFFSETS = 65_536n;
export const STORED_PAGE_BYTES = 4 * 1024 * 1024;

export const MAX_SUBSCRIPTIONS_PER_TABLE = 1000;
export const MAX_HANDLERS = 256;
export const MAX_BATCH_ROWS = 1_000_000;
/** The most rows in a batch of a handler without a batchSize. */
export const DEFAULT_BATCH_ROWS = 100_000;
export const MAX_THROTTLE_SECONDS = 86_400;
/** A failed batch is tried again after a pause that doubles from the first of these to the second. */
export const FIRST_RETRY_MS = 100;
export const LAST_RETRY_MS = 5000;
/** Retention waits for a handler, unless that has been failing for this long. */
export const RETENTION_PATIENCE_MS = 3_600_000;

export const RETENTION_INTERVAL_MS = 1000;
/** The most rows that one commit removes, since other commits wait behind it. */
export const RETENTION_STEP_ROWS = 65_536n;
