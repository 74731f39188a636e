import type { Database } from '../transaction.ts';

/** For the server's own work that takes no locks. No other gateway commits meanwhile, and OIDs can be given out. */
export function withTurn<Result>(database: Database, work: () => Promise<Result>): Promise<Result> {
  return database.gateways ? database.gateways.turn.during(work) : work();
}
