const LIBUV_DEFAULT_THREADS = 4;
/** Commits, files and password hashing must never wait behind queries. */
const SHARE_FOR_QUERIES = 0.85;

/** Each running engine call holds one of libuv's threads, whose number is fixed when the process starts. */
export function maxRunningCalls(): number {
  const threads = Number(process.env.UV_THREADPOOL_SIZE) || LIBUV_DEFAULT_THREADS;
  return Math.max(1, Math.floor(threads * SHARE_FOR_QUERIES));
}
