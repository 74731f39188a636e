// What the cases that write have in common: one table, `loaded`, made afresh in both servers for each piece of work.
import { execFileSync } from 'node:child_process';
import { checkAnswers } from './answers.ts';
import type { Server } from './server.ts';
import type { Stand } from './stand.ts';
import { TRADE_COLUMNS } from './tick-data.ts';

export interface Both<Each> {
  readonly sluice: Each;
  readonly postgres: Each;
}

export const KEYED_TRADE_COLUMNS = `${TRADE_COLUMNS}, PRIMARY KEY (id)`;

const TOTALS = `SELECT count(*), sum(id), max(ts), count(DISTINCT sym), sum(price), sum(exact_price), sum(size), sum(account)
  FROM loaded`;

export async function inBoth<Each>(stand: Stand, work: (server: Server) => Promise<Each>): Promise<Both<Each>> {
  return { sluice: await work(await stand.sluice()), postgres: await work(await stand.postgres()) };
}

export async function createLoaded(server: Server, columns: string): Promise<void> {
  await (await server.connect()).run(`DROP TABLE IF EXISTS loaded; CREATE TABLE loaded (${columns})`);
}

/** For work that gives both servers the same trades. It checks that they have them, and returns what `load` measured. */
export async function loadBoth<Each>(
  stand: Stand,
  work: string,
  columns: string,
  load: (server: Server) => Promise<Each>,
): Promise<Both<Each>> {
  const { sluice, postgres } = await inBoth(stand, async (server) => {
    await createLoaded(server, columns);
    // Else the first server to commit would wait for the disk to take all that earlier work wrote.
    execFileSync('sync');
    const measured = await load(server);
    const client = await server.connect();
    const totals = await client.rows(TOTALS);
    await client.run('DROP TABLE loaded');
    return { measured, totals };
  });
  checkAnswers(work, { PostgreSQL: postgres.totals, Sluice: sluice.totals });
  return { sluice: sluice.measured, postgres: postgres.measured };
}
