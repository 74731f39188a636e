import type pg from 'pg';
import { Hosts } from './connection/hosts.ts';
import type { Link } from './connection/link.ts';
import { type ClientOptions, settingsOf } from './connection/options.ts';
import { Pool } from './connection/pool.ts';
import { clientClosed, SluiceError } from './errors.ts';
import { type EventSchema, EventStream } from './events.ts';
import type { SubscribeOptions } from './subscribe/subscribe-options.ts';
import { Subscription } from './subscribe/subscription.ts';
import { rowDecoder } from './values/decode.ts';
import { encodeUntyped } from './values/encode.ts';
import type { Wakeup } from './wakeup.ts';
import type { WriteMode } from './write/row-format.ts';
import { TableWriter } from './write/table-writer.ts';
import { type WriteResult, writeAll } from './write/write-all.ts';
import type { ReplicaWait, WriterOptions } from './write/writer-options.ts';

/** For queries, one-call writes and acknowledgements. Writers and subscriptions have connections of their own. */
const POOL_SIZE = 10;
const NO_TIMEOUT = 0;

interface Part {
  readonly released: Wakeup;
  close(): Promise<unknown>;
}

/** A primary and its replicas. It connects when it is first used. */
export class SluiceClient {
  private readonly hosts: Hosts;
  private readonly pool: Pool;
  private readonly parts = new Set<Part>();
  private readonly calls = new Set<Promise<unknown>>();
  private closing: Promise<void> | undefined;

  constructor(options: string | ClientOptions) {
    this.hosts = new Hosts(settingsOf(typeof options === 'string' ? { url: options } : options));
    this.pool = new Pool(this.hosts, POOL_SIZE);
  }

  /** Gives the rows of the last statement. It waits for a primary, but never repeats what may have reached one. */
  query<Row = Record<string, unknown>>(text: string, values: readonly unknown[] = []): Promise<Row[]> {
    return this.call(async () => {
      const texts = values.map((value) => (value === null || value === undefined ? null : encodeUntyped(value)));
      const taken = await this.hosts.retry().run(() => this.pool.take());
      const { fields, rows } = await this.pool.use((link) => queryAlone(link, text, texts), taken);
      return rows.map(rowDecoder(fields)) as Row[];
    });
  }

  /** A plain `pg` connection to the present primary, as for a transaction or LISTEN. The caller ends it. */
  connect(): Promise<pg.Client> {
    return this.call(async () => (await this.hosts.retry().run(() => this.hosts.connect('primary'))).client);
  }

  /** Writes all the rows or none, and once, also across a break. */
  append(table: string, rows: readonly object[], options: ReplicaWait = {}): Promise<WriteResult> {
    return this.call(() => writeAll(this.pool, table, rows, { ...options, mode: 'append' }));
  }

  /** Like `append`, but a row replaces the given columns of one that has its key. */
  upsert(
    table: string,
    rows: readonly object[],
    options: Omit<WriteMode, 'mode'> & ReplicaWait = {},
  ): Promise<WriteResult> {
    return this.call(() => writeAll(this.pool, table, rows, { ...options, mode: 'upsert' }));
  }

  writer<Row = Record<string, unknown>>(table: string, options: WriterOptions<Row> = {}): Promise<TableWriter<Row>> {
    return this.open(() => TableWriter.open(this.hosts, table, options));
  }

  /** Once this resolves, no later commit is missed. */
  subscribe<Row = Record<string, unknown>>(
    table: string,
    options: SubscribeOptions<Row> = {},
  ): Promise<Subscription<Row>> {
    return this.open(() => Subscription.open(this.pool, table, options));
  }

  events<const Schema extends EventSchema>(schema: Schema): EventStream<Schema> {
    return new EventStream(this, schema);
  }

  /** Waits for the calls under way, and closes the writers and subscriptions. It fails if one of those does. */
  close(): Promise<void> {
    this.closing ??= this.shutDown();
    return this.closing;
  }

  private async shutDown(): Promise<void> {
    await Promise.allSettled(this.calls);
    const outcomes = await Promise.allSettled(Array.from(this.parts, (part) => part.close()));
    // Handlers can make calls until their subscriptions have ended.
    await Promise.allSettled(this.calls);
    this.pool.close();
    const failure = outcomes.find((outcome) => outcome.status === 'rejected');
    if (failure) throw failure.reason;
  }

  private async call<Result>(task: () => Promise<Result>): Promise<Result> {
    if (this.closing && this.parts.size === 0) throw clientClosed();
    const running = task();
    this.calls.add(running);
    return running.finally(() => this.calls.delete(running));
  }

  private open<Opened extends Part>(make: () => Promise<Opened>): Promise<Opened> {
    return this.call(async () => {
      if (this.closing) throw clientClosed();
      const part = await make();
      this.parts.add(part);
      void part.released.wait().then(() => this.parts.delete(part));
      return part;
    });
  }
}

/** The next call may get another connection, so a transaction cannot span calls. */
async function queryAlone(link: Link, text: string, values: readonly (string | null)[]): Promise<pg.QueryArrayResult> {
  const result = await link.result(text, values, NO_TIMEOUT).catch(async (error: unknown) => {
    if (!link.isBroken) await link.query('ROLLBACK').catch(() => link.destroy());
    throw error;
  });
  if (link.client.getTransactionStatus() === 'I') return result;
  await link.query('ROLLBACK');
  throw new SluiceError('25001', 'the query left a transaction open, which was rolled back; use connect()');
}
