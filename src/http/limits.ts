const KIBIBYTE = 1024;
const MINUTE_MS = 60_000;

export const MAX_HTTP_CONNECTIONS = 1024;
/** For a request to arrive, and for a silent connection to say something. A running query is not held to it. */
export const HTTP_TIMEOUT_MS = 30_000;
/** After this much silence TCP starts to test for a client that vanished without closing. */
export const KEEP_ALIVE_DELAY_MS = MINUTE_MS;

export const MAX_QUERY_BODY_BYTES = 32 * KIBIBYTE * KIBIBYTE;
export const MAX_SMALL_BODY_BYTES = 16 * KIBIBYTE;
/** A result is sent in pieces of this size. Until the first is full, a failure can still set the status. */
export const RESULT_PIECE_BYTES = 64 * KIBIBYTE;
export const MAX_NOTICES = 1000;
/** How many passwords are hashed at once. */
export const HASHING_LANES = 8;

export const MAX_SIGN_INS = 4096;
export const MAX_SIGN_INS_OF_ROLE = 32;
export const SIGN_IN_LIFETIME_MS = 12 * 60 * MINUTE_MS;
export const SIGN_IN_IDLE_MS = 60 * MINUTE_MS;
/** Of one sign-in. */
export const MAX_KEPT_CONNECTIONS = 8;
export const KEPT_CONNECTION_IDLE_MS = 30 * MINUTE_MS;
/** On one kept connection, with the one that runs. */
export const MAX_WAITING_REQUESTS = 32;
/** How often what has expired is freed. A request never finds it, even before that. */
export const SWEEP_INTERVAL_MS = 15_000;
