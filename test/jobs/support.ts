import type pg from 'pg';
import { pino } from 'pino';
import { expect, onTestFinished, vi } from 'vitest';
import { eventually } from '../support/eventually.ts';

export const QUICK_JOBS = { pollMs: 10 };

/** The server's clock follows `Date`, which then stands still until it is set again. Timers stay real. */
export function setClock(time: string) {
  vi.setSystemTime(new Date(`${time}Z`));
  onTestFinished(() => void vi.useRealTimers());
}

export async function rowsOf(client: pg.Client, text: string, values?: unknown[]) {
  const results = await client.query({ text, values, rowMode: 'array' });
  return [results].flat().at(-1)?.rows ?? [];
}

/** `vi.waitFor` would move a clock that has been set. */
export async function until(read: () => Promise<unknown>, expected: unknown[][]) {
  const deadline = performance.now() + 60_000;
  for (;;) {
    const rows = await read();
    if (JSON.stringify(rows) === JSON.stringify(expected) || performance.now() > deadline) {
      return expect(rows).toEqual(expected);
    }
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}

export function untilRows(client: pg.Client, text: string, expected: unknown[][]) {
  return until(() => rowsOf(client, text), expected);
}

export function untilStatus(client: pg.Client, id: string, status: string) {
  return untilRows(client, `SELECT status FROM getRecentJobs() WHERE jobid = '${id}'`, [[status]]);
}

/** Its result, or the code of its error. */
export function outcomeOf(client: pg.Client, id: string) {
  return eventually(async () => {
    const [job] = (await client.query('SELECT * FROM getJobStatus($1)', [id])).rows;
    expect(job.endtime).not.toBeNull();
    return job.errorcode ?? (await rowsOf(client, 'SELECT getJobReturn($1)', [id]))[0]?.[0];
  });
}

export function recordedLog() {
  const entries: { level: number; msg: string; file?: string; line?: number; code?: string }[] = [];
  const log = pino({ level: 'info' }, { write: (line) => entries.push(JSON.parse(line)) });
  return { log, entries, errors: () => entries.filter(({ level }) => level >= 50) };
}
