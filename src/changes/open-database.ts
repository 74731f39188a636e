import type { Engine } from '../engine/engine.ts';
import { AuditWriter } from './audit/audit-writer.ts';
import { Background } from './background.ts';
import { Committer } from './committer.ts';
import { CountedLocks } from './locks/counted-locks.ts';
import { OpenTransaction } from './open-transaction.ts';
import { Gateways } from './sharing/gateways.ts';
import type { Database, PinnedState } from './transaction.ts';
import { Writers } from './writers.ts';

const TRIM_INTERVAL_MS = 5000;

export async function openDatabase(engine: Engine): Promise<Database> {
  const background = new Background();
  const committer = new Committer(engine);
  const writers = new Writers(engine, background);
  const audit = new AuditWriter(engine, committer);
  // The filters of a former primary hear nothing of the rows that it replays.
  committer.listeners.add(() => committer.standby.isActive && writers.filters.dropAll());
  const gateways = engine.sharing && new Gateways(engine.sharing, committer, writers, background);
  // Whichever gateway has the turn trims for all.
  const trim = async (): Promise<void> => (gateways?.turn.isHere === false ? undefined : committer.trim());
  const trimTimer = setInterval(() => background.run(trim()), TRIM_INTERVAL_MS).unref();
  gateways?.turn.fetchQuietly();
  return {
    locks: { held: () => writers.locks.report(), awaited: () => writers.graph.report() },
    audit,
    committer,
    gateways,
    log: engine,
    parquet: engine.parquet,
    rows: engine,
    snapshot: () => committer.snapshot,
    pinState: () => pinState(committer),
    allocateOid: () => (gateways ?? committer).allocateOid(),
    begin: (owner) => new OpenTransaction(engine, committer, writers.join(owner), audit, owner, gateways),
    sessionLocks(owner) {
      const locks = new CountedLocks(writers.locks, owner);
      return gateways?.sessionLocks(locks, owner) ?? locks;
    },
    async close() {
      clearInterval(trimTimer);
      writers.filters.close();
      try {
        await audit.close();
        await committer.saveCounters();
        await trim();
      } finally {
        await background.settled();
        gateways?.close();
        await engine.close();
      }
    },
  };
}

async function pinState(committer: Committer): Promise<PinnedState> {
  const { release } = await committer.pin();
  // These two belong together, and a pin keeps every later position readable too.
  const { position, snapshot } = committer;
  // They are read now, since a sequence that is dropped or restarted loses its counter.
  const counters = committer.counters.readAll([...snapshot.all()]);
  const requireReadable: PinnedState['requireReadable'] = (tables) => {
    const locks = tables.map((resource) => ({ resource, mode: 'accessShare' }) as const);
    committer.standby.requireReadable(locks, snapshot, position);
  };
  return { position, snapshot, counters, requireReadable, release };
}
