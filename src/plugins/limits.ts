/** The gateway serves nobody else while it waits for a batch. A thread that takes longer is ended. */
export const MAX_BATCH_MS = 10_000;
export const MAX_LOAD_MS = 30_000;
export const MAX_HEAP_MEBIBYTES = 512;
/** What a table function gives for one batch of arguments is held whole. */
export const MAX_GATHERED_ROWS = 1_000_000;
export const MAX_ARGUMENTS = 100;
export const MAX_COLUMNS = 1600;
export const MAX_NAME_LENGTH = 63;
