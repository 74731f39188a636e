export const DEFAULT_LEASE_SECONDS = 5;
/** etcd grants none that is shorter. */
export const MIN_LEASE_SECONDS = 2;
export const MAX_LEASE_SECONDS = 600;

/** A primary acknowledges writes for this much of its lease. The rest allows for clocks that run at different rates. */
export const TRUSTED_LEASE_SHARE = 0.9;
export const RENEWALS_PER_LEASE = 6;
/** So that a second URL can be tried within one lease. */
export const REQUEST_LEASE_SHARE = 1 / 3;
/** After this many leases without a primary, an election asks for less. */
export const OVERDUE_LEASES = 6;
/** How many leases a server that has data waits for its role before it reports that it is ready. */
export const START_LEASES = 2;

export const POLL_MS = 400;
export const ELECTION_POLL_MS = 100;
/** How long a primary that is told to stop waits for a replica to get its last commits. */
export const STOP_HANDOVER_MS = 2000;
/** How long the connection that asked for a switchover is given to take its answer. */
export const REPLY_GRACE_MS = 2000;

export const MAX_PUBLISHED_TERMS = 100;
export const MAX_ETCD_REPLY_BYTES = 4 * 1024 * 1024;
