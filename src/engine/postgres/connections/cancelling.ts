/** A cancel that arrives just before its statement starts is lost, so it is repeated. */
const CANCEL_REPEAT_MS = 200;

/** Cancels `work` once `signal` is aborted. It waits for its cancels, so that none can hit a later statement. */
export async function cancelling<Result>(
  target: { cancel(): Promise<void> },
  signal: AbortSignal | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  signal?.throwIfAborted();
  const cancels: Promise<void>[] = [];
  let timer: NodeJS.Timeout | undefined;
  const cancel = (): void => {
    cancels.push(target.cancel());
    timer = setTimeout(cancel, CANCEL_REPEAT_MS);
  };
  signal?.addEventListener('abort', cancel, { once: true });
  try {
    return await work();
  } finally {
    signal?.removeEventListener('abort', cancel);
    clearTimeout(timer);
    await Promise.all(cancels);
  }
}
