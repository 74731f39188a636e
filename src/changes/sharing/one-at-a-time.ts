import type { Database, Lock } from '../transaction.ts';

/** For the server's own work that no two gateways may do at once. The others go on writing meanwhile. */
export async function oneAtATime<Result>(
  database: Database,
  name: string,
  signal: AbortSignal,
  work: () => Promise<Result>,
): Promise<Result> {
  const { gateways } = database;
  if (!gateways) return work();
  const owner = { processId: 0, drawnValues: { bySequence: new Map() } };
  const locks = database.sessionLocks(owner);
  const lock: Lock = { resource: name, mode: 'exclusive' };
  try {
    await locks.acquire([lock], { signal, lockTimeoutMs: 0 });
    gateways.endCall(owner);
    return await work();
  } finally {
    locks.release(lock, 1);
  }
}
