import { existsSync } from 'node:fs';
import { chmod, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { availableParallelism, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { freePort } from '../../test/support/free-port.ts';
import { startPostgres } from '../../test/support/postgres.ts';
import { makeTemporaryDirectory, TEST_PASSWORD } from '../../test/support/server.ts';
import { SluiceProcess } from '../../test/support/sluice-process.ts';
import { BareEngine } from './bare-engine.ts';
import { showTime } from './report.ts';
import { Server } from './server.ts';
import { forBareEngine, POSTGRES_INDEXES, tickDataStatements } from './tick-data.ts';
import { timeOf } from './timing.ts';

const LOGIN = { host: '127.0.0.1', user: 'admin', password: TEST_PASSWORD };
const MEMORY_MB = Math.floor(totalmem() / 2 ** 20);

/** Tuned for analysis on this machine. Commits are durable, as Sluice's are. */
const POSTGRES_SETTINGS = {
  fsync: 'on',
  synchronous_commit: 'on',
  shared_buffers: `${Math.floor(MEMORY_MB / 4)}MB`,
  effective_cache_size: `${Math.floor(MEMORY_MB / 2)}MB`,
  work_mem: '512MB',
  maintenance_work_mem: '1GB',
  max_wal_size: '16GB',
  checkpoint_timeout: '1h',
  random_page_cost: 1.1,
  max_parallel_workers_per_gather: availableParallelism(),
};

export interface StandOptions {
  readonly rows: number;
  readonly match?: RegExp;
  readonly keep?: string;
}

export interface SluiceServer {
  readonly server: Server;
  readonly process: SluiceProcess;
}

/** The systems under test. Each is started, and given the tick data, only when a case first asks for that. */
export class Stand {
  private readonly made = new Map<string, Promise<unknown>>();
  private readonly servers: Server[] = [];
  private readonly caseEndings: (() => unknown)[] = [];
  private readonly endings: (() => unknown)[] = [];

  private constructor(
    /** How many trades there are. A case's other sizes should follow from it. */
    readonly rows: number,
    readonly folder: string,
    private readonly match?: RegExp,
  ) {}

  static async open({ rows, match, keep }: StandOptions): Promise<Stand> {
    const folder = keep ? resolve(keep, String(rows)) : await makeTemporaryDirectory();
    await mkdir(folder, { recursive: true });
    // PostgreSQL may run as another user.
    await chmod(folder, 0o755);
    const stand = new Stand(rows, folder, match);
    if (!keep) stand.endings.push(() => rm(folder, { recursive: true, force: true }));
    return stand;
  }

  /** Whether `--match` leaves this piece of work in. */
  wants(work: string): boolean {
    return this.match?.test(work) ?? true;
  }

  /** The Sluice that the cases share. */
  async sluice(): Promise<Server> {
    return (await this.once('sluice', () => this.startSluice(join(this.folder, 'sluice'), [], this.endings))).server;
  }

  /** An empty Sluice that lasts until the case ends, for other flags or for watching its memory. */
  async newSluice(flags: readonly string[] = []): Promise<SluiceServer> {
    const folder = await mkdtemp(join(this.folder, 'sluice-'));
    this.caseEndings.push(() => rm(folder, { recursive: true, force: true }));
    return this.startSluice(folder, flags, this.caseEndings);
  }

  postgres(): Promise<Server> {
    return this.once('postgres', async () => {
      const keptIn = join(this.folder, 'postgres');
      const cluster = { superuser: LOGIN.user, password: LOGIN.password, settings: POSTGRES_SETTINGS, keptIn };
      const { port, stop } = await startPostgres(cluster);
      this.endings.push(stop);
      return this.serverAt(port, 'postgres');
    });
  }

  bare(): Promise<BareEngine> {
    return this.once('bare', async () => {
      const engine = await BareEngine.open(join(this.folder, 'bare.duckdb'));
      this.endings.push(() => engine.close());
      return engine;
    });
  }

  async sluiceWithTicks(): Promise<Server> {
    const server = await this.sluice();
    await this.load('Sluice', await server.connect(), tickDataStatements(this.rows));
    return server;
  }

  async postgresWithTicks(): Promise<Server> {
    const server = await this.postgres();
    const statements = [...tickDataStatements(this.rows), ...POSTGRES_INDEXES, 'VACUUM ANALYZE', 'CHECKPOINT'];
    await this.load('PostgreSQL', await server.connect(), statements);
    return server;
  }

  async bareWithTicks(): Promise<BareEngine> {
    const engine = await this.bare();
    await this.load('DuckDB', engine, [...tickDataStatements(this.rows).map(forBareEngine), 'CHECKPOINT']);
    return engine;
  }

  /** The path of a file that holds the trades, with no header. */
  tradesCsv(): Promise<string> {
    return this.once('csv', async () => {
      const file = join(this.folder, 'trades.csv');
      await (await this.bareWithTicks()).run(`COPY trades TO '${file.replaceAll("'", "''")}' (HEADER false)`);
      return file;
    });
  }

  async endCase(): Promise<void> {
    for (const server of this.servers) server.closeClients();
    for (const end of this.caseEndings.splice(0).reverse()) await end();
  }

  async close(): Promise<void> {
    await this.endCase();
    for (const end of this.endings.splice(0).reverse()) await end();
  }

  private async startSluice(folder: string, flags: readonly string[], endings: (() => unknown)[]) {
    const process = new SluiceProcess('Sluice', folder, await freePort(), flags);
    endings.push(() => process.kill('SIGTERM'));
    await process.start();
    return { process, server: this.serverAt(process.port, 'main') };
  }

  private serverAt(port: number, database: string): Server {
    const server = new Server({ ...LOGIN, port, database }, this.folder);
    this.servers.push(server);
    return server;
  }

  private async load(name: string, target: { run(sql: string): Promise<unknown> }, statements: readonly string[]) {
    const mark = join(this.folder, `${name}.loaded`);
    if (existsSync(mark)) return;
    const ms = await timeOf(async () => {
      await target.run(
        ['symbols', 'venues', 'trades', 'quotes'].map((table) => `DROP TABLE IF EXISTS ${table}`).join(';'),
      );
      for (const sql of statements) await target.run(sql);
    });
    await writeFile(mark, '');
    console.error(`(${name} made its tick data in ${showTime(ms)})`);
  }

  private once<Made>(name: string, make: () => Promise<Made>): Promise<Made> {
    if (!this.made.has(name)) this.made.set(name, make());
    return this.made.get(name) as Promise<Made>;
  }
}
