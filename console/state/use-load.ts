import { useEffect, useState } from 'preact/hooks';
import { type Failure, failureOf } from '../api/failure.ts';

/** How often the pages that show the present ask again. */
export const POLL_MS = 2000;

export interface Loaded<Value> {
  readonly value?: Value;
  readonly failure?: Failure;
}

export interface Loading<Value> extends Loaded<Value> {
  reload(): void;
}

/**
 * Loads whenever `key` changes, and then every `everyMs` while the page is in sight. A refusal is not asked for again by
 * itself, since each one is an entry in the audit log.
 */
export function useLoad<Value>(load: () => Promise<Value>, key: string, everyMs?: number): Loading<Value> {
  const [loaded, setLoaded] = useState<Loaded<Value> & { key?: string }>({});
  const [round, setRound] = useState(0);
  useEffect(() => {
    let isWanted = true;
    let timer: number | undefined;
    const loadLater = (): void => {
      if (everyMs !== undefined) timer = setTimeout(() => (document.hidden ? loadLater() : loadNow()), everyMs);
    };
    const loadNow = async (): Promise<void> => {
      const outcome = await settle(load());
      if (!isWanted) return;
      setLoaded({ ...outcome, key });
      if (!outcome.failure?.isRefusal) loadLater();
    };
    void loadNow();
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [key, round, everyMs]);
  return { ...(loaded.key === key && loaded), reload: () => setRound((last) => last + 1) };
}

export function settle<Value>(promise: Promise<Value>): Promise<Loaded<Value>> {
  return promise.then(
    (value) => ({ value }),
    (error) => ({ failure: failureOf(error) }),
  );
}
