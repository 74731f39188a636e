import { againstPostgres, type Finding } from '../support/report.ts';
import type { PgbenchRun } from '../support/server.ts';
import type { Stand } from '../support/stand.ts';
import { median } from '../support/timing.ts';

const LEAST_SPEED = 0.7;
const ROUNDS = 3;

const RUNS: Record<string, PgbenchRun> = {
  '`SELECT 1`': { script: 'SELECT 1' },
  '`SELECT 1`, extended protocol': { script: 'SELECT 1', mode: 'extended' },
  '`SELECT 1`, prepared': { script: 'SELECT 1', mode: 'prepared' },
  '`SET`': { script: 'SET extra_float_digits = 3' },
  '`BEGIN`, then `COMMIT`': { script: 'BEGIN;\nCOMMIT;' },
};

export async function* smallStatements(stand: Stand): AsyncIterable<Finding> {
  const [sluice, postgres] = [await stand.sluice(), await stand.postgres()];
  for (const [work, run] of Object.entries(RUNS)) {
    if (!stand.wants(work)) continue;
    const times = { sluice: [] as number[], postgres: [] as number[] };
    // Node compiles a path while it first runs it.
    await sluice.pgbench(run);
    for (let round = 0; round < ROUNDS; round++) {
      times.sluice.push(1000 / (await sluice.pgbench(run)));
      times.postgres.push(1000 / (await postgres.pgbench(run)));
    }
    yield againstPostgres(work, { sluice: median(times.sluice), postgres: median(times.postgres) }, LEAST_SPEED);
  }
}
