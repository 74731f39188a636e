/** What to throw for a failed call of the cluster. */
export function translateClusterError(error: unknown, signal?: AbortSignal): unknown {
  return signal?.aborted ? signal.reason : error;
}
