import type pg from 'pg';
import { afterAll, afterEach, beforeAll, expect, vi } from 'vitest';
import * as opening from '../../src/engine/open-engine.ts';
import { eventually } from '../support/eventually.ts';
import { connectClient, startTestServer, type TestServer } from '../support/server.ts';

const ROUND_TRIPS_OF_GRACE = 8;

const stagedIds = new Set<number>();

/** With the real engine, watched, so that every test also shows that no staged rows are left behind. */
async function startWatchedServer() {
  const { openEngine } = opening;
  const spy = vi.spyOn(opening, 'openEngine').mockImplementation(async (options) => watched(await openEngine(options)));
  const server = await startTestServer();
  expect(spy).toHaveBeenCalledOnce();
  spy.mockRestore();
  return server;
}

function watched(engine) {
  const [stage, stageValues, stageLoad, discard] = [
    engine.stage,
    engine.stageValues,
    engine.stageLoad,
    engine.discard,
  ].map((method) => method.bind(engine));
  const noted = (rows) => {
    stagedIds.add(rows.id);
    return rows;
  };
  const hold = engine.held.hold.bind(engine.held);
  engine.held.hold = (...values) => noted(hold(...values));
  return Object.assign(engine, {
    stage: (...values) => stage(...values).then(noted),
    stageValues: (...values) => stageValues(...values).then(noted),
    stageLoad: (...values) => stageLoad(...values).then(noted),
    discard: (rows) => discard(rows).then(() => expect(stagedIds.delete(rows.id)).toBe(true)),
  });
}

export class Connection {
  constructor(
    readonly client: pg.Client,
    private readonly observer: pg.Client,
  ) {}

  async rows(text: string) {
    return (await this.lastResult(text)).rows;
  }

  /** The last command tag, or the SQLSTATE. */
  async outcome(text: string): Promise<string> {
    try {
      const { command, rowCount } = await this.lastResult(text);
      return rowCount === null ? command : `${command} ${rowCount}`;
    } catch (error) {
      return error.code;
    }
  }

  /** Starts a statement that must wait. It gets the time of several other queries to show that it does not. */
  async blocked(text: string) {
    const outcome = this.outcome(text);
    const stillWaits = async () => {
      for (let trip = 0; trip < ROUND_TRIPS_OF_GRACE; trip++) await this.observer.query('SELECT generate_series(1, 2)');
      expect(await Promise.race([outcome, 'waiting']), text).toBe('waiting');
    };
    await stillWaits();
    return { outcome, stillWaits };
  }

  private async lastResult(text: string) {
    return [await this.client.query({ text, rowMode: 'array' })].flat().at(-1);
  }
}

/** One server for a test file. Returns a function that opens connections for the length of a test. */
export function useServer() {
  let server: TestServer;
  let observer: pg.Client;
  const clients: pg.Client[] = [];
  beforeAll(async () => {
    server = await startWatchedServer();
    observer = await connectClient(server);
  });
  afterEach(async () => {
    await Promise.all(clients.splice(0).map((client) => client.end()));
    await observer.query('DROP SCHEMA public CASCADE; CREATE SCHEMA public');
    await eventually(() => expect([...stagedIds]).toEqual([]));
  });
  afterAll(async () => {
    await observer.end();
    await server.stop();
  });
  return async (count: number, setup: string) => {
    await observer.query(setup);
    const opened = await Promise.all(Array.from({ length: count }, () => connectClient(server)));
    clients.push(...opened);
    return opened.map((client) => new Connection(client, observer));
  };
}

export async function repeat(times: number, step: (index: number) => Promise<unknown>) {
  for (let index = 0; index < times; index++) await step(index);
}
