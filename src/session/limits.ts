// Each of these is for one connection.
export const MAX_PREPARED_STATEMENTS = 10_000;
/** The texts of all prepared statements together, which stand for the size of their plans. */
export const MAX_PREPARED_CHARACTERS = 64 * 1024 * 1024;
/** The texts whose syntax trees and plans are kept though they were not prepared, and their length together. */
export const MAX_RECENT_STATEMENTS = 64;
export const MAX_RECENT_CHARACTERS = 32 * 1024;
/** Cursors count too. */
export const MAX_PORTALS = 1000;
export const MAX_SAVEPOINTS = 100_000;
export const MAX_CUSTOM_SETTINGS = 1000;
export const MAX_SETTING_CHARACTERS = 64 * 1024;

/** Statements that need no engine never wait, so a long query of them stops this often for other connections. */
export const STATEMENTS_PER_TURN = 32;
/** The forms of INSERT with literals whose plans are kept. */
export const MAX_INSERT_TEMPLATES = 32;

/** How far back a cursor that was not declared SCROLL can go. */
export const CURSOR_HISTORY_ROWS = 10_000;
/** How many rows of a SCROLL or WITH HOLD cursor are in memory at once. */
export const SPOOL_WINDOW_ROWS = 8192;

/** The transaction's table locks count too. */
export const MAX_ADVISORY_LOCKS = 16_384;

/** For a statement that calls functions such as createCatalog, whose rows wait until those have taken effect. */
export const MAX_DEFERRED_TASKS = 10_000;
export const MAX_WITHHELD_ROWS = 100_000;

/** What a routine that writes or has several statements returns, which is held until it has run to its end. */
export const MAX_ROUTINE_ROWS = 100_000;

/** The queries that binding runs to learn a statement's columns, and the rows of each. */
export const MAX_FACTS = 256;
export const MAX_FACT_ROWS = 100_000;

/** One row of COPY FROM, in any format. */
export const MAX_COPY_ROW_BYTES = 64 * 1024 * 1024;
/** COPY FROM hands its rows on when it has this many, or has read this much. */
export const COPY_BATCH_ROWS = 2048;
export const COPY_BATCH_BYTES = 4 * 1024 * 1024;
/** A fast sender always has more waiting, so COPY FROM stops this often for other connections. */
export const COPY_BYTES_PER_TURN = 32 * 1024;
/** The same once rows go into blocks, which takes far less time. */
export const COPY_BLOCK_BYTES_PER_TURN = 128 * 1024;
/** For less data than this, making a block costs more than it saves. */
export const COPY_BYTES_FOR_BLOCK = 8 * 1024;
/** The same for starting threads, each of which then reads a segment at a time. */
export const COPY_BYTES_FOR_THREADS = 32 * 1024 * 1024;
export const COPY_SEGMENT_BYTES = 1024 * 1024;
/** With more, the gateway's thread could not keep them supplied. */
export const MAX_THREADS_PER_COPY = 3;
/** For all connections together. */
export const MAX_COPY_THREADS = 6;

/** How long DROP DATABASE waits for other connections to leave. */
export const CATALOG_RELEASE_WAIT_MS = 5000;
export const SECRET_KEY_BOUND = 2 ** 31;
/** How long a replica's connection may go without a request. */
export const REPLICA_IDLE_TIMEOUT_MS = 60_000;
