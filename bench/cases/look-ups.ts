import duckdb from '@duckdb/node-bindings';
import { checkAnswers } from '../support/answers.ts';
import { type Finding, showRatio, showTime, underTime } from '../support/report.ts';
import type { Stand } from '../support/stand.ts';
import { median, medianTimes, timeOf } from '../support/timing.ts';
import { ANALYTIC_QUERIES } from './analytic-queries.ts';

const ALLOWANCE_MS = 0.1;
const MAX_CACHED_MS = 1;
const ROUNDS = 3;
const WARM_UP_ROUNDS = 3;
const FIRST_CACHED_RUNS = 200;
const CACHED_RUNS = 1000;
const BARE_LOOK_UPS = 1500;
const LOOK_UP = 'SELECT id, ts, sym, price, exact_price, size FROM trades WHERE id =';

export async function* lookUps(stand: Stand): AsyncIterable<Finding> {
  const [sluice, postgres] = [await stand.sluiceWithTicks(), await stand.postgresWithTicks()];
  const bare = await stand.bareWithTicks();
  const work = 'Prepared look-up of a random key';
  const sample = `${LOOK_UP} ${stand.rows >> 1}`;
  checkAnswers(work, {
    PostgreSQL: await (await postgres.connect()).rows(sample),
    Sluice: await (await sluice.connect()).rows(sample),
    DuckDB: await bare.rows(sample),
  });

  const prepared = await duckdb.prepare(bare.handle, `${LOOK_UP} $1`);
  const lookUpInEngine = async (): Promise<void> => {
    for (let count = 0; count < BARE_LOOK_UPS; count++) {
      duckdb.bind_int64(prepared, 1, BigInt(1 + Math.floor(Math.random() * stand.rows)));
      await duckdb.execute_prepared(prepared);
    }
  };
  const run = { script: `\\set id random(1, ${stand.rows})\n${LOOK_UP} :id`, mode: 'prepared' } as const;
  const rounds = { sluice: [] as number[], postgres: [] as number[], bare: [] as number[] };
  // Each first reads its blocks, and Node compiles a path while it first runs it.
  for (let round = 0; round < WARM_UP_ROUNDS; round++) {
    await sluice.pgbench(run);
    await postgres.pgbench(run);
    await lookUpInEngine();
  }
  for (let round = 0; round < ROUNDS; round++) {
    rounds.sluice.push(1000 / (await sluice.pgbench(run)));
    rounds.postgres.push(1000 / (await postgres.pgbench(run)));
    rounds.bare.push((await timeOf(lookUpInEngine)) / BARE_LOOK_UPS);
  }
  duckdb.destroy_prepare_sync(prepared);
  const [ours, theirs, engine] = [rounds.sluice, rounds.postgres, rounds.bare].map(median);
  yield {
    work,
    sluice: showTime(ours),
    postgres: showTime(theirs),
    bare: showTime(engine),
    ratio: `${showRatio(theirs / ours)} PostgreSQL's speed, ${showRatio(ours / engine)} the engine's time`,
    target: { text: `≤ the engine + ${showTime(ALLOWANCE_MS)}`, isMet: ours <= engine + ALLOWANCE_MS },
  };
}

export async function* resultCache(stand: Stand): AsyncIterable<Finding> {
  const server = await stand.sluiceWithTicks();
  const [client, uncached] = [await server.connect(), await server.connectUncached()];
  const sql = ANALYTIC_QUERIES['Totals by symbol'];
  const work = 'A repeated dashboard query of 500 rows, from the result cache';
  await client.run(sql);
  checkAnswers(work, { 'the cache': await client.rows(sql), 'the engine': await uncached.rows(sql) });
  const repeat = (most: number) => medianTimes({ sluice: () => client.run(sql) }, { most });
  yield underTime(`${work}, its first ${FIRST_CACHED_RUNS} runs`, await repeat(FIRST_CACHED_RUNS), MAX_CACHED_MS);
  yield underTime(`${work}, later runs`, await repeat(CACHED_RUNS), MAX_CACHED_MS);
}
